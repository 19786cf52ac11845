/** `npm test`: installs what is missing, then runs every check. `npm test -- api browser` runs just those stages. */
import { readFileSync } from 'node:fs';
import { lintCpp } from './lint-cpp.js';
import { ensurePackages } from './packages.js';
import { cmakeBuild, filesIn, run } from './run.js';
import { ensureToolchain } from './toolchain.js';
import { buildModule, committedModule } from './wasm.js';

const NATIVE = [
  '-DPERMSPHERE_TESTS=ON',
  '-DPERMSPHERE_SANITIZE=ON',
  '-DCMAKE_BUILD_TYPE=None',
  '-DCMAKE_UNITY_BUILD=ON',
];
const configureNative = () => run('cmake', ['-S', '.', '-B', 'build/native', '--log-level=WARNING', ...NATIVE]);
const buildPackage = () => run(process.execPath, ['build-scripts/build.js']);

/**
 * @param {string} folder
 * @param {string[]} [flags]
 */
function nodeTests(folder, flags = []) {
  run(process.execPath, [...flags, '--test', '--test-reporter=spec', ...filesIn(folder, /\.test\.js$/)]);
}

/** @type {Record<string, () => unknown>} */
const STAGES = {
  async lint() {
    run('npx', ['biome', 'check', '--error-on-warnings']);
    run('npx', ['tsc']);
    configureNative();
    await lintCpp();
  },
  core() {
    configureNative();
    cmakeBuild('build/native');
    run('ctest', ['--test-dir', 'build/native', '--output-on-failure']);
  },
  wasm() {
    if (readFileSync(buildModule()).equals(readFileSync(committedModule))) {
      console.log('The fresh build is the committed module, byte for byte, so the API tests cover both.');
    } else {
      nodeTests('tests/api', ['--import', './tests/support/use-fresh-module.js']);
    }
  },
  api: () => nodeTests('tests/api'),
  project: () => nodeTests('tests/project'),
  browser() {
    buildPackage();
    nodeTests('tests/browser', ['--test-concurrency=1']);
  },
  package: () => nodeTests('tests/package', ['--test-concurrency=1']),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
const unknown = chosen.find((name) => !Object.hasOwn(STAGES, name));
if (unknown) {
  console.error(`There is no stage "${unknown}". The stages are ${Object.keys(STAGES).join(', ')}.`);
  process.exit(2);
}
ensureToolchain();
ensurePackages();
for (const name of chosen) {
  console.log(`\n=== ${name}`);
  await STAGES[name]();
}
console.log(`\nAll passed: ${chosen.join(', ')}`);

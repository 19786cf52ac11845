/** `npm test` runs every stage, and `npm test -- api browser` just those. It first installs what they need and lack. */
import { readFileSync } from 'node:fs';
import { lintCpp } from './lint-cpp.js';
import { ensurePackages } from './packages.js';
import { cmakeBuild, filesIn, run } from './run.js';
import { ensureTools } from './toolchain.js';
import { buildModule, committedModule } from './wasm.js';

/** @import { Tool } from './toolchain.js' */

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

/** @type {Tool[]} */
const CMAKE = ['cmake', 'make', 'libeigen3-dev'];
/** @type {Tool[]} */
const FILE_MAKERS = ['ffmpeg', 'python3-h5py', 'python3-pandas', 'python3-tables'];

/** @type {Record<string, { tools: Tool[], check: () => unknown }>} */
const STAGES = {
  lint: {
    tools: [...CMAKE, 'g++', 'doctest-dev', 'emscripten', 'clang-format', 'clang-tidy'],
    async check() {
      run('npx', ['biome', 'check', '--error-on-warnings']);
      run('npx', ['tsc']);
      configureNative();
      await lintCpp();
    },
  },
  core: {
    tools: [...CMAKE, 'g++', 'doctest-dev'],
    check() {
      configureNative();
      cmakeBuild('build/native');
      run('ctest', ['--test-dir', 'build/native', '--output-on-failure']);
    },
  },
  wasm: {
    tools: [...CMAKE, ...FILE_MAKERS, 'emscripten'],
    check() {
      if (readFileSync(buildModule()).equals(readFileSync(committedModule))) {
        console.log('The fresh build is the committed module, byte for byte, so the API tests cover both.');
      } else {
        nodeTests('tests/api', ['--import', './tests/support/use-fresh-module.js']);
      }
    },
  },
  api: { tools: FILE_MAKERS, check: () => nodeTests('tests/api') },
  project: { tools: [], check: () => nodeTests('tests/project') },
  browser: {
    tools: [...FILE_MAKERS, 'chromium', 'firefox-esr', 'webkit2gtk-driver', 'xvfb', 'xauth'],
    check() {
      buildPackage();
      nodeTests('tests/browser', ['--test-concurrency=1']);
    },
  },
  package: {
    tools: [...CMAKE, ...FILE_MAKERS, 'g++', 'git', 'chromium'],
    check: () => nodeTests('tests/package', ['--test-concurrency=1']),
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
const unknown = chosen.find((name) => !Object.hasOwn(STAGES, name));
if (unknown) {
  console.error(`There is no stage "${unknown}". The stages are ${Object.keys(STAGES).join(', ')}.`);
  process.exit(2);
}
ensureTools(chosen.flatMap((name) => STAGES[name].tools));
ensurePackages();
for (const name of chosen) {
  console.log(`\n=== ${name}`);
  await STAGES[name].check();
}
console.log(`\nAll passed: ${chosen.join(', ')}`);

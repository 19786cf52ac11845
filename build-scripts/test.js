/** `npm test` runs every stage, and `npm test -- api browser` just those. It first installs what they need and lack. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, openSync, readFileSync } from 'node:fs';
import { availableParallelism, constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { lintCpp } from './lint-cpp.js';
import { ensurePackages } from './packages.js';
import { cmakeBuild, filesIn, OFFLINE, root, run } from './run.js';
import { ensureTools, offerCurrentFfmpeg } from './toolchain.js';
import { buildModule, committedModule } from './wasm.js';

/** @import { Tool } from './toolchain.js' */

const NATIVE = [
  '-DPERMSPHERE_TESTS=ON',
  '-DPERMSPHERE_SANITIZE=ON',
  '-DCMAKE_BUILD_TYPE=None',
  '-DCMAKE_UNITY_BUILD=ON',
  // Each batch instantiates Eigen's templates again, so there are few.
  '-DCMAKE_UNITY_BUILD_BATCH_SIZE=24',
];
const configureNative = () => run('cmake', ['-S', '.', '-B', 'build/native', '--log-level=WARNING', ...NATIVE]);
const buildPackage = () => run(process.execPath, ['build-scripts/build.js']);

/**
 * @param {string} folder
 * @param {{ flags?: string[], filesAtOnce?: number, env?: Record<string, string> }} [options]
 */
function nodeTests(folder, { flags = [], filesAtOnce = availableParallelism(), env = OFFLINE } = {}) {
  const files = filesIn(folder, /\.test\.js$/);
  run(
    process.execPath,
    [...flags, '--test', `--test-concurrency=${filesAtOnce}`, '--test-reporter=spec', ...files],
    env,
  );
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
        nodeTests('tests/api', { flags: ['--import', './tests/support/use-fresh-module.js'] });
      }
    },
  },
  api: {
    tools: FILE_MAKERS,
    check() {
      offerCurrentFfmpeg();
      nodeTests('tests/api');
    },
  },
  project: { tools: [], check: () => nodeTests('tests/project') },
  browser: {
    tools: [...FILE_MAKERS, 'chromium', 'firefox-esr', 'chromium-headless-shell', 'webkit2gtk-driver', 'xvfb', 'xauth'],
    check() {
      buildPackage();
      nodeTests('tests/browser', { filesAtOnce: 1 });
    },
  },
  package: {
    tools: [...CMAKE, ...FILE_MAKERS, 'g++', 'git', 'chromium'],
    check: () => nodeTests('tests/package', { filesAtOnce: 1, env: {} }),
  },
};

/** These wait on browsers and on npm, and so leave cores idle. Both write dist/, so they take turns. */
const WAITING = ['browser', 'package'];

/**
 * Starts stages in a process of their own. The function that it returns waits for them, and shows what they printed.
 * @param {string[]} names
 */
function startBeside(names) {
  mkdirSync(join(root, 'build'), { recursive: true });
  const path = join(root, 'build/test.log');
  const log = openSync(path, 'w');
  console.log(`Running beside the other stages: ${names.join(', ')}. Their output is in build/test.log meanwhile.`);
  // It leads a group of processes, so that its browsers end with it if this process ends first.
  const child = spawn(process.execPath, [process.argv[1], ...names], { stdio: ['ignore', log, log], detached: true });
  const ended = once(child, 'exit');
  process.once('exit', () => child.exitCode ?? child.signalCode ?? process.kill(-Number(child.pid), 'SIGINT'));
  process.once('SIGINT', () => process.exit(130));
  // Browsers have deadlines, and the other stages have none.
  setPriority(constants.priority.PRIORITY_LOW);
  return async () => {
    const [status] = await ended;
    await new Promise((written) => process.stdout.write(readFileSync(path), written));
    if (status !== 0) process.exit(status ?? 1);
  };
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
const unknown = chosen.find((name) => !Object.hasOwn(STAGES, name));
if (unknown) {
  console.error(`There is no stage "${unknown}". The stages are ${Object.keys(STAGES).join(', ')}.`);
  process.exit(2);
}
ensureTools(chosen.flatMap((name) => STAGES[name].tools));
ensurePackages();
const waiting = chosen.filter((name) => WAITING.includes(name));
const beside = waiting.length < chosen.length && process.platform !== 'win32' ? waiting : [];
const finishBeside = beside.length > 0 ? startBeside(beside) : undefined;
for (const name of chosen.filter((one) => !beside.includes(one))) {
  console.log(`\n=== ${name}`);
  const start = Date.now();
  await STAGES[name].check();
  console.log(`=== ${name} took ${Math.round((Date.now() - start) / 1000)} s`);
}
await finishBeside?.();
console.log(`\nAll passed: ${chosen.join(', ')}`);

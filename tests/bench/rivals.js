/** Finds or builds the rivals that are no npm packages. Each is undefined, after a line that says so, if it is absent. */
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../build-scripts/run.js';
import { pythonWith } from '../../build-scripts/toolchain.js';

const folder = join(root, 'build/bench');

function works(command, ...args) {
  mkdirSync(folder, { recursive: true });
  return spawnSync(command, args, { cwd: root }).status === 0;
}

const skip = (rival, need) => console.log(`Skipped ${rival}, which needs ${need}.`);

/** The command line of a script in `baselines` that imports this module. */
export function pythonScript(script, module) {
  const python = pythonWith(module);
  if (!python) return skip(module, `Python with that module (on Debian, python3-${module})`);
  return [python, join(root, 'tests/bench/baselines', script)];
}

/** The path of our own core as a native program. */
export function buildNativeTracker() {
  const isBuilt =
    works('cmake', '-S', '.', '-B', folder, '-DPERMSPHERE_BENCH=ON', '-DCMAKE_BUILD_TYPE=Release') &&
    works('cmake', '--build', folder, '--parallel', '2');
  return isBuilt ? join(folder, 'native-tracker') : skip('our native core', 'CMake, Eigen and a build that succeeds');
}

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, which } from './run.js';

/** @param {string} name */
function cmakeFinds(name) {
  const cwd = join(root, 'build/probe');
  mkdirSync(cwd, { recursive: true });
  const args = ['--find-package', `-DNAME=${name}`, '-DCOMPILER_ID=GNU', '-DLANGUAGE=CXX', '-DMODE=EXIST'];
  return spawnSync('cmake', args, { cwd }).status === 0;
}

/** @param {string} command WebKit can be driven on Linux alone, so elsewhere its tools are not asked for. */
const onLinux = (command) => process.platform !== 'linux' || which(command);

/**
 * A Python that has these modules. The first on the PATH may not be the one that the system's packages are for.
 * @param {...string} modules
 */
export const pythonWith = (...modules) =>
  ['python3', '/usr/bin/python3'].find((python) => spawnSync(python, ['-c', `import ${modules}`]).status === 0);

/** What the tests may need besides Node, by its Debian package. */
const TOOLS = {
  'g++': { what: 'a C++20 compiler, as c++', found: () => which('c++') },
  make: { what: 'make', found: () => which('make') },
  cmake: { what: 'CMake 3.21 or later', found: () => which('cmake') },
  git: { what: 'git', found: () => which('git') },
  emscripten: { what: 'Emscripten, with emcmake on the PATH', found: () => which('emcmake') },
  'libeigen3-dev': { what: 'Eigen 3.4 or 5, where CMake finds it', found: () => cmakeFinds('Eigen3') },
  'doctest-dev': { what: 'doctest 2.4, where CMake finds it', found: () => cmakeFinds('doctest') },
  'clang-format': { what: 'clang-format 14', found: () => which('clang-format') },
  'clang-tidy': { what: 'clang-tidy 14', found: () => which('clang-tidy') },
  ffmpeg: { what: 'ffmpeg 5.1 or later, with libx264 and libvpx', found: () => which('ffmpeg') },
  'python3-h5py': { what: 'Python 3 with h5py', found: () => pythonWith('h5py') },
  'python3-pandas': { what: 'pandas, in the same Python', found: () => pythonWith('h5py', 'pandas') },
  'python3-tables': { what: 'PyTables, in the same Python', found: () => pythonWith('h5py', 'tables') },
  chromium: {
    what: 'Chromium, on the PATH or named by $CHROMIUM',
    found: () => process.env.CHROMIUM || which('chromium'),
  },
  'chromium-headless-shell': {
    what: "Chromium's headless shell, which runs the tests faster. Chromium itself serves if it is there already",
    found: () => process.env.CHROMIUM || which('chromium-headless-shell') || which('chromium'),
  },
  'firefox-esr': {
    what: 'Firefox, on the PATH or named by $FIREFOX',
    found: () => process.env.FIREFOX || which('firefox-esr') || which('firefox'),
  },
  'webkit2gtk-driver': { what: 'WebKitGTK, with WebKitWebDriver', found: () => onLinux('WebKitWebDriver') },
  xvfb: { what: 'Xvfb, with xvfb-run', found: () => onLinux('xvfb-run') },
  xauth: { what: 'xauth', found: () => onLinux('xauth') },
};

/** @typedef {keyof typeof TOOLS} Tool */

/**
 * Says which of these tools are missing, and installs them through apt. Where that cannot be done, it stops.
 * @param {Tool[]} tools
 */
export function ensureTools(tools) {
  const missing = [...new Set(tools)].filter((tool) => !TOOLS[tool].found());
  if (missing.length === 0) return;
  console.error(`These are missing:\n${missing.map((tool) => `  - ${TOOLS[tool].what}`).join('\n')}`);
  const install = ['install', '-y', '--no-install-recommends', ...missing];
  const sudo = process.getuid?.() === 0 ? [] : ['sudo'];
  if (![...sudo, 'apt-get'].every(which)) {
    console.error(`Install them, then run this again. On Debian 12, as root: apt-get ${install.join(' ')}`);
    process.exit(1);
  }
  console.error(`Installing them with: ${[...sudo, 'apt-get', ...install].join(' ')}`);
  const [command, ...apt] = [...sudo, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-q'];
  run(command, [...apt, 'update']);
  run(command, [...apt, ...install]);
}

/** The folder of a current ffmpeg. Debian's is some years older, and treats the times of pictures differently. */
export const CURRENT_FFMPEG = join(root, 'build/ffmpeg/bin');

/** Installs it from conda-forge, where micromamba can. Otherwise it says that the tests with it are skipped. */
export function offerCurrentFfmpeg() {
  const isThere = () => existsSync(join(CURRENT_FFMPEG, 'ffmpeg'));
  if (isThere()) return;
  const args = ['create', '--yes', '--quiet', '--prefix', join(CURRENT_FFMPEG, '..'), '-c', 'conda-forge', 'ffmpeg>=7'];
  spawnSync('micromamba', args, { stdio: 'inherit', timeout: 600_000 });
  if (!isThere())
    console.log('Skipped: the tests with a current ffmpeg, as micromamba could not install it from conda-forge.');
}

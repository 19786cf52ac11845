/** The npm scripts on other people's machines: with spaces in every path, on Windows, and with tools missing. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../build-scripts/run.js';
import { scratchFolder, withoutToolchain } from './outside.js';

const folder = scratchFolder();
const bare = withoutToolchain(folder);

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: 0o755 });
}

/** A stand-in for a program, which prints its name and each of its arguments. */
const echo = (name) => `#!/bin/sh\nprintf '[%s]' ${name} "$@"; echo\n`;

/** The scripts in a checkout of their own, whose bundlers and TypeScript only say how they were called. */
function checkout(name) {
  const made = join(folder, name);
  for (const path of ['build-scripts', 'package.json', 'package-lock.json']) {
    cpSync(join(root, path), join(made, path), { recursive: true });
  }
  const report = (tool) => `console.log('${tool}', JSON.stringify(process.argv.slice(2)));`;
  write(join(made, 'node_modules/vite/bin/vite.js'), report('vite'));
  write(join(made, 'build-scripts/browser-bundles.js'), report('esbuild'));
  write(
    join(made, 'node_modules/typescript/bin/tsc'),
    `${report('tsc')} require('node:fs').mkdirSync('dist/types', { recursive: true });`,
  );
  return made;
}

/** Runs a script after `prelude`, with these programs on the PATH. Returns its status and all that it printed. */
function script(cwd, args, { prelude = '', programs = {}, env = {} } = {}) {
  const bin = join(cwd, 'more programs');
  for (const [name, text] of Object.entries(programs)) write(join(bin, name), text);
  const node = [join(bare.PATH, 'node'), '--import', `data:text/javascript,${encodeURIComponent(prelude)}`];
  const { status, stdout } = spawnSync('sh', ['-c', '"$@" 2>&1', 'sh', ...node, ...args], {
    cwd,
    encoding: 'utf8',
    env: { ...bare, PATH: [bin, bare.PATH].join(delimiter), ...env },
  });
  return { status, printed: stdout };
}

/** Node then runs a shell by way of ComSpec. Like cmd.exe, sh splits at each space that is not within double quotes. */
const WINDOWS = {
  prelude: "Object.defineProperty(process, 'platform', { value: 'win32' });",
  env: { comspec: '/bin/sh', PATHEXT: '.COM;.EXE;.BAT;.CMD' },
  // Node for Windows has both of these, and only the batch file can be run there.
  programs: { npm: echo('wrong-npm'), 'npm.cmd': echo('npm.cmd') },
};

test('on Windows, npm start and npm run build work with a space in the path of Node and of the checkout', () => {
  const cwd = checkout('My Documents');
  const install = '[npm.cmd][ci][--include=dev][--ignore-scripts][--no-audit][--no-fund]';
  assert.deepEqual(script(cwd, ['build-scripts/start.js', '--base', '/a b&c/'], WINDOWS), {
    status: 0,
    printed: `${install}\nvite ["--base","/a b&c/"]\n`,
  });
  const { status, printed } = script(cwd, ['build-scripts/build.js'], WINDOWS);
  assert.equal(status, 0, printed);
  assert.match(printed, /^vite \["build",.*\nesbuild \[\]\ntsc \["-p",/ms);
});

test('on Windows, a tool is found by PATHEXT, and a batch file gets each of its arguments whole', () => {
  const code = `import { run, which } from './build-scripts/run.js';
    console.log(['cmake', 'git'].map((name) => which(name)?.split('/').at(-1)).join());
    run('emcmake', ['-B', 'My Documents & more']);`;
  const programs = { 'cmake.exe': echo('cmake'), 'emcmake.bat': echo('emcmake') };
  const { printed } = script(checkout('with tools'), ['--input-type=module', '-e', code], { ...WINDOWS, programs });
  assert.equal(printed, 'cmake.exe,\n[emcmake][-B][My Documents & more]\n');
});

test('the project stage runs with Node alone', () => {
  const cwd = join(folder, 'project alone');
  for (const path of ['build-scripts', 'src/js', 'tests/support', 'tests/project/exports.test.js', 'package.json']) {
    cpSync(join(root, path), join(cwd, path), { recursive: true });
  }
  for (const path of ['node_modules', 'package-lock.json']) symlinkSync(join(root, path), join(cwd, path));
  const { status, printed } = script(cwd, ['build-scripts/test.js', 'project'], { programs: { npm: echo('npm') } });
  assert.equal(status, 0, printed);
  assert.match(printed, /pass [1-9].*All passed: project/s);
});

test('a stage asks for its own tools alone, and without apt says what to install', () => {
  const cwd = checkout('no tools');
  const askedBy = (stage) => {
    const { status, printed } = script(cwd, ['build-scripts/test.js', stage], { env: { CHROMIUM: '', FIREFOX: '' } });
    assert.equal(status, 1);
    return printed.match(/--no-install-recommends (.*)/)[1].split(' ');
  };
  assert.deepEqual(askedBy('wasm'), ['cmake', 'make', 'libeigen3-dev', 'ffmpeg', 'emscripten']);
  assert.deepEqual(askedBy('core'), ['cmake', 'make', 'libeigen3-dev', 'g++', 'doctest-dev']);
  assert.deepEqual(askedBy('browser').slice(0, 3), ['ffmpeg', 'chromium', 'firefox-esr']);
});

test('what will be installed is said before sudo is used', () => {
  const programs = { sudo: `${echo('sudo')}exit 1`, 'apt-get': echo('apt-get'), make: echo('make') };
  const { status, printed } = script(checkout('not root'), ['build-scripts/test.js', 'wasm'], {
    prelude: 'process.getuid = () => 1000;',
    programs,
  });
  assert.equal(status, 1);
  assert.match(printed, /- Emscripten.*sudo apt-get install .* cmake libeigen3-dev ffmpeg emscripten\n\[sudo\]/s);
});

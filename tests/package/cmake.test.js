import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../build-scripts/run.js';
import { output, scratchFolder } from './outside.js';

const folder = scratchFolder();
const consumer = join(root, 'tests/package/consumer/cpp');
const cmake = (...args) => output(folder, 'cmake', args);

/** Builds the consumer, and runs its two programs. The second is compiled for this very processor. */
function assertRuns(name, ...flags) {
  cmake('-S', consumer, '-B', name, ...flags);
  cmake('--build', name, '--parallel', String(availableParallelism()));
  assert.equal(output(folder, join(folder, name, 'consumer'), []), '1\n0\n0');
  assert.equal(output(folder, join(folder, name, 'matrices'), []), '60');
}

/** Configures a project of these lines, with no compiler. */
function configure(name, lines, ...flags) {
  mkdirSync(join(folder, name));
  writeFileSync(
    join(folder, name, 'CMakeLists.txt'),
    `cmake_minimum_required(VERSION 3.21)\nproject(x NONE)\n${lines}`,
  );
  return cmake('-S', name, '-B', `${name}/build`, ...flags);
}

/** The flag that finds a stand-in for Eigen. Like Eigen, it answers only to its own major version. */
function mockEigen(version) {
  const name = `eigen-${version}`;
  configure(
    name,
    `include(CMakePackageConfigHelpers)
    write_basic_package_version_file(Eigen3ConfigVersion.cmake VERSION ${version} COMPATIBILITY SameMajorVersion)
    file(WRITE \${PROJECT_BINARY_DIR}/Eigen3Config.cmake "add_library(Eigen3::Eigen INTERFACE IMPORTED)")`,
  );
  return `-DEigen3_DIR=${join(folder, name, 'build')}`;
}

test('a C++ project takes the core by add_subdirectory, and by find_package once it is installed', async (t) => {
  const source = join(folder, 'the source');
  const installed = `-DCMAKE_PREFIX_PATH=${join(folder, 'installed')}`;
  symlinkSync(root, source);
  // Files that are compiled together take far less time. The WebAssembly's build compiles each on its own.
  assertRuns('inside', `-DPERMSPHERE_SOURCE=${source}`, '-DCMAKE_UNITY_BUILD=ON', '-DCMAKE_UNITY_BUILD_BATCH_SIZE=48');

  await t.test('the parent installs none of it unless it asks to', () => {
    cmake('--install', 'inside', '--prefix', 'installed');
    assert.equal(existsSync(join(folder, 'installed')), false);
    cmake('-DPERMSPHERE_INSTALL=ON', 'inside');
    cmake('--install', 'inside', '--prefix', 'installed');
    assertRuns('found', installed);
  });

  await t.test('it answers to its own minor version, and to no earlier one', () => {
    const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    const find = (wanted) => configure(wanted, `find_package(permsphere ${wanted} REQUIRED)`, installed);
    find(version.replace(/\.\d+$/, ''));
    assert.throws(() => find('0.0.1'), /compatible\s+with\s+requested\s+version/);
  });
});

test('on its own it has install rules, and with Eigen 5 asks its users for that too', () => {
  cmake('-S', root, '-B', 'five', mockEigen('5.0.1'));
  assert.match(readFileSync(join(folder, 'five/CMakeCache.txt'), 'utf8'), /^Eigen3_DIR:.*eigen-5\.0\.1/m);
  assert.match(readFileSync(join(folder, 'five/cmake_install.cmake'), 'utf8'), /libpermsphere\.a/);
  assert.match(readFileSync(join(folder, 'five/permsphereConfig.cmake'), 'utf8'), /find_dependency\(Eigen3 5\.0 /);
});

test('an Eigen that is too old is refused by name', () => {
  assert.throws(() => cmake('-S', root, '-B', 'old', mockEigen('3.3.9')), /Eigen 3\.4 or later, and found 3\.3\.9/);
});

test('an Emscripten older than those tested is refused, and a newer one is warned of', () => {
  const said = (version) => {
    const args = [`-DEMSCRIPTEN_VERSION=${version}`, '-P', 'build-scripts/cmake/EmscriptenVersion.cmake'];
    const { status, stderr } = spawnSync('cmake', args, { cwd: root, encoding: 'utf8' });
    return `${status} ${stderr.replace(/\s+/g, ' ')}`;
  };
  assert.match(said('3.1.5'), /^1 .*needs Emscripten 3\.1\.6 or later, and this is 3\.1\.5/);
  assert.equal(said('3.1.6'), '0 ');
  assert.equal(said('4.0.12'), '0 ');
  assert.match(said('99.0.0'), /^0 .*99\.0\.0 is newer than those that permsphere was tested with: 3\.1\.6, /);
});

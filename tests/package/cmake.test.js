import assert from 'node:assert/strict';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../build-scripts/run.js';
import { output, scratchFolder } from './outside.js';

const folder = scratchFolder();

function buildAndRun(name, flags) {
  output(folder, 'cmake', ['-S', join(root, 'tests/package/consumer/cpp'), '-B', name, ...flags]);
  output(folder, 'cmake', ['--build', name, '--parallel', String(availableParallelism())]);
  return output(folder, join(folder, name, 'consumer'), []);
}

test('a C++ project takes the core by add_subdirectory, and by find_package once it is installed', () => {
  assert.equal(buildAndRun('inside', [`-DPERMSPHERE_SOURCE=${root}`]), '1\n0');
  output(folder, 'cmake', ['--install', 'inside', '--prefix', 'installed']);
  assert.equal(buildAndRun('found', [`-DCMAKE_PREFIX_PATH=${join(folder, 'installed')}`]), '1\n0');
});

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pythonWith } from '../../build-scripts/toolchain.js';

const script = fileURLToPath(new URL('pose_files.py', import.meta.url));
let python;

/** Runs a function of pose_files.py, and returns what it printed. */
export function poseFiles(...args) {
  python ??= pythonWith('h5py', 'pandas', 'tables');
  assert.ok(python, 'Python with h5py, pandas and PyTables was not found.');
  return JSON.parse(execFileSync(python, [script, ...args], { encoding: 'utf8' }) || 'null');
}

/** A file, or those of a folder, as `openTracks` takes them. */
export const filesAt = (path) =>
  statSync(path).isDirectory()
    ? readdirSync(path).flatMap((name) => filesAt(join(path, name)))
    : [{ name: basename(path), bytes: readFileSync(path) }];

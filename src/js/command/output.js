import { writeSync } from 'node:fs';
import { chmod, mkdir, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { gzip, joinBytes } from '../files/gzip.js';
import { filesOf, saveTracks, writeFiles } from '../files/save.js';
import { explain } from './explain.js';

/** @typedef {(emit: (block: Uint8Array) => void) => unknown} Writer Hands over a file, a block at a time. */

/**
 * Writes a result to a file, to a folder if it is several, or for "-" to standard output.
 * @param {string} path
 * @param {Parameters<typeof saveTracks>} saving
 */
export async function writeOutput(path, ...saving) {
  const [table, result, options = {}] = saving;
  /** @type {Writer} */
  const write = (emit) => writeFiles(table, result, options, emit);
  try {
    if (filesOf(table, options.format).length > 1) await replaceInFolder(path, await saveTracks(...saving));
    else if (path === '-') await print(write);
    else await replace([[path, /\.gz$/i.test(path) ? gzipped(write) : write]]);
  } catch (error) {
    const failure = /** @type {NodeJS.ErrnoException} */ (error);
    if (failure.errno === undefined) throw error;
    explain(`Cannot write ${path === '-' ? 'the output' : path}`)(failure);
  }
}

/** @type {(write: Writer) => Writer} */
const gzipped = (write) => async (emit) => {
  /** @type {Uint8Array[]} */
  const blocks = [];
  await write((block) => blocks.push(block));
  emit(await gzip(joinBytes(blocks)));
};

/**
 * @param {string} folder
 * @param {{ name: string, bytes: Uint8Array }[]} files
 */
async function replaceInFolder(folder, files) {
  await mkdir(folder, { recursive: true });
  await replace(files.map(({ name, bytes }) => [join(folder, name), (emit) => emit(bytes)]));
}

/**
 * @param {number} file
 * @param {Uint8Array} block
 */
function writeWhole(file, block) {
  for (let bytes = block; bytes.length > 0; ) {
    try {
      bytes = bytes.subarray(writeSync(file, bytes));
    } catch (error) {
      // A pipe may be full, and set not to wait.
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** @param {Writer} write */
async function print(write) {
  try {
    await write((block) => (isatty(1) ? process.stdout.write(block) : writeWhole(1, block)));
  } catch (error) {
    // A reader such as `head` may have had enough.
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EPIPE') throw error;
  }
}

/**
 * @param {string} path
 * @param {Writer} write
 * @param {number} [mode]
 */
async function fill(path, write, mode) {
  const file = await open(path, 'w', mode);
  try {
    await write((block) => writeWhole(file.fd, block));
  } finally {
    await file.close();
  }
}

/**
 * Files that are there already are replaced only once all of the new ones are written.
 * @param {[path: string, write: Writer][]} files
 */
async function replace(files) {
  /** @type {[draft: string, target: string][]} */
  const drafts = [];
  try {
    for (const [path, write] of files) {
      const earlier = await stat(path).catch(() => undefined);
      if (earlier && !earlier.isFile()) {
        await fill(path, write);
        continue;
      }
      const target = earlier ? await realpath(path) : path;
      const draft = `${target}.${process.pid}.tmp`;
      drafts.push([draft, target]);
      await fill(draft, write, earlier?.mode);
      if (earlier) await chmod(draft, earlier.mode);
    }
    for (const [draft, target] of drafts) await rename(draft, target);
  } finally {
    for (const [draft] of drafts) await rm(draft, { force: true });
  }
}

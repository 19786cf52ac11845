/** Writes the result to standard output, or to files that are replaced whole or not at all. */
import { closeSync, createReadStream, openSync, rmSync, writeSync } from 'node:fs';
import { chmod, mkdir, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { createGzip } from 'node:zlib';
import { onExit } from 'signal-exit';
import { filesOf, saveTracks, writeFiles } from '../files/save.js';
import { explain } from '../mend/node/explain.js';

/** @typedef {string | Uint8Array | import('node:stream').Readable | ((draft: string) => Promise<void>)} Contents */
/** @typedef {(emit: (block: Uint8Array) => void) => Promise<void>} Writer Hands over a file, a block at a time. */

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
    if (filesOf(table, options.format).length > 1) {
      const files = await saveTracks(...saving);
      await mkdir(path, { recursive: true });
      await replace(files.map(({ name, bytes }) => [join(path, name), bytes]));
    } else if (path === '-') {
      await pour(1, write);
    } else if ((await stat(path).catch(() => undefined))?.isFile() === false) {
      await pour(openSync(path, 'w'), write);
    } else {
      const stream = await spool(path, write);
      await replace([[path, /\.gz$/i.test(path) ? stream.compose(createGzip()) : stream]]);
    }
  } catch (error) {
    const failure = /** @type {NodeJS.ErrnoException} */ (error);
    if (failure.errno === undefined) throw error;
    explain(`Cannot write ${path === '-' ? 'the output' : path}`)(failure);
  }
}

/**
 * Replaces a file with a text, or with what a function writes to the path that it is given.
 * @param {string} path
 * @param {string | ((draft: string) => Promise<void>)} contents
 */
export async function writeWholeFile(path, contents) {
  try {
    const isDevice = (await stat(path).catch(() => undefined))?.isFile() === false;
    await (isDevice ? fill(path, contents) : replace([[path, contents]]));
  } catch (error) {
    const failure = /** @type {NodeJS.ErrnoException} */ (error);
    if (failure.errno === undefined) throw error;
    explain(`Cannot write ${path}`)(failure);
  }
}

/** @type {(path: string, contents: Contents) => Promise<void>} */
const fill = (path, contents) =>
  typeof contents === 'function' ? contents(path) : writeFile(path, contents, { flag: 'r+' });

/**
 * @param {number} file
 * @param {Uint8Array} block
 */
export function writeWhole(file, block) {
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

/**
 * @param {number} file
 * @param {Writer} write
 */
async function pour(file, write) {
  try {
    await write((block) => (file === 1 && isatty(1) ? process.stdout.write(block) : writeWhole(file, block)));
  } catch (error) {
    // A reader such as `head` may have had enough.
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EPIPE') throw error;
  }
}

/** @param {string} path */
const draftOf = (path) => `${path}.${process.pid}.tmp`;

/**
 * No handler of a signal can run while the output is being made. So it goes to a file that has no name, which lets
 * Ctrl-C end the process at once and leave nothing.
 * @param {string} path The file is on the same disk as this one.
 * @param {Writer} write
 */
async function spool(path, write) {
  const fd = openSync(draftOf(path), 'w+', 0o600);
  rmSync(draftOf(path));
  await pour(fd, write);
  return createReadStream('', { fd, start: 0, highWaterMark: 1 << 20 });
}

/**
 * Files that are there already are replaced only once all of the new ones are written.
 * @param {[path: string, contents: Contents][]} files
 */
async function replace(files) {
  /** @type {string[]} */
  const targets = [];
  function removeDrafts() {
    for (const target of targets) rmSync(draftOf(target), { force: true });
  }
  const forget = onExit(removeDrafts);
  try {
    for (const [path, contents] of files) {
      const earlier = await stat(path).catch(() => undefined);
      const target = earlier ? await realpath(path) : path;
      targets.push(target);
      // It is made at once, so that no signal can come between its making and its removal.
      closeSync(openSync(draftOf(target), 'w', earlier && 0o600));
      await fill(draftOf(target), contents);
      if (earlier) await chmod(draftOf(target), earlier.mode);
    }
    for (const target of targets) await rename(draftOf(target), target);
  } finally {
    removeDrafts();
    forget();
  }
}

import { isUtf8 } from 'node:buffer';
import { closeSync, createReadStream, fstatSync, openSync, readSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { limits } from '../../limits.js';
import { refusal } from '../../recording/notices/index.js';
import { kindOf } from '../../recording/text/contents.js';
import { afterLines, PagedText } from '../../recording/text/paged.js';
import { explain } from './explain.js';

/** A file of more bytes than this is left on the disk, and read a part at a time. */
const LARGE = 1 << 22;

/**
 * The bytes of a file, or for "-" of standard input.
 * @param {string} path
 */
export function readInput(path) {
  return readWithinLimit(path).catch(explain(`Cannot read ${path === '-' ? 'standard input' : path}`));
}

/** @param {string} path */
async function readWithinLimit(path) {
  const tooLarge = new Error(`it is past the limit of ${limits.fileBytes / 1e6} MB`);
  const found = path === '-' ? undefined : await stat(path);
  if (found && found.size > limits.fileBytes) throw tooLarge;
  if (found?.isFile()) return readFile(path);
  const chunks = [];
  let size = 0;
  for await (const chunk of found ? createReadStream(path) : process.stdin) {
    size += chunk.length;
    if (size > limits.fileBytes) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/**
 * A file that is read a part at a time, at any place.
 * @param {string} path
 * @returns {import('../npy.js').Bytes}
 */
export function openBytes(path) {
  /** @type {<T>(work: () => T) => T} */
  const attempt = (work) => {
    try {
      return work();
    } catch (error) {
      return explain(`Cannot read ${path}`)(/** @type {NodeJS.ErrnoException} */ (error));
    }
  };
  const file = attempt(() => openSync(path, 'r'));
  const read = async (/** @type {number} */ start, /** @type {number} */ end) => {
    const bytes = new Uint8Array(end - start);
    return bytes.subarray(
      0,
      attempt(() => readSync(file, bytes, 0, bytes.length, start)),
    );
  };
  return { size: fstatSync(file).size, read, close: () => closeSync(file) };
}

/**
 * The tables in a folder, or else the path itself.
 * @param {string} path
 */
async function pathsIn(path) {
  if (path === '-' || !(await stat(path).catch(() => undefined))?.isDirectory()) return [path];
  const names = await readdir(path).catch(explain(`Cannot read ${path}`));
  // Labelling tools put the names of the classes beside the labels.
  const tables = names.filter((name) => /^(?!\.|classes\.txt$).*\.(?:txt|csv|tsv|trc)(?:\.gz)?$/i.test(name));
  if (tables.length === 0) throw new Error(`Cannot read ${path}: it is a folder with no .txt or .csv file in it.`);
  return tables.map((name) => join(path, name));
}

/** @param {string[]} given Files or folders. */
export const pathsOf = async (given) => (await Promise.all(given.map(pathsIn))).flat();

/**
 * The files of a recording. If that is one large file in UTF-8, it is not held in memory.
 * @param {string[]} given Files or folders.
 * @returns {Promise<import('../../recording/text/input.js').GivenFile[]>}
 */
export async function tracksFrom(given) {
  const paths = await pathsOf(given);
  const files = [];
  let size = 0;
  for (const path of paths) {
    const name = path === '-' ? '' : basename(path);
    const found = path === '-' || paths.length > 1 ? undefined : await stat(path).catch(() => undefined);
    const isLarge = found?.isFile() && found.size > LARGE && found.size <= limits.fileBytes;
    const contents = (isLarge && (await page(path).catch(explain(`Cannot read ${path}`)))) || (await readInput(path));
    size += contents.length;
    if (size > limits.fileBytes) throw refusal('too-many-bytes', { size });
    files.push({ name, contents });
  }
  return files;
}

/** @param {string} path */
async function page(path) {
  const file = openSync(path, 'r');
  const { size, mtimeMs } = fstatSync(file);
  let room = Buffer.alloc(0);
  /** @type {(start: number, end: number) => Buffer} */
  const bytesIn = (start, end) => {
    if (room.length < end - start) room = Buffer.alloc(2 * (end - start));
    const count = readSync(file, room, 0, end - start, start);
    const isCutShort = count < end - start;
    if (isCutShort || (end === size && fstatSync(file).mtimeMs !== mtimeMs)) {
      throw refusal('file-changed');
    }
    return room.subarray(0, count);
  };
  const head = bytesIn(0, 4096);
  if (head.includes(0) || kindOf(head)) return undefined;
  const skipped = head.toString('utf8', 0, 3) === '\ufeff' ? 3 : 0;
  const text = new PagedText(
    size - skipped,
    (start, end, encoding) => bytesIn(start + skipped, end + skipped).toString(encoding),
    skipped > 0,
  );
  for (let start = 0; start < text.length; ) {
    const end = afterLines(text, start + (1 << 20), 1);
    if (!isUtf8(bytesIn(start + skipped, end + skipped))) return undefined;
    start = end;
  }
  return text;
}

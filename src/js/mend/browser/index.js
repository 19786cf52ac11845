/** What `mend` needs of a browser: a worker, and a decoder. ../node/index.js has the same exports. */
import { wrongType } from '../../check.js';

export { runApart } from './thread.js';

/** @import { MendFile } from '../options.js' */

/**
 * @param {string | URL} path
 * @returns {Promise<never>}
 */
export async function readInput(path) {
  throw wrongType('a file', String(path), 'a File, a Blob or { name, bytes }, as only Node reads a path');
}

export const openBytes = readInput;

/** @param {(string | URL)[]} paths */
export const filesAt = (paths) => Promise.all(paths.map(readInput));

/** @param {MendFile} file */
export async function openVideo(file) {
  if (typeof file === 'string' || file instanceof URL) return readInput(file);
  const blob = 'arrayBuffer' in file ? file : new Blob([/** @type {BlobPart} */ (file.bytes)]);
  const { openEncoded } = await import('#decoder');
  return openEncoded(blob, 'name' in file ? String(file.name) : 'the video');
}

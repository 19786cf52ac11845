/** What `mend` needs of Node: paths, and the user's ffmpeg. ../browser/index.js has the same exports. */
import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openVideoAt } from './pictures.js';

/** @import { MendFile, MendOptions, MendTracks } from '../options.js' */

/** @param {string | URL} path */
const asText = (path) => (typeof path === 'string' ? path : fileURLToPath(path));

/** The readers are loaded only once ffmpeg has been started. */
const files = () => import('./files.js');

/** @param {string | URL} path */
export const readInput = async (path) => (await files()).readInput(asText(path));

/** @param {(string | URL)[]} paths Of files or folders. */
export const filesAt = async (paths) => (await files()).tracksFrom(paths.map(asText));

/** @param {string | URL} path */
export const openBytes = async (path) => (await files()).openBytes(asText(path));

/**
 * Node has no page to block.
 * @type {(tracks: MendTracks, options: MendOptions) => Promise<import('../here.js').Outcome | undefined>}
 */
export const runApart = async () => undefined;

/**
 * ffmpeg must be able to seek, so a video that is in memory goes into a file until it is closed.
 * @param {MendFile} file
 * @param {(warning: string) => void} warn
 * @returns {Promise<ReturnType<typeof openVideoAt>>}
 */
export async function openVideo(file, warn) {
  if (typeof file === 'string' || file instanceof URL) return openVideoAt(asText(file), warn);
  const name = 'name' in file ? String(file.name) : 'the video';
  const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  try {
    const path = join(folder, `video${extname(name).replace(/[^\w.]/g, '')}`);
    const blob = 'arrayBuffer' in file ? file : new Blob([/** @type {BlobPart} */ (file.bytes)]);
    await writeFile(path, /** @type {any} */ (blob.stream()));
    const video = openVideoAt(path, warn, name);
    return { ...video, close: () => [video.close(), remove()] };
  } catch (error) {
    remove();
    throw error;
  }
}

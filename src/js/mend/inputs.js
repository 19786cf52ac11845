/** Turns each form in which `mend` takes a file into what the readers take. */
import { filesAt, readInput } from '#platform';
import { wrongType, wrongValue } from '../check.js';
import { openFiles } from '../files/open.js';
import { limits } from '../limits.js';
import { refusal } from '../recording/notices/index.js';
import { checkContents } from '../recording/read/options.js';
import { isFile } from './options.js';
import { isRows, rowsAsText } from './rows.js';

/** @import { MendFile, MendOptions, MendTracks } from './options.js' */

/**
 * @param {MendFile} file
 * @returns {file is string | URL}
 */
export const isPath = (file) => typeof file === 'string' || file instanceof URL;

/** @param {MendFile} file */
export const nameOf = (file) => (isPath(file) ? String(file) : 'name' in file ? String(file.name) : '');

/**
 * @param {MendFile} file
 * @returns {Promise<import('../recording/text/contents.js').FileContents>}
 */
export async function contentsOf(file) {
  if (isPath(file)) return readInput(file);
  if ('arrayBuffer' in file) {
    if (file.size > limits.fileBytes) throw refusal('too-many-bytes', { size: file.size });
    return file.arrayBuffer();
  }
  checkContents(`the bytes of ${file.name}`, file.bytes);
  return file.bytes;
}

/** @param {MendTracks} tracks */
async function filesOf(tracks) {
  if (isRows(tracks)) return [{ name: 'tracks.csv', contents: rowsAsText('tracks', tracks) }];
  const given = /** @type {MendFile[]} */ ([tracks].flat());
  if (given.length === 0) throw wrongValue('tracks', tracks, 'at least one file or row');
  if (!given.every(isFile)) throw wrongType('tracks', tracks, 'a file, a list of files, an array of rows or a table');
  const files = await filesAt(given.filter(isPath));
  for (const file of given.filter((one) => !isPath(one)))
    files.push({ name: nameOf(file), contents: await contentsOf(file) });
  const names = new Set();
  for (const [at, { name }] of files.entries()) {
    if (names.add(name).size > at) continue;
    throw Object.assign(new Error(`Two files are called ${name}. Give the files of one recording.`), {
      code: 'same-name',
    });
  }
  return files;
}

/**
 * @param {MendTracks} tracks
 * @param {MendOptions} options
 * @param {(fraction: number) => void} onProgress
 * @returns {Promise<import('../recording/table.js').TracksTable>}
 */
export async function tableOf(tracks, { readings, columns, readingColumns }, onProgress) {
  if (typeof tracks === 'object' && tracks !== null && 'rowCount' in tracks) {
    const unread = Object.entries({ readings, columns, readingColumns }).find(([, value]) => value !== undefined);
    if (unread) throw wrongValue(unread[0], unread[1], 'nothing, as the tracks are a table that is read already');
    return tracks;
  }
  if (readings !== undefined && !isRows(readings) && !isFile(readings))
    throw wrongType('readings', readings, 'a file or an array of rows');
  return openFiles(await filesOf(tracks), {
    columns,
    readings:
      readings === undefined
        ? undefined
        : isFile(readings)
          ? await contentsOf(readings)
          : rowsAsText('readings', readings),
    readingColumns,
    onProgress,
  });
}

/** All that the command does, in one call, in Node and in a browser. */
import { runApart } from '#platform';
import { checkMendOptions } from './options.js';

/** @typedef {import('./options.js').MendFile} MendFile */
/** @typedef {import('./options.js').MendTracks} MendTracks */
/** @typedef {import('./options.js').MendOptions} MendOptions */

/**
 * @typedef {object} MendedExtras
 * @property {import('../recording/table.js').TracksTable} table The tracks as they were read.
 * @property {number} expectedError The share of the rows that is expected to be wrong.
 * @property {import('../recording/changes.js').Change[]} changes All that was mended, in the order of time.
 * @property {import('./video.js').Alignment} [alignment] How the tracks were lined up with the video, if there was one.
 * @property {import('../recording/notices/index.js').Notice[]} notices What was assumed in reading the files and the
 *   video, and why to doubt the result.
 * @property {import('../recording/review/index.js').Review} [review] With that option, to go on asking questions.
 * @property {(options?: import('../recording/write/index.js').WriteOptions) => Promise<{ name: string, bytes: Uint8Array }[]>} save
 *   Writes the result, as `saveTracks` does.
 */

/** @typedef {import('../recording/resolve.js').Resolution & MendedExtras} Mended */

/**
 * Mends the swaps and breaks in a tracker's output, by its motion and by whatever else is given. On a page it works in
 * a worker of its own, and so does not block.
 * @param {MendTracks} tracks A file, the several files of one recording, an array of rows, or a table.
 * @param {MendOptions} [options]
 * @returns {Promise<Mended>} For an array of rows, `identity` and `confidence` have an entry for each of those.
 */
export async function mend(tracks, options = {}) {
  checkMendOptions(options).signal?.throwIfAborted();
  const { result, shown, ...rest } =
    (await runApart(tracks, options)) ?? (await (await import('./here.js')).mendHere(tracks, options));
  return {
    ...result,
    ...shown,
    ...rest,
    save: async (writeOptions) => (await import('../files/save.js')).saveTracks(rest.table, result, writeOptions),
  };
}

/** What `mend` takes, and the checks on that which need no file. */
import { checkNumber, checkObject, checkOptions, POSITIVE, wrongType } from '../check.js';

/** @import { ReadSettings } from '../recording/read/options.js' */
/** @import { ResolveSettings } from '../recording/resolve.js' */
/** @import { TracksTable } from '../recording/table.js' */

/**
 * A path or a file: URL in Node, a File or a Blob, or a name with bytes or text.
 * @typedef {string | URL | Blob | { name: string, bytes: import('../recording/text/contents.js').FileContents }} MendFile
 */

/**
 * Rows are read as a table with their keys for headings would be, such as `{ frame, track, left, top, width, height }`.
 * @typedef {MendFile | readonly MendFile[] | readonly object[] | TracksTable} MendTracks
 */

/**
 * @typedef {object} MendSettings
 * @property {MendFile} [video] The video that was tracked. In Node it may be a folder of frames, and needs ffmpeg.
 * @property {number} [firstFrame] The tracks' frame at the video's first picture.
 * @property {number} [stride] The tracker looked at one picture in so many.
 * @property {{ width: number, height: number }} [trackedSize] The size of the pictures that the tracker saw. These three
 *   are found from the video, where it is plain.
 * @property {MendFile | ResolveSettings['appearance']} [appearance] In place of a video: vectors for some rows, or an
 *   .npy with one for each row.
 * @property {MendFile | readonly object[]} [readings] With a frame, a track and a label in each row.
 * @property {MendFile | ResolveSettings['identities']} [identities] The roster, as a list or a file.
 * @property {MendFile | import('../recording/review/saved.js').SavedReview} [answers] Those of a review.
 * @property {boolean} [review] Also gives the `Review` behind the result. That holds memory until it is disposed and
 *   cannot leave its thread, so all the work is then done in the caller's.
 * @property {(table: TracksTable) => void | Promise<void>} [onTable] Called once the tracks are read. It may throw to stop.
 * @property {(notice: import('../recording/notices/index.js').Notice) => void} [onNotice] Hears of each as it arises.
 * @property {(fraction: number, task: string) => void} [onProgress] The share done, which rises to 1, and in words what
 *   is being done.
 * @property {AbortSignal} [signal] Cancels the work, and the call then throws its reason.
 */

/**
 * @typedef {MendSettings & Pick<ReadSettings, 'columns' | 'readingColumns'>
 *   & Pick<ResolveSettings, 'objectCount' | 'anonymous' | 'mode' | 'model'>} MendOptions
 */

const LISTENERS = /** @type {const} */ (['onTable', 'onNotice', 'onProgress']);
const OPTIONS = [
  ...['video', 'firstFrame', 'stride', 'trackedSize', 'appearance', 'readings', 'identities', 'answers'],
  ...['objectCount', 'anonymous', 'mode', 'model', 'columns', 'readingColumns', 'review', 'signal', ...LISTENERS],
];

/**
 * @param {any} given
 * @returns {given is MendFile}
 */
export const isFile = (given) =>
  typeof given === 'string' ||
  given instanceof URL ||
  typeof given?.arrayBuffer === 'function' ||
  (typeof given?.name === 'string' && given.bytes !== undefined);

/**
 * @param {MendOptions} options
 * @returns {MendOptions}
 */
export function checkMendOptions(options) {
  const { video, appearance, firstFrame, stride, trackedSize, signal } = checkOptions('options', options, OPTIONS);
  for (const name of LISTENERS) {
    if (!['undefined', 'function'].includes(typeof options[name])) throw wrongType(name, options[name], 'a function');
  }
  if (signal !== undefined && !(signal instanceof AbortSignal)) throw wrongType('signal', signal, 'an AbortSignal');
  if (video !== undefined && !isFile(video)) throw wrongType('video', video, 'a path, a Blob or { name, bytes }');
  if (video !== undefined && appearance !== undefined)
    throw new RangeError('video and appearance are both given; expected one of them');
  const stated = Object.entries({ firstFrame, stride, trackedSize }).find(([, value]) => value !== undefined)?.[0];
  if (stated && video === undefined) throw new RangeError(`${stated} is given; expected a video with it`);
  if (firstFrame !== undefined) checkNumber('firstFrame', firstFrame);
  if (stride !== undefined) checkNumber('stride', stride, POSITIVE);
  for (const side of trackedSize === undefined ? [] : ['width', 'height'])
    checkNumber(`trackedSize.${side}`, checkObject('trackedSize', trackedSize)[side], POSITIVE);
  return options;
}

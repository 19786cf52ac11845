/** Sorts dropped files into tracks, readings, a roster, vectors, a video and answers, by what is in them. */
import { readTracks } from 'permsphere/tracks';
import { isVideo } from '../footage/index.js';

/** @typedef {'tracks' | 'readings' | 'roster' | 'vectors' | 'video' | 'answers'} Kind */

/** So many bytes of a file show what it is. */
const headBytes = 20_000;
/** The words by which a file that comes alone is known for a roster, and not for tracks that cannot be read. */
const rosterWords = /roster|squad|names|players|identities\.txt/i;

/**
 * The files of one recording have the same header, or with no header the same name but for its numbers.
 * @param {File} file
 * @param {string} head
 */
function seriesOf({ name }, head) {
  const [line] = head.split(/[\r\n]/, 1);
  return /^[\p{L}"\ufeff].*[,;\t ]/u.test(line) && !line.includes('\0') ? line : name.replace(/\d+/g, '0');
}

/**
 * What a file is, and whether it would be a whole recording by itself. A file for each frame or each animal would not.
 * @param {File} file
 * @param {Uint8Array} head
 * @param {boolean} isAlone
 * @returns {{ kind: Kind, isWhole?: boolean }}
 */
function kindOf(file, head, isAlone) {
  const text = new TextDecoder().decode(head);
  if (isVideo(file)) return { kind: 'video' };
  if (text.includes('"permsphere-answers"')) return { kind: 'answers' };
  if (text.startsWith('NUMPY', 1) || /\.npy$/i.test(file.name)) return { kind: 'vectors' };
  if (text.startsWith('HDF', 1)) return { kind: 'tracks', isWhole: true };
  try {
    const lines = file.size > head.length ? head.subarray(0, head.lastIndexOf(10) + 1) : head;
    const { tracks, rowCount } = readTracks(lines);
    return { kind: 'tracks', isWhole: rowCount > tracks.length && !/^untracked /.test(tracks[0]) };
  } catch (error) {
    const { columns = [] } = /** @type {import('permsphere/tracks').TracksError} */ (error);
    const has = (/** @type {string[]} */ ...roles) => columns.some(({ role }) => roles.includes(role ?? ''));
    const isPlaced = has('x', 'left', 'latitude');
    if (has('frame') && has('track') && !isPlaced && (has('label') || !isAlone)) return { kind: 'readings' };
    const isList =
      !has('frame') && !isPlaced && !/^[-\d.e]+(?: [-\d.e]+){4}|\0/.test(text) && !/\.gz$/i.test(file.name);
    return { kind: isList && (!isAlone || rosterWords.test(file.name)) ? 'roster' : 'tracks' };
  }
}

/**
 * @param {File[]} files
 * @returns {import('../work/job.js').Tracks}
 */
export function tracksOf(files) {
  if (files.length === 1) return { name: files[0].name, files };
  const stem = files[0].name.replace(/[\W_]*\d*(?:\.\w+)?(?:\.gz)?$/, '');
  return { name: stem || 'tracks', files };
}

/**
 * With `isUnclear`, the files of tracks may be separate recordings.
 * @param {File[]} files
 */
export async function sortFiles(files) {
  const headOf = async (/** @type {File} */ file) => new Uint8Array(await file.slice(0, headBytes).arrayBuffer());
  const heads = await Promise.all(files.map((file) => headOf(file).catch(() => new Uint8Array())));
  const isAlone = files.filter((file) => !isVideo(file)).length === 1;
  /** There may be thousands of files, so the first of each series speaks for it. @type {Map<string, ReturnType<typeof kindOf>>} */
  const series = new Map();
  const sorted = files.map((file, at) => {
    const key = isVideo(file) ? file.name : seriesOf(file, new TextDecoder().decode(heads[at].subarray(0, 2000)));
    if (!series.has(key)) series.set(key, kindOf(file, heads[at], isAlone));
    return { file, key, ...series.get(key) };
  });
  const all = (/** @type {Kind} */ wanted) => sorted.filter(({ kind }) => kind === wanted);
  /** @type {(kind: Kind) => File | undefined} */
  const one = (kind) => {
    const names = all(kind).map(({ file }) => file.name);
    if (names.length > 1 && !isUnclear)
      throw new Error(`Both ${names[0]} and ${names[1]} look like the ${kind}. Drop just one.`);
    return names.length === 1 ? all(kind)[0].file : undefined;
  };
  const tracks = all('tracks');
  const isUnclear = tracks.length > 1 && tracks.some(({ isWhole, key }) => isWhole || key !== tracks[0].key);
  return {
    tracks: tracks.map(({ file }) => file),
    isUnclear,
    ...{ readings: one('readings'), roster: one('roster'), vectors: one('vectors') },
    ...{ video: one('video'), answers: one('answers') },
  };
}

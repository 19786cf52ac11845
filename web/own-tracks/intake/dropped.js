/** Finds the files in what was dropped, and sorts them into tracks, readings, a video and answers. */
import { isVideo } from '../footage/index.js';

/** So many bytes of a file show what it is. */
const headBytes = 2000;

/** Labelling tools put the names of the classes beside the labels. @param {{ name: string }} entry */
const isWanted = ({ name }) => !/^\.|^classes\.txt$/.test(name);

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<File[]>}
 */
async function filesInEntry(entry) {
  if (entry.isFile) return [await new Promise((...ends) => /** @type {FileSystemFileEntry} */ (entry).file(...ends))];
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return files.flat();
    files.push(...(await Promise.all(batch.filter(isWanted).map(filesInEntry))));
  }
}

/**
 * From file://, Chromium lists a folder only through this newer interface, which the other browsers lack.
 * @param {any} handle
 * @returns {Promise<File[]>}
 */
async function filesInHandle(handle) {
  if (handle.kind === 'file') return [await handle.getFile()];
  const inside = [];
  for await (const one of handle.values()) inside.push(one);
  return (await Promise.all(inside.filter(isWanted).map(filesInHandle))).flat();
}

/**
 * The files of a drop, and those in its folders. It must be called during the event.
 * @param {DataTransfer} transfer
 */
export async function filesOfDrop({ items }) {
  const found = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    if (!entry?.isDirectory) return item.getAsFile() ?? [];
    const handle = /** @type {any} */ (item).getAsFileSystemHandle?.();
    const files = await (handle?.then(filesInHandle) ?? filesInEntry(entry)).catch(() => []);
    if (files.length > 0) return files;
    throw new Error(`No file could be read in the folder ${entry.name}. Open it, and drop the files themselves.`);
  });
  return (await Promise.all(found)).flat();
}

/**
 * What the files of one recording have in common: their header, or with no header their name but for its numbers.
 * @param {File} file
 * @param {string} head
 */
function seriesOf({ name }, head) {
  const [line] = head.split(/[\r\n]/, 1);
  return /^[\p{L}"\ufeff].*[,;\t ]/u.test(line) && !line.includes('\0') ? line : name.replace(/\d+/g, '0');
}

/**
 * @param {File[]} files
 * @returns {import('../work/job.js').Tracks}
 */
function tracksOf(files) {
  if (files.length === 1) return { name: files[0].name, files };
  const stem = files[0].name.replace(/[\W_]*\d*(?:\.\w+)?(?:\.gz)?$/, '');
  return { name: stem || 'tracks', files };
}

/** @param {File[]} files */
export async function sortFiles(files) {
  /** @type {Record<'videos' | 'answers', File[]>} */
  const { videos, answers } = { videos: files.filter(isVideo), answers: [] };
  /** @type {Map<string, File[]>} */
  const series = new Map();
  const others = files.filter((file) => !isVideo(file));
  const readHead = (/** @type {File} */ file) => file.slice(0, headBytes).text();
  const heads = await Promise.all(others.map((file) => readHead(file).catch(() => '')));
  others.forEach((file, at) => {
    const key = seriesOf(file, heads[at]);
    if (heads[at].includes('"permsphere-answers"')) answers.push(file);
    else if (!series.get(key)?.push(file)) series.set(key, [file]);
  });
  const sizeOf = (/** @type {File[]} */ some) => some.reduce((sum, { size }) => sum + size, 0);
  // The readings are smaller than the tracks: they have fewer rows and no positions.
  const [tracks, ...rest] = [...series.values()].sort((a, b) => sizeOf(b) - sizeOf(a));
  const readings = rest.flat();
  if ([readings, videos, answers].some(({ length }) => length > 1)) {
    throw new Error('Choose the tracks of one recording, and at most one file each of readings, video and answers.');
  }
  return { tracks: tracks && tracksOf(tracks), readings: readings[0], video: videos[0], answers: answers[0] };
}

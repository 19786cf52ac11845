import { checkList, checkObject, wrongType, wrongValue } from '../check.js';
import { limits } from '../limits.js';
import { reporter } from '../progress.js';
import { TracksError } from '../recording/error.js';
import { refusal, withFacts } from '../recording/notices/index.js';
import { readTable, textOpener } from '../recording/read/index.js';
import { checkContents, checkReadOptions } from '../recording/read/options.js';
import { bytesOf, kindOf } from '../recording/text/contents.js';
import { sizeOf } from '../recording/text/input.js';
import { PagedText } from '../recording/text/paged.js';
import { gunzip } from './gzip.js';
import { readHdf5 } from './hdf5/index.js';

/** @import { ReadOptions } from '../recording/read/options.js' */
/** @import { GivenFile } from '../recording/text/input.js' */

/** @typedef {{ name: string, bytes: import('../recording/text/contents.js').FileContents }} TracksFile */

/**
 * Opens tracks in any format that is known: all that `readTracks` reads, the HDF5 files of DeepLabCut and SLEAP, and any
 * of those in gzip. Several files are one recording, as with Ultralytics' file a frame or TRex's file an animal.
 * @param {readonly TracksFile[]} files
 * @param {ReadOptions} [options] As for `readTracks`.
 * @returns {Promise<import('../recording/table.js').ReadTracksTable>}
 * @throws {TracksError} If the files are wrong, ambiguous or past the limits.
 */
export async function openTracks(files, options = {}) {
  checkList('files', files, '{ name, bytes }');
  if (files.length === 0) throw wrongValue('files', files, 'at least one file');
  const given = Array.from(files, (file, at) => {
    const { name, bytes } = checkObject(`files[${at}]`, file);
    if (typeof name !== 'string') throw wrongType(`files[${at}].name`, name, 'a string');
    checkContents(`files[${at}].bytes`, bytes);
    return { name, contents: bytes };
  });
  const names = new Set();
  for (const [at, { name }] of given.entries()) {
    if (names.add(name).size === at) throw wrongValue(`files[${at}].name`, name, 'each name once');
  }
  return openFiles(given, options);
}

/**
 * The bytes of a file, unless it came as text.
 * @param {GivenFile} file
 */
const bytesIn = ({ contents }) =>
  typeof contents === 'string' || contents instanceof PagedText ? undefined : bytesOf(contents);

/**
 * @param {GivenFile} file
 * @param {number} most
 * @param {import('../recording/notices/index.js').Facts} facts What an error is to say of the file.
 * @returns {GivenFile}
 */
function unpacked(file, most, facts) {
  const bytes = bytesIn(file);
  const kind = bytes && kindOf(bytes);
  try {
    if (kind === 'zip' && /\.npz$/i.test(file.name)) throw refusal('other-kind', { kind: 'npz' });
    return bytes && kind === 'gzip' ? { name: file.name, contents: gunzip(bytes, most), isGzipped: true } : file;
  } catch (error) {
    throw error instanceof TracksError ? withFacts(error, facts) : error;
  }
}

/**
 * @param {GivenFile[]} given
 * @param {ReadOptions} options
 */
export async function openFiles(given, options) {
  let { readings } = checkReadOptions(options);
  const report = reporter(options);
  const size = given.reduce((sum, file) => sum + sizeOf(file), 0);
  if (size > limits.fileBytes) throw refusal('too-many-bytes', { size });
  /** @type {GivenFile[]} */
  const files = [];
  let room = limits.fileBytes;
  for (const file of given) {
    files.push(unpacked(file, room, given.length > 1 ? { fileName: file.name } : {}));
    room -= sizeOf(files[files.length - 1]);
    report(0);
  }
  if (readings !== undefined) {
    const { contents } = unpacked({ name: '', contents: readings }, limits.fileBytes, { file: 'readings' });
    readings = /** @type {typeof readings} */ (contents);
  }

  const binary = files.find((file) => kindOf(bytesIn(file) ?? '') === 'hdf5');
  const read = (/** @type {import('../recording/read/index.js').Opener} */ opener) =>
    readTable(opener, { ...options, readings });
  if (!binary) return read(textOpener(files));
  const other = files.find((file) => file !== binary);
  if (other) throw refusal('unlike-files', { first: binary.name, other: other.name });
  return readHdf5(binary, /** @type {Uint8Array} */ (bytesIn(binary)), read);
}

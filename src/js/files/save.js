import { gzip } from 'pako';
import { TEXT_FORMATS } from '../recording/formats/index.js';
import { sourceOf } from '../recording/source/index.js';
import { encoderFor } from '../recording/text/encoding.js';
import { checkWriting, WRITERS } from '../recording/write/index.js';
import { planMending } from '../recording/write/own.js';
import { HDF5_FORMATS } from './hdf5/index.js';

/** @import { TracksTable } from '../recording/table.js' */
/** @import { Identities, WriteOptions } from '../recording/write/index.js' */

/**
 * The files that writing a table in a format makes.
 * @param {TracksTable} table
 * @param {WriteOptions['format']} format
 * @returns {Omit<import('../recording/text/input.js').FileFacts, 'linesBefore'>[]}
 */
export function filesOf(table, format = 'csv') {
  const files = sourceOf(table)?.files ?? [];
  if (format === 'own') return files.map((file) => ({ ...file, name: file.name || 'tracks.csv' }));
  const stem = files.length === 1 ? files[0].name.replace(/\.gz$/i, '').replace(/\.\w+$/, '') : '';
  return [{ name: `${stem || 'tracks'}-identities.${format === 'mot' ? 'txt' : 'csv'}` }];
}

/**
 * Hands over the bytes of each of those files as they are made, before any gzip.
 * @param {TracksTable} table
 * @param {Identities} result
 * @param {WriteOptions} options
 * @param {(bytes: Uint8Array, file: number) => void} emitBytes
 */
export async function writeFiles(table, result, options, emitBytes) {
  const { format, report, warn } = checkWriting(table, result, options);
  const encoders = filesOf(table, format).map(encoderFor);
  const emit = (/** @type {string | Uint8Array} */ block, file = 0) =>
    emitBytes(typeof block === 'string' ? encoders[file](block) : block, file);
  if (format === 'own') {
    const { source, mending, finish } = planMending(table, result, { report, warn, emit });
    await [...TEXT_FORMATS, ...HDF5_FORMATS].find(({ name }) => name === source.format)?.write(source, mending);
    finish();
  } else {
    WRITERS[format](table, result, { report, warn, emit });
  }
  report(1);
}

/**
 * Writes who was who. With the format 'own', these are the files that were opened, under their names and in their own
 * format, with the swaps undone and all else kept. With 'csv', the default, or 'mot', it is one file of text.
 * @param {TracksTable} table
 * @param {Identities} result What `resolveIdentities` returned for it.
 * @param {WriteOptions} [options] As for `writeTracks`.
 * @returns {Promise<{ name: string, bytes: Uint8Array }[]>}
 */
export async function saveTracks(table, result, options = {}) {
  /** @type {Uint8Array[][]} */
  const blocks = [];
  await writeFiles(table, result, options, (bytes, file) => {
    blocks[file] ??= [];
    blocks[file].push(bytes);
  });
  return filesOf(table, options.format).map(({ name, isGzipped }, file) => {
    const bytes = joined(blocks[file] ?? []);
    return { name, bytes: isGzipped ? gzip(bytes) : bytes };
  });
}

/**
 * A Blob would do this, but WebKit cannot read one in the worker of a page that was opened from a file.
 * @param {Uint8Array[]} blocks
 */
function joined(blocks) {
  const bytes = new Uint8Array(blocks.reduce((size, block) => size + block.length, 0));
  let filled = 0;
  for (const block of blocks) {
    bytes.set(block, filled);
    filled += block.length;
  }
  return bytes;
}

/** Reads NumPy's .npy, for an array of floats with a vector in each row. */
import { parse } from 'npyjs';
import { openBytes } from '#platform';
import { limits } from '../limits.js';
import { counted } from '../recording/error.js';
import { sourceOf } from '../recording/source/index.js';
import { isPath, nameOf } from './inputs.js';

/** @import { TracksTable } from '../recording/index.js' */

/** @typedef {{ size: number, read: (start: number, end: number) => Promise<Uint8Array>, close?: () => void }} Bytes */

const LONGEST_HEADER = 1 << 16;
/** The bytes that are read at a time. */
const BLOCK = 1 << 22;
/** At most this many numbers are kept, which is 200 MB. Past that, the rows of only some frames are. */
const MOST_NUMBERS = 5e7;
const ADVICE = 'Save it as numpy.save(path, numpy.asarray(vectors, dtype="float32")) does.';

/**
 * Checks the header, and gives the array's shape and the function that reads its numbers a block at a time.
 * @param {Bytes} file
 */
async function openArray(file) {
  const lead = await file.read(0, LONGEST_HEADER);
  const text = Array.from(lead, (byte) => String.fromCharCode(byte)).join('');
  if (lead[0] === 0x80) throw new Error(`It is a pickle, which could run code, and so is not read. ${ADVICE}`);
  if (text.startsWith('PK')) throw new Error(`It is a zip, as .npz and .pt files are. ${ADVICE}`);
  const header = /^\x93NUMPY.*?\} *\n/s.exec(text)?.[0] ?? '';
  if (!header) throw new Error(`It is not a NumPy .npy file. ${ADVICE}`);
  const [, order, size] = /'descr':\s*'([<>])f([248])'/.exec(header) ?? [];
  if (!size) throw new Error(`It does not hold half, single or double floats, and nothing else is read. ${ADVICE}`);
  // The library reads only a whole file of little-endian numbers, so each block is handed over as one.
  const littleEndian = Uint8Array.from(header.replace("'>f", "'<f"), (letter) => letter.charCodeAt(0));
  const parsed = (/** @type {Uint8Array} */ block) => {
    const whole = new Uint8Array(littleEndian.length + block.length);
    whole.set(littleEndian);
    whole.set(block, littleEndian.length);
    return parse(whole.buffer);
  };
  const { shape, fortranOrder } = parsed(new Uint8Array());
  const [rows, dimension] = shape;
  if (shape.length !== 2 || !(dimension > 0)) {
    throw new Error(`Its shape is (${shape.join(', ')}), and must be (rows, dimension): a vector for each row.`);
  }
  if (dimension > limits.appearanceDimension) {
    throw new Error(`Its vectors have ${dimension} numbers, and the limit is ${limits.appearanceDimension}.`);
  }
  const end = header.length + rows * dimension * Number(size);
  if (!(file.size >= end)) throw new Error('It is cut off before its last row.');

  /** @param {(row: number, column: number, value: number) => void} visit */
  async function eachNumber(visit) {
    for (let at = header.length, line = 0, place = 0; at < end; at += BLOCK) {
      const block = await file.read(at, Math.min(at + BLOCK, end));
      // Turning a block round turns each number's bytes round, and leaves the numbers last first.
      const values = /** @type {Float32Array} */ (parsed(order === '>' ? block.reverse() : block).data);
      for (const value of order === '>' ? values.reverse() : values) {
        visit(fortranOrder ? place : line, fortranOrder ? line : place, value);
        place = (place + 1) % (fortranOrder ? rows : dimension);
        if (place === 0) line++;
      }
    }
  }
  return { rows, dimension, eachNumber };
}

/**
 * @param {Bytes} file
 * @param {TracksTable} table
 */
async function readVectors(file, table) {
  const { rows, dimension, eachNumber } = await openArray(file);
  // The file of tracks may have rows that the table has not: repeats, and those with no track.
  const rowOf = sourceOf(table)?.rowOf;
  const expected = rowOf?.length ?? table.rowCount;
  if (rows !== expected) {
    throw new Error(
      `It has ${counted(rows, 'vector')}, and the tracks have ${counted(expected, 'row')}. ` +
        'It needs one for each row, in the same order, with NaN for a row that has none.',
    );
  }
  const isKnown = new Uint8Array(rows).fill(1);
  await eachNumber((row, _, value) => {
    if (!Number.isFinite(value)) isKnown[row] = 0;
  });
  const known = [...isKnown.keys()].filter((row) => isKnown[row] && (rowOf?.[row] ?? 0) >= 0);
  const step = Math.ceil((known.length * dimension) / MOST_NUMBERS);
  const seen = new Int32Array(table.tracks.length);
  const kept = known.filter((row) => seen[table.track[rowOf?.[row] ?? row]]++ % step === 0);
  const placeOf = new Int32Array(rows).fill(-1);
  for (const [place, row] of kept.entries()) placeOf[row] = place;
  const values = new Float32Array(kept.length * dimension);
  await eachNumber((row, column, value) => {
    if (placeOf[row] >= 0) values[placeOf[row] * dimension + column] = value;
  });
  return { rows: kept.map((row) => rowOf?.[row] ?? row), values };
}

/**
 * @param {Blob} blob
 * @returns {Bytes}
 */
const bytesIn = (blob) => ({
  size: blob.size,
  read: async (start, end) => new Uint8Array(await blob.slice(start, end).arrayBuffer()),
});

/**
 * The vectors in a file that has one for each row of the file of tracks.
 * @param {import('./options.js').MendFile} given
 * @param {TracksTable} table
 */
export async function readAppearance(given, table) {
  const file = isPath(given)
    ? await openBytes(given)
    : bytesIn('arrayBuffer' in given ? given : new Blob([/** @type {BlobPart} */ (given.bytes)]));
  try {
    return await readVectors(file, table);
  } catch (error) {
    const { message } = /** @type {Error} */ (error);
    throw message.startsWith('Cannot read') ? error : new Error(`${nameOf(given) || 'appearance'}: ${message}`);
  } finally {
    file.close?.();
  }
}

/** Reads NumPy's .npy, for an array of floats with a vector in each row. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { parse } from 'npyjs';
import { limits } from '../limits.js';
import { counted } from '../recording/error.js';
import { sourceOf } from '../recording/source/index.js';
import { explain } from './explain.js';

/** @import { TracksTable } from '../recording/index.js' */

const LONGEST_HEADER = 1 << 16;
/** The bytes that are read at a time. */
const BLOCK = 1 << 22;
/** At most this many numbers are kept, which is 200 MB. Past that, the rows of only some frames are. */
const MOST_NUMBERS = 5e7;
const ADVICE = 'Save it as numpy.save(path, numpy.asarray(vectors, dtype="float32")) does.';

/**
 * Checks the header, and gives the array's shape and the function that reads its numbers a block at a time.
 * @param {number} file
 */
function openArray(file) {
  const lead = Buffer.alloc(LONGEST_HEADER);
  const text = lead.toString('latin1', 0, readSync(file, lead, 0, lead.length, 0));
  if (lead[0] === 0x80) throw new Error(`It is a pickle, which could run code, and so is not read. ${ADVICE}`);
  if (text.startsWith('PK')) throw new Error(`It is a zip, as .npz and .pt files are. ${ADVICE}`);
  const header = /^\x93NUMPY.*?\} *\n/s.exec(text)?.[0] ?? '';
  if (!header) throw new Error(`It is not a NumPy .npy file. ${ADVICE}`);
  const [, order, size] = /'descr':\s*'([<>])f([248])'/.exec(header) ?? [];
  if (!size) throw new Error(`It does not hold half, single or double floats, and nothing else is read. ${ADVICE}`);
  // The library reads only a whole file of little-endian numbers, so each block is handed over as one.
  const littleEndian = Buffer.from(header.replace("'>f", "'<f"), 'latin1');
  const parsed = (/** @type {Buffer} */ block) => parse(new Uint8Array(Buffer.concat([littleEndian, block])).buffer);
  const { shape, fortranOrder } = parsed(Buffer.alloc(0));
  const [rows, dimension] = shape;
  if (shape.length !== 2 || !(dimension > 0)) {
    throw new Error(`Its shape is (${shape.join(', ')}), and must be (rows, dimension): a vector for each row.`);
  }
  if (dimension > limits.appearanceDimension) {
    throw new Error(`Its vectors have ${dimension} numbers, and the limit is ${limits.appearanceDimension}.`);
  }
  const end = header.length + rows * dimension * Number(size);
  if (!(fstatSync(file).size >= end)) throw new Error('It is cut off before its last row.');

  /** @param {(row: number, column: number, value: number) => void} visit */
  function eachNumber(visit) {
    for (let at = header.length, line = 0, place = 0; at < end; at += BLOCK) {
      const block = Buffer.alloc(Math.min(BLOCK, end - at));
      readSync(file, block, 0, block.length, at);
      if (order === '>') block[/** @type {'swap16'} */ (`swap${8 * Number(size)}`)]();
      for (const value of /** @type {Float32Array} */ (parsed(block).data)) {
        visit(fortranOrder ? place : line, fortranOrder ? line : place, value);
        place = (place + 1) % (fortranOrder ? rows : dimension);
        if (place === 0) line++;
      }
    }
  }
  return { rows, dimension, eachNumber };
}

/**
 * @param {number} file
 * @param {TracksTable} table
 */
function readVectors(file, table) {
  const { rows, dimension, eachNumber } = openArray(file);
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
  eachNumber((row, _, value) => {
    if (!Number.isFinite(value)) isKnown[row] = 0;
  });
  const known = [...isKnown.keys()].filter((row) => isKnown[row] && (rowOf?.[row] ?? 0) >= 0);
  const step = Math.ceil((known.length * dimension) / MOST_NUMBERS);
  const seen = new Int32Array(table.tracks.length);
  const kept = known.filter((row) => seen[table.track[rowOf?.[row] ?? row]]++ % step === 0);
  const placeOf = new Int32Array(rows).fill(-1);
  for (const [place, row] of kept.entries()) placeOf[row] = place;
  const values = new Float32Array(kept.length * dimension);
  eachNumber((row, column, value) => {
    if (placeOf[row] >= 0) values[placeOf[row] * dimension + column] = value;
  });
  return { rows: kept.map((row) => rowOf?.[row] ?? row), values };
}

/**
 * The vectors in a file that has one for each row of the file of tracks.
 * @param {string} path
 * @param {TracksTable} table
 */
export function readAppearance(path, table) {
  let file;
  try {
    file = openSync(path, 'r');
    return readVectors(file, table);
  } catch (error) {
    const failure = /** @type {NodeJS.ErrnoException} */ (error);
    if (failure.errno !== undefined) explain(`Cannot read ${path}`)(failure);
    throw new Error(`${path}: ${failure.message}`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

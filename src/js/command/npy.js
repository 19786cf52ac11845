/** Reads NumPy's .npy, for an array of floats with a vector in each row. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { limits } from '../limits.js';
import { counted } from '../recording/error.js';
import { sourceOf } from '../recording/source/index.js';
import { explain } from './explain.js';

/** @import { TracksTable } from '../recording/index.js' */

const MAGIC = '\x93NUMPY';
const LONGEST_HEADER = 1 << 16;
/** The bytes that are read at a time. */
const BLOCK = 1 << 22;
/** At most this many numbers are kept, which is 200 MB. Past that, the rows of only some frames are. */
const MOST_NUMBERS = 5e7;
const ADVICE = 'Save it as numpy.save(path, numpy.asarray(vectors, dtype="float32")) does.';

/** @param {number} bits An IEEE 754 half float. */
function fromHalf(bits) {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return Number.NaN;
  return sign * (exponent === 0 ? fraction : 1 + fraction) * 2 ** (Math.max(exponent, 1) - 15);
}

/**
 * A function that reads one float of so many bytes.
 * @param {number} size
 * @param {boolean} isLittleEndian
 * @returns {(view: DataView, at: number) => number}
 */
function floatReader(size, isLittleEndian) {
  if (size === 8) return (view, at) => view.getFloat64(at, isLittleEndian);
  if (size === 4) return (view, at) => view.getFloat32(at, isLittleEndian);
  const halves = Float32Array.from({ length: 1 << 16 }, (_, bits) => fromHalf(bits));
  return (view, at) => halves[view.getUint16(at, isLittleEndian)];
}

/**
 * What the header says. It is matched as text and never evaluated, and nothing past it is read if it is refused.
 * @param {number} file
 */
function readHeader(file) {
  const lead = Buffer.alloc(12);
  readSync(file, lead, 0, lead.length, 0);
  if (lead[0] === 0x80) throw new Error(`It is a pickle, which could run code, and so is not read. ${ADVICE}`);
  if (lead.toString('latin1', 0, 2) === 'PK') throw new Error(`It is a zip, as .npz and .pt files are. ${ADVICE}`);
  if (lead.toString('latin1', 0, 6) !== MAGIC) throw new Error(`It is not a NumPy .npy file. ${ADVICE}`);
  const [from, length] = lead[6] === 1 ? [10, lead.readUInt16LE(8)] : [12, lead.readUInt32LE(8)];
  const bytes = Buffer.alloc(Math.min(length, LONGEST_HEADER));
  const text = bytes.toString('latin1', 0, readSync(file, bytes, 0, bytes.length, from));
  const type = /'descr':\s*'([^']*)'/.exec(text)?.[1] ?? 'records';
  const shape = /'shape':\s*\(([\d\s,L]*)\)/.exec(text)?.[1];
  if (shape === undefined || length > LONGEST_HEADER) throw new Error('Its header is damaged.');
  if (/'[|<>]?O\d*'/.test(text)) {
    throw new Error(`It holds pickled Python objects, which could run code, and so is not read. ${ADVICE}`);
  }
  if (!/^[<>]f[248]$/.test(type)) {
    throw new Error(`Its type is ${JSON.stringify(type)}, and must be half, single or double floats. ${ADVICE}`);
  }
  const sizes = shape.match(/\d+/g)?.map(Number) ?? [];
  if (sizes.length !== 2 || sizes[1] === 0) {
    throw new Error(`Its shape is (${sizes.join(', ')}), and must be (rows, dimension): a vector for each row.`);
  }
  const [rows, dimension] = sizes;
  if (dimension > limits.appearanceDimension) {
    throw new Error(`Its vectors have ${dimension} numbers, and the limit is ${limits.appearanceDimension}.`);
  }
  const size = Number(type[2]);
  const start = from + length;
  if (fstatSync(file).size < start + rows * dimension * size) throw new Error('It is cut off before its last row.');
  const isByColumn = /'fortran_order':\s*True/.test(text);
  return { rows, dimension, size, start, isByColumn, readFloat: floatReader(size, type[0] === '<') };
}

/**
 * Hands over each number of the array, with its row and its column.
 * @param {number} file
 * @param {ReturnType<typeof readHeader>} header
 * @param {(row: number, column: number, value: number) => void} visit
 */
function eachNumber(file, { rows, dimension, size, start, isByColumn, readFloat }, visit) {
  const view = new DataView(new ArrayBuffer(BLOCK));
  const [total, lineLength] = [rows * dimension * size, isByColumn ? rows : dimension];
  for (let done = 0, line = 0, place = 0; done < total; done += BLOCK) {
    const count = readSync(file, view, 0, Math.min(BLOCK, total - done), start + done);
    for (let at = 0; at < count; at += size) {
      visit(isByColumn ? place : line, isByColumn ? line : place, readFloat(view, at));
      place = (place + 1) % lineLength;
      if (place === 0) line++;
    }
  }
}

/**
 * @param {number} file
 * @param {TracksTable} table
 */
function readVectors(file, table) {
  const header = readHeader(file);
  const { dimension } = header;
  // The file of tracks may have rows that the table has not: repeats, and those with no track.
  const rowOf = sourceOf(table)?.rowOf;
  const expected = rowOf?.length ?? table.rowCount;
  if (header.rows !== expected) {
    throw new Error(
      `It has ${counted(header.rows, 'vector')}, and the tracks have ${counted(expected, 'row')}. ` +
        'It needs one for each row, in the same order, with NaN for a row that has none.',
    );
  }
  const isKnown = new Uint8Array(header.rows).fill(1);
  eachNumber(file, header, (row, _, value) => {
    if (!Number.isFinite(value)) isKnown[row] = 0;
  });
  const known = [...isKnown.keys()].filter((row) => isKnown[row] && (rowOf?.[row] ?? 0) >= 0);
  const step = Math.ceil((known.length * dimension) / MOST_NUMBERS);
  const seen = new Int32Array(table.tracks.length);
  const kept = known.filter((row) => seen[table.track[rowOf?.[row] ?? row]]++ % step === 0);
  const placeOf = new Int32Array(header.rows).fill(-1);
  for (const [place, row] of kept.entries()) placeOf[row] = place;
  const values = new Float32Array(kept.length * dimension);
  eachNumber(file, header, (row, column, value) => {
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

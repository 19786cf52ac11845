import { cleanCell } from './numbers.js';

/**
 * A track's or an identity's name; the empty string for a blank. A whole number that went through floating point
 * (7.0, or NumPy's 7.000e+00) is that number again, but 0 and 00 stay different shirts.
 * @param {string} cell
 */
export function readName(cell) {
  // No-break spaces and full-width letters become plain ones, and an accent joins its letter.
  const text = cleanCell(cell.replace(/[\u00a0\u202f\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))).normalize();
  if (/^-?\d\.\d+e\+\d\d$/.test(text) && Number.isSafeInteger(Number(text))) return String(Number(text));
  return text.replace(/^(-?\d+)[.,]0+$/, '$1');
}

/**
 * The number at the end of a file's name, before its extensions, and what stands before that. The folder is left in.
 * @param {string} name
 */
export function numberInName(name) {
  const [, stem = '', digits] = /^(.*\D|)(\d+)(?:\.[a-z]+)*$/is.exec(name.trim().slice(-300)) ?? [];
  return { stem, number: Number(digits) };
}

/** @param {string} cell */
export const namesPicture = (cell) =>
  /\d\.(?:jpe?g|png|bmp|tiff?|webp)\s*$|^\s*(?:frame|ima?ge?)[ _-]?\d+\s*$/i.test(cell);

/** @param {number} number From 1. */
export const untrackedName = (number) => `untracked ${number}`;

/**
 * Whether this is the track that was made for a row with no id.
 * @param {string} name
 */
export const isUntracked = (name) => /^untracked \d+$/.test(name);

/** A column of names, kept as one small integer a row. To it, -1 is a blank. */
export class NameColumn {
  /** @type {Map<import('./numbers.js').Cell, number>} */
  #codeOfCell = new Map();
  /** @type {Map<string, number>} */
  #codeOfName = new Map();
  #codes;

  /** @param {number} capacity */
  constructor(capacity) {
    this.#codes = new Int32Array(capacity);
  }

  /**
   * Stores a cell, and returns whether it holds a name.
   * @param {number} row
   * @param {import('./numbers.js').Cell} cell
   */
  set(row, cell) {
    let code = this.#codeOfCell.get(cell);
    if (code === undefined) {
      const name = readName(String(cell));
      const isBlank = name === '' || name === '-1';
      code = isBlank ? -1 : (this.#codeOfName.get(name) ?? this.#codeOfName.size);
      if (!isBlank) this.#codeOfName.set(name, code);
      this.#codeOfCell.set(cell, code);
    }
    this.#codes[row] = code;
    return code >= 0;
  }

  /** @param {number} rowCount */
  finish(rowCount) {
    return inNaturalOrder(this.#codes.subarray(0, rowCount), [...this.#codeOfName.keys()]);
  }
}

/**
 * Sorts names so that 2 comes before 10, whatever the order of the rows and the machine's language, and renumbers
 * `codes` in place to match.
 * @param {Int32Array} codes
 * @param {string[]} names
 */
export function inNaturalOrder(codes, names) {
  const keys = names.map((name) => name.replace(/\d+/g, (digits) => digits.padStart(20, '0')));
  const order = names.map((_, code) => code);
  order.sort((a, b) => ((keys[a] === keys[b] ? names[a] < names[b] : keys[a] < keys[b]) ? -1 : 1));
  const newCode = new Int32Array(names.length);
  order.forEach((code, place) => {
    newCode[code] = place;
  });
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] >= 0) codes[row] = newCode[codes[row]];
  }
  return { codes, names: order.map((code) => names[code]) };
}

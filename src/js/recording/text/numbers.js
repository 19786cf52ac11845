import { unguardFormula } from './formulas.js';

/** A double holds every whole number of so many digits exactly. */
const MOST_EXACT_DIGITS = 15;
/** The square of a larger number would be near overflow. */
const LARGEST = 1e100;

/** What spreadsheets, pandas, R and databases write for no value. */
const BLANKS = new Set(['', '-', ...'NA N/A n/a #N/A <NA> NaN nan NAN NaT null NULL None \\N'.split(' ')]);

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const DECIMAL_COMMA = /^[+-]?\d*,\d+(?:e[+-]?\d+)?$/i;
/** Digits in threes, then perhaps a fraction after another mark: 1,234.5 or 1.234,5 or 1 234. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([,. '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
/** A thousand and more, or a little more than one? */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** TRex and NumPy write these for a position that is missing. */
const NOT_FINITE = /^[+-]?(?:inf|infinity|nan)$/i;

/** @typedef {string | number} Cell Text, or a number of a binary file. */

/** A cell that cannot be read. Whoever catches it knows the line and the column. */
export class CellError extends Error {
  /** @param {string} fault One of those that the refusal 'bad-cell' has words for. */
  constructor(fault) {
    super(fault);
    this.fault = fault;
  }
}

/**
 * A cell without the padding and the formula guard around it; the empty string for any kind of blank.
 * @param {string} cell
 */
export function cleanCell(cell) {
  const text = unguardFormula(cell.replaceAll('\0', '').trim()).trim();
  return BLANKS.has(text) ? '' : text;
}

/**
 * As `cleanCell`, in a column of numbers.
 * @param {string} cell
 */
export function cleanNumber(cell) {
  const text = cleanCell(cell);
  return NOT_FINITE.test(text) ? '' : text;
}

/**
 * A rough test for finding the layout: does this cell hold a number, a date or a time?
 * @param {string | undefined} cell
 */
export function looksNumeric(cell = '') {
  return /^[+\-−]?[.,]?\d+(?:[.,:]\d+){0,3}(?:e[+-]?\d+)?$|^\d{4}[-/]\d\d[-/]\d\d(?:[T ][\d:.+\-Z]+)?$/i.test(
    cell.trim(),
  );
}

/**
 * The decimal mark that some cells of number columns show, if they do.
 * @param {string[]} cells
 * @param {string} separator
 * @returns {'.' | ',' | null}
 */
export function findDecimalMark(cells, separator) {
  const texts = cells.map((cell) => cell.trim());
  const clear = texts.filter((text) => !TWO_WAYS.test(text));
  const commas = clear.filter((text) => /^[^,]*,\d+$/.test(text)).length;
  const points = clear.filter((text) => /^[^.]*\.\d+$/.test(text)).length;
  if (commas + points > 0) return commas > points ? ',' : '.';
  // Files have semicolons because the comma is taken.
  return separator === ';' && texts.some((text) => text.includes(',')) ? ',' : null;
}

/** Each is exact, and so is a whole number of up to 15 digits: their quotient is rounded just as `Number` rounds. */
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, digits) => Number(`1e${digits}`));

/**
 * A number such as -12.5, with no pattern and no call; NaN for anything longer or less usual.
 * @param {string} cell
 * @param {string} mark
 */
function readShort(cell, mark) {
  const first = cell[0] === '-' ? 1 : 0;
  const last = cell.length - 1;
  if (last < first || last - first >= MOST_EXACT_DIGITS) return Number.NaN;
  let whole = 0;
  let decimals = 0;
  for (let at = first; at <= last; at++) {
    const digit = cell.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) whole = 10 * whole + digit;
    else if (cell[at] === mark && decimals === 0 && at > first && at < last) decimals = last - at;
    else return Number.NaN;
  }
  return (first ? -whole : whole) / POWERS_OF_TEN[decimals];
}

/**
 * A cell's number, or NaN for a blank.
 * @param {Cell} cell
 * @param {{ decimalMark: '.' | ',' | null, separator: string }} dialect
 */
export function readNumber(cell, dialect) {
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell : Number.NaN;
  const short = readShort(cell, dialect.decimalMark ?? '.');
  if (!Number.isNaN(short)) return short;
  const usual = dialect.decimalMark === ',' ? /^-?\d+(?:,\d+)?$/ : PLAIN;
  const value = usual.test(cell) ? Number(usual === PLAIN ? cell : cell.replace(',', '.')) : readUnusual(cell, dialect);
  if (Math.abs(value) > LARGEST) throw new CellError('too-large');
  return value;
}

/**
 * @param {string} cell
 * @param {{ decimalMark: '.' | ',' | null, separator: string }} dialect
 */
function readUnusual(cell, { decimalMark, separator }) {
  // The normal form has plain digits and spaces for full-width and no-break ones.
  const text = cell && cleanNumber(cell).normalize('NFKC').replace('−', '-');
  if (text === '') return Number.NaN;
  const commaIsDecimal = decimalMark === ',' || (decimalMark === null && separator === ';');
  if (TWO_WAYS.test(text) && (text.includes(',') ? !commaIsDecimal : decimalMark === ',')) {
    throw new CellError('unclear-mark');
  }
  if (PLAIN.test(text)) return Number(text);
  if (DECIMAL_COMMA.test(text)) return Number(text.replace(',', '.'));
  const grouped = GROUPED.exec(text);
  if (!grouped) throw new CellError('not-a-number');
  return Number(`${grouped[1].replaceAll(grouped[2], '')}.${grouped[3] ?? 0}`);
}

/**
 * A reading's confidence, from 0 to 1 or from 0 to 100 as the column has it, or NaN for none.
 * @param {string} cell
 * @param {{ decimalMark: '.' | ',' | null, separator: string }} dialect
 */
export function readConfidence(cell, dialect) {
  const text = cell.trimEnd();
  const isPercent = text.endsWith('%');
  const value = readNumber(isPercent ? text.slice(0, -1) : text, dialect);
  if (value === -1) return Number.NaN;
  if (value < 0 || value > 100) throw new CellError('not-a-confidence');
  // Adding zero turns -0 into 0.
  return (isPercent ? value / 100 : value) + 0;
}

/**
 * Whether confidences run from 0 to 100. One stray value above 1 does not show that; most of them must be.
 * @param {Iterable<number>} confidences
 */
export function isOutOfHundred(confidences) {
  let lead = 0;
  for (const value of confidences) if (value > 0) lead += value > 1 ? 1 : -1;
  return lead > 0;
}

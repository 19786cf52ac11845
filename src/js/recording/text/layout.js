import { refusal } from '../notices/index.js';
import { meaningOf } from './headings.js';
import { cleanCell, looksNumeric } from './numbers.js';
import { afterLines } from './paged.js';
import { COMMENT, eachRecord, isEmptyRow, WHITESPACE } from './records.js';
import { Survey } from './survey.js';

/** @import { Text } from './paged.js' */

/** On a tie, the earlier wins. Single spaces differ from whitespace in that two of them enclose a blank. */
const SEPARATORS = [',', '\t', ';', '|', WHITESPACE, ' '];
const SAMPLE_LINES = 500;
const SAMPLE_LENGTH = 1 << 20;
/** The rest of the file is surveyed in so many stretches, of so many characters. */
const STRETCHES = 8;
const STRETCH_LENGTH = 1 << 14;
const MOST_EXTRA_HEADERS = 5;

/** @typedef {{ cells: string[], line: number }} Row */

/**
 * The shape of a file, from its first lines.
 * @typedef {object} Layout
 * @property {string} separator
 * @property {Row | undefined} header
 * @property {Row[]} lines The first lines that are not empty, whatever they hold.
 * @property {Row[]} rows The first rows of data.
 * @property {Row[]} above What precedes the table, comments aside.
 * @property {Row[]} below More headings and units, between the header and the data.
 * @property {Survey} survey
 * @property {number} width
 * @property {number} firstLine Where the rows begin.
 */

/**
 * Finds the separator, the header if there is one, and where the rows begin.
 * @param {Text} text
 * @param {string[]} chosenNames Headings that the user has named, which therefore mark the header.
 * @returns {Layout}
 */
export function findLayout(text, chosenNames) {
  const head = text.slice(0, SAMPLE_LENGTH);
  if (!/\S/.test(head)) throw refusal('empty');
  const sample = head.slice(0, afterLines(head, Math.max(head.search(/^[^\s#%]/m), 0), SAMPLE_LINES));
  if (/^\s*(?:\{\s*"|\[\s*[{[]|<(?:[?!]|html|table))/i.test(sample.slice(0, 200))) {
    throw refusal('other-kind', { kind: 'markup' });
  }

  const names = new Set(chosenNames.map((name) => name.trim().toLowerCase()));
  // The separators that do not occur all give the same one column, so the first stands for them all.
  const absent = SEPARATORS.filter((one) => (one === WHITESPACE ? !/[ \t]/.test(sample) : !sample.includes(one)));
  const layouts = SEPARATORS.filter((one) => absent.indexOf(one) <= 0).map((separator) =>
    layoutWith(sample, separator, names),
  );
  const layout = layouts.reduce((best, other) => (other.score > best.score ? other : best));
  if (layout.width < 2 || (!layout.header && layout.rows.length === 0)) {
    const isPath = /^[^\n,]{1,260}\.\w{2,4}$/.test(head);
    throw isPath ? refusal('file-name', { text: head }) : refusal('no-table');
  }
  const rows = [
    ...layout.rows.map(({ cells }) => cells),
    ...laterRows(text, afterLines(text, sample.length - 1, 1), layout),
  ];
  return { ...layout, survey: new Survey(rows) };
}

/**
 * Whole rows from evenly spaced stretches of the text after `start`, the last of them at its end.
 * @param {Text} text
 * @param {number} start
 * @param {{ separator: string, width: number }} layout
 */
function laterRows(text, start, { separator, width }) {
  /** @type {string[][]} */
  const rows = [];
  for (let stretch = 1, from = start; stretch <= STRETCHES; stretch++) {
    const end = start + Math.ceil((stretch * (text.length - start)) / STRETCHES);
    if (end - STRETCH_LENGTH > from) from = afterLines(text, end - STRETCH_LENGTH, 1);
    const to = Math.max(from, afterLines(text, end, 1));
    eachRecord(text.slice(from, to), { separator, lenient: true }, (cells) => {
      if (cells.length === width && !COMMENT.test(cells[0]) && cells.some(looksNumeric)) rows.push(cells);
    });
    from = to;
  }
  return rows;
}

/**
 * @param {string} sample
 * @param {string} separator
 * @param {Set<string>} names
 * @returns {Omit<Layout, 'survey'> & { score: number }}
 */
function layoutWith(sample, separator, names) {
  /** @type {Row[]} */
  const all = [];
  eachRecord(sample, { separator, lenient: true }, (cells, line) => {
    if (!isEmptyRow(cells)) all.push({ cells, line });
  });
  const plain = all.filter(({ cells }) => !COMMENT.test(cells[0]));
  const numeric = plain.filter(({ cells }) => numbersIn(cells) > 0);
  const usualWidth = commonest(numeric.map(({ cells }) => cells.length));
  const firstData = numeric.find(
    ({ cells }) => numbersIn(cells) > cells.length / 2 || fills(cells, usualWidth) || isSparseRow(cells, usualWidth),
  );

  // NumPy and others write the header as a comment.
  const commented = all
    .filter(({ cells, line }) => COMMENT.test(cells[0]) && line < (firstData?.line ?? 0))
    .map(({ cells, line }) => ({ cells: uncommented(cells, usualWidth), line }))
    .filter(({ cells }) => cells.length === usualWidth);
  const header =
    bestHeader(plain, names, 2) ??
    bestHeader(commented, names, 3) ??
    plain.findLast(({ cells, line }) => line < (firstData?.line ?? 0) && fills(cells, usualWidth));

  const below = header ? moreHeadings(plain.filter(({ line }) => line > header.line)) : [];
  const last = below.at(-1) ?? header;
  const firstLine = last ? last.line + last.cells.join('').split('\n').length : (firstData?.line ?? 1);
  // Files that were joined end to end repeat their header.
  const isData = (/** @type {Row} */ { cells, line }) => line >= firstLine && String(cells) !== String(header?.cells);
  const rows = header || firstData ? plain.filter(isData) : [];
  // R leaves the numbers of the rows without a heading.
  const isNumbered =
    rows.length > 1 &&
    rows.every(({ cells }, row) => cells.length === usualWidth && cells.at(-1) && cells[0] === `${row + 1}`);
  if (isNumbered && header?.cells.length === usualWidth - 1) header.cells.unshift('');
  const width = header?.cells.length ?? usualWidth;
  // The right separator makes known headings, and rows that match them in width and hold numbers.
  const whole = rows.filter(({ cells }) => cells.length === width);
  const numbers = whole.reduce((sum, { cells }) => sum + numbersIn(cells), 0) / Math.max(rows.length, 1);
  const isLinedUp = separator === ' ' && (header?.cells ?? firstData?.cells.slice(0, 4))?.includes('', 1);
  const score = isLinedUp ? 0 : (header ? knownIn(header.cells, names) : 0) + numbers;
  const above = plain.filter(({ line }) => line < (header?.line ?? firstLine));
  return { separator, header, lines: all, rows, above, below, width, firstLine, score };
}

/**
 * The rows of words and units that come before the first row with a number, if they are few.
 * @param {Row[]} rows Those after the header.
 */
function moreHeadings(rows) {
  const isData = (/** @type {Row} */ { cells }) =>
    cells.some((cell) => /^\s*[-+−.]?\d(?!\/[a-z])/.test(cell)) || !cells.some(cleanCell);
  const count = rows.findIndex(isData);
  return count > 0 && count <= MOST_EXTRA_HEADERS ? rows.slice(0, count) : [];
}

/**
 * The first row with the four known headings that a table needs, or else with the most, if that is at least `least`.
 * @param {Row[]} rows
 * @param {Set<string>} names
 * @param {number} least
 */
function bestHeader(rows, names, least) {
  const candidates = rows.slice(0, 100);
  const counts = candidates.map(({ cells }) => knownIn(cells, names) - numbersIn(cells.slice(0, 6)));
  const enough = Math.min(4, Math.max(least, ...counts));
  return candidates.find((_, row) => counts[row] >= enough);
}

/**
 * @param {string[]} cells
 * @param {Set<string>} names
 */
function knownIn(cells, names) {
  const meanings = cells.map((cell) => (names.has(cell.trim().toLowerCase()) ? cell : meaningOf(cell)?.role));
  return new Set(meanings.filter(Boolean)).size;
}

/**
 * Whether a row is as wide as the table, and not just a title that a spreadsheet has padded.
 * @param {string[]} cells
 * @param {number} width
 */
function fills(cells, width) {
  return cells.length === width && cells.filter((cell) => cell.trim()).length > width / 2;
}

/** @type {(cells: string[], width: number) => boolean} */
const isSparseRow = (cells, width) => cells.length === width && numbersIn(cells) >= 3;

/** @param {string[]} cells */
const numbersIn = (cells) => cells.filter(looksNumeric).length;

/**
 * @param {string[]} cells
 * @param {number} width
 */
function uncommented([first, ...rest], width) {
  const name = first.replace(/^[\s#%/]+/, '');
  if (name !== '') return [name, ...rest];
  return rest.length === width ? rest : [first, ...rest];
}

/** @param {number[]} values */
function commonest(values) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return values.reduce((best, value) => (counts.get(value) > counts.get(best) ? value : best), values[0] ?? 0);
}

/**
 * @param {Layout} layout
 * @param {import('../notices/index.js').Warn} warn
 */
export function reportSkipped({ above, header, below, width }, warn) {
  const stray = above.find(({ cells }) => isSparseRow(cells, width));
  if (stray && header) throw refusal('row-above-header', { header: header.line, line: stray.line });
  if (above.length > 0) warn('title', { from: above[0].line, to: above[above.length - 1].line });
  if (below.length > 0) warn('more-headings', { from: below[0].line, to: below[below.length - 1].line });
}

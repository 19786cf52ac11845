import Papa from 'papaparse';
import { refusal } from '../notices/index.js';
import { afterLines } from './paged.js';

/** Small enough that a chunk's cells die young, which keeps the garbage collector's work low. */
const CHUNK = 1 << 15;
const LONGEST_QUOTED_CELL = 1 << 24;

/** @typedef {(chunk: string) => number} Shortcut Deals with whole lines unparsed and counts them, or declines with 0. */

/** The separator of columns that are lined up by any number of spaces and tabs. */
export const WHITESPACE = 'whitespace';

/** A comment or a code fence, but not a spreadsheet's error such as #REF!. */
export const COMMENT = /^\s*(?:#(?!N\/A|[A-Z/0]+[!?])|%|\/\/|```)/;

/**
 * Calls `visit` with the cells of each row, from `firstLine` on. Papa Parse gets a chunk at a time, so the cells of
 * the whole file never exist at once.
 * @param {import('./paged.js').Text} text
 * @param {{ separator: string, firstLine?: number, lenient?: boolean, report?: (fraction: number) => void,
 *   shortcut?: Shortcut }} options With `lenient`, a line with broken quotes is visited as one cell and is no error.
 * @param {(cells: string[], line: number) => void} visit
 */
export function eachRecord(text, { separator, firstLine = 1, lenient = false, report, shortcut }, visit) {
  let start = afterLines(text, 0, firstLine - 1);
  let line = firstLine;
  let size = CHUNK;
  while (start < text.length) {
    report?.(start / text.length);
    const end = afterLines(text, start + size, 1);
    const chunk = text.slice(start, end);
    const taken = shortcut?.(chunk) ?? 0;
    if (taken > 0) {
      [start, line, size] = [end, line + taken, CHUNK];
      continue;
    }
    const hasQuotes = chunk.includes('"');
    const { data, errors } = parse(chunk, separator, hasQuotes);
    const [fault] = errors;
    const chunkLine = line;
    const soundRows = fault ? (fault.row ?? 0) : data.length;
    for (let row = 0; row < soundRows; row++) {
      visit(data[row], line);
      line += hasQuotes ? linesSpanned(data[row]) : 1;
    }
    // A spent parser lingers until a full collection. Left holding its rows, it doubles both time and memory.
    data.length = 0;
    if (!fault) {
      start = end;
      size = CHUNK;
      continue;
    }

    start = afterLines(text, start, line - chunkLine);
    const next = afterLines(text, start, 1);
    const faultyLine = text.slice(start, next).trimEnd();
    if (lenient || COMMENT.test(faultyLine)) {
      visit([faultyLine], line++);
      start = next;
      size = 0;
    } else if (fault.code === 'MissingQuotes' && end < text.length && size < LONGEST_QUOTED_CELL) {
      size = Math.max(CHUNK, 2 * (end - start)); // The quote may close in the text beyond the chunk.
    } else {
      throw refusal('open-quote', { line });
    }
  }
}

/**
 * @param {string} chunk Whole lines.
 * @param {string} separator
 * @param {boolean} hasQuotes
 */
function parse(chunk, separator, hasQuotes) {
  let lines = chunk.includes('\r') ? chunk.replace(/\r\n?/g, '\n') : chunk;
  if (separator === WHITESPACE) {
    lines = lines.replace(/"[^"\n]*"|[ \t]{2,}|\t/g, (match) => (match[0] === '"' ? match : ' '));
    lines = lines.replace(/^ | $/gm, '');
  } else if (hasQuotes && separator !== ' ' && lines.includes(`${separator} "`)) {
    // To Papa Parse, a quote that follows a space opens nothing.
    lines = lines.replace(new RegExp(`(?<=^|["${separator}]) *("[^"]*")`, 'gm'), '$1');
  }
  const delimiter = separator === WHITESPACE ? ' ' : separator;
  /** @type {Pick<Papa.ParseResult<string[]>, 'data' | 'errors'>} */
  let result = { data: [], errors: [] };
  // The callback gets the parser's own array of rows, which the caller can then empty; the return value is a copy.
  const keep = (/** @type {Pick<Papa.ParseResult<string[]>, 'data' | 'errors'>} */ parsed) => {
    result = parsed;
  };
  Papa.parse(lines, { delimiter, newline: '\n', fastMode: false, chunk: keep, complete() {} });
  if (lines.endsWith('\n') && result.errors.length === 0) result.data.pop();
  return result;
}

/** @param {string[]} cells */
export function linesSpanned(cells) {
  let lines = 1;
  for (const cell of cells) {
    for (let at = cell.indexOf('\n'); at >= 0; at = cell.indexOf('\n', at + 1)) lines++;
  }
  return lines;
}

/** @param {string[]} cells */
export function isEmptyRow(cells) {
  // Some old programs end a file with Ctrl-Z.
  return cells.every((cell) => cell.trim() === '' || cell === '\x1a');
}

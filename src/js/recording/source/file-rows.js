/** The rows of a text file as it has them, apart from its comments, empty lines and repeated headers. */
import { refusal } from '../notices/index.js';
import { COMMENT, eachRecord, isEmptyRow, WHITESPACE } from '../text/records.js';
import { columnOf, isTextRole } from './roles.js';

/** @import { TracksColumn } from '../table.js' */

/** Up to this share of a file's rows may be bad, at the cost of a warning. More show that it was misunderstood. */
export const MOST_BAD_SHARE = 0.05;

/**
 * @param {import('./index.js').Source<import('./index.js').TextRows>} source
 * @param {import('./index.js').Walk} walk
 * @param {(cells: string[], line: number) => void} visit
 */
export function eachFileRow(source, { report, warn, onOther, shortcut }, visit) {
  const { separator, rows } = source;
  const { text, firstLine, wide } = rows;
  const columns =
    wide?.header.map((name) => ({ name: name.trim(), role: null, examples: [] })) ??
    source.columns.slice(0, rows.packed ? -rows.packed.count : rows.trackOfFile && -1);
  const width = columns.length;
  const isNeeded = (/** @type {string | null} */ role) =>
    role && !['label', 'group', 'class', 'confidence', 'truth'].includes(role);
  const needed = wide
    ? (wide.leastCells ?? width)
    : 1 + columns.findLastIndex(({ role }, at) => isNeeded(role) || at === rows.packed?.column);
  /** @type {number[]} */
  const commentedOut = [];
  const isNoData = noDataTest(columns, rows.headerLine !== null, needed, (line) => commentedOut.push(line));
  let shortRows = 0;
  let firstShortLine = 0;
  /** A row that lacks cells is a fault only if another follows it. @type {import('../error.js').TracksError | undefined} */
  let cutOff;

  eachRecord(text, { separator, firstLine, report, shortcut }, (cells, line) => {
    if (isNoData(cells, line)) return onOther?.(cells);
    if (cutOff) throw cutOff;
    if (cells.length !== width) {
      // Between runs of spaces a blank leaves no trace, so only a row that lacks every optional cell is clear.
      const isClear = separator === WHITESPACE ? cells.length === needed : cells.length >= needed;
      if (cells.length < width ? !isClear : !isEmptyRow(cells.slice(width))) {
        cutOff = refusal('row-width', {
          cells: cells.length,
          columns: width,
          isSpaced: separator === WHITESPACE,
          line,
        });
        if (cells.length > width || MOST_BAD_SHARE * (line - firstLine) < 1) throw cutOff;
        return onOther?.(cells);
      }
      if (cells.length < width && shortRows++ === 0) firstShortLine = line;
      while (cells.length < width) cells.push('');
      cells.length = width;
    }
    visit(cells, line);
  });
  if (cutOff) warn?.('cut-off', { line: cutOff.line });
  if (commentedOut.length > 0) warn?.('commented-rows', { line: commentedOut[0], count: commentedOut.length });
  if (shortRows > 0) warn?.('short-rows', { line: firstShortLine, count: shortRows });
}

/**
 * Tells empty rows, comments and the repeated header of files that were joined end to end.
 * @param {TracksColumn[]} columns
 * @param {boolean} hasHeader
 * @param {number} needed The cells that a row cannot do without.
 * @param {(line: number) => void} onRowLikeComment
 * @returns {(cells: string[], line: number) => boolean}
 */
function noDataTest(columns, hasHeader, needed, onRowLikeComment) {
  const frameColumn = columnOf(columns, 'frame');
  const startsWithText = columns[0].role === null || isTextRole(columns[0].role);
  return (cells, line) => {
    const first = cells[0].charCodeAt(0);
    if (first >= 48 && first <= 57) return false;
    if (COMMENT.test(cells[0])) {
      const isLikeRow = cells.length >= needed && /^[\s#%/]*-?\d/.test(cells[frameColumn]);
      // A row may well begin with the shirt "#7" or the colour "#fff".
      if (isLikeRow && startsWithText && /^\s*#\S/.test(cells[0])) return false;
      if (isLikeRow) onRowLikeComment(line);
      return true;
    }
    return isEmptyRow(cells) || (hasHeader && columns.every(({ name }, column) => cells[column]?.trim() === name));
  };
}

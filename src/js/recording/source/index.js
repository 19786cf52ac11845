/** A source is a file as its format has understood it. Reading and writing both walk its rows through here. */
import { limits } from '../../limits.js';
import { refusal } from '../notices/index.js';
import { fileOfLine } from '../text/input.js';
import { afterLines } from '../text/paged.js';
import { eachFileRow } from './file-rows.js';
import { unpack } from './packed.js';
import { paddingTest } from './positions.js';
import { unfold } from './wide.js';

/** @import { Cell } from '../text/numbers.js' */

/**
 * Rows that are lines of text.
 * @typedef {object} TextRows
 * @property {import('../text/paged.js').Text} text
 * @property {number} firstLine Where the rows begin.
 * @property {number | null} headerLine
 * @property {import('./wide.js').Wide} [wide] If the file is wide, the source's columns are those of an object's row.
 * @property {{ column: number, count: number }} [packed] A column with a whole position in each cell. Its numbers make
 *   up the source's last columns.
 * @property {string[]} [trackOfFile] If each file is a track: their names, which make up the source's last column.
 */

/**
 * Rows that a format has read into an array for each column.
 * @typedef {object} ArrayRows
 * @property {ArrayLike<Cell>[]} arrays
 * @property {ArrayLike<number>} [lines] The line of each row, if the file has lines.
 * @property {any} kept What the format needs to write the file back.
 */

/** @typedef {{ name: string, x: number, y: number, score: number }} Part Its columns, with -1 for no score. */

/**
 * It is plain data, as it stays in the table.
 * @template [Rows=TextRows | ArrayRows]
 * @typedef {object} Source
 * @property {string} [format] The name of the format that read it.
 * @property {import('../text/input.js').FileFacts[]} files
 * @property {Rows} rows
 * @property {import('../table.js').TracksColumn[]} columns
 * @property {string} separator
 * @property {'.' | ',' | null} decimalMark Null if the first rows do not show it.
 * @property {Part[]} [parts] The body parts in a row.
 * @property {number} [partColumn] If a line is one body part: the column that names it. `parts` then has one entry.
 * @property {[number, number][]} [edges] The skeleton, as pairs of parts.
 * @property {number} [firstFrame] The number that the tool gives to a video's first picture.
 * @property {boolean} [isBinary] The file is not text.
 * @property {boolean} [hasSlots] Each row stands in a place that is its track's, so none can be untracked.
 * @property {boolean} [isMot] Its columns from the seventh on are those of MOTChallenge text.
 * @property {boolean} [isGuessed] Its columns have their roles from their places alone.
 * @property {boolean} [isOrderOpen] Nothing has yet told which of the first two columns is the frame.
 * @property {number[]} [padding] Values that mean "not found" where both x and y have them.
 * @property {Int32Array} [rowOf] Unless the table has just these rows: the table's row for each. That is -1 for one
 *   with no track or an absence, and an earlier row for a repeat or a further body part.
 * @property {Map<number, { scene: string, frame: number, track: string }>} [absences] The rows that only say that a
 *   track was not found, by their places in `rowOf`.
 * @property {Record<string, string>} [formerNames] What an earlier release called each track, where that differs.
 * @property {Source} [former] The file as an earlier release understood it, where that gave other positions.
 * @property {string} [fingerprint] That of the table as an earlier release read it, where that differs.
 */

/**
 * @typedef {object} Walk
 * @property {(fraction: number) => void} [report]
 * @property {import('../notices/index.js').Warn} [warn]
 * @property {(cells: string[]) => void} [onOther] Called with each line that is no data.
 * @property {import('../text/records.js').Shortcut} [shortcut]
 */

/** @param {Cell} cell */
export const textOf = (cell) => (Number.isNaN(cell) ? '' : String(cell));

/**
 * The file that a table came from; undefined for one that was built by hand.
 * @param {{ rowCount: number, source?: unknown }} table
 */
export const sourceOf = (table) => /** @type {Source | undefined} */ (table.source ?? undefined);

/**
 * The columns that the file itself has, or that its headings or its name stand for.
 * @param {Source} source
 */
export const ownColumns = ({ columns, rows }) =>
  'text' in rows && rows.packed ? columns.slice(0, -rows.packed.count) : columns;

/**
 * Calls `visit` with each row of data, a cell a column. Rows in arrays also come with their place there.
 * @param {Source} source
 * @param {Walk} walk
 * @param {(cells: Cell[], line: number, place?: number) => void} visit
 */
export function eachDataRow(source, walk, visit) {
  const { rows, files } = source;
  if ('arrays' in rows) {
    const { arrays, lines } = rows;
    const isPadding = paddingTest(source);
    for (let row = 0; row < arrays[0].length; row++) {
      if (row % 4096 === 0) walk.report?.(row / arrays[0].length);
      const cells = arrays.map((array) => array[row]);
      if (!isPadding(cells)) visit(cells, lines?.[row] ?? 0, row);
    }
    return;
  }
  const text = { ...source, rows };
  const { wide, trackOfFile, packed } = rows;
  if (wide) {
    const eachObject = objectWalker(text);
    eachFileRow(text, walk, (cells, line) => eachObject(cells, line, (row) => visit(row, line)));
  } else if (trackOfFile) {
    eachFileRow(text, walk, (cells, line) => visit([...cells, trackOfFile[fileOfLine(files, line)]], line));
  } else if (packed) {
    eachFileRow(text, walk, (cells, line) => visit([...cells, ...unpack(cells[packed.column], packed.count)], line));
  } else {
    eachFileRow(text, walk, visit);
  }
}

/**
 * Makes the function that visits a row for each object that has a position in a line of a wide file.
 * @param {Source<TextRows>} source
 * @returns {(cells: string[], line: number, visit: (cells: string[], object: number) => void) => void}
 */
export function objectWalker(source) {
  const wide = /** @type {import('./wide.js').Wide} */ (source.rows.wide);
  const isPadding = paddingTest(source);
  return (cells, line, visit) =>
    unfold(wide, cells, line - source.rows.firstLine, (row, object) => {
      if (!isPadding(row)) visit(row, object);
    });
}

/**
 * No fewer than the rows of the file. It counts lines, so that a file past the limit is refused before any is parsed.
 * @param {Source} source
 */
export function rowCapacity({ rows }) {
  if ('arrays' in rows) return Math.min(rows.arrays[0].length, limits.rows);
  const { text, firstLine, wide } = rows;
  let lines = 0;
  let comments = 0;
  for (let from = afterLines(text, 0, firstLine - 1); from < text.length; ) {
    const to = afterLines(text, from + (1 << 15), 1);
    const chunk = text.slice(from, to).replaceAll('\r', '\n');
    for (let start = 0; start < chunk.length; start = chunk.indexOf('\n', start) + 1 || chunk.length) {
      if (chunk[start] !== '\n') lines++;
      if (chunk[start] === '#') comments++;
    }
    if (lines - comments > limits.rows) throw refusal('too-many-rows');
    from = to;
  }
  return Math.min(lines * (wide?.objects.length ?? 1), limits.rows);
}

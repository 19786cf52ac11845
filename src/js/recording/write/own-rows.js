import { eachDataRow, sourceOf, textOf } from '../source/index.js';

/** @import { Source } from '../source/index.js' */
/** @import { TracksTable } from '../table.js' */

/**
 * Calls `visit` with the user's own cells for each row of a table, which are none if it came from no file. Rows that
 * were passed over come too: a repeat with the row that it repeats, and one that has no track with -1.
 * @param {TracksTable} table
 * @param {(fraction: number) => void} report
 * @param {(cells: string[], row: number, isPassedOver: boolean) => void} visit
 * @param {{ cell: string, visit: (line: string, row: number) => void }} [verbatim] Lines whose cells all match this
 *   pattern may go to this other visitor, which saves parsing them.
 */
export function eachOwnRow(table, report, visit, verbatim) {
  const source = sourceOf(table);
  if (!source) {
    for (let row = 0; row < table.rowCount; row++) {
      if (row % 4096 === 0) report(row / table.rowCount);
      visit([], row, false);
    }
    return;
  }
  const rows = new RowCounter(table);
  const isVerbatim = 'text' in source.rows && !source.rows.wide && !source.rows.trackOfFile && !source.rows.packed;
  const shortcut = verbatim && isVerbatim ? lineShortcut(source, rows, verbatim) : undefined;
  eachDataRow(source, { report, shortcut }, (cells) => {
    const earlier = rows.count;
    const row = rows.next();
    if (row < table.rowCount)
      visit('text' in source.rows ? /** @type {string[]} */ (cells) : cells.map(textOf), row, row < earlier);
  });
  rows.finish();
}

/**
 * A line that starts with a digit and has a cell for each column is sure to be a row of data.
 * @param {Source} source
 * @param {RowCounter} rows
 * @param {{ cell: string, visit: (line: string, row: number) => void }} verbatim
 * @returns {import('../text/records.js').Shortcut}
 */
function lineShortcut({ separator, columns }, rows, { cell, visit }) {
  const allPlain = new RegExp(`^(?:(?=\\d)${cell}(?:${separator}${cell}){${columns.length - 1}}\\r?\\n)+$`);
  return (chunk) => {
    if (chunk.length > 1 << 16 || !allPlain.test(chunk)) return 0;
    const lines = chunk.replaceAll('\r', '').split('\n');
    for (let at = 0; at < lines.length - 1; at++) visit(lines[at], rows.next());
    return lines.length - 1;
  };
}

/** Follows a walk through a file with the rows of its table. */
export class RowCounter {
  /** The table's rows that have been met. */
  count = 0;
  #place = 0;

  /** @param {TracksTable} table */
  constructor(table) {
    this.table = table;
    this.rowOf = sourceOf(table)?.rowOf;
  }

  next() {
    const row = this.rowOf ? this.rowOf[this.#place++] : this.count;
    if (row === this.count) this.count++;
    return row;
  }

  finish() {
    if (this.count === this.table.rowCount) return;
    throw new RangeError(
      `table.rowCount is ${this.table.rowCount}, but its file has ${this.count} rows. Leave out table.source if you change the rows.`,
    );
  }
}

import { eachDataRow } from '../read/data-rows.js';

/** @import { Source } from '../read/data-rows.js' */
/** @import { TracksTable } from '../table.js' */

/**
 * The file that a table came from; undefined for one that was built by hand.
 * @param {TracksTable} table
 */
export const sourceOf = (table) => /** @type {Source | undefined} */ (table.source ?? undefined);

/**
 * Calls `visit` with the user's own cells for each row of a table, which are none if it came from no file.
 * @param {TracksTable} table
 * @param {(fraction: number) => void} report
 * @param {(cells: string[], row: number) => void} visit
 */
export function eachOwnRow(table, report, visit) {
  const source = sourceOf(table);
  let row = 0;
  if (!source) {
    for (; row < table.rowCount; row++) {
      if (row % 4096 === 0) report(row / table.rowCount);
      visit([], row);
    }
    return;
  }
  eachDataRow(source, { report }, (cells) => {
    if (row < table.rowCount) visit(cells, row);
    row++;
  });
  if (row !== table.rowCount) {
    throw new RangeError(
      `table.rowCount is ${table.rowCount}, but its file has ${row} rows. Leave out table.source if you change the rows.`,
    );
  }
}

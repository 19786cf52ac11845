/** An array of rows is read as a file of them would be, so that both have one set of rules. */
import Papa from 'papaparse';
import { checkObject } from '../check.js';
import { checkLimit, limits } from '../limits.js';
import { appearanceOfRows } from '../recording/anonymous.js';
import { sourceOf } from '../recording/source/index.js';
import { isFile } from './options.js';

/** @import { TracksTable } from '../recording/table.js' */

/**
 * @param {unknown} given
 * @returns {given is readonly object[]}
 */
export const isRows = (given) => Array.isArray(given) && given.length > 0 && !isFile(given[0]);

/**
 * @param {string} name
 * @param {readonly object[]} rows
 */
export function rowsAsText(name, rows) {
  checkLimit(`${name} has`, rows.length, 'rows', limits.rows);
  const headings = new Set();
  for (const [at, row] of rows.entries()) {
    for (const key of Object.keys(checkObject(`${name}[${at}]`, row))) headings.add(key);
  }
  // A text that starts with # would otherwise make its row a comment.
  const quotes = (/** @type {unknown} */ value) => typeof value === 'string' && value.startsWith('#');
  return `${Papa.unparse([...rows], { columns: [...headings], newline: '\n', quotes })}\n`;
}

/**
 * The table lacks the rows that have no track, and has a repeated row once. This numbers vectors by its rows.
 * @param {import('../recording/anonymous.js').Appearance} appearance By the rows as given.
 * @param {TracksTable} table
 * @param {number} count Of the rows as given.
 */
export function appearanceInTable(appearance, table, count) {
  const rowOf = sourceOf(table)?.rowOf;
  if (!rowOf) return appearance;
  const given = Array.from({ length: table.rowCount }, () => 0);
  for (const [at, row] of rowOf.entries()) if (row >= 0) given[row] = at;
  return appearanceOfRows(appearance, count, given);
}

/**
 * Those fields of a result that go by rows, for the rows as they were given. One with no track is nobody.
 * @param {import('../recording/resolve.js').Resolution} result
 * @param {TracksTable} table
 */
export function resultInRows({ identity, confidence, ruledOut }, table) {
  const rowOf = sourceOf(table)?.rowOf;
  if (!rowOf) return {};
  const out = new Set(ruledOut);
  return {
    identity: rowOf.map((row) => identity[row] ?? -1),
    confidence: Float64Array.from(rowOf, (row) => confidence[row] ?? 0),
    ruledOut: rowOf.map((_, at) => at).filter((at) => out.has(rowOf[at])),
  };
}

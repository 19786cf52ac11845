import { checkIndices, checkLength, checkList, checkNumber, checkNumbers, checkObject, whole } from '../check.js';
import { call } from '../core.js';
import { checkLimit, LIMITS } from '../limits.js';

/** @import { Handle } from '../core.js' */

/**
 * The columns of a table that tracking needs, one entry a row. What `readTracks` returns has them all.
 * @typedef {object} TrackColumns
 * @property {number} rowCount
 * @property {ArrayLike<number>} frame Frame numbers or times, in any order.
 * @property {ArrayLike<number>} track Indices into `tracks`.
 * @property {string[]} tracks
 * @property {ArrayLike<number>} x NaN where a row has no position.
 * @property {ArrayLike<number>} y
 * @property {ArrayLike<number>} label Indices into `labels`, or -1 for no reading.
 * @property {string[]} labels
 * @property {ArrayLike<number> | null} [confidence] Of the label, or NaN for the usual.
 * @property {ArrayLike<number> | null} [truth] Indices into `truths`, or -1. Only scoring looks at it.
 * @property {string[]} [truths]
 */

const POSITION = { has: (/** @type {number} */ value) => Math.abs(value) !== Infinity, text: 'a finite number or NaN' };

/**
 * The number of rows of a table.
 * @param {unknown} table
 */
export function checkTable(table) {
  const rows = checkNumber('table.rowCount', checkObject('table', table).rowCount, whole(0));
  checkLimit('table has', rows, 'rows', LIMITS.rows);
  return rows;
}

/**
 * A column of indices into one of the table's lists of names.
 * @param {TrackColumns} table
 * @param {'track' | 'label' | 'truth'} column
 */
export function checkNamedColumn(table, column) {
  const names = checkList(`table.${column}s`, table[`${column}s`], 'names');
  const indices = checkLength(`table.${column}`, table[column], checkTable(table));
  return checkIndices(`table.${column}`, indices, names.length, column === 'track' ? 0 : -1);
}

/**
 * The identity column of a result, which has an entry for each of a table's rows.
 * @param {{ identity: ArrayLike<number>, identities: string[] }} result
 * @param {number} rows
 */
export function checkResult(result, rows) {
  const names = checkList('result.identities', checkObject('result', result).identities, 'names');
  return checkIndices('result.identity', checkLength('result.identity', result.identity, rows), names.length, -1);
}

/**
 * Lends the core's form of a table to `work`. The truth is never passed in.
 * @template T
 * @param {TrackColumns} table
 * @param {{ label: Int32Array, confidence: Float64Array, named: number }} readings Either column may be empty.
 * @param {(recording: Handle) => T} work
 */
export function withRecording(table, { label, confidence, named }, work) {
  const rows = checkTable(table);
  const recording = call('recordingCreate', [
    checkNumbers('table.frame', checkLength('table.frame', table.frame, rows)),
    checkNamedColumn(table, 'track'),
    checkNumbers('table.x', checkLength('table.x', table.x, rows), POSITION),
    checkNumbers('table.y', checkLength('table.y', table.y, rows), POSITION),
    label,
    confidence,
    named,
  ]);
  try {
    checkLimit('a frame of table has', call('recordingMostVisible', [recording]), 'tracks', LIMITS.objects);
    return work(recording);
  } finally {
    recording.delete();
  }
}

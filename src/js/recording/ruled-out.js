import { rowsInTime } from './clock.js';
import { keysOf } from './row-index.js';

/**
 * The rows that are nobody on a person's word or by a given count, and not only by our guess. With a count, that is all
 * that have no identity, unless unnamed objects have none either. An answer speaks for the rows around it on its track that have none.
 * @param {import('./table.js').TrackColumns} table
 * @param {Int32Array} identity
 * @param {{ objectCount?: number, anonymous?: boolean }} settings
 * @param {{ row: number, identity?: string | null }[]} [answers]
 */
export function rowsRuledOut({ frame, track, scene }, identity, { objectCount, anonymous }, answers = []) {
  if (objectCount !== undefined && anonymous !== false)
    return identity.map((_, row) => row).filter((row) => identity[row] < 0);
  const said = new Set(answers.filter((answer) => answer.identity === null).map(({ row }) => row));
  if (said.size === 0) return new Int32Array();
  const inTime = rowsInTime(Float64Array.from(frame));
  const keys = keysOf(Int32Array.from(track), scene && Int32Array.from(scene));
  for (const rows of [inTime, inTime.toReversed()]) {
    const isInRun = new Map();
    for (const row of rows) {
      const isOut = identity[row] < 0 && (said.has(row) || isInRun.get(keys[row]));
      isInRun.set(keys[row], isOut);
      if (isOut) said.add(row);
    }
  }
  return Int32Array.from(said)
    .filter((row) => identity[row] < 0)
    .sort();
}

/** Rows that belong to no track become tracks of their own: those with the id -1, and strays under an id that is taken. */
import { rowsInTime } from '../clock.js';
import { keyOf } from '../row-index.js';
import { boxIn } from '../source/roles.js';
import { inNaturalOrder, untrackedName } from '../text/names.js';

/** @import { Values } from './values.js' */

/**
 * The column of tracks, with a new one for each of some groups of rows. They are named by their place in time and space.
 * @param {Values} values
 * @param {number[][]} groups
 */
export function withUntracked({ track, frame, x, y }, groups) {
  const names = [...track.names];
  const taken = new Set(names);
  let number = 0;
  for (const rows of groups.sort(([a], [b]) => frame[a] - frame[b] || x[a] - x[b] || y[a] - y[b])) {
    do number++;
    while (taken.has(untrackedName(number)));
    for (const row of rows) track.codes[row] = names.length;
    names.push(untrackedName(number));
  }
  return inNaturalOrder(track.codes, names);
}

/**
 * Makes each row with the id -1 a track of its own. Among points, -1 is a track like any other, as it often is the
 * ball's, unless it is in a frame twice.
 * @param {import('../source/index.js').Source} source
 * @param {Values} values
 * @param {import('../notices/index.js').Warn} warn
 */
export function nameUntracked({ columns }, values, warn) {
  const { track, scene, frame, lines } = values;
  if (!track.codes.includes(-1)) return track;
  const rows = track.codes.map((_, row) => row).filter((row) => track.codes[row] < 0);
  const moments = () => new Set(Array.from(rows, (row) => `${scene?.codes[row]} ${frame[row]}`));
  if (!boxIn(columns) && moments().size === rows.length) {
    for (const row of rows) track.codes[row] = track.names.length;
    return inNaturalOrder(track.codes, [...track.names, '-1']);
  }
  if (track.names.length === 0) warn('detections');
  else warn('untracked', { line: lines[rows[0]], count: rows.length });
  return withUntracked(
    values,
    Array.from(rows, (row) => [row]),
  );
}

/**
 * Of each set of rows that have one track in one frame, all but the one that is nearest to the track's row before, or
 * else to its row after.
 * @param {Values} values
 * @param {number[][]} rivals
 */
export function straysAmong({ frame, track, scene, x, y }, rivals) {
  const keyAt = (/** @type {number} */ row) => keyOf(track.codes[row], scene?.codes[row]);
  const rivalsOf = new Map(rivals.flatMap((rows) => rows.map((row) => [row, rows])));
  /** @type {Map<number[], number>} */
  const kept = new Map();
  const inTime = rowsInTime(frame);
  for (const rows of [inTime, inTime.toReversed()]) {
    const lastRow = new Map();
    for (const row of rows) {
      const [own, last] = [rivalsOf.get(row), lastRow.get(keyAt(row))];
      if (own && last !== undefined && !kept.has(own)) {
        const distanceOf = (/** @type {number} */ one) => Math.hypot(x[one] - x[last], y[one] - y[last]);
        kept.set(
          own,
          own.reduce((best, one) => (distanceOf(one) < distanceOf(best) || Number.isNaN(x[best]) ? one : best)),
        );
      }
      const placed = own ? kept.get(own) : row;
      if (placed !== undefined && !Number.isNaN(x[placed])) lastRow.set(keyAt(row), placed);
    }
  }
  return rivals.flatMap((rows) => rows.filter((row) => row !== (kept.get(rows) ?? rows[0])));
}

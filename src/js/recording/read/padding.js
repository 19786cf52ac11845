/** Many tools write (0, 0) or (-1, -1) for what they did not find. Others really have objects there. */
import { rowsInTime } from '../clock.js';
import { keysOf } from '../row-index.js';

/** @import { Values } from './values.js' */

const CANDIDATES = [0, -1];
/** A step to the point is a jump if it is so many times as long as nine in ten of the other steps. */
const JUMP_FACTOR = 5;
/** An object that is never anywhere else must be there in so many rows, and the others must take so many steps. */
const FEWEST_ROWS = 3;

/** @type {(values: number[], share: number) => number} */
const quantile = (values, share) => Float32Array.from(values).sort()[Math.floor(share * (values.length - 1))];

/**
 * The values that are padding. That shows in a score of 0 or less there, or in tracks that jump there and back, or in
 * an object that is never anywhere else.
 * @param {Values} values
 * @param {boolean} hasPlaces Each object has columns of its own, which must hold something while it is absent.
 */
export function findPadding({ x, y, points, rowCount, frame, track, scene, unscoredAt }, hasPlaces) {
  const parts = points ? points.length / (2 * rowCount) : 1;
  /** @type {((index: number) => number)[]} */
  const [xAt, yAt] = points ? [(at) => points[2 * at], (at) => points[2 * at + 1]] : [(at) => x[at], (at) => y[at]];
  return CANDIDATES.filter((value) => {
    if (unscoredAt.includes(value)) return true;
    const isThere = (/** @type {number} */ at) => xAt(at) === value && yAt(at) === value;
    let count = 0;
    for (let at = 0; at < rowCount * parts; at++) count += Number(isThere(at));
    if (count === 0) return false;

    /** @type {number[][]} */
    const [steps, visits] = [[], []];
    const keys = keysOf(track.codes, scene?.codes);
    const lastRow = new Map();
    for (const row of rowsInTime(frame)) {
      const last = lastRow.get(keys[row]);
      lastRow.set(keys[row], row);
      for (let part = 0; last !== undefined && part < parts; part++) {
        const [from, to] = [last * parts + part, row * parts + part];
        const step = Math.hypot(xAt(to) - xAt(from), yAt(to) - yAt(from));
        if (step > 0) (isThere(from) || isThere(to) ? visits : steps).push(step);
      }
    }
    if (steps.length < FEWEST_ROWS) return false;
    if (visits.length > 0) return quantile(visits, 0.5) > JUMP_FACTOR * quantile(steps, 0.9);
    return count >= FEWEST_ROWS && (hasPlaces || Boolean(points) || value === -1);
  });
}

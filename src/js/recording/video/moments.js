import { pictureAt } from './timing.js';

/** Neighbouring pictures say much the same, so only one in this many is described. */
export const LEAST_STEP = 3;
/** In a long video the step grows, so that about this many rows are described. Their vectors take 115 MB. */
const MOST_ROWS = 60_000;

/** @type {(a: number, b: number) => number} */
const commonDivisor = (a, b) => (b === 0 ? a : commonDivisor(b, a % b));

/**
 * The first of some picture numbers, and the largest step that leads from it to all of the others. Those below 0 are
 * before the video, and do not count.
 * @param {number[] | Float64Array} numbers
 */
export function spacingOf(numbers) {
  let [first, step] = [Infinity, 0];
  for (const one of numbers) if (one >= 0) first = Math.min(first, one);
  for (const one of numbers) if (one > first) step = commonDivisor(one - first, step);
  return { first, step: step || 1 };
}

/**
 * The pictures to describe, in their order, and the rows of each.
 * @param {Pick<import('../table.js').TracksTable, 'frame' | 'x' | 'y'>} tracks
 * @param {import('./timing.js').Timing} timing
 * @returns {Map<number, number[]>}
 */
export function chooseMoments({ frame, x, y }, timing, leastStep = LEAST_STEP) {
  const numbers = frame.map((time) => Math.round(pictureAt(timing, time)));
  const { first, step: unit } = spacingOf(numbers);
  const step = unit * Math.ceil(Math.max(leastStep / unit, numbers.length / MOST_ROWS));
  const missOf = (/** @type {number} */ row) => Math.abs(pictureAt(timing, frame[row]) - numbers[row]);
  /** @type {Map<number, number[]>} */
  const moments = new Map();
  numbers.forEach((number, row) => {
    if (number < 0 || (number - first) % step !== 0 || Number.isNaN(x[row] + y[row])) return;
    // Where several frames fall on one picture, it shows the nearest of them.
    const rows = moments.get(number);
    if (!rows || missOf(row) < missOf(rows[0])) moments.set(number, [row]);
    else if (frame[row] === frame[rows[0]]) rows.push(row);
  });
  return new Map([...moments].sort(([one], [other]) => one - other));
}

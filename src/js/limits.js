import { LONGEST_EMBEDDING, MOST_NAMES, MOST_OBJECTS } from './constants.js';

/** The sizes past which a call is refused at once. */
export const limits = Object.freeze({
  objects: MOST_OBJECTS,
  names: MOST_NAMES,
  groups: 64,
  appearanceDimension: LONGEST_EMBEDDING,
  assignmentCells: 25_000_000,
  sampledNumbers: 100_000_000,
  rows: 5_000_000,
  fileBytes: 500_000_000,
});

/**
 * @param {string} subject What has the size, such as "permutation has".
 * @param {number} size
 * @param {string} unit
 * @param {number} limit
 */
export function checkLimit(subject, size, unit, limit) {
  if (size <= limit) return;
  throw new RangeError(`${subject} ${size} ${unit}; the limit is ${limit.toLocaleString('en')}`);
}

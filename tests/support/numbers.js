import assert from 'node:assert/strict';
import fc from 'fast-check';

/** Numbers, or arrays of them, that differ by no more than `tolerance`. */
export function assertClose(actual, expected, tolerance, message = '') {
  const [a, b] = [actual, expected].map((value) => (typeof value === 'number' ? [value] : Array.from(value)));
  assert.equal(a.length, b.length);
  a.forEach((value, i) => {
    assert.ok(Math.abs(value - b[i]) <= tolerance, `${message} ${value} is not within ${tolerance} of ${b[i]}`);
  });
}

export const sum = (values) => Array.from(values).reduce((a, b) => a + b, 0);
export const mean = (values) => sum(values) / values.length;
export const dot = (a, b) => sum(Array.from(a, (value, i) => value * b[i]));
export const range = (length) => Array.from({ length }, (_, i) => i);

/** The rows of a flat matrix. */
export const chunks = (flat, width) => range(flat.length / width).map((i) => flat.subarray(i * width, (i + 1) * width));

export function allPermutations(size) {
  if (size === 0) return [[]];
  return allPermutations(size - 1).flatMap((rest) => range(size).map((at) => rest.toSpliced(at, 0, size - 1)));
}

/** An arbitrary permutation. */
export const permutationOf = (size) => fc.shuffledSubarray(range(size), { minLength: size });

/** Checks a law on seeded random arguments. */
export const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 200 });

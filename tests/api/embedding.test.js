import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { embed, lift, nearestPermutation } from 'permsphere';
import { assertClose, chunks, dot, holds, permutationOf, range, sum } from '../support/numbers.js';

const sizes = fc.integer({ min: 2, max: 30 });

test('a permutation lifts to its matrix and rounds to itself', () => {
  holds(sizes.chain(permutationOf), (permutation) => {
    const point = embed(permutation);
    assert.deepEqual(nearestPermutation(point), Int32Array.from(permutation));
    assertClose(
      lift(point),
      permutation.flatMap((one) => permutation.map((_, j) => Number(j === one))),
      1e-13,
    );
  });
});

test('the inner product of two permutations counts their agreements', () => {
  holds(
    sizes.chain((n) => fc.tuple(permutationOf(n), permutationOf(n))),
    ([a, b]) => {
      const agreements = a.filter((entry, i) => entry === b[i]).length;
      assertClose(dot(embed(a), embed(b)), (agreements - 1) / (a.length - 1), 1e-13);
    },
  );
});

test('any point lifts to a matrix whose rows sum to 1', () => {
  holds(fc.array(fc.double({ min: -1, max: 1, noNaN: true }), { minLength: 16, maxLength: 16 }), (point) => {
    assertClose(chunks(lift(point), 5).map(sum), [1, 1, 1, 1, 1], 1e-13);
  });
});

test('one object, two objects and the largest size work', () => {
  assert.deepEqual(embed([0]), new Float64Array());
  assert.deepEqual(nearestPermutation([]), Int32Array.of(0));
  assertClose([...embed([0, 1]), ...embed(Uint8Array.of(1, 0))], [1, -1], 1e-15);
  const largest = Int32Array.from(range(2000), (i) => (7 * i + 3) % 2000);
  assert.deepEqual(nearestPermutation(embed(largest)), largest);
});

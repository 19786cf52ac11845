import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { munkres } from 'munkres';
import { solveAssignment } from 'permsphere';
import { holds, range, sum } from '../support/numbers.js';

const X = Infinity;

test('it returns the column of each row and the total', () => {
  assert.deepEqual(
    solveAssignment([
      [4, 1],
      [2, 8],
    ]),
    { columns: Int32Array.of(1, 0), total: 3 },
  );
  assert.deepEqual(solveAssignment([Float32Array.of(4, 1), Uint8Array.of(2, 8)], { maximize: true }).total, 12);
  assert.deepEqual(solveAssignment([]), { columns: new Int32Array(), total: 0 });
  assert.deepEqual(solveAssignment([[], []]).columns, Int32Array.of(-1, -1));
});

test('forbidden pairs and huge costs', () => {
  assert.deepEqual(
    solveAssignment([
      [X, 11, 8],
      [8, X, 7],
    ]).columns,
    Int32Array.of(2, 0),
  );
  assert.equal(
    solveAssignment([
      [0, 5e17],
      [0, 0],
      [5e17, 0],
    ]).total,
    0,
  );
  for (const forbidden of [X, -X])
    assert.equal(
      solveAssignment(
        [
          [forbidden, 1],
          [2, 9],
        ],
        { maximize: true },
      ).total,
      3,
    );
  assert.throws(
    () =>
      solveAssignment([
        [X, X, 4],
        [X, X, X],
        [X, 4, X],
      ]),
    { name: 'RangeError', message: /infeasible/ },
  );
});

test('a bad cell or row is refused with its position', () => {
  const refused = (row, name, message) => assert.throws(() => solveAssignment([[1, 2], row]), { name, message });
  refused([3, NaN], 'RangeError', /costs\[1\]\[1\] is NaN/);
  refused(Float64Array.of(NaN, 1), 'RangeError', /costs\[1\]\[0\] is NaN/);
  refused([-X, 1], 'RangeError', /costs\[1\]\[0\] is -Infinity/);
  refused([undefined, 1], 'TypeError', /costs\[1\]\[0\] is undefined/);
  refused([3, '4'], 'TypeError', /costs\[1\]\[1\] is "4"/);
  refused([3], 'RangeError', /costs\[1\] has length 1; expected 2/);
  refused(null, 'TypeError', /costs\[1\] is null/);
});

test('it agrees with an independent solver on any shape', () => {
  const side = fc.integer({ min: 1, max: 24 });
  const matrices = fc.tuple(side, side, fc.constantFrom(2, 1000)).chain(([rows, columns, max]) => {
    const row = fc.array(fc.integer({ min: -max, max }), { minLength: columns, maxLength: columns });
    return fc.array(row, { minLength: rows, maxLength: rows });
  });
  holds(matrices, (costs) => {
    const pairs = munkres(costs);
    const { columns, total } = solveAssignment(costs);
    assert.equal(total, sum(pairs.map(([row, column]) => costs[row][column])));
    assert.equal(new Set(columns.filter((column) => column >= 0)).size, pairs.length);
  });
});

test('it finishes on the matrix of products, where bidding would never end', () => {
  const costs = range(300).map((i) => range(300).map((j) => i * j * 1e-200));
  assert.deepEqual(solveAssignment(costs).columns, Int32Array.from(range(300).reverse()));
});

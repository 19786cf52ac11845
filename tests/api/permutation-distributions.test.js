import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { HammingMallows, RoundedVonMisesFisher } from 'permsphere';
import { allPermutations, assertClose, chunks, holds, mean, permutationOf, range, sum } from '../support/numbers.js';

const wrongShare = (samples, center) => mean(samples.map((entry, i) => Number(entry !== center[i % center.length])));

test('Hamming-Mallows probabilities sum to 1, and a partial permutation has those of its completions', () => {
  const centers = fc.integer({ min: 1, max: 4 }).chain(permutationOf);
  holds(centers, fc.double({ min: 0, max: 50, noNaN: true }), (center, kappa) => {
    const mallows = new HammingMallows(center, kappa);
    const all = allPermutations(center.length);
    assertClose(sum(all.map((p) => mallows.probability(p))), 1, 1e-12);
    const startingAt0 = all.filter((p) => p[0] === 0).map((p) => mallows.probability(p));
    assertClose(mallows.probability(center.map((_, i) => (i === 0 ? 0 : -1))), sum(startingAt0), 1e-12);
  });
});

test('each distribution gives the share of wrong entries asked for, by a kappa of its own', () => {
  const center = range(25).reverse();
  for (const Distribution of [HammingMallows, RoundedVonMisesFisher]) {
    const distribution = new Distribution(center, Distribution.kappaFor(25, 0.5));
    assert.deepEqual(distribution.mode, Int32Array.from(center));
    assertClose(wrongShare(distribution.sample(2000, { seed: 1 }), center), 0.5, 0.015);
  }
  assert.ok(RoundedVonMisesFisher.kappaFor(25, 0.5) > 3 * HammingMallows.kappaFor(25, 0.5));
});

test('a fit finds the centre and kappa from partial permutations', () => {
  const truth = new HammingMallows([3, 0, 4, 1, 2, 5], 8);
  const partial = chunks(truth.sample(3000, { seed: 2 }), 6).map((p, i) => p.with(i % 6, -1).with(i % 5, -1));
  const fitted = HammingMallows.fit(partial);
  assert.deepEqual(fitted.mode, truth.mode);
  assertClose(fitted.kappa, 8, 0.3);
  assertClose(
    HammingMallows.fit([
      [1, 0, 2],
      [1, 0, -1],
    ]).probability([1, 0, 2]),
    1,
    1e-12,
  );
  assert.equal(HammingMallows.fit([[-1, -1, -1]]).kappa, 0);
});

test('one object, two objects and 2,000 work', () => {
  for (const Distribution of [HammingMallows, RoundedVonMisesFisher]) {
    assert.deepEqual(new Distribution([0], Distribution.kappaFor(1, 0)).sample(2), Int32Array.of(0, 0));
    assertClose(wrongShare(new Distribution([1, 0], 0.5).sample(20000, { seed: 3 }), [1, 0]), 1 / (1 + Math.E), 0.01);
  }
  assert.deepEqual(HammingMallows.fit([[0]]).mode, Int32Array.of(0));
  const logFactorial = sum(range(2000).map((i) => Math.log(i + 1)));
  assertClose(new HammingMallows(range(2000), 0).logProbability(range(2000)), -logFactorial, 1e-8);
  assert.equal(new HammingMallows(range(2000), 1e300).probability(range(2000)), 1);
});

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { VonMisesFisher } from 'permsphere';
import { assertClose, chunks, dot, holds, mean, range, sum } from '../support/numbers.js';

const axis = (dimension) => new Float64Array(dimension).fill(1, 0, 1);
const kappas = fc.integer({ min: -60, max: 60 }).map((tenths) => 10 ** (tenths / 10));
const distributions = fc
  .tuple(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 6, maxLength: 6 }), kappas)
  .map(([rest, kappa]) => new VonMisesFisher([0.5, ...rest], kappa));

test('every row of the reference table holds', () => {
  const table = readFileSync(new URL('../fixtures/reference/vmf.csv', import.meta.url), 'utf8');
  const rows = table.trim().split('\n').slice(1);
  assert.equal(rows.length, 132);
  for (const row of rows) {
    const [dimension, kappa, logNormalizer, resultant, entropy] = row.split(',').map(Number);
    const vmf = new VonMisesFisher(axis(dimension), kappa);
    assertClose(vmf.logNormalizer, logNormalizer, 1e-12 * Math.abs(logNormalizer), row);
    assertClose(vmf.meanResultantLength, resultant, 1e-12 * resultant, row);
    assertClose(vmf.entropy, entropy, 1e-10 * Math.abs(entropy), row);
    // A rounding error in A is magnified by 1 / (1 − A).
    assertClose(VonMisesFisher.kappaFor(dimension, resultant), kappa, (2e-15 * kappa) / (1 - resultant), row);
  }
});

test('the constants are finite for the smallest and the largest kappa', () => {
  for (const dimension of [1, 2, 3, 2401]) {
    for (const kappa of [Number.MIN_VALUE, 1e30, Number.MAX_VALUE]) {
      const vmf = new VonMisesFisher(axis(dimension), kappa);
      assertClose(vmf.meanResultantLength, kappa < 1 ? 0 : 1, 1e-15);
      assert.ok([vmf.logNormalizer, vmf.entropy, vmf.convolve(kappa).kappa].every(Number.isFinite));
      assertClose(Math.hypot(...vmf.sample(1, { seed: 1 })), 1, 1e-14);
    }
  }
});

test('a seed fixes the samples, as in the native build, and a longer run starts with the shorter', () => {
  const points = new VonMisesFisher([1, 2, 3, 4, 5], 9).sample(2, { seed: 1 });
  assertClose([points[0], points[9]], [-0.21393673183601516, 0.4691636981502013], 1e-15);
  for (const dimension of [3, 4]) {
    const vmf = new VonMisesFisher(axis(dimension), 2);
    assert.deepEqual(vmf.sample(5000, { seed: 2 }).subarray(0, 1500 * dimension), vmf.sample(1500, { seed: 2 }));
    assert.notDeepEqual(vmf.sample(1, { seed: 2 ** 32 + 2 }), vmf.sample(1, { seed: 2 }));
    assert.notDeepEqual(vmf.sample(1), vmf.sample(1));
  }
});

test('sampled cosines and their exact density both have the mean A', () => {
  const cosines = range(4000).map((i) => (i + 0.5) / 2000 - 1);
  for (const [dimension, kappa] of [
    [3, 1],
    [25, 10],
    [2401, 900],
  ]) {
    const vmf = new VonMisesFisher(axis(dimension), kappa);
    const density = vmf.cosineDensity(cosines);
    assertClose([sum(density) / 2000, dot(density, cosines) / 2000], [1, vmf.meanResultantLength], 1e-6);
    assertClose(mean(vmf.sampleCosines(40000, { seed: 3 })), vmf.meanResultantLength, 0.02 / Math.sqrt(dimension));
  }
});

test('a fit recovers what was sampled, and a weight counts as repeats', () => {
  const truth = new VonMisesFisher([1, -2, 2], 30);
  const points = truth.sample(20000, { seed: 4 });
  const fitted = VonMisesFisher.fit(points, { dimension: 3 });
  assertClose(fitted.mean, truth.mean, 0.005);
  assertClose(fitted.kappa, 30, 0.8);
  const [a, b, c] = chunks(points.subarray(0, 9), 3);
  const repeated = VonMisesFisher.fit([a, a, a, b]);
  assertClose(VonMisesFisher.fit([a, b, c], { weights: [3, 1, 0] }).kappa / repeated.kappa, 1, 1e-12);
  assert.equal(VonMisesFisher.fit([a, a.map((x) => -x)]).kappa, 0);
  assertClose(VonMisesFisher.fit([a, a]).kappa / 4e31, 1, 0.02);
});

test('the product adds log densities, up to a constant', () => {
  holds(distributions, distributions, (p, q) => {
    const gap = (x) => p.logDensity(x) + q.logDensity(x) - p.multiply(q).logDensity(x);
    assertClose(gap(p.mean), gap(axis(7)), 1e-11 * (1 + p.kappa + q.kappa));
  });
});

test('convolution multiplies A, and never sharpens', () => {
  holds(distributions, distributions, (p, q) => {
    const spread = p.convolve(q.kappa);
    assertClose(spread.meanResultantLength / (p.meanResultantLength * q.meanResultantLength), 1, 1e-12);
    assert.ok(spread.kappa <= Math.min(p.kappa, q.kappa));
    assert.deepEqual(spread.mean, p.mean);
  });
});

test('the divergence is the cross-entropy less the entropy, and 0 from itself', () => {
  holds(distributions, distributions, (p, q) => {
    const crossEntropy = -q.logNormalizer - q.kappa * p.meanResultantLength * dot(p.mean, q.mean);
    assertClose(p.klDivergence(q), crossEntropy - p.entropy, 1e-11 * (1 + q.kappa));
    assert.equal(p.klDivergence(p), 0);
  });
});

test('it cannot be changed through its argument or its mean', () => {
  const direction = Float64Array.of(0, 1);
  const vmf = new VonMisesFisher(direction, 1);
  direction[0] = 5;
  vmf.mean[0] = 5;
  assert.deepEqual(vmf.mean, Float64Array.of(0, 1));
  assert.throws(() => Object.assign(vmf, { kappa: 2 }), TypeError);
});

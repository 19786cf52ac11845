import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runExperiment } from 'permsphere/experiments';
import { assertClose, sum } from '../support/numbers.js';
import { simulateScene } from '../support/scenes.js';

/** From an independent NumPy run: n, ν, κ_ν, then the errors after 10 and 100 with none missing and with 60%. */
const REFERENCE = [
  [25, 0.1, 377, 0, 0, 0.01, 0],
  [25, 0.5, 232, 0.01, 0, 0.22, 0],
  [25, 0.7, 164, 0.2, 0, 0.53, 0],
  [25, 0.9, 62, 0.85, 0.23, 0.88, 0.57],
  [50, 0.1, 1169, 0, 0, 0, 0],
  [50, 0.5, 774, 0, 0, 0.21, 0],
  [50, 0.7, 584, 0.14, 0, 0.5, 0],
  [50, 0.9, 300, 0.79, 0.01, 0.88, 0.33],
];

test('the fixed permutation agrees with an independent run', () => {
  for (const [size, misreadRate, kappa, ...expected] of REFERENCE) {
    const rows = runExperiment('fixed', { size, misreadRates: [misreadRate], missingRates: [0, 0.6], repeats: 40 });
    assertClose(rows[0].noiseKappa / kappa, 1, 0.06);
    assertClose(
      rows.flatMap(({ errors }) => [errors.paperAfter10.mean, errors.paper.mean]),
      expected,
      0.07,
    );
  }
});

test('in tracking, each method beats the one before it', () => {
  for (const [experiment, size] of [
    ['flights', 10],
    ['football', 41],
  ]) {
    const [{ errors }] = runExperiment(experiment, { size, misreadRates: [0.4], missingRates: [0.4], repeats: 3 });
    const means = ['lastReading', 'paper', 'live', 'smoothed'].map((method) => errors[method].mean);
    assert.deepEqual(
      means,
      means.toSorted((a, b) => b - a),
    );
    assertClose(means[0], 0.42, 0.06);
  }
});

test('a cell is fixed by its seed, whatever other cells are asked for', () => {
  const options = { missingRates: [0.2], repeats: 2, frames: 40, seed: 5 };
  const [, second] = runExperiment('flights', { ...options, misreadRates: [0.2, 0.9] });
  assert.deepEqual(runExperiment('flights', { ...options, misreadRates: [0.9] }), [second]);
  assert.notDeepEqual(runExperiment('flights', { ...options, misreadRates: [0.9], seed: 6 }), [second]);
});

// Links to the page hold a seed and not the run, so what a seed gives is part of their format.
test('a seed gives the run that it always has', () => {
  const pinned = {
    flights: [13.330109, '1 0 3 5 4 2', '-1 -1 4 -1 -1 2'],
    football: [554.26241, '5 4 1 2 3 0', '-1 -1 2 -1 -1 0'],
    crowd: [44.598474, '1 3 0 5 2 4', '-1 -1 1 -1 -1 4'],
  };
  for (const [scene, [place, truth, readings]] of Object.entries(pinned)) {
    const last = simulateScene({ scene, count: 6, frames: 300 }).steps.at(-1);
    assertClose(sum(last.observations.map(({ x, y }) => x + y)), place, 1e-6);
    assert.deepEqual([last.truth.join(' '), last.readings.join(' ')], [truth, readings]);
  }
});

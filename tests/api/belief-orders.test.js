/** What the page's sphere shows of a running filter, against that filter's own probabilities. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { embed, IdentityTracker, PaperFilter, plainModel } from 'permsphere';
import { bellCurveOf, orders, placesOfOrders, probabilitiesOf } from '../../web/shared/tracking/belief/orders.js';
import { chooseObjects, followObjects } from '../../web/shared/tracking/belief/trio.js';
import { simulateEpisode } from '../../web/shared/tracking/episode.js';
import { Run } from '../../web/shared/tracking/run.js';
import { assertClose, range } from '../support/numbers.js';

/** The probability that an object is at a place, from those of the six orders. */
const marginal = (probabilities, place, object) =>
  orders.reduce((sum, order, at) => sum + (order[place] === object ? probabilities[at] : 0), 0);

test("of three objects alone, the six probabilities give the tracker's own, through a crossing and a misread", () => {
  const tracker = new IdentityTracker({
    identities: ['A', 'B', 'C'],
    ...plainModel({ misreadRate: 0.3, swapRate: 0.1, swapDistance: 1, driftRate: 0 }),
  });
  const [kappas, truths] = [[], []];
  for (const frame of range(30)) {
    const labels = { 0: ['A', 'B', 'C'], 20: ['B'], 22: ['A'], 23: ['A', 'B'], 24: ['A', 'B'] }[frame] ?? [];
    const gap = frame >= 5 && frame < 12 ? 0 : 20;
    tracker.step(
      [0, gap, 99].map((x, track) => ({
        track,
        x,
        y: 0,
        label: labels[track],
        confidence: frame === 0 ? 1 : undefined,
      })),
    );
    const probabilities = probabilitiesOf(tracker.belief(), [0, 1, 2], [0, 1, 2]);
    const { values } = tracker.probabilities();
    for (const cell of range(9)) {
      const [place, object] = [Math.floor(cell / 3), cell % 3];
      assertClose(marginal(probabilities, place, object), values[4 * place + object], 0.02);
    }
    kappas.push(bellCurveOf(probabilities).kappa);
    truths.push(probabilities[0]);
  }
  assert.ok(kappas[15] < kappas[3] / 10 && kappas[29] > 3 * kappas[15], String(kappas));
  assert.ok(truths[20] < 0.5 && truths[19] > 0.5 && truths[29] > 0.9, String(truths));
});

test("for the paper's filter they are those of Bayes' rule, among more objects too", () => {
  const filter = new PaperFilter({ size: 5, misreadRate: 0.2 });
  const readings = [
    [0, 4, -1, -1, -1],
    [-1, 3, 1, -1, 4],
  ];
  for (const frame of readings) filter.update(frame);
  const [tracks, objects] = [
    [4, 1, 2],
    [3, 4, 1],
  ];
  const weights = orders.map((order) =>
    order.reduce(
      (product, object, at) => product * 16 ** readings.filter((frame) => frame[tracks[at]] === objects[object]).length,
      1,
    ),
  );
  probabilitiesOf(filter.belief(), tracks, objects).forEach((probability, at) => {
    assertClose(probability, weights[at] / weights.reduce((a, b) => a + b), 1e-4);
  });
});

test('the bell curve has the mean of the six probabilities, and the six orders are drawn apart', () => {
  const probabilities = [0.5, 0.05, 0, 0.3, 0.15, 0];
  const { mean, meanResultantLength } = bellCurveOf(probabilities);
  mean.forEach((value, axis) => {
    const expected = orders.reduce((sum, order, at) => sum + probabilities[at] * embed(order)[axis], 0);
    assertClose(value * meanResultantLength, expected, 1e-9);
  });
  const cosines = placesOfOrders.flatMap((one, at) =>
    placesOfOrders.slice(0, at).map((other) => one.reduce((sum, value, axis) => sum + value * other[axis], 0)),
  );
  assert.ok(Math.max(...cosines) < 0.7);
});

test('in the frames that the page opens with, a crossing widens the belief and a reading sharpens it', () => {
  const episode = simulateEpisode({ scene: 'players22', seed: 1, misread: 0.3, missing: 0.8, acts: '' });
  const { objects, frames, events } = followObjects(episode, chooseObjects(episode));
  const run = new Run(episode);
  const kappas = range(151).map((frame) => {
    run.step();
    return bellCurveOf(probabilitiesOf(run.tracker.belief(), frames[frame].tracks, objects)).kappa;
  });
  const [meeting, reading, swap] = ['meet', 'read', 'swap'].map(
    (kind) => events.find((event) => event.frame > 115 && event.kind === kind).frame,
  );
  assert.deepEqual(
    [objects.map((object) => episode.names[object]), swap],
    [['3', '6', '17'], 149],
    'as docs/teaching.md has it',
  );
  assert.ok(meeting < reading && kappas[reading - 1] < kappas[115] / 3 && kappas[reading] > 2 * kappas[reading - 1]);
});

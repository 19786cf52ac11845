import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import {
  embed,
  HammingMallows,
  IdentityTracker,
  lift,
  nearestPermutation,
  PaperFilter,
  RoundedVonMisesFisher,
  solveAssignment,
  VonMisesFisher,
} from 'permsphere';
import { runExperiment, simulateFrame, simulateMotion } from 'permsphere/experiments';
import { resolveIdentities, scoreIdentities, simulateReadings } from 'permsphere/tracks';
import { heapBytes } from '../../src/js/boundary.js';
import { assertClose, chunks, range, sum } from '../support/numbers.js';
import { simulateScene, tableOf } from '../support/scenes.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const vmf = new VonMisesFisher([0, 0, 1], 2);
const mallows = new HammingMallows([0, 1, 2], 2);
const tracker = new IdentityTracker({ identities: ['A', 'B'] });
const table = tableOf(simulateScene({ count: 3, frames: 2 }));
const seen = { track: 'a', x: 0, y: 0 };
const tooMany = range(2001);
const zeros = tooMany.map(() => 0);
const throng = {
  rowCount: 2001,
  frame: zeros,
  track: tooMany,
  tracks: tooMany.map(String),
  x: tooMany,
  y: zeros,
  label: zeros,
  labels: ['A'],
};
tracker.step([seen], { frame: 10 });

const WRONG_TYPES = [
  [() => embed('012'), /permutation is "012"; expected an array/],
  [() => embed([0, '1']), /permutation\[1\] is "1"/],
  [() => lift(BigInt64Array.of(1n)), /point\[0\] is 1n/],
  [() => nearestPermutation(), /point is undefined/],
  [() => solveAssignment([1, 2]), /costs\[0\] is 1/],
  [() => solveAssignment([[1]], { maximise: true }), /options has "maximise"; expected only maximize/],
  [() => new VonMisesFisher([1, 0]), /kappa is undefined/],
  [() => vmf.sample(3, 1), /options is 1/],
  [() => vmf.multiply({ mean: [0, 0, 1], kappa: 1 }), /other is an object; expected a VonMisesFisher/],
  [() => VonMisesFisher.fit([1, 0]), /dimension is undefined/],
  [() => new PaperFilter(3), /options is 3/],
  [() => new PaperFilter({ size: 3, misreadRate: 0.1, observationKappa: 1 }), /both/],
  [() => new IdentityTracker({ identities: null }), /identities is null/],
  [() => tracker.step([null]), /observations\[0\] is null/],
  [() => tracker.step([{ track: true, x: 0, y: 0 }]), /observations\[0\].track is true/],
  [() => tracker.step([{ track: 'a' }]), /observations\[0\].x is undefined/],
  [() => tracker.step([{ ...seen, label: 'A', scores: { A: 1 } }]), /scores is given beside a label/],
  [() => resolveIdentities('frame,track'), /table is "frame,track"/],
  [() => resolveIdentities(table, { model: { misread: 1 } }), /model has "misread"/],
  [() => resolveIdentities(table, { signal: true }), /signal is true/],
  [() => scoreIdentities(table), /result is undefined/],
  [() => simulateFrame({ positions: [0, 0], identityOfTrack: [0], frame: 0 }), /swapDistance is undefined/],
];

const WRONG_VALUES = [
  [() => embed([]), /permutation is empty/],
  [() => embed([0, 0]), /permutation\[1\] is 0 again/],
  [() => embed([0, 1.5]), /permutation\[1\] is 1.5; expected a whole number from 0 to 1/],
  [() => embed(tooMany), /permutation has 2001 entries; the limit is 2,000/],
  [() => lift([1, 2, 3]), /point has length 3; expected a square/],
  [() => nearestPermutation([NaN]), /point\[0\] is NaN/],
  [() => nearestPermutation(new Array(2000 ** 2)), /2001 objects; the limit is 2,000/],
  [() => solveAssignment(new Array(5001).fill(new Float64Array(5000))), /the limit is 25,000,000/],
  [() => solveAssignment([[Infinity]]), /infeasible/],
  [() => solveAssignment([[1, NaN]]), /costs\[0\]\[1\] is NaN/],
  [() => new VonMisesFisher([0, 0], 1), /mean is zero/],
  [() => new VonMisesFisher([], 1), /length of mean is 0/],
  [() => new VonMisesFisher([1, 0], -1), /kappa is -1/],
  [() => new VonMisesFisher([1, 0], Infinity), /kappa is Infinity/],
  [() => vmf.logDensity([1, 0]), /point has length 2; expected 3/],
  [() => vmf.logDensity([1, 1, 1]), /point has length 1.73.*unit sphere/],
  [() => vmf.sample(34e6), /the limit is 100,000,000/],
  [() => vmf.sampleCosines(1, { seed: 0.5 }), /seed is 0.5/],
  [() => vmf.convolve(NaN), /kappa is NaN/],
  [() => vmf.klDivergence(new VonMisesFisher([1, 0], 1)), /other.mean has length 2; expected 3/],
  [
    () =>
      VonMisesFisher.fit([
        [1, 0],
        [2, 0],
      ]),
    /points\[1\] has length 2/,
  ],
  [() => VonMisesFisher.fit([[1, 0]], { weights: [0] }), /weights/],
  [() => VonMisesFisher.kappaFor(3, 1), /meanResultantLength is 1/],
  [() => mallows.probability([0, 0, -1]), /permutation\[1\] is 0 again/],
  [() => mallows.sample(-1), /count is -1/],
  [() => HammingMallows.fit([[0, 1], [0]]), /permutations\[1\] has length 1/],
  [() => HammingMallows.kappaFor(4, 0.9), /wrongShare is 0.9; expected a number from 0 to 0.75/],
  [() => new RoundedVonMisesFisher(tooMany, 1), /the limit is 2,000/],
  [() => RoundedVonMisesFisher.kappaFor(5, 0), /wrongShare must be above 0/],
  [() => new PaperFilter({ size: 2001 }), /the limit is 2,000/],
  [() => new PaperFilter({ size: 3, misreadRate: 0 }), /misreadRate is 0/],
  [() => new IdentityTracker({ identities: tooMany }), /the limit is 2,000/],
  [() => new IdentityTracker({ identities: ['7', 7] }), /identities\[1\] is "7" again/],
  [() => new IdentityTracker({ identities: [], swapDistance: 0 }), /swapDistance is 0/],
  [() => tracker.step([seen, seen]), /observations\[1\].track is "a" again/],
  [() => tracker.step([{ ...seen, y: NaN }]), /observations\[0\].y is NaN/],
  [() => tracker.step([{ ...seen, label: 'A', confidence: 80 }]), /confidence is 80/],
  [() => tracker.step([{ ...seen, scores: { C: 1 } }]), /scores is "C"/],
  [() => tracker.step([seen], { frame: 10 }), /frame is 10; expected one after the last, 10/],
  [() => tracker.step([seen], { swaps: [{ tracks: ['a', 'z'], probability: 1 }] }), /swaps\[0\].tracks\[1\] is "z"/],
  [() => resolveIdentities(table, { mode: 'smoothed' }), /mode is "smoothed"; expected one of "smooth", "live"/],
  [() => resolveIdentities(table, { corrections: [{ row: 6, identity: 'A' }] }), /corrections\[0\].row is 6/],
  [() => resolveIdentities({ ...table, frame: [0, 0, 0, 0, 0, 0] }), /twice in one frame/],
  [() => resolveIdentities({ ...table, rowCount: 5e6 + 1 }), /the limit is 5,000,000/],
  [() => resolveIdentities(throng, { method: 'last-reading' }), /a frame of table has 2001 tracks; the limit is 2,000/],
  [
    () => tracker.step(tooMany.map((track) => ({ ...seen, track }))),
    /observations has 2001 tracks; the limit is 2,000/,
  ],
  [() => simulateReadings(table, { missingRate: 2 }), /missingRate is 2/],
  [() => simulateMotion({ scene: 'crowd', count: 2000, frames: 1e6 }), /the limit is 5,000,000/],
  [() => runExperiment('cricket'), /experiment is "cricket"/],
  [() => runExperiment('fixed', { misreadRates: [1] }), /misreadRates\[0\] is 1/],
];

test('every export refuses bad arguments by name', () => {
  for (const [misuse, message] of WRONG_TYPES) assert.throws(misuse, { name: 'TypeError', message });
  for (const [misuse, message] of WRONG_VALUES) assert.throws(misuse, { name: 'RangeError', message });
});

test('after 100,000 refused calls, half of them refused inside the core, the module works and has not grown', () => {
  const [state, samples, bytes] = [tracker.toJSON(), vmf.sample(5, { seed: 1 }), heapBytes()];
  const cheap = [...WRONG_TYPES, ...WRONG_VALUES].filter(([, message]) => !/limit/.test(message));
  const infeasible = range(30).map(() => range(30).map((j) => (j === 0 ? Infinity : j)));
  for (let i = 0; i < 50_000; i++) {
    assert.throws(cheap[i % cheap.length][0]);
    assert.throws(() => solveAssignment(infeasible));
  }
  assert.deepEqual([tracker.toJSON(), vmf.sample(5, { seed: 1 }), heapBytes()], [state, samples, bytes]);
});

test('a million steps, with ever new tracks, leave the probabilities whole and the memory flat', () => {
  const lasting = new IdentityTracker({ identities: ['A', 'B', 'C'] });
  const run = (from, to) => {
    for (let i = from; i < to; i++) {
      const label = i > 500_000 ? null : 'ABC'[(i * i) % 7];
      lasting.step([
        { ...seen, label },
        { track: 'b', x: Math.sin(i / 9), y: 0 },
        { track: i >> 3, x: 1, y: 1 },
      ]);
    }
    collectGarbage();
    return { core: heapBytes(), script: process.memoryUsage().heapUsed };
  };
  const early = run(0, 100_000);
  const late = run(100_000, 1_000_000);
  assert.equal(late.core, early.core);
  assert.ok(late.script - early.script < 2e6);
  assertClose(chunks(lasting.probabilities().values, 4).map(sum), [1, 1, 1], 1e-12);
  assertClose(
    lasting.toJSON().visible.map(({ probabilities }) => sum(probabilities)),
    [1, 1, 1],
    1e-5,
  );
});

test('filters that are dropped without dispose are freed when collected', async () => {
  const bytes = heapBytes();
  for (let i = 0; i < 40; i++) {
    new PaperFilter({ size: 1000 }).predict();
    collectGarbage();
    await setImmediate();
  }
  assert.ok(heapBytes() - bytes < 10 * 8e6);
});

test('arrays returned earlier survive the growth of memory', () => {
  const point = embed([2, 0, 1]);
  const copy = [...point];
  const bytes = heapBytes();
  const large = new VonMisesFisher(new Float64Array(bytes / 8).fill(1), 1);
  assert.ok(heapBytes() > bytes && large.dimension > 0);
  assert.deepEqual([...point], copy);
});

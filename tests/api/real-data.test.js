/** The published figures hold. Each bound is a little above what is measured, and none is above its target. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { dataSets } from '../../build-scripts/results/data-sets.js';
import { idf1 } from '../../build-scripts/results/idf1.js';
import { measure } from '../../build-scripts/results/measure.js';
import { reviewAll } from '../../build-scripts/results/mended-reviews.js';
import { meanOf, measureMending } from '../../build-scripts/results/mending.js';
import { fadingVote } from '../../build-scripts/results/votes.js';
import { assertClose, range } from '../support/numbers.js';
import { tableFrom, uniforms } from '../support/rows.js';
import { withoutSharedData } from '../support/shared-data.js';

/** The most error, smoothed and live; how far the expected error may be from it; and an independent majority vote's. */
const BOUNDS = {
  'trackers, runs': [0.195, 0.406, 0.05, 0.386],
  'trackers, clicks': [0.12, 0.36, 0.05, 0.252],
  'trackers, scatter': [0.03, 0.098, 0.05, 0.18],
  'two-teams': [0.05, 0.2, 0.05, 0.197],
  'plates-a, roster': [0.005, 0.02, 0.05, 0.082],
  'plates-b, roster': [0.005, 0.02, 0.05, 0.019],
  'plates-a': [0.19, 0.2, 0.1, 0.178],
  'plates-b': [0.15, 0.15, 0.1, 0.116],
  mice: [0.24, 0.26, 0.12, 0.304],
  ants: [0.075, 0.3, 0.05, 1],
  pigs: [0.22, 0.6, 0.12, 0.091],
  football: [0.034, 0.068, 0.02, 0.392],
  'football-rare-readings': [0.118, 0.245, 0.02, 0.402],
  flights: [0.03, 0.1, 0.02, 0.253],
  crowd: [0.018, 0.126, 0.02, 0.179],
  street: [0.07, 0.187, 0.03, 0.134],
};

for (const [name, [mostSmoothed, mostLive, mostOff, vote]] of Object.entries(BOUNDS)) {
  test(`${name} is resolved well, with honest confidence`, { skip: withoutSharedData }, () => {
    const { smoothed, live, majority } = measure(dataSets().find((set) => set.name === name));
    assert.ok(smoothed.error <= mostSmoothed && live.error <= mostLive, `${smoothed.error}, live ${live.error}`);
    assertClose(smoothed.expected, smoothed.error, mostOff);
    assert.ok(smoothed.sureAndWrong <= 0.05, `${smoothed.sureAndWrong} are sure and wrong`);
    assertClose(majority.error, vote, 0.004);
  });
}

test('readings add to the video', { skip: withoutSharedData }, async () => {
  const mean = meanOf(await measureMending('footage', 'video', { label: 'runs' }), ({ mended }) => mended);
  assert.ok(mean >= 0.92, String(mean));
});

for (const [folder, source, most] of [
  ['footage', 'video', 0.05],
  ['scenes', 'motion', 0.15],
]) {
  test(`20 answers mend ${folder} by ${source}, with honest confidence`, { skip: withoutSharedData }, async () => {
    const reviews = await reviewAll(folder, source, 20);
    const [error, expected] = ['error', 'expected'].map((name) => meanOf(reviews, (steps) => steps.at(-1)[name]));
    assert.ok(error < most, String(error));
    assertClose(expected, error, 0.05);
  });
}

test('the fading vote is the sum that defines it', () => {
  const random = uniforms(1);
  const table = tableFrom(60, (frame) => {
    return [
      { frame: frame + random() / 2, track: 1, x: 0, y: 0, label: ['A', 'B', 'C', ''][Math.floor(4 * random())] },
    ];
  });
  const { frame, label } = table;
  const expected = range(60).map((row) => {
    const sums = [0, 0, 0, 0];
    for (const other of range(60)) sums[label[other]] += Math.exp(-Math.abs(frame[row] - frame[other]) / 4);
    return sums.indexOf(Math.max(...sums));
  });
  assert.deepEqual([...fadingVote(table, label, 4)], expected);
});

test('IDF1 forgives a wrong name, but not a change of name or one shared by two', () => {
  const table = { track: [0, 0, 0, 1, 1, 1], truth: [0, 0, 0, 1, 1, -1], truths: ['A', 'B'] };
  const scores = [
    [1, 1, 1, 0, 0, 0],
    [-1, -1, -1, -1, -1, -1],
    [0, 0, 2, 1, 1, 1],
    [0, 0, 0, 0, 0, 0],
  ];
  assert.deepEqual(
    scores.map((identity) => idf1(table, identity)),
    [1, 1, 0.8, 0.6],
  );
});

/** Telling the pipeline something that is true does not make its result worse. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { IdentityTracker, usualModel } from 'permsphere';
import { mend } from 'permsphere/mend';
import { readTracks, resolveIdentities, scoreIdentities } from 'permsphere/tracks';
import { idf1 } from '../../build-scripts/results/idf1.js';
import { measureKnowledge, withKnowledge } from '../../build-scripts/results/knowledge.js';
import { root } from '../../build-scripts/run.js';
import { assertClose, range } from '../support/numbers.js';
import { resolved, tableFrom, uniforms } from '../support/rows.js';
import { simulateScene, tableOf } from '../support/scenes.js';
import { sharedData, withoutSharedData as skip } from '../support/shared-data.js';

/** A mean that falls by less than this is within the noise. */
const NOISE = 0.01;

const shared = (path) => join(sharedData, path);
const namesIn = ({ identity, identities }) => Array.from(identity, (one) => identities[one] ?? null);

function assertNoHarm(scores) {
  const harmful = Object.entries(scores).filter(([, score]) => score < scores.nothing - NOISE);
  assert.deepEqual(harmful, [], JSON.stringify(scores));
}

test('the true count leaves the football episode as good, and as honest', { skip }, async () => {
  const [without, counted] = await Promise.all(
    [{}, { objectCount: 21 }].map((one) => mend(shared('episodes/football.csv'), one)),
  );
  const [before, after] = [without, counted].map((mended) => scoreIdentities(mended.table, mended).error);
  assert.ok(after < before + NOISE && after < 0.035, `${before}, ${after}`);
  assertClose(counted.expectedError, after, 0.01);
});

test('the true count leaves PETS09-S2L1 as good', { skip }, async () => {
  const video = shared('footage/PETS09-S2L1.mp4');
  const scores = [];
  for (const objectCount of [undefined, 10]) {
    const { table, identity } = await mend(shared('footage/PETS09-S2L1.sort.csv'), { video, objectCount });
    scores.push(idf1(table, identity));
  }
  assert.ok(scores[1] > scores[0] - NOISE && scores[0] > 0.82, String(scores));
});

test('every fish of the sample is mended into a smooth path, and surely', async () => {
  const { table, identity, expectedError } = await mend(join(root, 'samples/aquarium.csv'));
  const lastRows = new Map();
  identity.forEach((one, row) => {
    const last = lastRows.get(one) ?? row;
    const step = Math.hypot(table.x[row] - table.x[last], table.y[row] - table.y[last]);
    assert.ok(step <= 12 * (table.frame[row] - table.frame[last]), `row ${row} leaps by ${step}`);
    lastRows.set(one, row);
  });
  assert.ok(lastRows.size === 8 && expectedError < 0.05, String(expectedError));
});

test('one certain reading names one fish of the sample, and changes nothing else', async () => {
  const path = join(root, 'samples/aquarium.csv');
  const without = await mend(path);
  const { frame, track, tracks } = without.table;
  const readings = [{ frame: frame[1000], track: tracks[track[1000]], label: 'Nemo', confidence: 1 }];
  const [before, after] = [without, await mend(path, { readings })].map(namesIn);
  assert.equal(after[1000], 'Nemo');
  const pairs = new Set(before.map((name, row) => `${name} ${after[row]}`));
  assert.deepEqual([pairs.size, new Set(after).size], [new Set(before).size, new Set(before).size]);
  assert.ok(!after.includes(null));
});

test('the flies keep their own names when those are the roster, in either order', { skip }, async () => {
  for (const identities of [
    ['male', 'female'],
    ['female', 'male'],
  ]) {
    const mended = await mend(shared('poses/clip.predictions.slp'), { identities });
    assert.deepEqual(
      namesIn(mended),
      Array.from(mended.table.track, (one) => mended.table.tracks[one]),
    );
  }
});

test('the default misread rate, given outright, finds the same plates', { skip }, () => {
  const table = readTracks(readFileSync(shared('real/plates-a.csv')));
  const [fitted, given] = [undefined, { misreadRate: 0.2 }].map((model) => resolveIdentities(table, { model }));
  const [before, after] = [fitted, given].map(({ identities, anonymous }) => identities.length - anonymous.length);
  assert.ok(Math.abs(after - before) <= 2 && after < 30, `${before}, ${after}`);
  assert.ok(idf1(table, given.identity) > idf1(table, fitted.identity) - NOISE);
});

test('giving one field of the model changes that field alone', () => {
  const modelOf = (fields) => new IdentityTracker({ identities: ['7'], ...fields }).model;
  for (const field of Object.keys(modelOf({}))) {
    assert.deepEqual(modelOf({ [field]: 0.123 }), { ...modelOf({}), [field]: 0.123 });
  }
  assert.deepEqual(modelOf(usualModel()), modelOf({}));
});

/** Three objects that stay far apart, on tracks of these names. The first so many are read for certain in one frame. */
const apart = (tracks, read = 0) =>
  tableFrom(60, (frame) =>
    tracks.map((track, who) => ({
      track,
      x: frame,
      y: 100 * who,
      label: frame === 0 && who < read ? 'ABC'[who] : '',
      confidence: 1,
    })),
  );

test('a roster hands out no name without evidence, and the last by elimination', () => {
  const identities = ['A', 'B', 'C'];
  const isNamed = (read) =>
    resolved(apart(['p', 'q', 'r'], read), { identities })
      .names.slice(0, 3)
      .map((name) => identities.includes(name));
  assert.deepEqual([0, 1, 2].map(isNamed), [
    [false, false, false],
    [true, false, false],
    [true, true, true],
  ]);
  const { names, confidence } = resolved(apart(['p', 'q', 'r'], 2), { identities });
  assert.ok(names[2] === 'C' && confidence[2] > 0.8 && confidence[2] < 0.99, String(confidence[2]));
});

test('a track starts as its own name, unless that is a number which is on the roster by chance', () => {
  const firstNames = (tracks, identities) => resolved(apart(tracks), { identities }).names.slice(0, 3);
  assert.deepEqual(firstNames(['C', 'A', 'x'], ['A', 'B', 'C', 'D']), ['C', 'A', 'object-1']);
  assert.deepEqual(firstNames([3, 1, 2], [1, 2, 3]), ['3', '1', '2']);
  assert.deepEqual(firstNames([7, 8, 9], [7, 10, 11]), ['object-1', 'object-2', 'object-3']);
});

/** Walkers whose tracks break and swap where they meet, with a noisy vector for each row that tells them apart. */
function walkers(seed) {
  const random = uniforms(seed);
  const people = range(6).map((who) => ({ track: who, phase: 6 * random(), pace: 0.01 + 0.02 * random(), hidden: 0 }));
  let tracks = people.length;
  const table = tableFrom(300, (frame) => {
    const places = people.map(({ phase, pace }, who) => [
      400 * Math.sin(pace * frame + phase),
      30 * who + 40 * Math.cos(pace * frame),
    ]);
    return people
      .flatMap((one, who) => {
        const near = people.find(
          (_, at) => at > who && Math.hypot(places[at][0] - places[who][0], places[at][1] - places[who][1]) < 45,
        );
        if (near && random() < 0.05) [one.track, near.track] = [near.track, one.track];
        if (random() < 0.004) Object.assign(one, { track: tracks++, hidden: 40 * random() });
        const [left, top] = places[who].map((value) => value + 3 * random());
        return one.hidden-- > 0 ? [] : [{ one, left, top, width: 40, height: 90, truth: `p${who}` }];
      })
      .map(({ one, ...row }) => ({ track: one.track, ...row }));
  });
  const values = Array.from(table.truth).flatMap((who) => range(8).map((axis) => Number(axis === who) + random() / 2));
  return { table, appearance: { rows: range(table.rowCount), values } };
}

test('on seeded scenes, no true count, roster, reading, answer or appearance does harm', () => {
  const scenes = range(6).map(walkers);
  const [byMotion, seen] = [scenes.map(({ table }) => ({ table })), scenes].map(withKnowledge);
  const played = range(4).map((seed) => ({ table: tableOf(simulateScene({ count: 8, frames: 150, seed })) }));
  for (const scores of [byMotion, seen, withKnowledge(played)]) assertNoHarm(scores);
  assertNoHarm({ nothing: byMotion.nothing, appearance: seen.nothing });
  assert.ok(byMotion.nothing < 0.99, 'the scenes leave nothing to gain or to lose');
});

for (const [folder, source] of [
  ['footage', 'video'],
  ['episodes', 'motion'],
]) {
  test(`on ${folder}, no true count, roster, reading or answer does harm`, { skip }, async () => {
    assertNoHarm(await measureKnowledge(folder, source));
  });
}

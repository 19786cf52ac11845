/** Animals in an arena: their poses, their count, the pace of their video, and how sure a result may be. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { readTracks } from 'permsphere/tracks';
import { idf1 } from '../../build-scripts/results/idf1.js';
import { meanOf } from '../../build-scripts/results/mending.js';
import { root } from '../../build-scripts/run.js';
import { describeBoxes } from '../../src/js/appearance.js';
import { deepLabCutLines, partsOf, tracked, walk } from '../support/arena.js';
import { assertClose, range } from '../support/numbers.js';
import { resolved, tableFrom, uniforms } from '../support/rows.js';

const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
after(() => rmSync(folder, { recursive: true }));

const SEEDS = [1, 2, 3, 4];
const expectedOf = ({ confidence }) => 1 - meanOf([...confidence], (one) => one);

/** `bodyOf` gives the columns that say where an animal is. */
function tableOf(frames, bodyOf) {
  const all = [...frames];
  return tableFrom(all.length, (frame) =>
    all[frame].map((one) => ({ track: one.track, ...bodyOf(one), truth: one.who })),
  );
}
const asPoint = ({ x, y }) => ({ x, y });
const named = ([head_x, head_y, thorax_x, thorax_y, tail_x, tail_y]) => ({
  head_x,
  head_y,
  thorax_x,
  thorax_y,
  tail_x,
  tail_y,
});
const meanError = (tableFor) => meanOf(SEEDS, (seed) => resolved(tableFor(seed)).error);

/** Two animals stand side by side, facing opposite ways. Both are lost for a while, and the tracker then swaps them. */
function standing(bodyOf, seed) {
  const random = uniforms(seed);
  const frames = range(600).map((frame) =>
    range(frame >= 290 && frame < 300 ? 0 : 2).map((who) => {
      const apart = 1 + Math.max(0, Math.abs(frame - 295) - 20) / 4;
      const x = 200 + (2 * who - 1) * apart + 3 * (random() - 0.5);
      return {
        who,
        track: frame < 300 ? who : 1 - who,
        x,
        y: 200 + 3 * random(),
        heading: Math.PI * (who - 0.5) + Math.sin(frame / 30) / 3,
      };
    }),
  );
  return tableOf(frames, (one) => bodyOf(one, random));
}

test('the way that a body points settles a meeting which its middle cannot', () => {
  for (const seed of SEEDS) {
    const byPose = resolved(standing((one, random) => named(partsOf(one, 3, random)), seed));
    assert.equal(byPose.error, 0);
    assert.ok(expectedOf(byPose) < expectedOf(resolved(standing(asPoint, seed))));
  }
});

test('a meeting that nothing settles costs confidence, though the tracker shows no other error', () => {
  for (const seed of SEEDS) assert.ok(expectedOf(resolved(standing(asPoint, seed))) > 0.1);
});

test('body parts beside a position are a pose too', () => {
  const table = standing((one, random) => ({ ...asPoint(one), ...named(partsOf(one, 3, random)) }), 1);
  assert.deepEqual([table.pose.parts, resolved(table).error], [['head', 'thorax', 'tail'], 0]);
});

test('steady parts show a swap that a flickering part hides from the middle of the body', () => {
  const error = meanError((seed) => {
    const random = uniforms(seed);
    const frames = range(600).map((frame) =>
      range(2).map((who) => ({ who, track: frame < 300 ? who : 1 - who, x: 200 + frame / 4, y: 200 + 30 * who })),
    );
    const near = (place, reach) => place + reach * (random() - 0.5);
    return tableOf(frames, ({ x, y }) =>
      named([x + 20, y, x, y].map((place) => near(place, 3)).concat(near(x - 20, 80), near(y, 80))),
    );
  });
  assert.equal(error, 0);
});

test('poses that are noise do no harm', () => {
  const error = meanError((seed) => {
    const random = uniforms(seed);
    const frames = tracked(walk({ animals: 4, frames: 1500, seed }), () => ({}));
    return tableOf(frames, (one) => named(partsOf({ ...one, heading: 2 * Math.PI * random() }, 3, random)));
  });
  assert.equal(error, 0);
});

test('the size of a body lasts across a gap that its posture does not', () => {
  const errorWith = (lengthOf) =>
    meanError((seed) => {
      const random = uniforms(seed);
      const frames = tracked(walk({ animals: 3, frames: 3000, seed }), (count) => ({
        hidden: 150,
        swap: count % 2 === 0,
      }));
      return tableOf(frames, (one) => named(partsOf(one, 3, random, lengthOf(one.who))));
    });
  const [alike, unlike] = [errorWith(() => 40), errorWith((who) => 34 + 6 * who)];
  assert.ok(unlike < 0.02 && alike > 0.1, String([alike, unlike]));
});

test('a swap of five frames is undone at both ends or not at all', () => {
  const wrongRows = SEEDS.map((seed) => {
    const random = uniforms(seed);
    const frames = tracked(walk({ animals: 3, frames: 1500, seed }), () => ({ swap: true, after: 5 }));
    const table = tableOf(frames, (one) => named(partsOf(one, 3, random)));
    return Math.round(resolved(table).error * table.rowCount);
  });
  // Of some twenty swaps, at most one is left, with its ten rows.
  assert.ok([0, 10].includes(wrongRows.reduce((sum, rows) => sum + rows)), String(wrongRows));
});

test('an arena shows its own count, though every track is short', () => {
  for (const seed of SEEDS) {
    const isSeen = ({ frame, who }) => (frame + 37 * who) % 150 >= 25;
    const frames = [...tracked(walk({ animals: 4, frames: 1500, seed }), () => ({}))].map((seen) =>
      seen
        .filter(isSeen)
        .map((one) => ({ ...one, track: `${one.who}-${Math.floor((one.frame + 37 * one.who) / 150)}` })),
    );
    const { identities, error } = resolved(tableOf(frames, asPoint));
    assert.ok(identities.length === 4 && error < 0.1, String([identities.length, error]));
  }
});

test('no more error is expected than a blind guess has', () => {
  const random = uniforms(5);
  // Four animals are seen for ten frames at a time, and each time in new places.
  const frames = range(20).flatMap(() => {
    const seen = range(4).map((who) => ({ who, track: who, x: 10 * random(), y: 10 * random() }));
    return range(20).map((frame) => (frame < 10 ? seen.map((one) => ({ ...one, x: one.x + random() / 10 })) : []));
  });
  const result = resolved(tableOf(frames, asPoint));
  assert.equal(result.identities.length, 4);
  assert.ok(expectedOf(result) > 0.3 && expectedOf(result) <= 0.75, String(expectedOf(result)));
});

for (const [step, rate] of [
  [1, 'the usual frame rate'],
  [3, 'a third of it'],
  [1 / 4, 'four times it'],
]) {
  test(`most of a tracker's error is mended, with honest confidence, at ${rate}`, () => {
    const results = SEEDS.map((seed) => {
      const random = uniforms(seed);
      const plan = (count) => ({ swap: count % 2 === 0, hidden: Math.round(9 / step) });
      const frames = tracked(walk({ animals: 4, frames: 1200 / step, seed, step }), plan);
      const table = tableOf(frames, (one) => named(partsOf(one, 3, random)));
      const result = resolved(table);
      return { given: 1 - idf1(table, table.track), error: result.error, expected: expectedOf(result) };
    });
    const [given, error, expected] = ['given', 'error', 'expected'].map((key) => meanOf(results, (one) => one[key]));
    assert.ok(error < given / 2, String([given, error]));
    assertClose(expected, error, 0.1);
  });
}

test('the command undoes swaps where animals touch, in a file of DeepLabCut and in its own shape', () => {
  const textOf = (plan) =>
    [...deepLabCutLines(tracked(walk({ animals: 3, frames: 2000, seed: 2 }), plan), 3, 5)].join('');
  const [right, swapped] = [textOf(() => ({})), textOf(() => ({ swap: true }))];
  const [given, mended] = ['given.csv', 'mended.csv'].map((name) => join(folder, name));
  writeFileSync(given, swapped);
  execFileSync(process.execPath, [join(root, 'src/js/command/permsphere.js'), given, '-f', 'own', '-o', mended], {
    stdio: 'pipe',
  });
  const [truth, before, result] = [right, swapped, readFileSync(mended)].map((text) => readTracks(text).x);
  const wrongIn = (xs) => xs.filter((x, row) => Math.abs(x - truth[row]) > 1).length;
  assert.ok(wrongIn(before) > 1000);
  assert.equal(wrongIn(result), 0);
});

test('a grey body is described along its axis, however it has turned', () => {
  const SIDE = 120;
  /** Its head is dark, or else its tail. */
  function describe(heading, darkEnd) {
    const data = new Uint8Array(4 * SIDE * SIDE).fill(230);
    for (const at of range(SIDE * SIDE)) {
      const [x, y] = [(at % SIDE) - 60, Math.floor(at / SIDE) - 60];
      const [along, across] = [
        x * Math.cos(heading) + y * Math.sin(heading),
        y * Math.cos(heading) - x * Math.sin(heading),
      ];
      if (Math.hypot(along / 44, across / 13) < 1) data.fill(along * darkEnd > 0 ? 20 : 120, 4 * at, 4 * at + 3);
    }
    const parts = partsOf({ x: 60, y: 60, heading }, 3, () => 0.5, 80);
    return describeBoxes({ data, width: SIDE, height: SIDE, isYuv: false }, [20, 20, 80, 80], parts);
  }
  const cosine = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);
  for (const heading of [0.7, 2, Math.PI]) {
    assert.ok(cosine(describe(0, 1), describe(heading, 1)) > 0.97);
    assert.ok(cosine(describe(0, 1), describe(heading, -1)) < 0.7);
  }
});

/** A live tracker that is given nothing but boxes, and then pictures, ids and names. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { IdentityTracker, lift } from 'permsphere';
import { resolveIdentities } from 'permsphere/tracks';
import { idf1 } from '../../build-scripts/results/idf1.js';
import { meanOf } from '../../build-scripts/results/mending.js';
import { clipsIn, openClip } from '../../build-scripts/results/mending-data.js';
import { heapBytes } from '../../src/js/boundary.js';
import { framesOf, pictureOf, scoreLive, wander } from '../support/live.js';
import { assertClose, range } from '../support/numbers.js';
import { tableFrom, uniforms } from '../support/rows.js';
import { withoutSharedData } from '../support/shared-data.js';

const COLOURS = [
  [220, 40, 40],
  [40, 60, 220],
  [230, 210, 40],
  [30, 170, 70],
];
const boxAt = (who, left, top = 100) => ({ who, left, top, width: 24, height: 60 });
const pictured = (boxes) => ({ picture: pictureOf(boxes, ({ who }) => COLOURS[who]) });

/** Plays frames of boxes, and gives for each object the identities that it has had, in their order. */
function identitiesOver(frames, optionsFor = () => ({}), tracker = new IdentityTracker()) {
  const had = [];
  for (const boxes of frames) {
    tracker.step(boxes, optionsFor(boxes)).forEach(({ identity }, at) => {
      had[boxes[at].who] ??= [];
      if (had[boxes[at].who].at(-1) !== identity) had[boxes[at].who].push(identity);
    });
  }
  return had;
}
const steady = (count) => range(count).map((who) => [`object-${who + 1}`]);

/** Two walk together, are hidden for a moment, and each goes back the way that it came. */
const turning = (frame) => {
  const apart = 2 * Math.abs(frame - 60);
  return [...(apart < 20 ? [] : [boxAt(0, 150 - apart), boxAt(1, 150 + apart)]), boxAt(2, 20 + frame, 10)];
};

/** The first leaves on the left. A stranger comes there, and the first comes back on the right. */
const returning = (frame) => [
  ...(frame < 60 ? [boxAt(0, 60 - frame)] : frame >= 260 ? [boxAt(0, 550 - frame)] : []),
  boxAt(1, 130 + 10 * Math.sin(frame / 20)),
  boxAt(2, 20 + frame / 2, 10),
  ...(frame >= 180 ? [boxAt(3, frame / 2 - 90)] : []),
];

test('with nothing given, boxes and points that cross keep their identities, in any order and at any scale', () => {
  const random = uniforms(1);
  for (const scale of [1e-3, 1, 1e4]) {
    for (const isPoint of [false, true]) {
      const frames = range(120).map((frame) =>
        [boxAt(0, 2 * frame), boxAt(1, 240 - 2 * frame, 112), boxAt(2, 50, 300)]
          .map(({ who, left, top }) =>
            isPoint
              ? { who, x: scale * left, y: scale * top }
              : { who, left: scale * left, top: scale * top, width: scale * 24, height: scale * 60 },
          )
          .sort(() => (frame === 0 ? 0 : random() - 0.5)),
      );
      assert.deepEqual(identitiesOver(frames), steady(3));
    }
  }
});

test('a box that never moves keeps its identity and its track as others come and go, whatever the roster', () => {
  for (const options of [undefined, { identities: ['a', 'b', 'c'] }]) {
    const tracker = new IdentityTracker(options);
    for (const frame of range(400)) {
      const [still] = tracker.step([boxAt(0, 500), ...(frame % 130 < 40 ? [boxAt(1, frame)] : [])]);
      assert.deepEqual([still.identity, still.track], ['object-1', 1]);
    }
  }
});

test('a camera that pans, and then jerks by more than a box, changes no identity', () => {
  const frames = range(80).map((frame) =>
    range(6).map((who) => boxAt(who, 47 * who * (1 + who / 9) + 9 * frame + (frame >= 40 ? 70 : 0), 90 * (who % 3))),
  );
  assert.deepEqual(identitiesOver(frames), steady(6));
});

test('of two boxes on one object, the one with the higher score keeps the identity', () => {
  const tracker = new IdentityTracker();
  for (const _ of range(20)) tracker.step([{ ...boxAt(0, 100), score: 0.9 }]);
  const [weak, strong] = tracker.step([
    { ...boxAt(0, 100), score: 0.1 },
    { ...boxAt(0, 102), score: 0.9 },
  ]);
  assert.deepEqual([weak.identity, strong.identity], ['object-2', 'object-1']);
});

test('a picture undoes the swap that motion makes where two turn back', () => {
  const frames = range(120).map(turning);
  assert.equal(identitiesOver(frames)[0].at(-1), 'object-2');
  assert.deepEqual(identitiesOver(frames, pictured), steady(3));
});

test('someone who returns is known by a picture or by vectors, and a stranger is not taken for them', () => {
  const random = uniforms(2);
  const frames = range(320).map(returning);
  const vectorOf = (who) => range(16).map((axis) => Number(axis === who) + 0.3 * random());
  const described = frames.map((boxes) => boxes.map((box) => ({ ...box, appearance: vectorOf(box.who) })));
  assert.deepEqual(identitiesOver(frames, pictured), steady(4));
  assert.deepEqual(identitiesOver(described), steady(4));
  assert.equal(identitiesOver(frames)[0].length, 2);
});

test('vectors that are noise, or all alike, do no harm', () => {
  const random = uniforms(3);
  const scoreWith = (vectorOf) =>
    meanOf(range(4), (seed) => {
      const frames = [...wander({ count: 20, frames: 400, seed, turnover: 0.002 })];
      const table = tableFrom(400, (frame) =>
        frames[frame].map(({ who, ...box }) => ({ track: who, ...box, truth: who })),
      );
      const fed = framesOf({ table });
      for (const box of fed.flatMap(({ boxes }) => boxes)) box.appearance = vectorOf?.();
      return scoreLive(new IdentityTracker(), table, fed).idf1;
    });
  const plain = scoreWith();
  assert.ok(plain > 0.9, String(plain));
  for (const vectorOf of [() => range(32).map(() => random() - 0.5), () => range(32).map((axis) => axis + random())])
    assert.ok(scoreWith(vectorOf) > plain - 0.01);
});

test("a tracker's ids are mended as they come: a break is joined, and a swap between far boxes is undone", () => {
  const trackOf = (who, frame) => (who === 2 ? 2 + Math.floor(frame / 25) : frame < 50 ? who : 1 - who);
  const frames = range(100).map((frame) =>
    range(3).map((who) => ({ ...boxAt(who, 200 * who + frame), track: trackOf(who, frame) })),
  );
  assert.deepEqual(identitiesOver(frames), steady(3));
});

test('the confidence falls where two cannot be told apart, and only there', () => {
  const tracker = new IdentityTracker();
  const sureness = range(200).map((frame) => {
    const apart = Math.max(0, Math.abs(frame - 100) - 30) + 0.5;
    return tracker
      .step([boxAt(0, 200 - apart), boxAt(1, 200 + apart), boxAt(2, 600)])
      .map(({ confidence }) => confidence);
  });
  assert.ok(Math.min(...sureness[10]) > 0.95 && sureness[199][2] > 0.95);
  const { identities, values } = tracker.probabilities();
  assert.deepEqual(identities, ['object-1', 'object-2', 'object-3']);
  assertClose(values[0], 0.5, 0.05);
  assert.ok(sureness[199][0] < 0.8, String(sureness[199]));
  const weights = lift(tracker.belief().mean);
  const third = weights.subarray(2 * Math.sqrt(weights.length), 3 * Math.sqrt(weights.length));
  assert.equal(third.indexOf(Math.max(...third)), 2);
});

test('naming one box names its identity from then on, through an absence, and nobody else', () => {
  for (const options of [undefined, { identities: ['Red', 'Absent'] }]) {
    const frames = range(320).map(returning);
    Object.assign(frames[30][0], { label: 'Red', confidence: 1 });
    const had = identitiesOver(frames, pictured, new IdentityTracker(options));
    assert.deepEqual(had, [['object-1', 'Red'], ...steady(4).slice(1)]);
  }
});

test('with no roster, a label that is read a few times becomes a name, and a single misread does not', () => {
  const labelsAt = (frame) => (frame % 10 === 5 ? [frame === 55 ? '1' : '7', '23'] : []);
  const frames = range(100).map((frame) =>
    range(2).map((who) => ({ ...boxAt(who, 100 * who), label: labelsAt(frame)[who] })),
  );
  assert.deepEqual(identitiesOver(frames), [
    ['object-1', '7'],
    ['object-2', '23'],
  ]);
});

test('a restored tracker continues identically, from any frame', () => {
  const random = uniforms(4);
  const frames = [...wander({ count: 6, frames: 500, turnover: 0.04 })].map((boxes) =>
    boxes.map((box) => ({
      ...box,
      track: box.who % 3 === 0 ? `t${box.who}` : undefined,
      appearance: range(6).map((axis) => Math.sin(box.who * (axis + 1)) + random() / 4),
      label: random() < 0.05 ? String(box.who) : undefined,
      confidence: random() < 0.2 ? 1 : undefined,
    })),
  );
  const tracker = new IdentityTracker();
  let restored;
  frames.forEach((boxes, frame) => {
    if (frame % 37 === 0) restored = IdentityTracker.fromJSON(JSON.stringify(tracker));
    assert.deepEqual(restored.step(boxes), tracker.step(boxes));
  });
  assert.deepEqual(restored.toJSON(), tracker.toJSON());
});

test('a tracker that was saved as version 3 opens, and still knows who was named', () => {
  const tracker = IdentityTracker.fromJSON(
    readFileSync(new URL('../fixtures/tracker-v3.json', import.meta.url), 'utf8'),
  );
  const answers = tracker.step([
    { ...boxAt(0, 400), appearance: [1, 0.1, 0] },
    { ...boxAt(1, 130), appearance: [0.1, 1, 0] },
  ]);
  assert.deepEqual(
    answers.map(({ identity }) => identity),
    ['Red', 'object-2'],
  );
});

test('an endless stream of newcomers leaves the memory and the state level', () => {
  const tracker = new IdentityTracker();
  const sizes = [];
  let frame = 0;
  for (const boxes of wander({ count: 10, frames: 30_000, turnover: 0.02 })) {
    const answers = tracker.step(
      boxes.map((box) => ({ ...box, appearance: [Math.sin(box.who), Math.cos(box.who), 1] })),
    );
    assert.equal(new Set(answers.map(({ identity }) => identity)).size, boxes.length);
    if (++frame % 10_000 === 0) sizes.push([heapBytes(), tracker.toJSON().follower.identities.length]);
  }
  assert.ok(sizes[2][0] === sizes[0][0] && sizes[2][1] < 160 && tracker.toJSON().follower.shown > 1000, String(sizes));
});

test('a bad picture, vector or score is refused, and changes nothing', () => {
  const tracker = new IdentityTracker();
  const box = boxAt(0, 5);
  tracker.step([{ ...box, appearance: [1, 2] }]);
  const before = JSON.stringify(tracker);
  for (const [boxes, options, message] of [
    [[{ ...box, appearance: [1, 2, 3] }], {}, /same length/],
    [[box], pictured([box]), /same length/],
    [[{ ...box, appearance: [1, 2] }], pictured([box]), /picture is given beside an appearance/],
    [[{ ...box, appearance: [1, '2'] }], {}, /appearance\[1\]/],
    [[box], { picture: { data: new Uint8Array(3), width: 1, height: 1 } }, /picture\.data/],
    [[{ ...box, score: 'high' }], {}, /observations\[0\]\.score/],
    [[{ left: 1, top: 2, width: 3 }], {}, /observations\[0\]\.height/],
  ]) {
    assert.throws(() => tracker.step(boxes, options), message);
    assert.equal(JSON.stringify(tracker), before);
  }
});

test("a table's live mode is the tracker's, and takes nothing from later frames", () => {
  const frames = [...wander({ count: 12, frames: 200, turnover: 0.01 })];
  const tableOf = (count) =>
    tableFrom(count, (frame) => frames[frame].map(({ who, ...box }) => ({ track: -1, ...box, truth: who })));
  const [whole, half] = [200, 100].map((count) => {
    const { identity, identities } = resolveIdentities(tableOf(count), { mode: 'live' });
    return Array.from(identity, (one) => identities[one]);
  });
  assert.deepEqual(whole.slice(0, half.length), half);
  const tracker = new IdentityTracker();
  const answers = frames.flatMap((boxes) => tracker.step(boxes).map(({ identity }) => identity));
  assert.equal(new Set(whole.map((name, row) => `${name} ${answers[row]}`)).size, new Set(whole).size);
});

/** The least mean IDF1 from the boxes alone, and with pictures. */
const LEAST = { footage: [0.76, 0.85], 'corpus/footage': [0.765, 0.79], scenes: [0.79], trackers: [0.6] };

for (const [folder, [alone, withPictures]] of Object.entries(LEAST)) {
  // The dancers are confused more often than their motion shows.
  const mostOff = folder === 'trackers' ? 0.1 : 0.07;
  test(`${folder} is followed live, and its own ids are not made worse`, { skip: withoutSharedData }, async () => {
    const clips = [];
    for (const clip of clipsIn(folder)) clips.push(await openClip(clip, withPictures ? 'pictures' : 'motion'));
    function assertReaches(least, framesFor) {
      const scores = clips.map((clip) => scoreLive(new IdentityTracker(), clip.table, framesFor(clip)));
      const [score, confidence] = ['idf1', 'confidence'].map((key) => meanOf(scores, (one) => one[key]));
      assert.ok(score >= least, `${score} is below ${least}`);
      return Math.abs(confidence - score);
    }
    assert.ok(assertReaches(alone, ({ table }) => framesOf({ table })) < mostOff);
    if (withPictures) assert.ok(assertReaches(withPictures, framesOf) < mostOff);
    const given = meanOf(clips, ({ table }) => idf1(table, table.track));
    // Under this much is noise.
    assertReaches(given - 0.005, ({ table }) => framesOf({ table }, { withIds: true }));
  });
}

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { IdentityTracker, nearestPermutation, plainModel, usualModel } from 'permsphere';
import { assertClose, chunks, mean, range, sum } from '../support/numbers.js';
import { simulateScene } from '../support/scenes.js';

const at = (track, x, more) => ({ track, x, y: 0, ...more });
const names = (answers) => answers.map(({ identity }) => identity);

/** A tracker that is sure of three tracks far apart. */
function settled(options) {
  const tracker = new IdentityTracker({ identities: ['A', 'B', 'C'], ...plainModel({ swapDistance: 1, ...options }) });
  for (let i = 0; i < 12; i++)
    tracker.step(['A', 'B', 'C'].map((label, k) => at(label.toLowerCase(), 100 * k, { label })));
  return tracker;
}

test('one reading names a track, and the other by elimination', () => {
  const tracker = new IdentityTracker({ identities: ['7', 9], ...plainModel({ swapDistance: 3 }) });
  const answers = tracker.step([at('a', 1, { label: 7 }), at(5, 4)]);
  assert.deepEqual(
    answers.map(({ track, identity }) => [track, identity]),
    [
      ['a', '7'],
      [5, '9'],
    ],
  );
  assertClose(answers[0].confidence, 0.8, 0.05);
  const { tracks, identities, values } = tracker.probabilities();
  assert.deepEqual(
    [tracks, identities],
    [
      ['a', 5],
      ['7', '9'],
    ],
  );
  assertClose(
    [values[0], values[4]],
    answers.map(({ confidence }) => confidence),
    1e-6,
  );
  assert.deepEqual(nearestPermutation(tracker.belief().mean), Int32Array.of(0, 1, 2));
});

test('only tracks that come close lose their identities, and more so over skipped frames', () => {
  const meeting = [at('a', 0), at('b', 0), at('c', 200)];
  const confidences = (options) =>
    settled({ driftRate: 0 })
      .step(meeting, options)
      .map(({ confidence }) => confidence);
  assertClose(confidences(), [0.9, 0.9, 1], 1e-3);
  assertClose(confidences({ frame: 14 }), [(1 + 0.8 ** 3) / 2, (1 + 0.8 ** 3) / 2, 1], 1e-3);
});

test('drift builds up over skipped frames', () => {
  const doubtAt = (frame) =>
    1 - settled({ driftRate: 1e-4 }).step([at('a', 0), at('b', 100), at('c', 200)], { frame })[0].confidence;
  assertClose(doubtAt(112) - doubtAt(12), 100 * 1e-4, 1e-3);
});

test('what was read on tracks that are long gone is not kept', () => {
  const tracker = new IdentityTracker({ identities: ['A', 'B'] });
  for (const track of range(100)) tracker.step([at(track, 0, { label: 'A' })], { frame: 500 * track });
  const remembered = tracker.toJSON().labelEchoes.map(([track]) => track);
  assert.ok(remembered.includes(99) && remembered.length < 10, String(remembered));
});

test('swap probabilities can stand in for positions', () => {
  const observations = ['a', 'b', 'c'].map((track) => ({ track }));
  const answers = settled().step(observations, { swaps: [{ tracks: ['a', 'c'], probability: 0.7 }] });
  assert.deepEqual(names(answers), ['C', 'B', 'A']);
  assertClose(answers[0].confidence, 0.7, 0.01);
});

test('a track that returns keeps its identity, and so does a new one that starts where another ended', () => {
  const tracker = settled();
  for (let i = 0; i < 3; i++) assert.deepEqual(tracker.step([]), []);
  const [returned, successor] = tracker.step([at('c', 500), at('new', 100.2)]);
  assert.deepEqual(names([returned, successor]), ['C', 'B']);
  assert.ok(returned.confidence > 0.95 && successor.confidence > 0.95);
});

test('tracks beyond the identities are unnamed', () => {
  const answers = settled().step(['a', 'b', 'c', 'd', 'e'].map((track, k) => at(track, 100 * k)));
  assert.deepEqual(names(answers), ['A', 'B', 'C', 'object-4', 'object-5']);
  assert.deepEqual(new IdentityTracker({ identities: [], anonymous: false }).step([at('a', 0)]), [
    { track: 'a', identity: null, confidence: 1 },
  ]);
});

test('a confidence stands in for the misread rate, and scores weigh several names', () => {
  const first = (reading, misreadRate) => {
    const tracker = new IdentityTracker({ identities: range(30), ...plainModel({ misreadRate, driftRate: 0 }) });
    tracker.step([at('a', 0, reading)]);
    return tracker.probabilities().values.subarray(0, 2);
  };
  assert.deepEqual(first({ label: 0, confidence: 0.75 }), first({ label: 0 }, 0.25));
  assert.deepEqual(first({ scores: { 0: 0.75 } }), first({ label: 0 }, 0.25));
  assert.deepEqual(first({ label: 0, confidence: 0 }), first({}));
  // Bayes' rule would give back the scores themselves. The update errs towards doubt where little is known.
  assertClose(first({ scores: { 0: 0.5, 1: 0.3 } }), [0.5, 0.3], 0.06);
  assertClose(first({ scores: { 0: 30, 1: 10 } }), [0.75, 0.25], 0.1);
});

test('a certain reading wins at once, and later readings overturn a wrong one', () => {
  const tracker = settled({ driftRate: 0 });
  const step = (...readings) => tracker.step(['a', 'b', 'c'].map((track, k) => at(track, 100 * k, readings[k])));
  const [corrected] = step({ label: 'B', confidence: 1 });
  assert.equal(corrected.identity, 'B');
  assertClose(corrected.confidence, 1, 1e-4);
  const later = range(12).map(() => step({ label: 'A' }, { label: 'B' }, { label: 'C' }));
  assert.deepEqual(names(later.at(-1)), ['A', 'B', 'C']);
});

test('with no model it gives the same answers in any unit, and its confidence is honest', () => {
  const { steps, identities } = simulateScene({ count: 22, frames: 400, misreadRate: 0.2 });
  const run = (unit) => {
    const tracker = new IdentityTracker({ identities });
    return steps.flatMap(({ observations }) =>
      tracker.step(observations.map((o) => ({ ...o, x: o.x * unit, y: o.y * unit }))),
    );
  };
  const answers = run(1);
  assert.deepEqual(run(2 ** -20), answers);
  const truth = steps.flatMap((step) => [...step.truth]);
  const error = mean(answers.map(({ identity }, row) => Number(identity !== String(truth[row]))));
  assert.ok(error < 0.1, `${error}`);
  assertClose(1 - mean(answers.map(({ confidence }) => confidence)), error, 0.04);
});

test('a restored tracker continues identically, whatever steps were refused on the way', () => {
  const { steps, identities } = simulateScene({ count: 9, frames: 400 });
  // Tracks drop out for a while, and are renamed often enough for old names to be pruned.
  const frames = steps.map(({ observations }, frame) =>
    observations
      .filter(({ track }) => (frame + 5 * track) % 23 > 3)
      .map((o) => ({ ...o, track: o.track < 4 ? o.track : `${o.track}:${frame >> 1}` }))
      .map((o) => (o.label && frame % 5 === 0 ? { ...o, label: `${o.label}?`, width: 2, height: 3 } : o)),
  );
  const original = new IdentityTracker({ identities: [...identities, 'spare'] });
  let copy = IdentityTracker.fromJSON(original.toJSON());
  frames.forEach((observations, frame) => {
    if (frame % 37 === 0) copy = IdentityTracker.fromJSON(JSON.stringify(copy));
    assert.throws(() => copy.step([at('stray', 0), at('other', 1, { scores: { nobody: 1 } })]), /is "nobody"/);
    assert.deepEqual(copy.step(observations, { frame: 2 * frame }), original.step(observations, { frame: 2 * frame }));
  });
  assert.deepEqual(copy.toJSON(), original.toJSON());
});

const saved = [1, 2].map((version) =>
  readFileSync(new URL(`../fixtures/tracker-v${version}.json`, import.meta.url), 'utf8'),
);

test('a state of format version 1 opens whole, and keeps its plain model', () => {
  const old = JSON.parse(saved[0]);
  const tracker = IdentityTracker.fromJSON(saved[0]);
  const { model, visible, absent, identities, frame, spacedFrames, order } = tracker.toJSON();
  assert.deepEqual(model, plainModel(old.model));
  assert.equal(model.echoRate, 0);
  assert.deepEqual([identities, frame, spacedFrames, order], [old.identities, old.frame, old.spacedFrames, old.order]);
  [...old.visible, ...old.absent].forEach((before, i) => {
    const now = [...visible, ...absent][i];
    for (const field of ['track', 'x', 'y', 'framesAbsent']) assert.equal(now[field], before[field]);
    assertClose(now.probabilities, before.probabilities, 1e-6);
  });
  assertClose(chunks(tracker.probabilities().values, 4).map(sum), [1, 1], 1e-12);
  assert.deepEqual(names(tracker.step([at('a', 0), at(2, 50), at('c', 90)])), ['7', '9', '11']);
});

test('a state of format version 2 opens whole', () => {
  const tracker = IdentityTracker.fromJSON(saved[1]);
  const { anonymous, labelCounts, follower, ...kept } = tracker.toJSON();
  assert.deepEqual(kept, { ...JSON.parse(saved[1]), version: 3 });
  assert.deepEqual([anonymous, labelCounts, follower.tracks], [false, null, []]);
  // A stray text is known by its hash, so reading it again must add to its echo.
  assert.deepEqual(names(tracker.step([at('a', 0, { label: '77' }), at('c', 90)])), ['red 7', 'blue 7']);
  assert.equal(tracker.toJSON().labelEchoes.length, JSON.parse(saved[1]).labelEchoes.length);
});

test('a damaged or newer state is refused with the place', () => {
  const refused = (version, change, message) =>
    assert.throws(() => IdentityTracker.fromJSON({ ...JSON.parse(saved[version - 1]), ...change }), message);
  for (const version of [1, 2]) {
    refused(version, { version: 4 }, /state.version is 4.*later permsphere/);
    refused(version, { format: 'other' }, /state.format/);
    refused(version, { hidden: [1, 1] }, /state.hidden has length 2/);
    refused(version, { order: [0, 0] }, /state.order\[1\]/);
    refused(version, { unnamed: 0 }, /state.unnamed/);
    refused(version, { absent: [null] }, /state.absent\[0\] is null/);
    assert.throws(() => IdentityTracker.fromJSON(saved[version - 1].slice(0, 80)), /JSON of a saved tracker/);
  }
  refused(1, { hidden: [9, 9, 9, 9] }, /sum of state.hidden/);
  const { visible } = JSON.parse(saved[1]);
  refused(2, { visible: [visible[0], { ...visible[1], slot: visible[0].slot }] }, /visible\[1\].slot/);
  refused(2, { labelEchoes: [['a', 0, 0, -1, 0]] }, /labelEchoes\[0\]\[3\]/);
});

test('scores that are all zero or all alike say nothing', () => {
  const after = (scores) => settled().step([at('a', 0, { scores }), at('b', 100), at('c', 200)]);
  const alike = [0, 1e-6, 1e308].map((score) => ({ A: score, B: score, C: score }));
  for (const scores of [...alike, { A: 0, B: 0 }]) assert.deepEqual(after(scores), after(null));
});

test('two tracks that are both certain of one identity share it', () => {
  const tracker = new IdentityTracker({ identities: ['A', 'B', 'C'] });
  tracker.step([at('a', 0, { label: 'A', confidence: 1 }), at('b', 100, { label: 'A', confidence: 1 })]);
  const { values } = tracker.probabilities();
  assertClose([values[0], values[4]], [0.5, 0.5], 0.15);
});

test('usualModel changes one value, and leaves the tracker otherwise as it is with no model', () => {
  const modelAfterStep = (model) => {
    const tracker = new IdentityTracker({ identities: ['7', '9'], ...model });
    tracker.step([0, 40].map((x, track) => ({ track, x, y: 0 })));
    return tracker.model;
  };
  assert.deepEqual(modelAfterStep(usualModel({ misreadRate: 0.35 })), { ...modelAfterStep({}), misreadRate: 0.35 });
  assert.throws(() => usualModel({ misreadRate: 2 }), /changes.misreadRate is 2/);
  assert.throws(() => usualModel({ misread: 0.1 }), /misread/);
});

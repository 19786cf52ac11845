import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { IdentityTracker } from 'permsphere';
import { readTracks, resolveIdentities, scoreIdentities, simulateReadings } from 'permsphere/tracks';
import { assertClose, mean } from '../support/numbers.js';
import { tableFrom } from '../support/rows.js';
import { simulateScene, tableOf } from '../support/scenes.js';
import { sharedData, withoutSharedData } from '../support/shared-data.js';

const scene = simulateScene({ count: 12, frames: 300 });
const table = tableOf(scene);
const errorOf = (scored, options) => scoreIdentities(scored, resolveIdentities(scored, options)).error;
const episode = (name) => readTracks(readFileSync(`${sharedData}episodes/${name}.csv`));

test("the paper's filter tracks real players with an error of 0.12 or less", { skip: withoutSharedData }, () => {
  assert.ok(errorOf(episode('football'), { method: 'paper' }) <= 0.12);
});

test('each method beats the one before it', () => {
  const errors = [{ method: 'last-reading' }, { method: 'paper' }, { mode: 'live' }, {}].map((o) => errorOf(table, o));
  assert.deepEqual(
    errors,
    errors.toSorted((a, b) => b - a),
  );
  assert.ok(errors[3] < errors[0] / 5);
});

test("in the paper's filter a new track inherits nothing from one that has ended", () => {
  const table = tableFrom(21, (frame) =>
    ['A', 'B'].map((truth, k) => ({ track: frame < 20 ? k : 2 + k, x: k, y: 0, label: truth, truth })),
  );
  for (const order of [
    [2, 3],
    [3, 2],
  ]) {
    const track = Array.from(table.track, (code) => order[code - 2] ?? code);
    assert.equal(
      scoreIdentities(table, resolveIdentities({ ...table, track }, { method: 'paper', transitionKappa: Infinity }))
        .error,
      0,
    );
  }
});

test('live mode is the live tracker, and the fitted model gives the same result again', () => {
  const result = resolveIdentities(table, { mode: 'live' });
  assert.deepEqual(resolveIdentities(table, { mode: 'live', model: result.model }), result);
  const tracker = new IdentityTracker({ identities: scene.identities, ...result.model });
  const answers = scene.steps.flatMap(({ observations }) => tracker.step(observations));
  assert.deepEqual(
    Float64Array.from(answers, ({ confidence }) => confidence),
    result.confidence,
  );
});

test('the result does not depend on the truth, the order of rows, or the units of length and time', () => {
  const result = resolveIdentities(table);
  const { frame, track, x, y, label, tracks, labels, rowCount } = table;
  const other = resolveIdentities({
    ...{ rowCount, tracks, labels, track: track.toReversed(), label: label.toReversed() },
    ...{ x: x.map((v) => v * 1024).reverse(), y: y.map((v) => v * 1024).reverse() },
    frame: frame.map((v) => 1.7e9 + v / 25).reverse(),
    get truth() {
      throw new Error('the truth was read');
    },
  });
  assert.deepEqual(other.identity.reverse(), result.identity);
  assert.ok(Math.abs(other.model.swapDistance / result.model.swapDistance - 1024) < 1e-9);
  assert.deepEqual({ ...other.model, swapDistance: 1 }, { ...result.model, swapDistance: 1 });
});

test('no rows, no readings, one reading and no positions all get answers', () => {
  const empty = tableOf({ steps: [], identities: [] });
  const unread = { ...table, labels: [], label: table.label.map(() => -1) };
  for (const options of [
    { mode: 'live', anonymous: false },
    { anonymous: false },
    { method: 'paper' },
    { method: 'majority-vote' },
  ]) {
    assert.equal(resolveIdentities(empty, options).identity.length, 0);
    assert.ok(resolveIdentities(unread, options).identity.every((identity) => identity === -1));
  }
  for (const mode of ['smooth', 'live']) assert.equal(resolveIdentities(empty, { mode }).identity.length, 0);
  const once = resolveIdentities({ ...table, label: unread.label.with(50, 3) }, { anonymous: false });
  assert.equal(once.identity[50], 3);
  assert.ok(mean(once.confidence) < 0.2);
  assert.ok(errorOf({ ...table, x: table.x.map(() => NaN) }) < 0.15);
});

test('a correction holds at its row against all readings, and may bring a new name', () => {
  const row = 1805;
  const wrong = String((table.truth[row] + 1) % 12);
  for (const identity of [wrong, 'referee']) {
    for (const mode of ['smooth', 'live']) {
      const result = resolveIdentities(table, { mode, model: scene.model, corrections: [{ row, identity }] });
      assert.equal(result.identities[result.identity[row]], identity);
      assertClose(result.confidence[row], 1, 1e-3);
      assert.ok(scoreIdentities(table, result).error < errorOf(table, { mode, model: scene.model }) + 0.02);
    }
  }
});

test('labels outside the given identities count as no reading', () => {
  const result = resolveIdentities(table, { identities: [3, '4'], model: scene.model, anonymous: false });
  assert.deepEqual(result.identities, ['3', '4']);
  const expected = table.truth.map((truth) => [3, 4].indexOf(truth));
  assert.ok(mean(expected.map((identity, row) => Number(identity !== result.identity[row]))) < 0.03);
});

test('progress rises to 1, and the work can be cancelled at any stage', () => {
  const fractions = [];
  const result = resolveIdentities(table, { onProgress: (fraction) => fractions.push(fraction) });
  assert.deepEqual(
    fractions,
    fractions.toSorted((a, b) => a - b),
  );
  assert.ok(fractions.length > 50 && fractions.at(-1) === 1);
  for (const stop of [0, 0.1, 0.8]) {
    const controller = new AbortController();
    const onProgress = (fraction) => fraction >= stop && controller.abort();
    assert.throws(() => resolveIdentities(table, { signal: controller.signal, onProgress }), { name: 'AbortError' });
  }
  assert.throws(() => resolveIdentities(table, { onProgress: () => assert.fail('from the listener') }), /the listener/);
  const onProgress = () => resolveIdentities(table, { method: 'last-reading' });
  assert.deepEqual(resolveIdentities(table, { onProgress }), result);
});

test('simulated readings have the rates asked for, and a seed fixes them', () => {
  const options = { misreadRate: 0.25, missingRate: 0.5, swapDistance: 3, seed: 7 };
  const { label, truth } = simulateReadings(table, options);
  assertClose(mean(label.map((read) => Number(read < 0))), 0.5, 0.03);
  assertClose(mean(label.map((read, row) => Number(read === truth[row]))), 0.375, 0.03);
  assert.notDeepEqual([...truth], table.track);
  assert.deepEqual(simulateReadings(table, options).label, label);
});

test("a correction outweighs the file's own certain reading", () => {
  const contested = readTracks('frame,track,x,y,label,confidence\n0,a,0,0,,\n0,b,9,0,7,1');
  assert.deepEqual([...resolveIdentities(contested, { corrections: [{ row: 0, identity: 7 }] }).identity], [0, 1]);
});

test('names that are numbers are scored as their text', () => {
  const numbers = table.labels.map(Number);
  assert.equal(errorOf({ ...table, labels: numbers, truths: numbers }), errorOf(table));
});

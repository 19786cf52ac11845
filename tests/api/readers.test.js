/** Readers as they really are: their misreads repeat, are near misses, and come with a confidence of sorts. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { IdentityTracker, plainModel } from 'permsphere';
import { simulateReadings } from 'permsphere/tracks';
import { assertClose, mean, range } from '../support/numbers.js';
import { resolved, tableFrom, uniforms } from '../support/rows.js';
import { simulateScene, tableOf } from '../support/scenes.js';

const PLATES = ['KX41TRM', 'BD07WLE', 'HN58QAC', 'RV23JUP'];

/** The probabilities of a lone track after these readings. */
function after(options, ...readings) {
  const tracker = new IdentityTracker(options);
  for (const reading of readings) tracker.step([{ track: 1, x: 0, y: 0, ...reading }]);
  return tracker.probabilities().values;
}

test('a run of equal readings counts as a few, unless the model is the plain one', () => {
  const readings = [...range(12).map(() => ({ label: 'A' })), ...range(20).map(() => ({ label: 'B' }))];
  const plain = { identities: ['A', 'B'], ...plainModel({ swapDistance: 1, driftRate: 0 }) };
  assert.ok(after(plain, ...readings)[1] > 0.999);
  assert.deepEqual(after({ ...plain, ...new IdentityTracker(plain).model }, ...readings), after(plain, ...readings));
  assert.ok(after({ ...plain, echoRate: 0.8, echoFrames: 30 }, ...readings)[1] < 0.8);
});

test('runs of misreads are not taken for swaps, and the confidence allows for them', () => {
  const motion = tableOf(simulateScene({ count: 10, frames: 600 }));
  const noise = { swapDistance: 3, swapRate: 0.02, misreadRate: 0.3, missingRate: 0.3 };
  const table = simulateReadings(motion, { ...noise, repeatRate: 0.95 });
  const { missingRate, ...model } = noise;
  const [fitted, trusting] = [resolved(table), resolved(table, { model: plainModel(model) })];
  const sureAndWrong = ({ wrong, confidence }) => mean(confidence.map((value, row) => wrong[row] * (value >= 0.99)));
  assert.ok(fitted.error < trusting.error / 4, `${fitted.error} and ${trusting.error}`);
  assert.ok(sureAndWrong(fitted) < 0.005 && sureAndWrong(trusting) > 0.05);
});

test('simulated misreads repeat as often as asked, and keep their share', () => {
  const table = tableOf(simulateScene({ count: 20, frames: 1000 }));
  const { label, truth } = simulateReadings(table, { swapRate: 0, missingRate: 0, misreadRate: 0.3, repeatRate: 0.8 });
  const wrong = range(label.length - 20).filter((row) => label[row] !== truth[row]);
  assertClose(wrong.length / label.length, 0.3, 0.03);
  assertClose(mean(wrong.map((row) => Number(label[row + 20] === label[row]))), 0.8 + (0.2 * 0.3) / 19, 0.02);
});

test('a near miss counts for the name that it resembles, and a text like none of them for the unnamed', () => {
  const options = { identities: PLATES };
  assert.ok(after(options, { label: 'BD07WIE' })[1] > 0.99);
  assert.ok(after(options, { label: 'HN58QA' })[2] > 0.99);
  assert.ok(after(options, ...range(40).map(() => ({ label: 'ZZ99😀YY' })))[4] > 0.9);
  const plain = { ...options, ...plainModel() };
  assert.deepEqual(after(plain, { label: 'BD07WIE' }), after(plain, {}));
});

test('a higher score is never weaker evidence', () => {
  for (const model of [{}, plainModel()]) {
    const earlier = range(8).map(() => ({ label: 'A' }));
    const chances = [0.4, 0.9, 0.999, 1, 1.5, 5, 1e308].map(
      (B) => after({ identities: ['A', 'B', 'C'], ...model }, ...earlier, { scores: { B } })[1],
    );
    assert.deepEqual(
      chances,
      chances.toSorted((a, b) => a - b),
    );
    assert.ok(chances.at(-1) > 0.999);
  }
});

/** Short tracks, each of one of six objects, read three times: half of them wrongly. */
function ratedTable(confidenceOf) {
  const random = uniforms(1);
  const truths = range(500).map(() => Math.floor(6 * random()));
  return tableFrom(1500, (frame) => {
    const track = Math.floor(frame / 3);
    const isRight = random() < 0.5;
    const label = 'ABCDEF'[isRight ? truths[track] : (truths[track] + 1 + Math.floor(5 * random())) % 6];
    const confidence = confidenceOf(isRight, random());
    return [
      { frame: frame + 100 * track, track, x: 1e4 * track, y: 0, label, confidence, truth: 'ABCDEF'[truths[track]] },
    ];
  });
}

test("a reader's confidence is used as far as it proves informative", () => {
  const unrated = resolved(ratedTable(() => ''));
  const telling = resolved(ratedTable((isRight, chance) => 0.6 + 0.15 * isRight + 0.2 * chance));
  assert.ok(telling.error < 0.7 * unrated.error, `${telling.error} and ${unrated.error}`);
  for (const confidenceOf of [(_, chance) => 0.01 + 0.98 * chance, () => 0.99, () => 1]) {
    const { error, confidence } = resolved(ratedTable(confidenceOf));
    assertClose(error, unrated.error, 0.05);
    assert.ok(1 - mean(confidence) > error - 0.05, 'it is not led to be sure');
  }
});

test('a reader that never errs is believed when two tracks swap, and not taken to echo', () => {
  for (const frames of [20, 41, 400]) {
    const table = tableFrom(frames, (frame) =>
      ['7', '9'].map((truth, who) => {
        const along = (40 * frame) / frames;
        return { track: frame > frames / 2 ? 1 - who : who, x: who ? 40 - along : along, y: who, label: truth, truth };
      }),
    );
    assert.equal(resolved(table).error, 0, `${frames} frames`);
  }
});

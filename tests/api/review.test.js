import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Review, readTracks, resolveIdentities, scoreIdentities } from 'permsphere/tracks';
import { answerFromTruth } from '../../build-scripts/results/reviewer.js';
import { assertClose, mean, range } from '../support/numbers.js';
import { tableFrom } from '../support/rows.js';
import { sharedData, withoutSharedData } from '../support/shared-data.js';

/** Ann and Bo meet in frame 30, where their tracks swap. Cy walks far away. */
const walkers = (more = () => ({})) =>
  tableFrom(61, (frame) =>
    ['Ann', 'Bo', 'Cy'].map((truth, who) => ({
      track: 'abc'[frame > 30 && who < 2 ? 1 - who : who],
      ...{ x: [frame, 60 - frame, frame][who], y: [0, 0.2, 90][who], truth, ...more(truth, frame) },
    })),
  );
const rowOf = (frame, who) => 3 * frame + who;
const nameIn = (review, row) => review.result().identities[review.result().identity[row]] ?? null;

function answerAll(review, table) {
  let count = 0;
  for (let question = review.nextQuestion(); question; question = review.nextQuestion(), count++) {
    review.answer(question.row, table.truths[table.truth[question.row]]);
  }
  return count;
}

test('with no readings and no roster, a few answers mend a swap, and then nothing is worth asking', () => {
  // They stand together for a while, so motion cannot tell who goes which way.
  const walked = (frame) => 30 + Math.sign(frame - 30) * Math.max(0, Math.abs(frame - 30) - 5);
  const table = walkers((truth, frame) => ({ Ann: { x: walked(frame) }, Bo: { x: 60 - walked(frame) } })[truth]);
  const review = new Review(
    Object.defineProperty({ ...table }, 'truth', { get: () => assert.fail('the truth was read') }),
  );
  assert.equal(new Review(table, { anonymous: false }).expectedError, 1);
  const first = review.nextQuestion().row;
  assert.ok(table.y[first] > 1 || Math.abs(table.frame[first] - 30) > 5, 'the first is easy to see');
  assert.ok(answerAll(review, table) <= 14);
  const result = review.result();
  assert.ok(scoreIdentities(table, result).error < 0.025);
  assert.ok(review.expectedError < 0.025);
  assertClose(review.expectedError, 1 - mean([...result.confidence]), 1e-9);
});

test('one answer settles another by elimination, and the guesses say so', () => {
  const review = new Review(walkers(), { identities: ['Ann', 'Bo', 'Cy'] });
  review.answer(rowOf(5, 0), 'Ann');
  review.answer(rowOf(5, 2), 'Cy');
  const [best] = review.questionAbout(rowOf(5, 1)).guesses;
  assert.equal(best.identity, 'Bo');
  assert.ok(best.probability > 0.9);
});

test('before any answer it gives what resolveIdentities gives, with the same options', () => {
  const table = walkers((truth, frame) => ({ label: frame % 4 ? '' : truth }));
  const corrections = [{ row: 1, identity: 'Bo' }];
  for (const options of [
    {},
    { identities: ['Bo', 'Cy', 'Ann', 'Di'] },
    { model: { misreadRate: 0.2 } },
    { mode: 'live', corrections },
    { method: 'majority-vote' },
  ]) {
    assert.deepEqual(new Review(table, options).result(), resolveIdentities(table, options));
  }
});

test('nobody is right to have no name, and a skip is not asked again', () => {
  const table = walkers();
  const review = new Review(table, { anonymous: false });
  review.answer(rowOf(30, 2), null);
  const { identity, identities, confidence } = review.result();
  assert.deepEqual([identities, identity[rowOf(3, 2)]], [[], -1]);
  assert.ok(confidence[rowOf(3, 2)] > 0.95 && confidence[rowOf(3, 0)] < 0.01);
  const asked = [];
  for (let question = review.nextQuestion(); question; question = review.nextQuestion()) {
    asked.push(question.row);
    review.skip(question.row);
  }
  assert.equal(new Set(asked).size, asked.length);
  assert.ok(asked.length < 20 && asked.slice(0, 2).every((row) => row % 3 < 2), String(asked));
});

test('any answer can be undone, as if it had never been given', () => {
  const given = [
    [rowOf(5, 0), 'Ann'],
    [rowOf(50, 2), null],
    [rowOf(5, 1), 'Bo'],
    [rowOf(55, 0), 'Ann'],
  ];
  const after = (answers) => {
    const review = new Review(walkers());
    for (const [row, identity] of answers) review.answer(row, identity);
    return review;
  };
  for (const [at, [row]] of given.entries()) {
    const [undone, never] = [after(given), after(given.toSpliced(at, 1))];
    assert.equal(undone.undo(at === 3 ? undefined : row), row);
    assert.deepEqual([undone.result(), undone.nextQuestion()], [never.result(), never.nextQuestion()]);
  }
  assert.equal(after([]).undo(), null);
});

test('an answer that goes against an earlier one is pointed out, and holds', () => {
  for (const [row, identity, contradicts] of [
    [rowOf(10, 2), 'Di', [rowOf(10, 2)]],
    [rowOf(50, 2), 'Di', [rowOf(10, 2)]],
    [rowOf(10, 0), 'Cy', [rowOf(10, 2)]],
    [rowOf(20, 0), 'Cy', [rowOf(10, 2)]],
    [rowOf(50, 2), 'Cy', []],
    [rowOf(20, 0), 'Ann', []],
  ]) {
    const review = new Review(walkers());
    review.answer(rowOf(10, 2), 'Cy');
    assert.deepEqual(review.answer(row, identity).contradicts, contradicts, `${row} is ${identity}`);
    assert.equal(nameIn(review, row), identity);
  }
});

test('a new name on a track that was read throughout replaces the name that was read', () => {
  const review = new Review(walkers((truth) => ({ label: truth === 'Cy' ? 'Cv' : truth })));
  assert.deepEqual(review.answer(rowOf(9, 2), 'Cy'), { contradicts: [], renames: 'Cv' });
  assert.deepEqual([nameIn(review, rowOf(60, 2)), review.result().identities], ['Cy', ['Ann', 'Bo', 'Cy']]);
  assert.deepEqual(review.result({ mode: 'live' }).identities, ['Ann', 'Bo', 'Cy']);
  review.answer(rowOf(9, 2), 'Cy');
  review.skip(rowOf(9, 2));
  review.answer(rowOf(20, 2), 'Cy');
  for (const _ of range(3)) {
    review.undo(rowOf(9, 2));
    assert.deepEqual(review.result().identities, ['Ann', 'Bo', 'Cy']);
  }
  review.undo();
  assert.equal(nameIn(review, rowOf(60, 2)), 'Cv');
});

test('an answer that confirms a doubtful spelling makes its whole track sure', () => {
  const rivals = (truth, frame) => ({ label: truth === 'Cy' ? ['Cyril', 'Cyrll'][(frame >> 2) % 2] : truth });
  const review = new Review(walkers(rivals));
  const far = rowOf(60, 2);
  assert.ok(review.result().confidence[far] < 0.9);
  review.answer(rowOf(9, 2), nameIn(review, far));
  assert.ok(review.result().confidence[far] > 0.99);
});

test('each scene is asked about, and an answer stays in its own', () => {
  const table = tableFrom(40, (frame) =>
    [0, 1].map((who) => ({
      frame: frame % 20,
      video: frame < 20 ? 'a' : 'b',
      track: who,
      x: frame,
      y: 90 * who,
      truth: 'AB'[frame < 20 ? who : 1 - who],
    })),
  );
  const review = new Review(table, { anonymous: false });
  review.answer(0, 'A');
  assert.deepEqual([nameIn(review, 38), nameIn(review, 40)], ['A', null]);
  answerAll(review, table);
  assert.equal(scoreIdentities(table, review.result()).error, 0);
  const resumed = new Review(table, { anonymous: false });
  resumed.resume(JSON.stringify(review));
  assert.deepEqual(resumed.result(), review.result());
});

const SAVED_TRACKS = `frame,track,x,y\n${range(12)
  .map((row) => `${row >> 1},${'ab'[row % 2]},${row / 4},${50 * (row % 2)}\n`)
  .join('')}`;
const SAVED = readFileSync(new URL('../fixtures/answers-v1.json', import.meta.url), 'utf8');

test('a glimpse between two gaps is neither asked about first nor shown as the example of its object', () => {
  const isGlimpse = (frame) => Math.abs(frame - 30) < 2;
  const table = tableFrom(61, (frame) => [
    { track: 'far', x: frame, y: 90 },
    ...(isGlimpse(frame) || Math.abs(frame - 30) > 4 ? [{ track: 'hidden', x: frame, y: 0 }] : []),
  ]);
  const review = new Review(table, { identities: ['Ann', 'Bo', 'Cy'] });
  const { example } = review.questionAbout(0).guesses.find(({ example }) => table.y[example] === 0);
  review.answer(0, 'Ann');
  for (const row of [example, review.nextQuestion().row]) assert.ok(table.y[row] === 0 && !isGlimpse(table.frame[row]));
});

test('answers of version 1 resume on the same tracks, in any order of the rows', () => {
  const [header, ...rows] = SAVED_TRACKS.trim().split('\n');
  for (const [text, row] of [
    [SAVED_TRACKS, 0],
    [[header, ...rows.reverse()].join('\n'), 11],
  ]) {
    const review = new Review(readTracks(text));
    review.resume(SAVED);
    assert.deepEqual(
      [nameIn(review, row), review.answers.map(({ identity }) => identity)],
      ['Ada', ['Ada', undefined, null]],
    );
    assert.deepEqual(review.toJSON().answers, JSON.parse(SAVED).answers);
  }
});

test('other tracks and damaged answers are refused, and nothing changes', () => {
  const review = new Review(readTracks(SAVED_TRACKS));
  review.answer(3, 'Bo');
  const saved = JSON.parse(SAVED);
  for (const [bad, message] of [
    ['{', /expected a file of answers/],
    [{ ...saved, version: 4 }, /later release/],
    [{ ...saved, answers: [{ frame: 99, track: 'a' }] }, /answers\[0\].*frame 99/],
    [{ ...saved, answers: [{ frame: 0, track: 'a', identity: {} }] }, /answers\[0\]\.identity/],
  ]) {
    assert.throws(() => review.resume(bad), message);
  }
  assert.throws(() => review.answer(12, 'Ada'), { name: 'RangeError', message: /row is 12/ });
  assert.throws(() => review.answer(0), { name: 'TypeError', message: /identity/ });
  assert.throws(() => review.answer(0, ' '), /blank/);
  assert.deepEqual(review.answers, [{ row: 3, identity: 'Bo' }]);
  assert.throws(
    () => new Review(readTracks(SAVED_TRACKS.replace('0.25', '0.26'))).resume(SAVED),
    /other tracks: "pair.csv", with 12 rows/,
  );
  review.dispose();
  assert.throws(() => review.nextQuestion(), /disposed/);
});

test('on real trackers it beats as many clicks, and 53 answers leave little. It knows its error', {
  skip: withoutSharedData,
}, () => {
  const figures = readdirSync(join(sharedData, 'trackers')).map((name) => {
    const [table, clicked] = [null, 'clicks'].map((label) =>
      readTracks(readFileSync(join(sharedData, 'trackers', name)), { columns: { label } }),
    );
    const clicks = scoreIdentities(clicked, resolveIdentities(clicked)).error;
    const count = clicked.label.filter((label) => label >= 0).length;
    const steps = answerFromTruth(table, Math.max(count, 53));
    const [asMany, last] = [count, 53].map((asked) => steps[Math.min(asked, steps.length) - 1]);
    return { ...last, asMany: asMany.error, clicks };
  });
  const meanOf = (key) => mean(figures.map((one) => one[key]));
  assert.ok(meanOf('asMany') <= 0.75 * meanOf('clicks'), `${meanOf('asMany')} against ${meanOf('clicks')}`);
  assert.ok(meanOf('error') <= 0.06, String(meanOf('error')));
  assertClose(meanOf('expected'), meanOf('error'), 0.03);
});

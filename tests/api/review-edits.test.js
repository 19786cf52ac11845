/** Edits of whole identities, and the answer "these are not the same". */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { Review, readTracks } from 'permsphere/tracks';
import { ROWS, tracksText } from '../support/meeting.js';
import { range } from '../support/numbers.js';
import { tableFrom } from '../support/rows.js';

/** Two walkers stay in view and are read. A third leaves in frame 60, and a fourth comes far from there in frame 100. */
const walkers = (isRead) =>
  tableFrom(160, (frame) => [
    ...[0, 1].map((lane) => ({
      track: lane,
      x: frame,
      y: 100 * lane,
      label: isRead && frame % 5 === 0 ? 7 + lane : '',
    })),
    ...(frame < 60 ? [{ track: 2, x: frame, y: 300, label: '' }] : []),
    ...(frame >= 100 ? [{ track: 3, x: 900 - frame, y: 700, label: '' }] : []),
  ]);
const table = walkers(false);
const rowAt = (frame, track) =>
  range(table.rowCount).find((row) => table.frame[row] === frame && table.track[row] === track);
function namesIn(review) {
  const { identity, identities } = review.result();
  return Array.from(identity, (one) => identities[one] ?? null);
}

/** What an edit means, row by row. */
function edited(names, row, kind, name) {
  const own = names[row];
  return names.map((one, at) => {
    if (['split', 'swap'].includes(kind) && table.frame[at] < table.frame[row]) return one;
    if (one === own) return name ?? null;
    return kind === 'swap' && one === name ? own : one;
  });
}

for (const [about, make] of Object.entries({
  'with no readings': () => new Review(table),
  'against readings': () => new Review(walkers(true)),
})) {
  test(`${about}, each edit does just what it says, is saved, and is undone as one answer`, () => {
    const review = make();
    const history = [namesIn(review)];
    const nameAt = (frame, track) => history.at(-1)[rowAt(frame, track)];
    for (const step of [
      () => [rowAt(10, 0), 'rename', 'Ada'],
      () => [rowAt(20, 0), 'rename', 'Bo'],
      () => [rowAt(120, 3), 'merge', nameAt(0, 2)],
      () => [rowAt(83, 0), 'swap', nameAt(0, 1)],
      () => [rowAt(31, 2), 'split', 'Cy'],
      () => [rowAt(150, 0), 'remove'],
    ]) {
      const edit = step();
      review.edit(...edit);
      history.push(edited(history.at(-1), ...edit));
      assert.deepEqual(namesIn(review), history.at(-1), String(edit));
    }
    const resumed = make();
    resumed.resume(JSON.stringify(review));
    assert.deepEqual([namesIn(resumed), resumed.answers], [history.at(-1), review.answers]);
    for (const earlier of history.reverse().slice(1)) {
      review.undo();
      assert.deepEqual(namesIn(review), earlier);
    }
  });
}

test('answers of version 3 open, with their edits', () => {
  const saved = readFileSync(new URL('../fixtures/answers-v3.json', import.meta.url), 'utf8');
  const review = new Review(table);
  review.resume(saved);
  const expected = range(table.rowCount).map((row) => {
    const [frame, track] = [table.frame[row], table.track[row]];
    if (track < 2) return ['Ada', 'Bo'][frame < 83 ? track : 1 - track];
    return frame < 31 ? null : 'Cy';
  });
  assert.deepEqual(namesIn(review), expected);
  assert.deepEqual(review.toJSON().answers, JSON.parse(saved).answers);
});

test('a split does not hand the name to a neighbour, though the two have just met', () => {
  const review = new Review(readTracks(tracksText()));
  const rowOf = (track, frame) => ROWS.findIndex((row) => row.track === track && row.frame === frame);
  review.edit(rowOf(1, 30), 'rename', 'Red');
  review.edit(rowOf(2, 30), 'rename', 'Green');
  const before = namesIn(review);
  review.edit(rowOf(1, 91), 'split', 'Later');
  const isMoved = (row) => before[row] === 'Red' && ROWS[row].frame >= 91;
  assert.deepEqual(
    namesIn(review),
    before.map((name, row) => (isMoved(row) ? 'Later' : name)),
  );
});

test('any run of splits and swaps gives what they mean, in a review of names alone too', () => {
  const edits = fc.array(fc.tuple(fc.integer({ min: 1, max: 159 }), fc.nat(1), fc.boolean()), { maxLength: 4 });
  const holds = (steps, anonymous) => {
    const review = new Review(walkers(true), { anonymous });
    for (const [at, [frame, track, isSwap]] of steps.entries()) {
      const before = namesIn(review);
      const row = rowAt(frame, track);
      if (before.indexOf(before[row]) === row && !isSwap) continue;
      const edit = isSwap ? [row, 'swap', before[rowAt(frame, 1 - track)]] : [row, 'split', `new ${at}`];
      review.edit(...edit);
      const ofTheTwo = (names) => names.filter((_, one) => table.track[one] < 2);
      assert.deepEqual(ofTheTwo(namesIn(review)), ofTheTwo(edited(before, ...edit)));
    }
    review.dispose();
  };
  fc.assert(fc.property(edits, fc.boolean(), holds), { seed: 1, numRuns: 30 });
});

test('one name for one row names its whole identity, and the same name on another joins the two', () => {
  const review = new Review(table);
  const tracksOfAda = () => namesIn(review).flatMap((name, row) => (name === 'Ada' ? [table.track[row]] : []));
  review.answer(rowAt(5, 2), 'Ada');
  assert.deepEqual(tracksOfAda(), Array(60).fill(2));
  review.answer(rowAt(130, 3), 'Ada');
  assert.deepEqual(tracksOfAda(), [...Array(60).fill(2), ...Array(60).fill(3)]);
});

test('a row that is not an identity leaves it, and the rest of that identity stays', () => {
  const broken = tableFrom(100, (frame) => [
    { track: 'whole', x: frame, y: 300 },
    ...(frame === 60 ? [] : [{ track: frame < 60 ? 'a' : 'b', x: frame, y: 0 }]),
  ]);
  const [early, late] = [10, 80].map((frame) =>
    range(broken.rowCount).find((row) => broken.frame[row] === frame && broken.y[row] === 0),
  );
  const review = new Review(broken);
  const name = namesIn(review)[early];
  assert.equal(namesIn(review)[late], name);
  review.ruleOut(late, name);
  assert.equal(namesIn(review)[early], name);
  assert.ok(![name, null].includes(namesIn(review)[late]));
  assert.equal(review.questionAbout(late).guesses.find(({ identity }) => identity === name).probability, 0);
  const resumed = new Review(broken);
  resumed.resume(review.toJSON());
  assert.deepEqual(resumed.result(), review.result());

  review.answer(late, 'Bo');
  const isBo = (row) => broken.y[row] === 0 && broken.frame[row] > 60;
  assert.ok(
    namesIn(review).every((one, row) => (one === 'Bo') === isBo(row)),
    'the cut falls where the track broke',
  );
});

test('an edit that cannot be is refused for its cause, and changes nothing', () => {
  const review = new Review(table);
  const before = namesIn(review);
  for (const [edit, message] of [
    [[rowAt(5, 0), 'merge', before[rowAt(5, 1)]], /both in view in 160 frames/],
    [[rowAt(5, 0), 'rename', before[rowAt(5, 1)]], /expected a new name, or a merge/],
    [[rowAt(5, 0), 'swap', 'no one'], /expected another identity/],
    [[rowAt(100, 3), 'split'], /begins here/],
    [[rowAt(5, 0), 'rename', ' '], /not blank/],
    [[rowAt(5, 0), 'join'], /^kind is "join"/],
  ]) {
    assert.throws(() => review.edit(...edit), { message });
  }
  assert.throws(() => review.ruleOut(0, 'Ada'), /identity is "Ada"; expected a name/);
  assert.deepEqual([namesIn(review), review.answers], [before, []]);
});

test('the last object gets the last name of a roster, unless that is ruled out', () => {
  const three = tableFrom(40, (frame) => range(3).map((track) => ({ track, x: frame, y: 100 * track })));
  const review = new Review(three, { identities: ['Ada', 'Bo', 'Cy'] });
  review.answer(0, 'Cy');
  assert.deepEqual(namesIn(review).slice(0, 3), ['Cy', 'object-2', 'object-3']);
  review.answer(1, 'Ada');
  assert.deepEqual(namesIn(review).slice(-3), ['Cy', 'Ada', 'Bo']);
  assert.ok(review.expectedError > 0.001 && review.expectedError < 0.03, String(review.expectedError));
  review.ruleOut(2, 'Bo');
  assert.equal(namesIn(review).at(-1), 'object-3');
});

test('two anonymous identities that are said to be one keep the number of the longer', () => {
  const broken = tableFrom(160, (frame) => [
    { track: 'far', x: frame, y: 0 },
    ...(frame < 20
      ? [{ track: 'short', x: frame, y: 300 }]
      : frame < 60
        ? []
        : [{ track: 'long', x: 900, y: 700 + frame }]),
  ]);
  const [short, long] = [1, broken.rowCount - 1];
  for (const [row, other] of [
    [short, long],
    [long, short],
  ]) {
    const review = new Review(broken);
    const before = namesIn(review);
    assert.notEqual(before[short], before[long]);
    review.skip(0);
    review.answer(row, before[other]);
    review.undo({ at: 0 });
    assert.deepEqual([namesIn(review)[short], namesIn(review)[long]], [before[long], before[long]]);
  }
});

/** The list of changes, and the laws that edits keep to. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { listChanges, Review, readTracks } from 'permsphere/tracks';
import { range } from '../support/numbers.js';
import { tableFrom } from '../support/rows.js';
import { sharedData, withoutSharedData } from '../support/shared-data.js';

function namesIn(review) {
  const { identity, identities } = review.result();
  return Array.from(identity, (one) => identities[one] ?? null);
}

/** The changes of a result that is written as a text for each track: a letter a frame, - for nobody, and a space for no row. */
function changesIn(lanes) {
  const cells = Object.entries(lanes);
  const table = tableFrom(cells[0][1].length, (frame) =>
    cells.flatMap(([track, text], y) => (text[frame] === ' ' ? [] : [{ track, x: frame, y }])),
  );
  const identities = [...'ABC'];
  const identity = range(table.rowCount).map((row) =>
    identities.indexOf(lanes[table.tracks[table.track[row]]][table.frame[row]]),
  );
  return listChanges(table, { identity, identities, anonymous: [], confidence: identity.map(() => 1) }).map(
    ({ kind, frame, tracks, rows }) => `${kind} ${frame} ${tracks.toSorted().join('')} ${rows}`,
  );
}

test('each thing that was mended is one change', () => {
  for (const [lanes, expected] of [
    [{ a: 'AAAAAA', b: 'BB  BB' }, []],
    [{ a: 'AABBBB', b: 'BBAAAA' }, ['swap 2 ab 8']],
    [{ a: 'AABBBB', b: 'B   AA' }, ['swap 2 ab 6']],
    [{ a: 'ABBBAA', b: 'BAAABB' }, ['swap 1 ab 6', 'swap 4 ab 4']],
    [{ a: 'AAABBB', b: 'BBBCCC', c: 'CCCAAA' }, ['swap 3 abc 9']],
    [{ a: 'AA    ', b: '   AAA' }, ['join 3 ab 3']],
    [{ a: 'AA  AA', b: '  AA  ' }, ['join 2 ab 4']],
    [{ a: 'AAAABB' }, ['split 4 a 2']],
    [{ a: 'AA--AA', b: ' -    ' }, ['remove 1 b 1', 'remove 2 a 2']],
  ]) {
    assert.deepEqual(changesIn(lanes), expected, JSON.stringify(lanes));
  }
});

test('nothing is joined across scenes', () => {
  const rows = tableFrom(8, (at) => [{ frame: at % 4, track: at >> 2, x: at, y: 0 }]);
  const table = { ...rows, scene: rows.track, scenes: ['a', 'b'] };
  const result = { identity: [0, 0, 0, 0, 0, 0, 1, 1], identities: ['A', 'B'], confidence: Array(8).fill(1) };
  const [{ kind, scene, frame }, ...more] = listChanges(table, result);
  assert.deepEqual([kind, scene, frame, more], ['split', 'b', 2, []]);
});

/** Six walkers cross on two lanes. Their tracks swap and break, two are read now and then, and one has a brief double. */
const crowd = tableFrom(120, (frame) =>
  range(7).flatMap((who) => {
    const x = who % 2 ? 400 - 3 * frame - 20 * who : 3 * frame + 25 * (who % 6);
    const track = (who < 2 && frame > 63 ? 1 - who : who) + (who > 3 && frame > 25 * who - 50 ? 10 : 0);
    const isHidden = who === 6 ? frame < 20 || frame > 22 : who > 3 && Math.abs(frame - 25 * who + 50) < 3;
    const label = frame % 6 === 0 ? ({ 0: 'Al', 2: 'Cy' }[who] ?? '') : '';
    return isHidden ? [] : [{ track, left: x, top: 70 * ((who % 6) >> 1) + who, width: 20, height: 50, label }];
  }),
);

const KINDS = ['rename', 'merge', 'split', 'swap', 'remove', 'keep', 'revert', 'answer', 'skip'];
const stepsOf = (most) =>
  fc.array(fc.tuple(fc.constantFrom(...KINDS), fc.noBias(fc.nat()), fc.noBias(fc.nat())), {
    minLength: 2,
    maxLength: most,
  });

/** Makes a call of a drawn step, and gives the names that it may touch. */
function callFor(review, table, [kind, first, second], at) {
  const names = namesIn(review);
  const [row, other] = [first % names.length, names[second % names.length] ?? `new ${at}`];
  if (kind === 'answer' || kind === 'skip') return { call: [kind, row, second % 2 ? other : `new ${at}`] };
  if (kind !== 'keep' && kind !== 'revert') {
    const name = kind === 'merge' || kind === 'swap' ? other : `new ${at}`;
    return { call: ['edit', row, kind, name, { overlap: 'remove' }], touched: [names[row], kind !== 'remove' && name] };
  }
  const changes = listChanges(table, review.result());
  const change = changes[first % changes.length] ?? { row, tracks: [] };
  const onTracks = names.filter((_, one) => change.tracks.includes(table.tracks[table.track[one]]));
  return { call: ['edit', change.row, kind], touched: kind === 'keep' ? [null] : onTracks };
}

/** Whether the call could be made. */
function tryCall(review, [method, ...given]) {
  try {
    review[method](...given);
    return true;
  } catch (error) {
    if (!error.code) throw error;
    return false;
  }
}

/** The rows that share a name, with made-up names left out, as their numbers depend on what went before. */
const upToNumbers = (names) => names.map((name) => (/^object-/.test(name) ? names.indexOf(name) : name));

function checkLaws(table, steps, undone) {
  const [review, alone, resumed] = range(3).map(() => new Review(table));
  const calls = [];
  for (const [at, step] of steps.entries()) {
    const before = review.result();
    const { call, touched } = callFor(review, table, step, at);
    const names = namesIn(review);
    if (tryCall(review, call)) calls.push(call);
    const [after, { confidence }] = [namesIn(review), review.result()];
    const places = after.flatMap((name, row) => (name === null ? [] : [`${table.frame[row]} ${name}`]));
    assert.equal(new Set(places).size, places.length, 'an identity is in two places');
    if (call[0] === 'answer' && !/^object-/.test(call[2])) assert.equal(after[call[1]], call[2]);
    const isSpared = (_, row) => touched && !touched.includes(names[row]);
    assert.deepEqual(after.filter(isSpared), names.filter(isSpared), String(call));
    assert.deepEqual(confidence.filter(isSpared), before.confidence.filter(isSpared));
  }
  resumed.resume(JSON.stringify(review));
  assert.deepEqual(upToNumbers(namesIn(resumed)), upToNumbers(namesIn(review)));
  assert.equal(JSON.stringify(resumed), JSON.stringify(review));

  const at = undone % calls.length;
  const others = calls.toSpliced(at, 1);
  // A call that names an identity which is then missing has no meaning alone.
  const isMeant = (call) => {
    const name =
      call[0] === 'edit' ? ['merge', 'swap'].includes(call[2]) && call[3] : /^object-/.test(call[2]) && call[2];
    return !name || call[0] === 'skip' || namesIn(alone).includes(name);
  };
  if (calls.length > 0 && others.every((call) => isMeant(call) && [tryCall(alone, call)])) {
    review.undo({ at });
    assert.deepEqual(upToNumbers(namesIn(review)), upToNumbers(namesIn(alone)));
  }
  for (const one of [review, alone, resumed]) one.dispose();
}

test('any edit changes only the identities that it names, and undoing any entry gives what the others alone would', () => {
  fc.assert(
    fc.property(stepsOf(6), fc.nat(), (steps, undone) => checkLaws(crowd, steps, undone)),
    { seed: 1, numRuns: 100 },
  );
});

const pets = () => readTracks(readFileSync(join(sharedData, 'footage/PETS09-S2L1.sort.csv')));

test('so it is on real tracks', { skip: withoutSharedData }, () => {
  const table = pets();
  fc.assert(
    fc.property(stepsOf(8), fc.nat(), (steps, undone) => checkLaws(table, steps, undone)),
    { seed: 1, numRuns: 4, endOnFailure: true },
  );
});

test('taking back every change, in any order, gives the tracks as they were', () => {
  for (const pick of [0, -1]) {
    const review = new Review(crowd);
    const kinds = new Set();
    const changes = () => listChanges(crowd, review.result());
    for (let left = changes().length; left > 0; left--) {
      kinds.add(changes().at(pick).kind);
      review.edit(changes().at(pick).row, 'revert');
      assert.equal(changes().length, left - 1);
    }
    assert.deepEqual([...kinds].sort(), ['join', 'remove', 'swap']);
    const firstOf = (column) => column.map((one) => column.indexOf(one));
    assert.deepEqual(firstOf(namesIn(review)), firstOf([...crowd.track]));
  }
});

test('edits outlast the next answer, and hold when the tracks are mended with more evidence', () => {
  const rowAt = (frame, track) =>
    range(crowd.rowCount).find((row) => crowd.frame[row] === frame && crowd.tracks[crowd.track[row]] === String(track));
  const review = new Review(crowd);
  review.edit(rowAt(10, 3), 'rename', 'Di');
  review.edit(rowAt(90, 2), 'swap', 'Di');
  review.edit(rowAt(100, 0), 'split', 'Ed');
  review.edit(rowAt(5, 5), 'remove');
  const isEdited = (name) => !/^object-/.test(name);
  const edited = (names) => names.map((name) => isEdited(name) && name);
  const before = namesIn(review);
  const counted = new Review(crowd, { objectCount: 7 });
  counted.resume(review.toJSON());
  review.answer(rowAt(5, 4), before[rowAt(5, 4)]);
  for (const one of [review, counted]) assert.deepEqual(edited(namesIn(one)), edited(before));
  assert.ok(!review.questionAbout(0).guesses.some(({ example }) => example !== undefined && before[example] === null));
});

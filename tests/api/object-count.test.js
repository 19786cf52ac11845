/** A known number of objects. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Review, resolveIdentities } from 'permsphere/tracks';
import { range } from '../support/numbers.js';
import { resolved, tableFrom, uniforms } from '../support/rows.js';

/** Three mice. The first hides for a long while and comes out far away, and a reflection is tracked for a time. */
const arena = tableFrom(400, (frame) => [
  ...(frame < 100 ? [{ track: 1, x: frame, y: 0, truth: 'A' }] : []),
  ...(frame >= 250 ? [{ track: 4, x: 900 - frame, y: 700, truth: 'A' }] : []),
  { track: 2, x: frame, y: 200, truth: 'B' },
  { track: 3, x: frame, y: 400, truth: 'C' },
  ...(frame >= 20 && frame < 80 ? [{ track: 5, x: -500, y: -500, truth: '' }] : []),
]);
const isReflection = (row) => arena.tracks[arena.track[row]] === '5';

test('the number of objects joins a far return, and leaves out what is too many', () => {
  assert.equal(resolved(arena).identities.length, 5);
  const { identities, anonymous, error, names } = resolved(arena, { objectCount: 3 });
  assert.deepEqual([identities.length, anonymous, error], [3, identities, 0]);
  assert.ok(names.every((name, row) => (name === null) === isReflection(row)));
});

test('a number that is not reached changes nothing', () => {
  assert.deepEqual(resolveIdentities(arena, { objectCount: 5 }), resolveIdentities(arena));
});

test('an answer outweighs the length of a track, and the number still holds', () => {
  const review = new Review(arena, { objectCount: 3 });
  const row = range(arena.rowCount).find(isReflection);
  review.answer(row, 'D');
  const { identity, identities } = review.result();
  assert.deepEqual([identities[identity[row]], new Set(identity.filter((one) => one >= 0)).size], ['D', 3]);
  assert.equal(review.result({ method: 'majority-vote' }).identity.length, arena.rowCount);
});

test('whatever the tracks, there are at most so many identities, and none is in two places', () => {
  const holds = (objectCount, seed, isRead) => {
    const random = uniforms(seed);
    const tracks = range(14).map(() => ({ first: 90 * random(), rows: 40 * random(), y: 60 * random() }));
    const table = tableFrom(100, (frame) => [
      { track: 'whole', x: frame, y: 0, label: '' },
      ...tracks.flatMap(({ first, rows, y }, track) => {
        const label = isRead && random() < 0.3 ? `name${track % 6}` : '';
        return frame >= first && frame < first + rows && random() < 0.9 ? [{ track, x: frame, y, label }] : [];
      }),
    ]);
    const { identity, confidence } = resolveIdentities(table, { objectCount, model: {} });
    const named = range(table.rowCount).filter((row) => identity[row] >= 0);
    assert.ok(new Set(named.map((row) => identity[row])).size <= objectCount);
    assert.equal(new Set(named.map((row) => `${table.frame[row]} ${identity[row]}`)).size, named.length);
    assert.ok(named.length >= 100 * Number(!isRead) && confidence.every((one) => one >= 0 && one <= 1));
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 9 }), fc.nat(), fc.boolean(), holds), { seed: 1, numRuns: 60 });
});

test('a bad number is refused by name', () => {
  for (const objectCount of [0, 1.5, '3', 2001, null]) {
    assert.throws(() => resolveIdentities(arena, { objectCount }), /objectCount is/);
  }
  assert.throws(() => resolveIdentities(arena, { objectCount: 3, mode: 'live' }), /mode is "live"/);
});

/** Recordings in which objects pass by, and so have more names than a live tracker could hold. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { limits } from 'permsphere';
import { Review, readTracks, resolveIdentities } from 'permsphere/tracks';
import { range } from '../support/numbers.js';
import { ROADS, roadOf } from '../support/road.js';
import { resolved, tableFrom } from '../support/rows.js';

const long = roadOf(2500, ROADS['read twice']);
const longTable = readTracks(long.text);

test('all of 2,500 names are found, with confidence to match', () => {
  const { identities, error, confidence, model } = resolved(longTable);
  assert.deepEqual([identities.length, long.plates.filter((plate) => !identities.includes(plate))], [2500, []]);
  assert.ok(error < 0.001, String(error));
  assert.ok(confidence.reduce((sum, one) => sum + one) > 0.98 * confidence.length);
  // A live tracker cannot know a car before its first reading, in the third of its ten frames.
  assert.ok(resolved(longTable, { mode: 'live', model }).error <= 0.2);
});

test('a review takes as many names, and an answer about one car changes no other', () => {
  const review = new Review(longTable);
  const [row, before] = [longTable.rowCount >> 1, review.result()];
  review.answer(row, null);
  const { identity } = review.result();
  assert.ok(identity.every((one, at) => one === before.identity[at] || before.identity[at] === before.identity[row]));
  assert.equal(identity[row], -1);
  review.undo();
  assert.deepEqual(review.result().identity, before.identity);
});

test('misreads on a long road become no names, and the fitted model gives the same result again', () => {
  const { text, plates } = roadOf(300, ROADS['often read']);
  const table = readTracks(text);
  const { identities, identity, error, model } = resolved(table);
  assert.deepEqual([identities.toSorted(), error], [plates.toSorted(), 0]);
  assert.deepEqual(resolveIdentities(table, { model }).identity, identity);
});

test('a long roster names a car that is never read rightly', () => {
  const plate = long.plates[1234];
  const table = readTracks(long.text.replaceAll(`,${plate},`, `,${plate.slice(0, 6)}Q,`));
  const { error, identities } = resolved(table, { identities: long.plates, model: {} });
  assert.deepEqual([error, identities], [0, long.plates]);
});

for (const readFrom of [0, 1190]) {
  test(`a parked car that is read only from frame ${readFrom} has its name throughout`, () => {
    const { text } = roadOf(400, ROADS['read twice']);
    const parked = range(1200).map(
      (frame) =>
        `${frame},parked,600,900,90,50,${frame >= readFrom && frame < readFrom + 5 ? 'PA12KED' : ''},PA12KED\n`,
    );
    assert.equal(resolved(readTracks(text + parked.join(''))).error, 0);
  });
}

test('more names than the limit are refused, and none is dropped in silence', () => {
  const small = tableFrom(2, () => [{ track: 1, x: 0, y: 0 }]);
  const identities = range(limits.names + 1).map((car) => `car${car}`);
  assert.throws(() => resolveIdentities(small, { identities }), /100001 names; the limit is 100,000/);
  const rows = identities.map((name, car) => `${2 * car},${car},0,0,${name}\n${2 * car + 1},${car},1,0,${name}\n`);
  const table = readTracks(`frame,track,x,y,label\n${rows.join('')}`);
  assert.throws(() => resolveIdentities(table), /over 100,000 names; the limit is 100,000/);
});

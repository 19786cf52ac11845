/** Ids that are shuffled, broken, reused or absent, and classes. The files are in tests/fixtures/field. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { openTracks } from 'permsphere/files';
import { readTracks, resolveIdentities, writeTracks } from 'permsphere/tracks';
import { root } from '../../build-scripts/run.js';
import { walk } from '../support/arena.js';
import { range } from '../support/numbers.js';
import { filesAt } from '../support/pose-files.js';
import { resolved, tableFrom, uniforms } from '../support/rows.js';

/** The number of visits that a row's track has made so far, where a gap ends each. */
function visitsIn({ frame, track }) {
  const [last, count] = [[], []];
  return Array.from(track, (one, row) => {
    if (frame[row] !== last[one] + 1) count[one] = (count[one] ?? 0) + 1;
    last[one] = frame[row];
    return `${one} ${count[one]}`;
  });
}
const byRow = (whoIs) => (table) => range(table.rowCount).map((row) => whoIs(table, row));
const byColumn = byRow(({ x }, row) => Math.round(x[row] / 250 - 0.7));

/** How many objects each file has, and who each row is. Null is nobody. */
const CASES = {
  'pose-order-sometimes.csv': [3, byColumn],
  'pose-order-shuffled.csv': [3, byColumn],
  'far-object-2in5.csv': [3, byRow(({ width, y }, row) => (width[row] < 20 ? 'far' : y[row] > 570))],
  'yolo-noid': [3, byRow(({ y }, row) => Math.round(10 * y[row]))],
  'dlc-slots-reused.csv': [9, visitsIn],
  'classes.csv': [3, byRow((table, row) => table.classes[table.class[row]].replace('truck', 'car'))],
  // Its first two tracks also swap in frame 100.
  'untracked.slp': [
    3,
    byRow(({ frame, track }, row) => {
      if (track[row] < 2) return track[row] ^ Number(frame[row] >= 100);
      return track[row] > 2 && frame[row] === 70 ? null : 2;
    }),
  ],
};

for (const [name, [objects, truthOf]] of Object.entries(CASES)) {
  test(`${name} has ${objects} objects, each with all its rows`, async () => {
    const table = await openTracks(filesAt(join(root, 'tests/fixtures/field', name)));
    const [truth, { identity, identities }] = [truthOf(table), resolveIdentities(table)];
    const pairs = new Set(truth.flatMap((who, row) => (who === null ? [] : [`${who} is ${identity[row]}`])));
    assert.deepEqual([identities.length, pairs.size], [objects, objects], String([...pairs]));
    assert.ok(truth.every((who, row) => (who === null) === identity[row] < 0));
  });
}

const walks = [...walk({ animals: 5, frames: 300, seed: 7 })];
const boxesWith = (idOf) =>
  tableFrom(walks.length, (frame) =>
    walks[frame].map(({ who, x, y }) => ({ ...idOf(frame, who), left: x, top: y, width: 14, height: 30, truth: who })),
  );
const shifts = Array.from({ length: 300 }, uniforms(3));

for (const [about, idOf] of Object.entries({
  'break every third frame': (frame, who) => ({ track: `${who}-${Math.floor(frame / 3)}` }),
  'are shuffled in every frame': (frame, who) => ({ track: (who + Math.floor(5 * shifts[frame])) % 5 }),
  'are all -1': () => ({ track: -1 }),
  'have no column': () => ({}),
})) {
  test(`ids that ${about} are made good from the positions`, () => {
    const { error, identities } = resolved(boxesWith(idOf));
    assert.deepEqual([identities.length, error], [5, 0]);
  });
}

test('ids are kept where the frames are too far apart for the positions to say anything', () => {
  for (const count of [2, 3, 8]) {
    const random = uniforms(count);
    const table = tableFrom(300, () =>
      range(count).map((track) => ({ track, x: random(), y: random(), truth: track })),
    );
    assert.equal(resolved(table).error, 0, `${count} objects`);
  }
});

test("a detector's file gets ids in its own shape if it has a column for them, and is otherwise refused that", () => {
  const [withColumn, without] = [boxesWith(() => ({ track: -1 })), boxesWith(() => ({}))];
  const written = readTracks(writeTracks(withColumn, resolveIdentities(withColumn), { format: 'own' }));
  assert.deepEqual(written.tracks, ['1', '2', '3', '4', '5']);
  assert.equal(new Set(Array.from(written.track, (track, row) => `${track} ${written.truth[row]}`)).size, 5);
  assert.match(String(without.warnings), /No row has an id/);
  assert.throws(() => writeTracks(without, resolveIdentities(without), { format: 'own' }), /no column for the track/);
});

test('a column of names under an unknown heading is not passed over, unless it is said to be no track', () => {
  const text = `frame,thing,x,y\n${range(40)
    .map((at) => `${at >> 1},${'ab'[at % 2]},${at},${90 * (at % 2)}\n`)
    .join('')}`;
  assert.throws(() => readTracks(text), /no column holds the track/);
  assert.equal(resolveIdentities(readTracks(text, { columns: { track: null } })).identities.length, 2);
});

test('with no class column, the person and the bicycle would be one', async () => {
  const files = filesAt(join(root, 'tests/fixtures/field/classes.csv'));
  assert.equal(resolveIdentities(await openTracks(files, { columns: { class: null } })).identities.length, 2);
});

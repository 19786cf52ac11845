import assert from 'node:assert/strict';
import { test } from 'node:test';
import { simulateMotion } from 'permsphere/experiments';
import { readTracks } from 'permsphere/tracks';
import { assertRefused, rolesOf, rowsOf } from '../support/tracks.js';

/** Rows of [frame, track, x, y]. With a `life`, each track stays that many frames and they arrive in turn. */
function walkers(count, frames, life = frames) {
  const { positions } = simulateMotion({ scene: 'crowd', count, frames, seed: 3 });
  const rows = Array.from({ length: count * frames }, (_, at) => [
    Math.floor(at / count),
    at % count,
    ...positions.slice(2 * at, 2 * at + 2),
  ]);
  return rows.filter(([frame, track]) => (frame + 7 * track) % frames < life);
}
const textOf = (rows) => rows.map((row) => row.join(' ')).join('\n');
const trackFirst = (rows) => rows.map(([frame, track, ...rest]) => [track, frame, ...rest]);
const expected = (rows) => rows.map(([frame, track, x, y]) => [frame, String(track), x, y, null, null, null]);

for (const [name, rows] of Object.entries({
  'a few long tracks': walkers(5, 40),
  'many short tracks': walkers(80, 40, 9),
  'rows sorted by track': walkers(5, 700).sort((a, b) => a[1] - b[1]),
  'rows in no order': walkers(5, 40).sort((a, b) => ((a[2] * 1e6) % 1) - ((b[2] * 1e6) % 1)),
  'times with fractions': walkers(3, 2).map(([frame, ...rest]) => [frame + 0.5, ...rest]),
  'tracks with names': walkers(2, 2).map(([frame, track, ...rest]) => [frame, `p${track}`, ...rest]),
})) {
  test(`frame and track are found in either order: ${name}`, () => {
    assert.deepEqual(rowsOf(readTracks(textOf(rows))), expected(rows));
    assert.deepEqual(rowsOf(readTracks(textOf(trackFirst(rows)))), expected(rows));
  });
}

const grid = (frames, tracks, place) =>
  Array.from({ length: frames * tracks }, (_, at) => [Math.floor(at / tracks), at % tracks]).map((key) => [
    ...key,
    ...place(...key),
  ]);

for (const [name, rows] of Object.entries({
  'too few rows': walkers(2, 2),
  'steps as long as the spacing': grid(10, 10, (frame, track) => [frame, track]),
  'sprinters, closer to each other than to their last place': grid(12, 8, (frame, lane) => [9 * frame, 1.2 * lane]),
})) {
  test(`an order that the data cannot settle is asked for: ${name}`, () => {
    assertRefused(textOf(rows), { cause: 'ambiguous', message: /no header.*columns option/ });
    assert.deepEqual(rowsOf(readTracks(textOf(rows), { columns: ['frame', 'track', 'x', 'y'] })), expected(rows));
    assert.deepEqual(rowsOf(readTracks(textOf(trackFirst(rows)), { columns: { track: 0 } })), expected(rows));
  });
}

test('a position in the second column is not taken for a time', () => {
  const rows = walkers(5, 40).map(([frame, track, x, y]) => [frame, x, y, track]);
  assertRefused(textOf(rows), { cause: 'ambiguous', message: /no header/ });
});

test('a fifth column is the reading if it comes and goes, and is otherwise only kept', () => {
  const rows = walkers(5, 40);
  assert.equal(rolesOf(readTracks(rows.map((row, at) => [...row, at % 3 ? '' : row[1]]).join('\n')))[4], 'label');
  const heights = readTracks(rows.map((row) => [...row, 170 + row[1]]).join('\n'));
  assert.equal(rolesOf(heights)[4], null);
  assert.match(heights.warnings[0], /only kept/);
});

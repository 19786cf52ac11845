/** Small files in the shapes that real tools write, each with its right reading in expected.json. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { readTracks, resolveIdentities, writeTracks } from 'permsphere/tracks';
import { assertScorable } from '../support/track-eval.js';
import { rowsOf } from '../support/tracks.js';

const open = (name) => readFileSync(new URL(`../fixtures/cases/${name}`, import.meta.url), 'utf8');
const cellsOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) =>
      line
        .trim()
        .replaceAll('"', '')
        .split(/ +|[,;]/),
    );

for (const [name, expected] of Object.entries(JSON.parse(open('expected.json')))) {
  test(`${name}: ${expected.note}`, () => {
    const table = readTracks(open(name));
    const { rows, tracks } = table.rowCount === expected.rows ? expected : expected.alternative;
    assert.deepEqual([table.rowCount, table.tracks.length, new Set(table.frame).size], [rows, tracks, expected.frames]);
    for (const [role, column] of Object.entries(expected.columns ?? {})) {
      const index = table.columns.findIndex((one) => one.role === role);
      assert.equal(typeof column === 'number' ? index : (table.columns[index]?.name ?? null), column, role);
      assert.deepEqual(
        rowsOf(readTracks(open(name), { columns: { [role]: column } })),
        rowsOf(table),
        `given the ${role}`,
      );
    }
    assert.deepEqual(rowsOf(readTracks(open(name), { columns: expected.columns })), rowsOf(table));
    if (expected.labels) assert.deepEqual(table.labels, expected.labels);

    const result = resolveIdentities(table);
    for (const [track, identity] of Object.entries(expected.identities ?? {})) {
      const own = result.identity.filter((_, row) => table.tracks[table.track[row]] === track);
      assert.deepEqual(new Set(own), new Set([result.identities.indexOf(identity)]));
    }
    assert.deepEqual(rowsOf(readTracks(writeTracks(table, result))), rowsOf(table));
    const [first] = assertScorable(writeTracks(table, result, { format: 'mot' }));
    if (expected.motFirstBox) assert.deepEqual(first.slice(2, 6), expected.motFirstBox);
    const unnamed = { ...result, anonymous: undefined, identity: result.identity.map(() => -1) };
    assert.deepEqual(cellsOf(writeTracks(table, unnamed, { format: 'own' })), cellsOf(open(name)));
  });
}

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readTracks, writeTracks } from 'permsphere/tracks';
import { sharedData, withoutSharedData } from '../support/shared-data.js';
import { resultOf, rowsOf } from '../support/tracks.js';

const skip = withoutSharedData;
const open = (path) => readFileSync(join(sharedData, path));

test('every real recording and episode opens with no options, whole, and reads back once written', { skip }, () => {
  const paths = ['recordings', 'episodes'].flatMap((folder) =>
    readdirSync(join(sharedData, folder)).map((name) => join(folder, name)),
  );
  assert.ok(paths.length > 0);
  for (const path of paths) {
    const table = readTracks(open(path));
    const lines = open(path).toString().trim().split('\n').length;
    assert.equal(table.rowCount, path.endsWith('.csv') ? lines - 1 : lines, path);
    assert.equal(table.labels.length > 0, path.startsWith('episodes'), path);
    const rows = rowsOf(table);
    const result = resultOf(rows.map((row) => row[4]));
    assert.deepEqual(rowsOf(readTracks(writeTracks(table, result))), rows, path);
    assert.equal(readTracks(writeTracks(table, result, { format: 'mot' })).rowCount, table.rowCount, path);
  }
});

test('the recordings have the numbers of tracks that their publishers give', { skip }, () => {
  const counts = {
    'crowd-students.txt': 434,
    'crowd-corridor.txt': 214,
    'flights-england.csv': 84,
    'football-madrid.csv': 22,
  };
  for (const [name, count] of Object.entries(counts)) {
    assert.equal(readTracks(open(`recordings/${name}`)).tracks.length, count, name);
  }
});

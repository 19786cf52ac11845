/** Files as their tools write them, with the right readings in tests/fixtures/native/expected.json. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { openTracks, saveTracks } from 'permsphere/files';
import { readRoster, readTracks, resolveIdentities, writeTracks } from 'permsphere/tracks';
import { root } from '../../build-scripts/run.js';
import { range } from '../support/numbers.js';
import { filesAt } from '../support/pose-files.js';
import { resultOf, rowsOf } from '../support/tracks.js';

const pathOf = (name) => join(root, 'tests/fixtures/native', name);
const open = (name, options) => openTracks(filesAt(pathOf(name)), options);
const textOf = ({ name, bytes }) => String(name.endsWith('.gz') ? gunzipSync(bytes) : Buffer.from(bytes));
const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
after(() => rmSync(folder, { recursive: true }));
const run = (...args) =>
  spawnSync(process.execPath, [join(root, 'src/js/command/permsphere.js'), ...args], { cwd: folder, encoding: 'utf8' });

const ownNames = (table) => Array.from(table.track, (track) => table.tracks[track]);

/** The names that say that the first two tracks have swapped in the last frame but one and after it. */
function swappedNames(table) {
  const start = [...new Set(table.frame)].sort((a, b) => a - b).at(-2);
  return Array.from(
    table.track,
    (track, row) => table.tracks[table.frame[row] >= start && track < 2 ? 1 - track : track],
  );
}

for (const [name, expected] of Object.entries(JSON.parse(readFileSync(pathOf('expected.json'), 'utf8')))) {
  if (expected.refused) {
    test(`${name} is refused, with no choice of columns advised`, () =>
      assert.rejects(open(name), (error) => /position/.test(error.message) && !error.advice?.choice));
    continue;
  }

  test(`${name}: ${expected.note}`, async () => {
    const table = await open(name);
    assert.deepEqual([table.rowCount, table.tracks.length], [expected.rows, expected.tracks]);
    assert.ok(!table.labels.includes(expected.noName));
    assert.deepEqual(
      table.notices.filter(({ advice }) => advice?.choice?.label !== undefined),
      [],
    );
  });

  test(`${name}: its own shape keeps every byte, and undoes a swap`, async () => {
    const [files, table] = [filesAt(pathOf(name)), await open(name)];
    const byName = (some) => Object.fromEntries(some.map((file) => [file.name, textOf(file)]));
    assert.deepEqual(byName(await saveTracks(table, resultOf(ownNames(table)), { format: 'own' })), byName(files));
    if (expected.tracks < 2) return;

    const names = swappedNames(table);
    const again = await openTracks(await saveTracks(table, resultOf(names), { format: 'own' }));
    const placed = (one, who) => who.map((identity, row) => `${one.frame[row]} ${identity} ${one.x[row]}`).sort();
    assert.notDeepEqual(names, ownNames(table));
    assert.deepEqual(placed(again, ownNames(again)), placed(table, names));
  });
}

test('a file a frame takes its frames from the names, and a line a body part makes bodies', async () => {
  assert.deepEqual(rowsOf(await open('ultralytics-labels'))[0].slice(0, 4), [5, '1', 0.1, 0.25]);
  assert.deepEqual(new Set((await open('ultralytics-labels')).frame), new Set(range(8).map((at) => at + 5)));
  const { pose, x } = await open('sleapio-points.csv');
  assert.deepEqual(
    [pose.parts, [...pose.points.subarray(0, 4)]],
    [
      ['nose', 'tail'],
      [100.5, 200.5, 110.5, 205.5],
    ],
  );
  assert.equal(x[0], 105.5);
});

test('a file an animal takes its tracks from the names, and a swap moves lines between the files', async () => {
  // The second fish is not found in frame 35.
  const place = (fish, frame) => (fish === 1 && frame === 35 ? 'inf,inf,1' : `${frame / 4},${50 * fish},0`);
  const fileOf = (track, fishAt) => ({
    name: `tank_fish${track}.csv`,
    bytes: `frame,X (cm),Y (cm),missing\n${range(40)
      .map((frame) => `${frame},${place(fishAt(frame), frame)}\n`)
      .join('')}`,
  });
  const table = await openTracks([0, 1].map((track) => fileOf(track, (frame) => track ^ (frame >= 30))));
  assert.deepEqual(table.tracks, ['fish0', 'fish1']);
  const saved = await saveTracks(table, resolveIdentities(table, { anonymous: true }), { format: 'own' });
  assert.deepEqual(
    saved.map((file) => ({ name: file.name, bytes: textOf(file) })),
    [0, 1].map((fish) => fileOf(fish, () => fish)),
  );
});

test('animals that are padded with zeros are absent, but one that passes through the origin is not', () => {
  const wide = (second) =>
    `frame,a_x,a_y,b_x,b_y\n${range(9)
      .map((at) => `${at},${50 + at},40,${second(at)}`)
      .join('\n')}`;
  assert.equal(readTracks(wide((at) => (at < 5 ? `${90 + at},70` : '0,0'))).rowCount, 14);
  assert.equal(readTracks(wide((at) => `${at - 4},${at - 4}`)).rowCount, 18);
});

test('confidences out of 100 are used, markers have their names, and hundredths become frames', async () => {
  assert.deepEqual(rowsOf(await open('confidence-in-percent.csv'))[1].slice(4, 6), ['2', 0.56]);
  assert.deepEqual((await open('trc-marker-names.trc')).tracks, ['ANKLE', 'KNEE']);
  const table = await open('times-60fps-two-decimals.csv');
  const lines = writeTracks(table, resultOf(ownNames(table)), { format: 'mot' })
    .trim()
    .split('\n');
  assert.deepEqual(
    [...new Set(lines.map((line) => Number.parseInt(line, 10)))],
    range(30).map((at) => at + 1),
  );
});

test('spaces at the ends of lines change no marker, and a row of totals is no animal', () => {
  const text = readFileSync(pathOf('trc-marker-names.trc'), 'utf8');
  assert.deepEqual(rowsOf(readTracks(text.replace(/.$/gm, '$& '))), rowsOf(readTracks(text)));
  assert.throws(() => readTracks('track,frame,x,y\na,0,1,1\na,1,2,1\nTotal,1,3,2'), { code: 'totals-row', line: 4 });
});

test('a roster loses its first line only if that is a heading', () => {
  const rosters = [
    ['Plate A\nPlate B', ['Plate A', 'Plate B']],
    ['bib1\r\nbib2\r\n', ['bib1', 'bib2']],
    ['Plate number\nAB 12\nAB 12\nCD 34', ['AB 12', 'CD 34']],
    ['7, 9, 10', ['7', '9', '10']],
    ['"Doe, A"\n"Roe, B"', ['Doe, A', 'Roe, B']],
    ['team;jersey\nred;7\nblue;7', ['red', 'blue'].map((group) => ({ label: '7', group }))],
  ];
  for (const [text, names] of rosters) assert.deepEqual(readRoster(text), names);
  assert.throws(() => readRoster('\n\n'), { code: 'empty-roster' });
  assert.throws(() => readRoster('red,7\nblue,7'), { code: 'roster-without-header' });
});

test('an error has a code, facts and advice, and the advice makes the file read', () => {
  const text = `frame,who,x,y\n${range(12)
    .map((row) => `${row >> 1},${'ab'[row % 2]},${row},${9 * (row % 2)}`)
    .join('\n')}`;
  assert.throws(
    () => readTracks(text),
    ({ code, facts, advice }) => {
      assert.deepEqual([code, facts.roles], ['missing-roles', ['track']]);
      assert.deepEqual(readTracks(text, { [advice.option]: advice.choice }).tracks, ['a', 'b']);
      return true;
    },
  );
});

test('the command takes several files or their folder, and writes a folder or gzip', () => {
  const labels = pathOf('ultralytics-labels');
  const files = filesAt(labels);
  const { stdout } = run(labels);
  assert.equal(stdout.trim().split('\n').length, 17);
  assert.equal(run(...files.map(({ name }) => join(labels, name))).stdout, stdout);
  assert.equal(run(labels, '-f', 'own').status, 2);
  run(labels, '-f', 'own', '-o', 'mended');
  assert.deepEqual(filesAt(join(folder, 'mended')), files);
  run(labels, '-o', 'named.csv.gz');
  assert.equal(textOf(filesAt(join(folder, 'named.csv.gz'))[0]), stdout);
});

test('a wrong list of columns is a wrong use of its flag', () => {
  const { status, stderr } = run(pathOf('class-as-label.csv'), '-c', 'x,x,y');
  assert.equal(status, 2);
  assert.match(stderr, /--columns/);
  assert.doesNotMatch(stderr, /columns\[/);
});

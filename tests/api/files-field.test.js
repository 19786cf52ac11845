/** Ordinary files from the field. Those in tests/fixtures/field have their right readings in expected.json there. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { openTracks, saveTracks } from 'permsphere/files';
import { readTracks, resolveIdentities, writeTracks } from 'permsphere/tracks';
import { root } from '../../build-scripts/run.js';
import { range } from '../support/numbers.js';
import { filesAt } from '../support/pose-files.js';

const pathOf = (name) => join(root, 'tests/fixtures/field', name);
const open = (name) => openTracks(filesAt(pathOf(name)));
const linesOf = (heading, count, lineOf) => `${heading}\n${range(count).map(lineOf).join('\n')}\n`;

const CAUSES = {
  deepstream: /no header.*nothing moves or most rows repeat/,
  'image-and-pitch.csv': /no column holds the track/,
  'pairs-in-cells.csv': /^Cells such as "\(100, 200\)" hold several numbers/,
  sports2d: /markers of a .trc file are read as objects/,
  'many-tracks.analysis.h5': /more than the limit.*give the .slp/,
};
for (const [name, cause] of Object.entries(CAUSES)) {
  test(`${name} is refused, with its cause`, () => assert.rejects(open(name), { message: cause }));
}

for (const [name, { rows, tracks, noName, orRefused }] of Object.entries(
  JSON.parse(readFileSync(pathOf('expected.json'))),
)) {
  if (orRefused) continue;
  test(`${name} is read, and written back in its own shape`, async () => {
    const table = await open(name);
    assert.deepEqual([table.rowCount, table.tracks.length], [rows, tracks]);
    const result = resolveIdentities(table, { anonymous: true });
    assert.ok(!result.identities.includes(noName));
    const again = await openTracks(await saveTracks(table, result, { format: 'own' }));
    const kept = [...table.x].filter((_, row) => name !== 'one-id-twice.csv' || result.identity[row] >= 0);
    assert.deepEqual([...again.x], kept);
    assert.ok(!again.notices.some(({ code }) => code === 'strays'));
  });
}

test('a reading with the score 0 is none, in a file, in a second file and in a table that was built by hand', async () => {
  assert.equal(resolveIdentities(await open('plates-zero.csv')).identities.length, 10);
  const text = linesOf('frame,track,x,y', 20, (row) => `${row},a,${row},0`);
  const readings = linesOf('frame,track,label,confidence', 20, (row) => `${row},a,${row < 4 ? '7,0.8' : '0,0'}`);
  const table = readTracks(text, { readings });
  assert.deepEqual(table.labels, ['7']);
  const byHand = {
    ...table,
    labels: ['7', '0'],
    label: table.label.map((one) => -one),
    confidence: table.confidence.map((one) => one || 0),
  };
  assert.deepEqual(resolveIdentities(byHand).identities, ['7']);
});

test('of two rows with one id, the one that fits keeps it, whichever comes first', () => {
  const rows = range(40).map((frame) => `${frame},a,${frame},5`);
  for (const [frame, place] of [
    [0, 0],
    [20, 20],
    [20, 21],
    [39, 40],
  ]) {
    const table = readTracks(`frame,id,x,y\n${rows.toSpliced(place, 0, `${frame},a,300,300`).join('\n')}`);
    assert.deepEqual(
      [...table.track].map((one) => table.tracks[one]),
      range(41).map((row) => (row === place ? 'untracked 1' : 'a')),
    );
    assert.match(table.warnings[0], new RegExp(`^Line ${place + 2} has track "a"`));
  }
  const parts = linesOf('frame,track,node,x,y', 80, (row) => `${row >> 1},a,${['nose', 'tail'][row % 2]},${row},5`);
  assert.deepEqual(readTracks(`${parts}7,a,nose,300,1\n7,a,tail,310,1\n`).tracks, ['a', 'untracked 1']);
});

test('a last line that is cut off costs a warning, and one in the middle is refused', () => {
  const text = linesOf('frame,id,x,y', 40, (frame) => `${frame},a,${frame},5`);
  const table = readTracks(`${text}40,a`);
  assert.deepEqual([table.rowCount, table.warnings], [40, ['Line 42, the last, is cut off, and was passed over.']]);
  assert.equal(writeTracks(table, resolveIdentities(table), { format: 'own' }), `${text}40,a`);
  assert.throws(() => readTracks(`${text}40,a\n41,a,1,1\n`), { line: 42, code: 'row-width' });
});

test('a box or a point in one cell is read however Python prints it, and its cell is written as it was', () => {
  for (const [heading, cell, expected] of [
    ['bbox', '100 50 160 170', [130, 170, 60]],
    ['bbox', '"[100.0, 50.0, 160.0, 170.0]"', [130, 170, 60]],
    ['box', '[ 100.  50. 160. 170.]', [130, 170, 60]],
    ['xyxy', '"tensor([[1.0e+02, 50., 160., 170.]])"', [130, 170, 60]],
    ['bbox', '"(np.float32(100), np.float32(50), np.float32(60), np.float32(120))"', [130, 170, 60]],
    ['xywh', '"[130, 110, 60, 120]"', [130, 110, 60]],
    ['position', '"(130, 170)"', [130, 170, undefined]],
  ]) {
    const table = readTracks(`frame,id,${heading}\n0,a,${cell}\n1,a,${cell}\n2,a,\n`);
    assert.deepEqual([table.x[1], table.y[1], table.width?.[1], table.x[2]], [...expected, Number.NaN], cell);
    const written = writeTracks(table, { identity: [0, 0, 0], identities: ['A'], confidence: [1, 1, 1] });
    assert.deepEqual(written.split('\n', 2), [`frame,id,${heading},identity,identity_confidence`, `0,a,${cell},A,1`]);
  }
  const columns = { left: 'box 1', top: 'box 2', width: 'box 3', height: 'box 4' };
  assert.equal(readTracks('frame,id,box\n0,a,1 2 30 40', { columns }).width[0], 30);
});

test("the frame is the number in a picture's name, unless the pictures are of several videos", () => {
  for (const [heading, nameOf] of [
    ['filename', (one) => `run-2/fish_0.5mM_${one}.png`],
    ['file', (one) => `C:\\clips\\${String(one).padStart(6, '0')}.JPG`],
    ['frame', (one) => `frame_${one}`],
  ]) {
    const table = readTracks(
      linesOf(`${heading},id,x,y`, 12, (row) => `${nameOf(8 + (row >> 1))},${row % 2},${row},1`),
    );
    assert.deepEqual([[...table.frame], table.scene], [range(12).map((row) => 8 + (row >> 1)), null]);
  }
  const two = linesOf(
    'image,id,x,y',
    12,
    (row) => `${'ab'[Math.floor(row / 6)]}_${row % 6}.png,${Math.floor(row / 6)},${row},1`,
  );
  assert.throws(() => readTracks(two), { code: 'several-videos' });
});

test("a track's heading may be cut short", () => {
  for (const heading of ['Ind', 'indiv', 'Obj', 'animal_no', 'subj']) {
    assert.deepEqual(
      readTracks(linesOf(`frame,${heading},x,y`, 12, (row) => `${row >> 1},${row % 2},${row},1`)).tracks,
      ['0', '1'],
    );
  }
});

/** A DeepLabCut CSV of one individual. Each part is on one of two wanderers, some way from its middle. */
function deepLabCut(parts) {
  const wander = (who, frame) => [
    300 + 200 * Math.sin(frame / (9 + 4 * who) + 2 * who),
    300 + 200 * Math.cos(frame / (13 - 6 * who)),
  ];
  const row = (name, cellsOf) => [name, ...parts.flatMap(cellsOf)].join();
  const header = [
    row('scorer', () => ['net', 'net', 'net']),
    row('bodyparts', ([name]) => [name, name, name]),
    row('coords', () => ['x', 'y', 'likelihood']),
  ];
  return linesOf(header.join('\n'), 200, (frame) =>
    row(frame, ([, who, offset]) => [
      ...(who < 0 ? [offset, offset] : wander(who, frame).map((one) => one + offset)),
      0.9,
    ]),
  );
}

test('prefixes name animals if they move apart, and parts if they move as one', () => {
  for (const [tracks, ...parts] of [
    [
      ['B', 'W'],
      ['B_nose', 0, 0],
      ['W_nose', 1, 0],
    ],
    [
      ['B', 'W'],
      ['B_nose', 0, 0],
      ['B_rump', 0, 30],
      ['W_nose', 1, 0],
      ['W_rump', 1, 30],
      ['feeder', -1, 9],
    ],
    [
      ['1', '2'],
      ['fish1', 0, 0],
      ['fish2', 1, 0],
    ],
    [['1'], ['B_nose', 0, 0], ['W_nose', 0, 8]],
    [['1'], ['A_ear', 0, 0], ['B_ear', 0, 8], ['A_paw', 0, 30], ['B_paw', 0, 38]],
    [['1'], ['left_nose', 0, 0], ['right_nose', 0, 8]],
    [['1'], ['L_wrist', 0, 0], ['L_hand', 0, 8], ['R_wrist', 1, 0], ['R_hand', 1, 8]],
    [['1'], ['corner_1', -1, 9], ['corner_2', -1, 500], ['nose', 0, 0]],
  ]) {
    assert.deepEqual(readTracks(deepLabCut(parts)).tracks, tracks, String(parts));
  }
});

test('a row of dashes for units does not hide a column of frames with an unusual heading', () => {
  const [heading, ...lines] = readFileSync(pathOf('box-in-one-cell.csv'), 'utf8').split('\n');
  const [plain, dashed] = [[], ['-,,,,-']].map((units) => readTracks([heading, ...units, ...lines].join('\n')));
  assert.deepEqual([dashed.frame, dashed.x], [plain.frame, plain.x]);
});

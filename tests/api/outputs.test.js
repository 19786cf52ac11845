/** Outputs lose nothing, and agree with the result. */
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  watch,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { openTracks, saveTracks } from 'permsphere/files';
import { Review, readTracks, resolveIdentities } from 'permsphere/tracks';
import { root } from '../../build-scripts/run.js';
import { range } from '../support/numbers.js';
import { filesAt, poseFiles } from '../support/pose-files.js';

const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
after(() => rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);
const command = join(root, 'src/js/command/permsphere.js');
const run = (line) => spawnSync(process.execPath, [command, ...line.split(' ')], { cwd: folder, encoding: 'utf8' });

/** Two walkers in every frame, and a bystander in the first thirty. */
const ROWS = range(150)
  .map((row) => ({ frame: 1 + Math.floor(row / 3), id: 1 + (row % 3), x: 10 + row, y: 200 * (row % 3) + 7 }))
  .filter(({ frame, id }) => id < 3 || frame <= 30);
const textOf = (heading, cellsOf, rows = ROWS) => `${heading}${rows.map((row) => `${cellsOf(row)}\n`).join('')}`;
const cellsAt = (frame, id) =>
  ROWS.filter((row) => row.frame === frame && row.id === id).map(({ x, y }) => `${x},${y}`)[0] ?? ',';
const TEXTS = {
  'points.csv': textOf('frame,id,x,y\n', Object.values),
  'mot.txt': textOf('', ({ frame, id, x, y }) => [frame, id, x, y, 20, 40, 1, -1, -1, -1]),
  'wide.csv': textOf(
    'frame,a_x,a_y,b_x,b_y,c_x,c_y\n',
    (one) => [one + 1, ...[1, 2, 3].map((id) => cellsAt(one + 1, id))],
    range(50),
  ),
};
for (const [name, text] of Object.entries(TEXTS)) writeFileSync(at(name), text);
mkdirSync(at('each'));
for (const id of [1, 2, 3]) {
  writeFileSync(
    at(`each/fish${id}.csv`),
    textOf(
      'frame,x,y\n',
      ({ frame, x, y }) => [frame, x, y],
      ROWS.filter((row) => row.id === id),
    ),
  );
}
poseFiles('make', folder);
cpSync(join(root, 'tests/fixtures/video/pause.mp4'), at('v.mp4'));
linkSync(at('fixed.h5'), at('linked.csv'));

test('no input is replaced by another kind of file, and no output belies its name', () => {
  const contents = () => filesAt(folder).map(({ bytes }) => bytes.toString('base64'));
  const before = contents();
  for (const [line, message] of [
    ['fixed.h5 -f csv -o fixed.h5', /fixed.h5 is an input/],
    ['fixed.h5 -o linked.csv', /linked.csv is an input/],
    ['points.csv --video v.mp4 -o ./v.mp4', /v.mp4 is an input/],
    ['points.csv --answers wide.csv -o wide.csv', /wide.csv is an input/],
    ['wide.csv -o wide.csv', /or give --format own/],
    ['mot.txt -o mot.txt', /or give --format own/],
    ['points.csv -f mot -o points.csv', /is an input/],
    ['each -o each/fish1.csv', /is an input/],
    ['points.csv -o new.h5', /cannot be written as .h5/],
    ['fixed.h5 -o new.slp', /cannot be written as .slp/],
    ['fixed.h5 -f own -o new.csv', /cannot be written as .csv/],
    ['points.csv -o new.xlsx', /cannot be written as .xlsx/],
  ]) {
    const { status, stderr } = run(line);
    assert.equal(status, 2, `${line}: ${stderr}`);
    assert.match(stderr, message);
  }
  assert.deepEqual(contents(), before);
});

test("an output's ending chooses the file's own shape, in place too", () => {
  const before = readFileSync(at('table.h5'));
  for (const output of ['copy.h5', 'table.h5']) {
    assert.equal(run(`table.h5 -o ${output}`).status, 0);
    assert.deepEqual(readFileSync(at(output)), before);
  }
});

test('Ctrl-C while it writes leaves no temporary file', async () => {
  mkdirSync(at('out'));
  writeFileSync(
    at('long.csv'),
    textOf('frame,id,x,y,note\n', (one) => [one, 1, one, 1, `"${'n,'.repeat(500)}"`], range(20_000)),
  );
  // The draft's name comes, goes and comes again: while the output is made, and while it is put in place.
  for (const nth of [2, 3]) {
    const child = spawn(process.execPath, [command, 'long.csv', '-o', 'out/mended.csv.gz'], {
      cwd: folder,
      stdio: 'ignore',
    });
    let events = 0;
    const watcher = watch(at('out'), (kind) => kind === 'rename' && ++events === nth && child.kill('SIGINT'));
    await once(child, 'exit');
    watcher.close();
    assert.ok(events >= nth);
    assert.deepEqual(
      readdirSync(at('out')).filter((name) => name !== 'mended.csv.gz'),
      [],
    );
  }
});

const WAYS = {
  'a count': (table) => resolveIdentities(table, { objectCount: 2 }),
  'a person': (table) => {
    const review = new Review(table, { anonymous: true });
    review.edit(table.track.indexOf(2), 'remove');
    return review.result();
  },
  'a person, in a review of names': (table) => {
    const review = new Review(table);
    for (const track of range(3)) review.answer(table.track.indexOf(track), ['A', 'B', null][track]);
    return review.result();
  },
};

async function written(table, result, format) {
  const warnings = [];
  const files = await saveTracks(table, result, { format, onWarning: (text) => warnings.push(text) });
  const again = await openTracks(files);
  const tracks = again.tracks.filter((name) => !name.startsWith('untracked'));
  return { files, again, tracks, notice: warnings.find((text) => text.includes('nobody')) };
}

for (const [way, resolve] of Object.entries(WAYS)) {
  test(`rows that ${way} ruled out are untracked where that can be said, and else left out`, async () => {
    for (const name of [...Object.keys(TEXTS), 'each']) {
      const table = await openTracks(filesAt(at(name)));
      const result = resolve(table);
      assert.deepEqual(
        [...result.ruledOut],
        range(table.rowCount).filter((row) => table.track[row] === 2),
        name,
      );
      const [own, mot] = [await written(table, result, 'own'), await written(table, result, 'mot')];
      assert.deepEqual([own.tracks.length, mot.tracks.length, mot.again.rowCount], [2, 2, 100], name);
      assert.match(mot.notice, /^30 rows are nobody: 30 left out/);
      assert.match(own.notice, ['points.csv', 'mot.txt'].includes(name) ? /30 written as untracked/ : /30 left out/);
      if (name in TEXTS)
        assert.equal(String(Buffer.from(own.files[0].bytes)).split('\n').length, TEXTS[name].split('\n').length);
    }
  });
}

test('an animal that a count rules out is blank in the HDF5 files that have a place for each', async () => {
  for (const name of ['fixed.h5', 'zlib.h5', 'analysis.h5']) {
    const table = await openTracks(filesAt(at(name)));
    const { again, tracks } = await written(table, resolveIdentities(table, { objectCount: 1 }), 'own');
    assert.deepEqual([tracks, again.x], [['m1'], table.x.filter((_, row) => table.track[row] === 0)]);
  }
});

test('rows that are only taken for nobody are never left out, and share an id with no other', async () => {
  const identity = ROWS.map(({ id }) => (id < 3 ? id - 1 : -1));
  const result = { identity, identities: ['A', 'B'], anonymous: [], confidence: identity.map(() => 1) };
  const mot = await written(readTracks(TEXTS['mot.txt']), result, 'mot');
  assert.deepEqual([mot.again.rowCount, mot.tracks.length], [130, 32]);
  const wide = await written(readTracks(TEXTS['wide.csv']), result, 'own');
  assert.equal(String(Buffer.from(wide.files[0].bytes)), TEXTS['wide.csv']);
  assert.match(wide.notice, /30 kept in place/);
});

/** Pose tools' own files. h5py and pandas make them, plant the swaps, and judge what we write. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { openTracks, saveTracks } from 'permsphere/files';
import { resolveIdentities, TracksError } from 'permsphere/tracks';
import { root } from '../../build-scripts/run.js';
import { range } from '../support/numbers.js';
import { filesAt, poseFiles } from '../support/pose-files.js';
import { sharedData, withoutSharedData } from '../support/shared-data.js';
import { rowsOf } from '../support/tracks.js';

const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
after(() => rmSync(folder, { recursive: true }));
poseFiles('make', folder);
const made = (kind) => join(folder, `${kind}.h5`);
const node = (...args) => spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });

function assertSwapIsUndone(path, start) {
  const swapped = made('swapped');
  poseFiles('swap', path, swapped, start);
  assert.notDeepEqual(poseFiles('differences', path, swapped), []);
  const [plain, mended] = [path, swapped].map((given, at) => {
    const { status, stderr } = node('src/js/command/permsphere.js', given, '-f', 'own', '-o', made(`mended-${at}`));
    assert.equal(status, 0, stderr);
    return { path: made(`mended-${at}`), hasNobody: /nobody: .* untracked/.test(stderr) };
  });
  assert.deepEqual(poseFiles('differences', plain.hasNobody ? plain.path : path, mended.path), []);
}

for (const kind of ['fixed', 'table', 'zlib', 'analysis', 'labels']) {
  test(`${kind}: every animal is read where it was put, with its body parts`, async () => {
    const table = await openTracks(filesAt(made(kind)));
    const rows = range(120)
      .map((row) => [row >> 1, ['m1', 'mü2'][row % 2], 105 + 2 * (row >> 1), 100.5 + 200 * (row % 2), null, null, null])
      .toSpliced(11, 1);
    assert.deepEqual(rowsOf(table), rows);
    assert.deepEqual(table.pose.parts, ['nose', 'tail']);
    assert.deepEqual(table.pose.edges, ['analysis', 'labels'].includes(kind) ? [[0, 1]] : []);
    assert.deepEqual([...table.pose.points.subarray(0, 8)], [100, 100, 110, 101, 100, 300, 110, 301]);
  });

  test(`${kind}: the command undoes a planted swap, and keeps all else`, () => assertSwapIsUndone(made(kind), 40));
}

const REAL = {
  'mice.h5': 70,
  'flies.analysis.h5': 2000,
  'clip.predictions.slp': 900,
  'centered_pair_predictions.slp': 800,
};
for (const [name, start] of Object.entries(REAL)) {
  test(`${name}: a planted swap is undone`, { skip: withoutSharedData }, () =>
    assertSwapIsUndone(join(sharedData, 'poses', name), start),
  );
}

test('real pose files with no swap and no false pose come back byte for byte', {
  skip: withoutSharedData,
}, async () => {
  for (const name of [...Object.keys(REAL).filter((one) => !one.startsWith('centered')), 'one-mouse.h5']) {
    const files = filesAt(join(sharedData, 'poses', name));
    const table = await openTracks(files);
    const [saved] = await saveTracks(table, resolveIdentities(table, { anonymous: true }), { format: 'own' });
    assert.ok(saved.name === name && files[0].bytes.equals(saved.bytes), name);
  }
});

test('the animals of an arena stay as many as its tracks, whatever their appearance does', async () => {
  const table = await openTracks(filesAt(made('labels')));
  // From frame 30, one animal is elsewhere and looks like a third.
  const lookOf = (row) => (table.frame[row] >= 30 && table.track[row] === 0 ? 2 : table.track[row]);
  const jumped = { ...table, x: table.x.map((x, row) => (lookOf(row) === 2 ? x + 900 : x)) };
  const rows = range(table.x.length);
  const values = rows.flatMap((row) =>
    range(16).map((at) => Number(at === lookOf(row)) + 0.05 * Math.sin(7.3 * row * (at + 1) + at)),
  );
  const countIn = (one) => resolveIdentities(one, { appearance: { rows, values } }).identities.length;
  assert.deepEqual([countIn(jumped), countIn({ ...jumped, pose: null })], [2, 2]);
});

test('a file that cannot be opened is refused for its cause, and the next one opens', async () => {
  const good = readFileSync(made('table'));
  const zipped = gzipSync(good);
  const block = gzipSync(Buffer.alloc(600e6, 'a'), { level: 1 });
  const refusals = [
    [readFileSync(made('other')), 'other-hdf5', /not DeepLabCut's or SLEAP's: it holds "temperatures"/],
    [readFileSync(made('blosc')), 'hdf5-compression', /"blosc"/],
    [good.subarray(0, good.length - 1), 'cut-off-hdf5', /cut off/],
    [good.subarray(0, 20), 'cut-off-hdf5', /cut off/],
    [Buffer.from(good).fill(7, 96), 'damaged-hdf5', /damaged/],
    [zipped.subarray(0, zipped.length >> 1), 'damaged-gzip', /cut off/],
    [block, 'unpacks-too-large', /500 MB/],
  ];
  for (const [bytes, code, message] of refusals) {
    await assert.rejects(openTracks([{ name: 'file', bytes }]), (error) => {
      assert.ok(error instanceof TracksError, error);
      assert.equal(error.code, code);
      return message.test(error.message);
    });
  }
  await assert.rejects(openTracks([...filesAt(made('fixed')), ...filesAt(made('table'))]), { code: 'unlike-files' });
  assert.equal((await openTracks([{ name: 'file.h5.gz', bytes: zipped }])).rowCount, 119);
});

test('the HDF5 library is loaded for an HDF5 file alone', () => {
  const hook = `export const resolve = (id, context, next) => id === 'h5wasm' ? Promise.reject(new Error('loaded')) : next(id, context)`;
  const asUrl = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
  const register = asUrl(`import { register } from 'node:module'; register(${JSON.stringify(asUrl(hook))})`);
  const run = (path) => node('--import', register, 'src/js/command/permsphere.js', path);
  assert.equal(run('tests/fixtures/native/tracks.csv.gz').status, 0);
  assert.match(run(made('fixed')).stderr, /loaded/);
});

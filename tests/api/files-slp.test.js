/** SLEAP's .slp, as its makers' reader sees what we write and writes what we read. */
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { loadSlp } from '@talmolab/sleap-io.js';
import { openTracks, saveTracks } from 'permsphere/files';
import { Review, resolveIdentities } from 'permsphere/tracks';
import { root } from '../../build-scripts/run.js';
import { filesAt, poseFiles } from '../support/pose-files.js';
import { sharedData, withoutSharedData } from '../support/shared-data.js';

const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
after(() => rmSync(folder, { recursive: true }));
const field = (name) => join(root, 'tests/fixtures/field', name);
const load = (bytes) => loadSlp(new Uint8Array(bytes).buffer, { openVideos: false });
const instancesOf = (labels) => labels.labeledFrames.flatMap(({ instances }) => instances);

/** with-boxes.slp, as a function of pose_files.py changes it. */
function varied(kind) {
  poseFiles('vary', field('with-boxes.slp'), join(folder, `${kind}.slp`), kind);
  return join(folder, `${kind}.slp`);
}

async function mend(path, options = { anonymous: true }) {
  const table = await openTracks(filesAt(path));
  const result = typeof options === 'function' ? options(table) : resolveIdentities(table, options);
  const warnings = [];
  const [{ bytes }] = await saveTracks(table, result, { format: 'own', onWarning: (text) => warnings.push(text) });
  return { table, result, bytes, warnings };
}

/** The tracks that its makers' reader finds are the identities, one to one, with none for nobody. */
async function assertAgrees({ result, bytes }) {
  const labels = await load(bytes);
  const names = instancesOf(labels).map(({ track }) => track?.name);
  assert.equal(names.length, result.identity.length);
  assert.ok(names.every((name, row) => (name === undefined) === result.identity[row] < 0));
  const pairs = new Set(names.map((name, row) => `${name} ${result.identity[row]}`));
  assert.deepEqual([pairs.size, pairs.size], [new Set(names).size, new Set(result.identity).size]);
  return labels;
}

for (const name of ['by-sleap-io-js.slp', 'with-boxes.slp', 'track-twice.slp']) {
  test(`${name}: the tracks that are written are the identities`, async () =>
    void (await assertAgrees(await mend(field(name)))));
}

/** A dataset of a file, as h5py reads it. The makers' JavaScript reader does not yet know boxes that are a group. */
function datasetOf(bytes, name) {
  writeFileSync(join(folder, 'shown.slp'), bytes);
  return poseFiles('show', join(folder, 'shown.slp'), name);
}

const tracksOf = (labels) => instancesOf(labels).map(({ track }) => labels.tracks.indexOf(track));

test('boxes follow their instances, and those with none and events follow their track', async () => {
  const [linked, loose] = [await mend(field('with-boxes.slp')), await mend(varied('loose'))];
  const before = datasetOf(readFileSync(field('with-boxes.slp')), 'bboxes/track');
  for (const { bytes } of [linked, loose]) {
    assert.deepEqual(datasetOf(bytes, 'bboxes/track'), tracksOf(await load(bytes)));
    assert.notDeepEqual(datasetOf(bytes, 'bboxes/track'), before);
  }
  // The events are of track 0 before the swap, of track 0 after it, and of identity 0 after it.
  assert.deepEqual(datasetOf(loose.bytes, 'events/subject_idx'), [0, 1, 0]);
});

test('a track that a person removed is untracked, and goes from the list', async () => {
  const mended = await mend(field('with-boxes.slp'), (table) => {
    const review = new Review(table, { anonymous: true });
    review.edit(0, 'remove');
    return review.result();
  });
  const labels = await assertAgrees(mended);
  assert.deepEqual([labels.tracks.length, mended.warnings], [2, ['200 rows are nobody: 200 written as untracked.']]);
  assert.deepEqual(datasetOf(mended.bytes, 'bboxes/track'), tracksOf(labels));
});

test('a list of tracks whose names are of any length can be shortened too', async () => {
  const { bytes } = await mend(field('format3.slp'), { objectCount: 2 });
  const { tracks } = await openTracks([{ name: 'mended.slp', bytes }]);
  const listed = datasetOf(bytes, 'tracks_json').map((text) => JSON.parse(text)[1]);
  assert.deepEqual([listed.length, listed], [2, tracks.filter((name) => !name.startsWith('untracked'))]);
});

test('with a count of two, the real flies have two tracks', { skip: withoutSharedData }, async () => {
  const mended = await mend(join(sharedData, 'poses/centered_pair_predictions.slp'), { objectCount: 2 });
  assert.equal((await assertAgrees(mended)).tracks.length, 2);
});

test('tables may be matrices, and the skeleton need not be the first', async () => {
  const plain = await openTracks(filesAt(field('with-boxes.slp')));
  for (const kind of ['matrices', 'second-skeleton']) {
    const { x, pose } = await openTracks(filesAt(varied(kind)));
    assert.deepEqual([x, pose], [plain.x, plain.pose]);
  }
  await assertAgrees(await mend(varied('matrices')));
});

test('a newer format is read with a warning if it can be, and else is called newer', async () => {
  assert.match((await openTracks(filesAt(varied('newer')))).warnings[0], /format 4.1, which is newer than the 3.0/);
  await assert.rejects(openTracks(filesAt(varied('unknown'))), { code: 'newer-slp' });
});

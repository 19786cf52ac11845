/** `mend` in Node. tests/package has it in a browser. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { mend } from 'permsphere/mend';
import { Review, readTracks, resolveIdentities, TracksError } from 'permsphere/tracks';
import { root } from '../../build-scripts/run.js';
import { ROWS, shareRight, tracksText, writeSteadyVideo } from '../support/meeting.js';

const folder = mkdtempSync(join(tmpdir(), 'mend-'));
after(() => rmSync(folder, { recursive: true }));
const [tracks, video, spare] = ['tracks.csv', 'clip.mp4', 'spare'].map((name) => join(folder, name));
writeFileSync(tracks, tracksText());
writeSteadyVideo(video);

const rows = ROWS.map(({ frame, track, left, top, width, height }) => ({ frame, track, left, top, width, height }));
const namesIn = ({ identity, identities }) => Array.from(identity, (one) => identities[one] ?? null);
const textOf = async (mended, options) => new TextDecoder().decode((await mended.save(options))[0].bytes);
const command = (...args) =>
  execFileSync(process.execPath, [join(root, 'src/js/command/permsphere.js'), '-q', ...args], { encoding: 'utf8' });

test("rows and a video give the command's result, byte for byte", async () => {
  const mended = await mend(rows, { video });
  assert.equal(await textOf(mended), command(tracks, '--video', video));
  assert.ok(shareRight(namesIn(mended)) > 0.97);
  const doubt = mended.confidence.reduce((sum, one) => sum + 1 - one, 0) / rows.length;
  assert.ok(Math.abs(mended.expectedError - doubt) < 1e-9);
});

test('a file may be a path, a URL, a File or bytes, and a video in memory leaves no file behind', async (context) => {
  const expected = namesIn(await mend(tracks, { video }));
  const { TMPDIR } = process.env;
  context.after(() => (TMPDIR ? Object.assign(process.env, { TMPDIR }) : delete process.env.TMPDIR));
  process.env.TMPDIR = mkdtempSync(spare);
  for (const fileOf of [
    (path) => pathToFileURL(path),
    (path) => new File([readFileSync(path)], 'a.name'),
    (path) => ({ name: 'a.name', bytes: readFileSync(path) }),
  ]) {
    assert.deepEqual(namesIn(await mend([fileOf(tracks)], { video: fileOf(video) })), expected);
  }
  assert.deepEqual(readdirSync(process.env.TMPDIR), []);
});

test('mend, resolveIdentities and a Review have the same defaults', async () => {
  const path = join(root, 'samples/aquarium.csv');
  const table = readTracks(readFileSync(path));
  const { identity, identities, confidence } = await mend(path);
  for (const other of [resolveIdentities(table), new Review(table).result(), await mend(table)]) {
    assert.deepEqual([other.identity, other.identities, other.confidence], [identity, identities, confidence]);
  }
});

test('the result has an entry for each row of an array, even one that has no track or is repeated', async () => {
  const given = [{ ...rows[0], track: null }, ...rows.slice(0, 5), rows[4], ...rows.slice(5)];
  const values = given.flatMap((_, at) =>
    [0, 1, 2].map((who) => Number(ROWS[at - (at > 5 ? 2 : 1)]?.who === who) + Math.sin(at * who) / 9),
  );
  const mended = await mend(given, { appearance: { rows: [...given.keys()], values } });
  const [untracked, ...names] = namesIn(mended);
  assert.deepEqual([untracked, names[5], mended.confidence.length], [null, names[4], given.length]);
  assert.ok(shareRight(names.toSpliced(5, 1)) > 0.97);
});

test('readings, a roster and answers come as files or as data', async () => {
  const readings = [{ frame: 0, track: 3, label: 'Blue', confidence: 1 }];
  const { review } = await mend(rows, { review: true });
  review.answer(0, 'Red');
  const file = (bytes) => ({ name: 'given', bytes });
  const asData = await mend(rows, { readings, identities: ['Blue', 'Red'], answers: review.toJSON() });
  const asFiles = await mend(rows, {
    readings: file('frame,track,label,confidence\n0,3,Blue,1\n'),
    identities: file('Blue\nRed\n'),
    answers: file(JSON.stringify(review)),
  });
  assert.deepEqual([namesIn(asData)[0], namesIn(asData)[2]], ['Red', 'Blue']);
  assert.deepEqual(namesIn(asFiles), namesIn(asData));
});

test('progress rises to 1, and a cancel is heard from a listener, from a timer, and before the start', async () => {
  const heard = [];
  await mend(rows, { video, onProgress: (fraction, task) => heard.push({ fraction, task }) });
  assert.ok(heard.every(({ fraction }, at) => at === 0 || fraction >= heard[at - 1].fraction));
  assert.deepEqual([heard.at(-1).fraction, new Set(heard.map(({ task }) => task)).size], [1, 3]);
  for (const from of [0, 0.3, 0.8]) {
    const stop = new AbortController();
    const onProgress = (fraction) => fraction >= from && stop.abort();
    await assert.rejects(mend(rows, { video, signal: stop.signal, onProgress }), { name: 'AbortError' });
  }
  await assert.rejects(mend(rows, { signal: AbortSignal.timeout(1) }), { name: 'TimeoutError' });
  await assert.rejects(mend('absent.csv', { signal: AbortSignal.abort() }), { name: 'AbortError' });
});

test('what was assumed comes as notices, and bad input is refused by name', async () => {
  const half = rows.map(({ frame, track, ...box }) => ({
    ...{ frame, track },
    ...Object.fromEntries(Object.entries(box).map(([side, value]) => [side, value / 2])),
  }));
  assert.deepEqual((await mend(half, { video })).notices[0].code, 'video-lined-up');
  await assert.rejects(mend(half, { video, trackedSize: { width: 700, height: 500 } }), /Check trackedSize/);
  await assert.rejects(mend([{ a: 1 }]), TracksError);
  for (const [given, options, message] of [
    [7, {}, /tracks is 7/],
    [[], {}, /at least one file or row/],
    [[rows[0], 5], {}, /tracks\[1\] is 5/],
    [rows, { vidoe: video }, /vidoe/],
    [rows, { stride: 2 }, /stride is given; expected a video/],
    [rows, { video, appearance: { rows: [], values: [] } }, /video and appearance/],
    [rows, { objectCount: 2, mode: 'live' }, /mode is "live"/],
    [rows, { video: join(folder, 'absent.mp4') }, /Cannot read .*absent.mp4/],
    [rows, { objectCount: 0 }, /objectCount is 0/],
    [rows, { answers: {} }, /a file of answers/],
  ]) {
    await assert.rejects(mend(given, options), message);
  }
});

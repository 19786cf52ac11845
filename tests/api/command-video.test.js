/** The command's --video and --appearance, on files that the tests make. */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { root, which } from '../../build-scripts/run.js';
import { describeAppearance, describeBoxes } from '../../src/js/appearance.js';
import { openVideoAt } from '../../src/js/mend/node/pictures.js';
import { ROWS, shareRight, tracksText, writePhoneVideo, writeVideo } from '../support/meeting.js';
import { range } from '../support/numbers.js';

const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
after(() => rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);
const put = (name, contents) => writeFileSync(at(name), contents);
const command = join(root, 'src/js/command/permsphere.js');
const run = (args, env) =>
  spawnSync(process.execPath, [command, ...args], { cwd: folder, encoding: 'utf8', env, timeout: 120_000 });
const withoutFfmpeg = !which('ffmpeg') && 'ffmpeg is absent';
put('tracks.csv', tracksText());
if (!withoutFfmpeg) writeVideo(at('clip.mp4'));

function scoreOf(args) {
  const { status, stdout, stderr } = run(args);
  assert.equal(status, 0, stderr);
  const lines = stdout
    .trim()
    .split('\n')
    .slice(1, 1 + ROWS.length);
  return shareRight(lines.map((line) => line.split(',').at(-2)));
}

/** It ends with one sentence, and leaves an earlier output as it was and no other file behind. */
function assertRefused(args, message, { status = 1, env } = {}) {
  put('out.csv', 'earlier');
  const before = readdirSync(folder);
  const ended = run([...args, '-o', 'out.csv'], env);
  assert.match(ended.stderr, message);
  assert.match(ended.stderr, /^permsphere: .*\.\n$/);
  assert.deepEqual(
    [ended.status, readFileSync(at('out.csv'), 'utf8'), readdirSync(folder)],
    [status, 'earlier', before],
  );
}

test('a video mends the tracks, and the summary says what was mended', { skip: withoutFfmpeg }, () => {
  assert.ok(scoreOf(['tracks.csv']) < 0.7);
  assert.ok(scoreOf(['tracks.csv', '--video', 'clip.mp4']) > 0.99);
  const { stderr } = run(['tracks.csv', '--video', 'clip.mp4']);
  assert.match(stderr, /Objects found: +3\nChanges: +1 swap and 1 join/);
});

test('boxes are read from the right picture, however the frames are counted', { skip: withoutFfmpeg }, () => {
  put('from-1.csv', tracksText(1));
  put('from-500.csv', tracksText(500));
  const inSeconds = ROWS.map((row) => ({ ...row, frame: (row.frame / 30).toFixed(4) }));
  put('timed.csv', tracksText('', inSeconds).replace('frame', 'time'));
  assert.ok(scoreOf(['from-1.csv', '--video', 'clip.mp4']) > 0.99);
  assert.ok(scoreOf(['from-500.csv', '--video', 'clip.mp4', '--first-frame', '500']) > 0.99);
  assert.ok(scoreOf(['timed.csv', '--video', 'clip.mp4']) > 0.99);
  assert.ok(scoreOf(['from-1.csv', '--video', 'clip.mp4', '--first-frame', '0']) < 0.7);
});

test("a phone's rotated video, a folder of frames, and a name like a URL all work", { skip: withoutFfmpeg }, () => {
  writePhoneVideo(at('phone.mp4'));
  mkdirSync(at('frames'));
  writeVideo(at('frames/img%d.png'));
  copyFileSync(at('clip.mp4'), at('concat:$(a b) 100%.mp4'));
  for (const video of ['phone.mp4', 'frames', 'concat:$(a b) 100%.mp4']) {
    assert.ok(scoreOf(['tracks.csv', '--video', video]) > 0.99, video);
  }
  put('frames/img4.png', 'broken');
  assertRefused(['tracks.csv', '--video', 'frames'], /frames: .*(cannot read it|pictures are broken)/);
});

test('a video that is missing, broken, short or of other tracks is refused', { skip: withoutFfmpeg }, () => {
  put('broken.mp4', readFileSync(at('clip.mp4')).subarray(0, 3000));
  writeVideo(at('short.mp4'), '-vf', 'select=lt(n\\,90)');
  writeVideo(at('small.mp4'), '-vf', 'crop=120:68');
  writeVideo(at('mirrored.mp4'), '-vf', 'vflip');
  mkdirSync(at('empty'));
  for (const [video, message] of [
    ['none.mp4', /Cannot read none.mp4: no such file/],
    ['broken.mp4', /broken.mp4: ffmpeg cannot read it as a video: \w/],
    ['short.mp4', /short.mp4 is shorter than the tracks: it ends before frame 90/],
    ['small.mp4', /boxes are outside the picture of small.mp4, which is 120 × 68/],
    ['mirrored.mp4', /do not follow objects in mirrored.mp4.*another recording/],
    ['empty', /empty is a folder with no pictures/],
  ]) {
    assertRefused(['tracks.csv', '--video', video], message);
  }
});

test('a picture from ffmpeg is described as the same one in RGBA is', { skip: withoutFfmpeg }, async () => {
  const [width, height] = [161, 91];
  const ffmpeg = (...args) => execFileSync('ffmpeg', ['-v', 'error', ...args]);
  ffmpeg('-f', 'lavfi', '-i', `smptebars=s=320x180,scale=${width}:${height}`, '-frames:v', '1', at('bars.png'));
  const data = ffmpeg('-i', at('bars.png'), '-f', 'rawvideo', '-pix_fmt', 'rgba', '-');
  // Each box is as wide as a bar, with other bars as its ground.
  const boxes = range(7).map((bar) => ({ left: 23 * bar + 2, top: 4, width: 19, height: 50 }));
  const expected = describeAppearance({ data, width, height }, boxes);
  const size = expected.length / boxes.length;
  let seen = 0;
  for await (const picture of openVideoAt(at('bars.png'), assert.fail).pictures([0])) {
    const vectors = describeBoxes(picture, boxes.flatMap(Object.values));
    for (const bar of range(7)) {
      const cosine = range(size).reduce((sum, k) => sum + vectors[bar * size + k] * expected[bar * size + k], 0);
      assert.ok(cosine > 0.97, `bar ${bar}: ${cosine}`);
    }
    seen++;
  }
  assert.equal(seen, 1);
});

test('ffmpeg is stopped if the tracks cannot be read, or end before the video', { skip: withoutFfmpeg }, () => {
  assertRefused(['none.csv', '--video', 'clip.mp4'], /Cannot read none.csv/);
  put(
    'start.csv',
    tracksText(
      0,
      ROWS.filter(({ frame }) => frame < 10),
    ),
  );
  const { status, stderr } = run(['start.csv', '--video', 'clip.mp4']);
  assert.equal(status, 0, stderr);
  assert.doesNotMatch(stderr, /damaged/);
});

test('with no ffmpeg, it says so', () => {
  assertRefused(['tracks.csv', '--video', 'tracks.csv'], /--video needs ffmpeg/, { env: { PATH: folder } });
});

function npy(type, shape, body, order = 'False') {
  const header = `${`{'descr': '${type}', 'fortran_order': ${order}, 'shape': (${shape}), }`.padEnd(117)}\n`;
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\0\x76\0${header}`, 'latin1'), Buffer.from(body.buffer)]);
}

/** Each object has an axis of its own, and every other frame has no vector. */
const cell = (row, axis) => (ROWS[row].frame % 2 ? Number.NaN : Number(ROWS[row].who === axis));
const byRow = range(3 * ROWS.length).map((place) => cell(Math.floor(place / 3), place % 3));
const shape = [ROWS.length, 3];

test('an .npy of half, single or double floats is read, in either order of axes and of bytes', () => {
  const byColumn = range(3 * ROWS.length).map((place) => cell(place % ROWS.length, Math.floor(place / ROWS.length)));
  const swapped = Float32Array.from(byRow);
  Buffer.from(swapped.buffer).swap32();
  const halves = Uint16Array.from(byRow, (value) => (Number.isNaN(value) ? 0x7e00 : value * 0x3c00));
  for (const file of [
    npy('<f2', shape, halves),
    npy('<f4', shape, Float32Array.from(byRow)),
    npy('>f4', shape, swapped),
    npy('<f8', shape, Float64Array.from(byColumn), 'True'),
  ]) {
    put('vectors.npy', file);
    assert.ok(scoreOf(['tracks.csv', '--appearance', 'vectors.npy']) > 0.99, file.toString('latin1', 10, 70));
  }
});

test('the vectors follow the rows of the file, even those that are passed over', () => {
  const [heading, first, ...rest] = tracksText().split('\n');
  put('repeat.csv', [heading, first, first, ...rest].join('\n'));
  put('vectors.npy', npy('<f4', [ROWS.length + 1, 3], Float32Array.from([...byRow.slice(0, 3), ...byRow])));
  assert.match(
    run(['repeat.csv', '--appearance', 'vectors.npy']).stderr,
    /Objects found: +3\nChanges: +1 swap and 1 join\n/,
  );
});

test('an .npy of the wrong length, shape or type is refused, and a pickle unread', () => {
  const floats = Float32Array.from(byRow);
  for (const [file, message] of [
    [npy('<f4', [10, 3], floats), /It has 10 vectors, and the tracks have 500 rows/],
    [npy('<f4', `${ROWS.length},`, floats), /Its shape is \(500\)/],
    [npy('<i4', shape, floats), /does not hold half, single or double floats/],
    [npy('<f8', shape, floats), /cut off/],
    [npy('<f2', [ROWS.length, 5000], floats), /5000 numbers, and the limit is 4096/],
    [npy('|O', shape, floats), /floats, and nothing else is read/],
    [Buffer.from([0x80, 4, 0x4e, 0x2e]), /It is a pickle/],
    ['frame,track', /not a NumPy .npy file/],
  ]) {
    put('bad.npy', file);
    assertRefused(['tracks.csv', '--appearance', 'bad.npy'], message);
  }
});

test('flags that do not go together are refused before any work', () => {
  for (const [flags, message] of [
    ['--video a --appearance b', /not both/],
    ['--objects 2 --live', /does not go with --live/],
    ['--first-frame 1', /needs --video/],
    ['--video a --first-frame one', /must be a number/],
    ['--video a --stride 0', /must be a number above 0/],
    ['--video a --tracked-size 640', /such as 640x360/],
  ]) {
    assertRefused(['tracks.csv', ...flags.split(' ')], message, { status: 2 });
  }
});

/** A video is used only as it fits its tracks. The cases are in tests/fixtures/video. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../build-scripts/run.js';
import { FFMPEGS } from '../support/ffmpegs.js';
import { sharedData, withoutSharedData } from '../support/shared-data.js';

const cwd = join(root, 'tests/fixtures/video');
const [{ skip }] = FFMPEGS;
const run = (input, args, PATH = process.env.PATH) =>
  spawnSync(process.execPath, [join(root, 'src/js/command/permsphere.js'), ...args], {
    cwd,
    input,
    encoding: 'utf8',
    env: { ...process.env, PATH },
  });

const [heading, ...lines] = readFileSync(join(cwd, 'discs.csv'), 'utf8').trim().split(/\r?\n/);
/** The discs, with some cells of each row changed. A row whose frame is then no whole number is left out. */
function discs(change = () => ({})) {
  const rows = lines.map((line) => {
    const row = Object.fromEntries(line.split(',').map((cell, at) => [heading.split(',')[at], cell]));
    return { ...row, ...change(row) };
  });
  return [heading, ...rows.filter(({ frame }) => frame % 1 === 0).map((row) => Object.values(row))].join('\n');
}
const scaled = (across, down = across) =>
  discs(({ cx, cy, w, h }) => ({ cx: cx * across, cy: cy * down, w: w * across, h: h * down }));

function assertMended(tracks, args, warning, PATH) {
  const { status, stderr } = run(tracks, ['--video', ...args], PATH);
  assert.equal(status, 0, stderr);
  assert.ok(Number(/Score: +([\d.]+)%/.exec(stderr)[1]) < 1.5, stderr);
  assert.match(stderr, warning ?? /^Read:/);
}

for (const { name, PATH, skip: without } of FFMPEGS) {
  test(`${name}: the discs are mended with each of their videos, and folders are read`, { skip: without }, () => {
    for (const kind of ['30fps', '10fps', 'dropped', 'joined'])
      assertMended(discs(), [`discs-${kind}.mp4`], undefined, PATH);
    assertMended(discs(), ['discs-stride2.mp4'], /have a stride of 2 pictures/, PATH);
    for (const video of ['tiff-frames', 'small-jpeg-frames', 'pause.mp4']) {
      assert.match(run('', ['six.csv', '--video', video], PATH).stderr, /Read: +12 rows/);
    }
  });
}

test('both versions of ffmpeg give the same result on a real video of 7 frames a second', {
  skip: FFMPEGS[1].skip || withoutSharedData,
}, () => {
  const args = [
    join(sharedData, 'footage/PETS09-S2L1.sort.csv'),
    '--video',
    join(sharedData, 'footage/PETS09-S2L1.mp4'),
  ];
  const [old, current] = FFMPEGS.map(({ PATH }) => run('', args, PATH));
  assert.equal(old.status, 0, old.stderr);
  assert.ok(old.stdout === current.stdout);
});

test('a plain size, stride or start is found and said, and a flag states it', { skip }, () => {
  for (const [tracks, warning, flags] of [
    [scaled(1 / 2), /pictures of 160 × 120, and not 320 × 240/, '--tracked-size 160x120'],
    [scaled(2, 8 / 3), /pictures of 640 × 640/, '--tracked-size 640x640'],
    [discs(({ frame }) => ({ frame: frame / 2 })), /a stride of 2 pictures/, '--stride 2'],
    [discs(({ frame }) => ({ frame: Number(frame) + 900 })), /at frame 900 when it starts/, '--first-frame 900'],
  ]) {
    assertMended(tracks, ['discs-30fps.mp4'], warning);
    assertMended(tracks, ['discs-30fps.mp4', ...flags.split(' ')]);
  }
  assertMended(scaled(1 / 2), ['discs-stride2.mp4'], /160 × 120.*a stride of 2/);
  assertMended(scaled(1 / 320, 1 / 240), ['discs-30fps.mp4']);
});

test('a video that fits in no plain way is refused, with the likely cause', { skip }, () => {
  for (const [tracks, message, ...flags] of [
    [scaled(1 / 30), /keep to a corner.*metres/],
    [discs(({ cx }) => ({ cx: cx - 160 })), /outside the picture/],
    [discs(({ cx, cy }) => ({ cx: 320 - cx, cy: 240 - cy })), /do not follow objects.*another recording/],
    [
      discs(({ frame }) => ({ frame: frame < 140 ? frame : frame >= 170 ? frame - 30 : 0.5 })),
      /only a part.*lost or gained frames/,
    ],
    [discs(), /do not follow objects/, '--tracked-size', '640x480'],
  ]) {
    const { status, stdout, stderr } = run(tracks, ['--video', 'discs-30fps.mp4', ...flags]);
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, message);
  }
});

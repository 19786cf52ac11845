/** The right picture for each frame, from videos and folders whose pictures show their own number. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { readTracks } from 'permsphere/tracks';
import { pictureAt, timingsOf } from '#video';
import { openVideoAt } from '../../src/js/mend/node/pictures.js';
import { FFMPEGS } from '../support/ffmpegs.js';
import { range } from '../support/numbers.js';

const [COUNT, BITS, SIDE] = [60, 6, 16];
const folder = mkdtempSync(join(tmpdir(), "permsphere 100%d's-"));
after(() => rmSync(folder, { recursive: true }));
const at = (...names) => join(folder, ...names);
const ffmpeg = (args, input) => execFileSync('ffmpeg', ['-v', 'error', '-y', ...args], { cwd: folder, input });

/** A picture is a row of squares, each white or black for one bit of its number. */
function write(name, flags, numbers = range(COUNT), rate = 30) {
  const pixels = numbers.flatMap((number) =>
    range(BITS * SIDE * SIDE).map((pixel) => 255 * ((number >> Math.floor((pixel % (BITS * SIDE)) / SIDE)) & 1)),
  );
  const source = `-f rawvideo -pix_fmt gray -s ${BITS * SIDE}x${SIDE} -r ${rate} -i -`;
  ffmpeg([...`${source} ${flags}`.trim().split(' '), name], Buffer.from(pixels));
}

const numberOf = ({ data, width }) =>
  range(BITS).reduce((sum, bit) => sum + (Number(data[Math.floor(((bit + 0.5) * width) / BITS)] > 128) << bit), 0);

async function numbersSeen(name, wanted, { rate, warn = assert.fail } = {}) {
  const seen = [];
  for await (const picture of openVideoAt(at(name), warn).pictures(wanted, rate)) seen.push(numberOf(picture));
  return seen;
}

const H264 = '-pix_fmt yuv420p';
const retimed = (times) => `${H264} -vf setpts=(${times})/30/TB -fps_mode passthrough`;
const joined = (name, flags) => {
  write('first.mkv', H264, range(COUNT).slice(0, 31));
  write('second.mkv', `${H264} ${flags}`, range(COUNT).slice(31));
  writeFileSync(at('list.txt'), 'file first.mkv\nfile second.mkv\n');
  ffmpeg(['-f', 'concat', '-i', 'list.txt', '-c', 'copy', name]);
};
const frames = (name, ending, rename = (number) => `f${number}`) => {
  mkdirSync(at(name));
  write(`${name}/made%d.${ending}`, '-start_number 0');
  for (const number of range(COUNT))
    renameSync(at(name, `made${number}.${ending}`), at(name, `${rename(number)}.${ending}`));
};

const MAKERS = {
  'usual.mp4': (name) => write(name, H264),
  'slow.mp4': (name) => write(name, H264, range(COUNT), 7),
  'fast.mp4': (name) => write(name, H264, range(COUNT), 120),
  'dropped.mp4': (name) => write(name, retimed('N+4*floor(N/7)')),
  'pause.mp4': (name) => write(name, retimed('N+300*gt(N\\,20)')),
  'recoloured.mp4': (name) => joined(name, '-colorspace bt709 -color_range pc'),
  'resized.mkv': (name) => joined(name, '-s 192x32'),
  tiff: (name) => frames(name, 'tif'),
  jpeg: (name) => frames(name, 'jpg'),
  seconds: (name) => frames(name, 'png', (number) => number / 20),
  dotted: (name) => frames(name, 'png', (number) => `clip1.${number}`),
};
if (!FFMPEGS[0].skip) for (const [name, make] of Object.entries(MAKERS)) make(name);

for (const { name: version, PATH, skip } of FFMPEGS) {
  const withIt = (title, check) =>
    test(`${version}: ${title}`, { skip }, () => {
      process.env.PATH = PATH;
      return check();
    });
  for (const name of Object.keys(MAKERS)) {
    withIt(`frame n of ${name} is picture n, to the last`, async () => {
      for (const wanted of [range(COUNT / 3).map((one) => 3 * one), [1, 2, 21, 22, 30, 31, 58, 59]]) {
        assert.deepEqual(await numbersSeen(name, [...wanted, COUNT + 3]), wanted);
      }
    });
  }

  withIt('a time finds the picture that is shown then', async () => {
    const atSeconds = (name, times) =>
      numbersSeen(
        name,
        times.map((one) => Math.round(30 * one)),
        { rate: 30 },
      );
    assert.deepEqual(await atSeconds('slow.mp4', [0, 3 / 7, 50 / 7]), [0, 3, 50]);
    assert.deepEqual(await atSeconds('pause.mp4', [0.5, 5, 11]), [15, 20, 30]);
  });

  withIt('a stray picture in a folder shifts nothing, and is named', async () => {
    copyFileSync(at('jpeg', 'f9.jpg'), at('jpeg', 'background.jpg'));
    const warnings = [];
    assert.deepEqual(await numbersSeen('jpeg', [0, 30], { warn: (text) => warnings.push(text) }), [0, 30]);
    assert.match(String(warnings), /passed over: "background.jpg"\.$/);
    rmSync(at('jpeg', 'background.jpg'));
  });
}

test('a column counts frames or time as its heading and its steps show', () => {
  for (const [heading, cellOf, picture] of [
    ['frame', (one) => one, 9],
    ['frame', (one) => one + 1, 9],
    ['timestep', (one) => one, 9],
    ['t', (one) => one, 9],
    ['time', (one) => one / 10, 27],
    ['t', (one) => 100 * one, 27],
    ['time (s)', (one) => one, 270],
    ['timeMs', (one) => 100 * one, 27],
    ['timestamp', (one) => 1.7e12 + 100 * one, 27],
    ['time', (one) => `2024-01-31 14:05:0${one}`, 270],
  ]) {
    const table = readTracks(
      `${heading},track,x,y\n${range(10)
        .map((one) => `${cellOf(one)},a,${one},1\n`)
        .join('')}`,
    );
    assert.equal(Math.round(pictureAt(timingsOf(table)[0], table.frame[9])), picture, `${heading}: ${cellOf(9)}`);
  }
});

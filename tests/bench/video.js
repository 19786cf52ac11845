/** The command with --video, from file to file: on the real videos, and on a made-up match of up to an hour. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { clipsIn } from '../../build-scripts/results/mending-data.js';
import { root } from '../../build-scripts/run.js';
import { range } from '../support/numbers.js';
import { withoutSharedData } from '../support/shared-data.js';
import { runCommand } from './command.js';
import { comparison, formatRatio, formatTime, mediansInTurns, timeOnce } from './timing.js';

const folder = join(root, 'build/bench');
const [WIDTH, HEIGHT, RATE, PLAYERS] = [640, 360, 25, 22];
/** The play repeats after a minute, so that the video can be one minute many times over. */
const PERIOD = 60 * RATE;
const [BOX_WIDTH, BOX_HEIGHT] = [10, 24];

const timeDecoding = (video) => timeOnce(() => execFileSync('ffmpeg', ['-v', 'error', '-i', video, '-f', 'null', '-']));

export function benchVideos() {
  return (withoutSharedData ? [] : clipsIn('footage')).map(({ name, path, video }) => {
    const mend = () => runCommand([path, '--video', video]).time;
    return comparison(
      `${name} with its video`,
      'ffmpeg, decoding alone',
      mediansInTurns(7, mend, () => timeDecoding(video)),
    );
  });
}

export function benchRender() {
  mkdirSync(folder, { recursive: true });
  const clips = withoutSharedData
    ? []
    : clipsIn('footage').filter(({ name }) => /^(?:PETS|TUD|SNMOT.*byte)/.test(name));
  return clips.map(({ name, path, video }) => {
    const render = () => runCommand([path, '--video', video, '--render', join(folder, 'rendered.mp4')]).time;
    const encode = () =>
      timeOnce(() => execFileSync('ffmpeg', ['-v', 'error', '-y', '-i', video, join(folder, 'encoded.mp4')]));
    return comparison(`${name}, mended and rendered`, 'ffmpeg, encoding it again', mediansInTurns(3, render, encode));
  });
}

function cornerOf(player, frame) {
  const wave = (turns, phase) => Math.sin((2 * Math.PI * turns * frame) / PERIOD + phase);
  return [
    Math.round(315 + 220 * wave(1 + (player % 3), 2.4 * player) + 80 * wave(5 + (player % 4), player)),
    Math.round(168 + 120 * wave(2 + (player % 2), 3.9 * player) + 40 * wave(4 + (player % 5), 5 * player)),
  ];
}

/** Each player has a shirt and shorts of colours that no other has together. */
function writeMinute(path) {
  const raw = openSync(`${path}.rgb`, 'w');
  const colourOf = (code) => [code & 1, code & 2, code & 4].map((bit) => (bit ? 235 : 20));
  for (const frame of range(PERIOD)) {
    const pixels = Buffer.alloc(3 * WIDTH * HEIGHT, Uint8Array.of(70, 130, 70));
    for (const player of range(PLAYERS)) {
      const [left, top] = cornerOf(player, frame);
      for (const line of range(BOX_HEIGHT)) {
        const start = 3 * ((top + line) * WIDTH + left);
        const colour = colourOf(line < BOX_HEIGHT / 2 ? player % 8 : player >> 3);
        pixels.fill(Uint8Array.from(colour), start, start + 3 * BOX_WIDTH);
      }
    }
    writeSync(raw, pixels);
  }
  closeSync(raw);
  const source = `-v error -y -f rawvideo -pix_fmt rgb24 -s ${WIDTH}x${HEIGHT} -r ${RATE} -i`.split(' ');
  execFileSync('ffmpeg', [...source, `${path}.rgb`, '-pix_fmt', 'yuv420p', path]);
  rmSync(`${path}.rgb`);
}

/** Every tenth time that two players come to overlap, their tracks swap. Each track breaks once a minute. */
function writeTracks(path, frames) {
  const file = openSync(path, 'w');
  writeSync(file, 'frame,track,left,top,width,height,truth\n');
  const tracks = range(PLAYERS);
  const touching = new Set();
  let [meetings, lastTrack] = [0, PLAYERS];
  for (const frame of range(frames)) {
    const corners = range(PLAYERS).map((player) => cornerOf(player, frame));
    corners.forEach(([left, top], player) => {
      if ((frame + 67 * player) % PERIOD === 0) tracks[player] = lastTrack++;
      for (const other of range(player)) {
        const pair = player * PLAYERS + other;
        if (Math.abs(left - corners[other][0]) > 4 || Math.abs(top - corners[other][1]) > 8) touching.delete(pair);
        else if (!touching.has(pair) && touching.add(pair) && meetings++ % 10 === 0) {
          [tracks[player], tracks[other]] = [tracks[other], tracks[player]];
        }
      }
    });
    const rows = corners.map(
      (corner, player) => `${[frame, tracks[player], ...corner, BOX_WIDTH, BOX_HEIGHT, player]}\n`,
    );
    writeSync(file, rows.join(''));
  }
  closeSync(file);
}

function runMatch(minutes) {
  const [minute, video, tracks] = ['minute.mp4', `${minutes}.mp4`, `${minutes}.csv`].map((name) => join(folder, name));
  mkdirSync(folder, { recursive: true });
  if (!existsSync(minute)) writeMinute(minute);
  execFileSync('ffmpeg', ['-v', 'error', '-y', '-stream_loop', String(minutes - 1), '-i', minute, '-c', 'copy', video]);
  writeTracks(tracks, minutes * PERIOD);
  const ran = runCommand([tracks, '--video', video]);
  assert.ok(ran.error < 0.5, ran.summary);
  return { ...ran, decoding: timeDecoding(video) };
}

export function benchLongVideo() {
  const [short, long] = [6, 60].map(runMatch);
  const outcome = `${formatTime(long.time)}, ${(long.bytes / 1e6).toFixed(0)} MB, ${long.error.toFixed(3)} wrong`;
  return [
    ['an hour of 22 players with its video', outcome],
    ['that over the time that ffmpeg takes to decode it', formatRatio(long.time / long.decoding)],
    ['ten times the video', `${formatRatio(long.time / short.time)} the time`],
  ];
}

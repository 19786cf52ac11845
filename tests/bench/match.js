/** A simulated match of 22 players, from file to file through the command. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { readTracks } from 'permsphere/tracks';
import { answerFromTruth } from '../../build-scripts/results/reviewer.js';
import { OFFLINE, root } from '../../build-scripts/run.js';
import { range } from '../support/numbers.js';
import { playScene } from '../support/scenes.js';
import { sharedData, withoutSharedData } from '../support/shared-data.js';
import { output, runCommand } from './command.js';
import { pythonScript } from './rivals.js';
import { comparison, formatRatio, formatTime, median, mediansInTurns, timeOnce } from './timing.js';

const PLAYERS = 22;
const FRAMES = 135_000;
const folder = join(root, 'build/bench');
const threeCalls = join(root, 'tests/bench/three-calls.js');
const written = new Set();

/** The path of a match whose tracks break after so many frames, each at its own time. */
function matchFile(frames, lifetime = Infinity) {
  const path = join(folder, `match-${frames}-${lifetime}.csv`);
  if (written.has(path)) return path;
  mkdirSync(folder, { recursive: true });
  const file = openSync(path, 'w');
  writeSync(file, 'frame,track,x,y,label,truth\n');
  for (const { frame, observations, truth } of playScene({ count: PLAYERS, frames }).steps) {
    const rows = observations.map(({ x, y, label = '' }, i) => {
      const track = i + PLAYERS * Math.floor(frame / lifetime + i / PLAYERS);
      return `${frame},${track},${x.toFixed(3)},${y.toFixed(3)},${label},${truth[i]}\n`;
    });
    writeSync(file, rows.join(''));
  }
  closeSync(file);
  written.add(path);
  return path;
}

function runMatch(path) {
  const ran = runCommand([path]);
  assert.ok(ran.error < 0.1, ran.summary);
  return ran;
}

/** The football episode again and again, to as many rows as the match has. It is undefined without the shared data. */
function repeatedFootball() {
  if (withoutSharedData) return undefined;
  const [header, ...lines] = readFileSync(join(sharedData, 'episodes/football.csv'), 'utf8').trim().split(/\r?\n/);
  const rows = lines.map((line) => [Number.parseInt(line, 10), line.slice(line.indexOf(','))]);
  const frames = rows.at(-1)[0] + 1;
  const path = join(folder, 'football.csv');
  const file = openSync(path, 'w');
  writeSync(file, `${header}\n`);
  for (let start = 0; (start / frames) * rows.length < PLAYERS * FRAMES; start += frames) {
    writeSync(file, rows.map(([frame, rest]) => `${start + frame}${rest}\n`).join(''));
  }
  closeSync(file);
  return path;
}

export function benchMatch() {
  const vote = pythonScript('vote.py', 'pandas');
  if (!vote) return [];
  const [match, football] = [matchFile(FRAMES), repeatedFootball()];
  return [
    ...besidePandas(vote, match, 'a match of 2,970,000 rows'),
    ...(football ? besidePandas(vote, football, 'the football episode, repeated to as many rows') : []),
  ];
}

function besidePandas(vote, path, name) {
  const timeVote = () => timeOnce(() => execFileSync(vote[0], [vote[1], path, output]));
  const peaks = [];
  const timeCalls = () =>
    timeOnce(() =>
      peaks.push(
        Number(
          execFileSync(process.execPath, [threeCalls, path, output], {
            encoding: 'utf8',
            env: { ...process.env, ...OFFLINE },
          }),
        ),
      ),
    );
  const [command, calls, pandas] = mediansInTurns(3, () => runMatch(path).time, timeCalls, timeVote);
  return [
    comparison(`${name}, by the command`, 'a vote in pandas', [command, pandas]),
    comparison(`the same by three calls, in ${(median(peaks) / 1e6).toFixed(0)} MB`, 'the same', [calls, pandas]),
  ];
}

export function benchGrowth() {
  const paths = [matchFile(FRAMES), matchFile(FRAMES / 10), matchFile(FRAMES / 10, 50), matchFile(FRAMES / 10, 500)];
  const rounds = range(3).map(() => paths.map(runMatch));
  const over = (key, at) => formatRatio(median(rounds.map((round) => round[at][key] / round[at + 1][key])));
  const growth = (at) => `${over('time', at)} the time, ${over('bytes', at)} the memory`;
  const peak = Math.max(...rounds.map(([{ bytes }]) => bytes));
  return [
    ["the command's peak memory on the match", `${(peak / 1e6).toFixed(0)} MB`],
    ['ten times the frames', growth(0)],
    ['ten times the broken tracks', growth(2)],
  ];
}

export function benchAnswers() {
  const table = readTracks(readFileSync(matchFile(FRAMES)));
  const unread = { ...table, labels: [], label: table.label.map(() => -1) };
  const answers = [table, unread].flatMap((one) => answerFromTruth(one, 10, { errorOf: null }));
  const slowest = Math.max(...answers.map(({ milliseconds }) => milliseconds));
  return [['from an answer about the match to the next question', formatTime(slowest)]];
}

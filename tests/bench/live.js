/** The live tracker beside ByteTrack: their speed, and their scores on real boxes. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { IdentityTracker } from 'permsphere';
import { readTracks } from 'permsphere/tracks';
import { idf1 } from '../../build-scripts/results/idf1.js';
import { meanOf } from '../../build-scripts/results/mending.js';
import { clipsIn, openClip } from '../../build-scripts/results/mending-data.js';
import { heapBytes } from '../../src/js/boundary.js';
import { framesOf, pictureOf, scoreLive, wander } from '../support/live.js';
import { sharedData, withoutSharedData } from '../support/shared-data.js';
import { assign, ByteTrack, overlapOf } from './baselines/byte-track.js';
import { comparison, formatTime, timeInTurns, timeOnce } from './timing.js';

const FRAMES = 500;
/** One in so many leaves in each frame, and another comes. */
const TURNOVER = 1 / 500;

function play(tracker, frames, options) {
  for (const boxes of frames) tracker.step(boxes, options);
  tracker.dispose?.();
}

export function benchLive() {
  return [20, 200].map((count) => {
    const frames = [...wander({ count, frames: FRAMES, turnover: TURNOVER })];
    const times = timeInTurns(...[IdentityTracker, ByteTrack].map((Tracker) => () => play(new Tracker(), frames)));
    return comparison(
      `a live step, ${count} boxes`,
      'ByteTrack in JavaScript',
      times.map((time) => time / FRAMES),
    );
  });
}

export function benchLongFeed() {
  const tracker = new IdentityTracker();
  const squeezed = (box) => ({ ...box, top: 0.6 * box.top });
  const colourOf = ({ who }) => [(who * 97) % 256, (who * 57) % 256, (who * 151) % 256];
  let withPicture = 0;
  for (const seen of wander({ count: 20, frames: FRAMES, turnover: TURNOVER })) {
    const boxes = seen.map(squeezed);
    const picture = pictureOf(boxes, colourOf, 1280, 720);
    withPicture += timeOnce(() => tracker.step(boxes, { picture })) / FRAMES;
  }
  const [lasting, tenths] = [new IdentityTracker(), []];
  const DAY = 24 * 3600 * 30;
  let frame = 0;
  for (const boxes of wander({ count: 20, frames: DAY, turnover: TURNOVER })) {
    const tenth = Math.floor((10 * frame++) / DAY);
    tenths[tenth] ??= { time: 0, bytes: heapBytes() };
    tenths[tenth].time += (10 * timeOnce(() => lasting.step(boxes))) / DAY;
  }
  return [
    ['a live step, 20 boxes and a picture of 1280 × 720', formatTime(withPicture)],
    [
      'a day of 20 boxes at 30 frames a second: a step in its second tenth and its last, and the growth of memory',
      `${formatTime(tenths[1].time)}, ${formatTime(tenths[9].time)}, ${heapBytes() - tenths[1].bytes} bytes`,
    ],
  ];
}

/** A detector's own boxes. Each has the truth of the true box that it overlaps by half or more. */
function detectorClip() {
  const [text, truth] = ['det', 'truth'].map((kind) =>
    readFileSync(join(sharedData, `corpus/footage/MOT17-02.${kind}.csv`), 'utf8'),
  );
  const [table, people] = [text, truth].map((one) => readTracks(one));
  const score = text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => Number(line.split(',').at(-1)));
  Object.assign(table, { score, truths: people.tracks, truth: new Int32Array(table.rowCount).fill(-1) });
  const trueFrames = new Map(framesOf({ table: people }).map((one) => [one.frame, one]));
  for (const { frame, rows, boxes } of framesOf({ table })) {
    const own = trueFrames.get(frame);
    assign(boxes.length, own.boxes.length, (row, column) => 1 - overlapOf(boxes[row], own.boxes[column]), 0.5).forEach(
      (column, at) => {
        if (column >= 0) table.truth[rows[at]] = people.track[own.rows[column]];
      },
    );
  }
  return table;
}

function linesOf(name, clips) {
  const line = (evidence, scoreOf) => {
    const scores = clips.map(scoreOf);
    const means = ['idf1', 'confidence', 'changes'].map((key) => meanOf(scores, (one) => one[key]));
    return [name, evidence, ...means.map((mean, at) => (Number.isNaN(mean) ? '' : mean.toFixed(at < 2 ? 3 : 1)))];
  };
  const by = (Tracker, framesIn) => (clip) => scoreLive(new Tracker(), clip.table, framesIn(clip));
  const bare = ({ table }) => framesOf({ table });
  const given = { step: (boxes) => boxes.map(({ track }) => ({ identity: track })) };
  const withIds = ({ table }) => framesOf({ table }, { withIds: true });
  const hasIds = !clips[0].table.score;
  return [
    hasIds &&
      line("the tracker's own ids", ({ table }) => ({
        ...scoreLive(given, table, withIds({ table })),
        idf1: idf1(table, table.track),
      })),
    clips.every(({ table }) => table.width) && line('ByteTrack', by(ByteTrack, bare)),
    line('boxes alone', by(IdentityTracker, bare)),
    hasIds && line('with the ids', by(IdentityTracker, withIds)),
    clips[0].appearance && line('with pictures', by(IdentityTracker, framesOf)),
  ].filter(Boolean);
}

export async function benchLiveScores() {
  if (withoutSharedData) return [];
  const lines = [];
  for (const folder of ['footage', 'corpus/footage', 'scenes', 'trackers', 'corpus/scenes', 'corpus/animals']) {
    const clips = [];
    for (const clip of clipsIn(folder))
      clips.push(await openClip(clip, folder.endsWith('footage') ? 'pictures' : 'motion'));
    lines.push(...linesOf(folder, clips));
  }
  const table = detectorClip();
  const video = join(sharedData, 'corpus/footage/MOT17-02.mp4');
  const { appearance } = await openClip({ path: video.replace('mp4', 'det.csv'), video }, 'pictures');
  return [...lines, ...linesOf('MOT17-02.det', [{ table, appearance }])];
}

/** Which picture of a video goes with which frame of the tracks. */
import { BlobSource, EncodedPacketSink, Input, MATROSKA, MP4, QTFF, WEBM } from 'mediabunny';
import { countsFrames, isDated } from '../words.js';

/** @import { Replay } from '../work/replay.js' */

/** A frame rate this near a usual one is that one. It is under half the step from 29.97 to 30. */
const rateTolerance = 4e-4;
/** Positions run from 0 to 1 if none is beyond this. */
const mostShare = 1.5;

/**
 * @typedef {object} Timing
 * @property {number} rate The tracks' frames, or their units of time, in a second of the video.
 * @property {number} first The frame or time of the tracks at the video's first picture.
 * @property {number} width Of the picture, in the tracks' units.
 * @property {number} height
 * @property {number} scene
 */

/**
 * When each picture of a video starts, in seconds, as far as that is known; the rest follow at `rate`.
 * @typedef {{ starts: number[], rate: number }} Clock
 */

/** A long video's pictures are listed for no more milliseconds than this. */
const patience = 3000;
const usualRates = [24000 / 1001, 30000 / 1001, 60000 / 1001];

/** @param {File} file */
export const openContainer = (file) =>
  new Input({ source: new BlobSource(file), formats: [MP4, QTFF, WEBM, MATROSKA] });

/**
 * Phones film at an uneven rate, so the time of each picture is read from the file.
 * @param {File} file
 * @returns {Promise<Clock | undefined>} Undefined if the file does not say.
 */
export async function readClock(file) {
  const input = openContainer(file);
  const starts = [];
  try {
    const track = await input.getPrimaryVideoTrack();
    const deadline = performance.now() + patience;
    for await (const { timestamp } of track
      ? new EncodedPacketSink(track).packets(undefined, undefined, { metadataOnly: true })
      : []) {
      if (timestamp >= 0) starts.push(timestamp);
      if (performance.now() < deadline) continue;
      // Pictures are stored out of order, so the last few may have gaps between them.
      starts.sort((a, b) => a - b).splice(-16);
      break;
    }
  } catch {
    return undefined;
  } finally {
    input.dispose();
  }
  if (starts.length < 2) return undefined;
  starts.sort((a, b) => a - b);
  const mean = (starts.length - 1) / (starts[starts.length - 1] - starts[0]);
  return {
    starts,
    rate: [Math.round(mean), ...usualRates].find((rate) => Math.abs(mean / rate - 1) < rateTolerance) ?? mean,
  };
}

/**
 * The size of a video's pictures in their stored pixels, turned upright. Trackers count in those, even where they are
 * not square and a player stretches them.
 * @param {File} file
 */
export async function readStoredSize(file) {
  const input = openContainer(file);
  try {
    const track = await input.getPrimaryVideoTrack();
    if (!track) return undefined;
    const [width, height] = [await track.getCodedWidth(), await track.getCodedHeight()];
    return (await track.getRotation()) % 180 ? { width: height, height: width } : { width, height };
  } catch {
    return undefined;
  } finally {
    input.dispose();
  }
}

/**
 * The last place in a sorted list whose value is at most this, or 0.
 * @param {ArrayLike<number>} sorted
 * @param {number} value
 */
export function placeIn(sorted, value, from = 0, to = sorted.length) {
  while (to - from > 1) {
    const middle = (from + to) >> 1;
    if (sorted[middle] <= value) from = middle;
    else to = middle;
  }
  return from;
}

/**
 * @param {Replay} replay
 * @param {{ name: string, stored: { width: number, height: number }, duration: number, clock: Clock }} video
 * @param {number} otherwise The scene that it is of, unless one has its name.
 * @returns {Timing}
 */
export function guessTiming(replay, { name, stored, duration, clock }, otherwise) {
  const stem = name.replace(/\.\w+$/, '');
  const named = replay.scenes.findIndex((one) => one.replace(/^.*[/\\]|\.\w+$/g, '') === stem);
  const scene = named < 0 ? otherwise : named;
  const [start, end] = [replay.sceneOfStep.indexOf(scene), replay.sceneOfStep.lastIndexOf(scene)].map(
    (step) => replay.times[step],
  );
  const rate = countsFrames(replay)
    ? clock.rate
    : ([1, 1e3, 1e6].find((units) => end - start < 10 * units * duration) ?? 1);
  // MOTChallenge counts from 1 and most code from 0. Tracks that would run past the end are of a clip that starts with them.
  const isFromOne = countsFrames(replay) && (replay.firstFrame ?? start) === 1;
  const isOfClip = isDated(replay) || (end > rate * duration + 1 && end - start <= rate * duration + 1);
  const isInShares = replay.origin.x + replay.width < mostShare;
  const first = isOfClip ? start : Math.min(start, Number(isFromOne));
  return { rate, first, ...(isInShares ? { width: 1, height: 1 } : stored), scene };
}

/**
 * The ways from a frame or time of the tracks to the second at which its picture starts, and back.
 * @param {Timing} timing
 * @param {Clock} clock
 */
export function converter({ rate, first }, clock) {
  const starts = rate === clock.rate ? clock.starts : clock.starts.slice(0, 1);
  return {
    /** @param {number} time */
    toVideo(time) {
      const known = Math.max(0, Math.min(starts.length - 1, Math.floor(time - first)));
      return starts[known] + (time - first - known) / rate;
    },
    /** @param {number} seconds */
    fromVideo(seconds) {
      const known = placeIn(starts, seconds + 0.002);
      return first + known + (known < starts.length - 1 ? 0 : (seconds - starts[known]) * rate);
    },
  };
}

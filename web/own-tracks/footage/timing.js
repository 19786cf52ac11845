/** The second of a video at which each of its pictures, and so each frame of the tracks, is found. */
import { pictureAt, timeAt } from '#video';

/** @import { Clock } from './container.js' */

/** A seek this far into a picture cannot be rounded to the one before. */
const wayIn = 0.3;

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
 * The second to seek for a picture.
 * @param {Clock} clock
 * @param {number} number
 * @param {number} [resampled] The picture is of the video at this rate. That shows, as ffmpeg does, the last picture
 *   that starts nearer to it than to the next.
 */
export function secondsOfPicture({ starts, rate }, number, resampled) {
  if (resampled) return starts[0] + (number + 0.49) / resampled;
  const known = Math.max(0, Math.min(starts.length - 1, number));
  return starts[known] + (number - known + wayIn) / rate;
}

/**
 * The ways from a frame or time of the tracks to the second to seek for it, and back from the start of a picture.
 * @param {import('#video').Timing} timing
 * @param {Clock} clock
 */
export function converter(timing, clock) {
  const { starts } = clock;
  return {
    /** @param {number} time */
    toVideo(time) {
      const picture = pictureAt(timing, time);
      if (timing.rate) return secondsOfPicture(clock, 0) + picture / timing.rate;
      return secondsOfPicture(clock, Math.round(picture));
    },
    /** @param {number} seconds */
    fromVideo(seconds) {
      if (timing.rate) return timeAt(timing, (seconds - starts[0]) * timing.rate);
      const known = placeIn(starts, seconds + 0.002);
      return timeAt(timing, known + (known < starts.length - 1 ? 0 : (seconds - starts[known]) * clock.rate));
    },
  };
}

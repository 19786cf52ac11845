/** The second of a video at which each of its pictures, and so each frame of the tracks, is found. */
import { secondsOfPicture } from '#decoder';
import { pictureAt, timeAt } from '#video';

/** @import { Clock } from '#decoder' */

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

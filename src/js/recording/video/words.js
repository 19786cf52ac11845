/** What is said of a video that does not fit its tracks, or that fits them in an unusual way. */
import { reachOf, shareOutside } from './boxes.js';
import { timeAt } from './timing.js';

/** @import { Size } from './boxes.js' */
/** @import { Alignment } from './fit.js' */

/** If more than this share of the boxes have their middles outside the picture, they are not of it. */
export const MOST_OUTSIDE = 0.2;
/** Positions that keep within this share of the picture, across and down from its corner, are not likely to be pixels. */
const CORNER = 0.2;

/** @param {Size} size */
const spelt = ({ width, height }) => `${Math.round(width)} × ${Math.round(height)}`;

/**
 * Why a video cannot be used with the best alignment that was found, or undefined if it can.
 * @param {string} name
 * @param {import('./index.js').Tracks} tracks
 * @param {number[]} rows
 * @param {Alignment} alignment
 */
export function misfitInWords(name, tracks, rows, { size, verdict }) {
  const [outside, reach] = [shareOutside(tracks, rows, size), reachOf(tracks, rows)];
  if (outside > MOST_OUTSIDE) {
    return (
      `${Math.round(100 * outside)}% of the boxes are outside the picture of ${name}, which is ${spelt(size)}. ` +
      'The tracks may be of another video, of this one at another size, or in metres and not in pixels.'
    );
  }
  if (verdict !== 'fits' && reach.width < CORNER * size.width && reach.height < CORNER * size.height) {
    return (
      `The positions keep to a corner of ${name}: they reach ${spelt(reach)}, and it is ${spelt(size)}. ` +
      'They may be in metres or another unit, and a video needs pixels.'
    );
  }
  if (verdict === 'fits in part') {
    return (
      `The boxes follow objects in only a part of ${name}. ` +
      'It may have lost or gained frames since it was tracked, or have another frame rate.'
    );
  }
  if (verdict !== 'does not fit') return undefined;
  return (
    `The boxes do not follow objects in ${name}, at any common size or stride. It may be of another recording, ` +
    'be cropped, or start at another frame, or the positions may not be in pixels.'
  );
}

/**
 * @param {string} name
 * @param {import('./timing.js').Timing} timing
 * @param {number[]} missing The wanted pictures that the video lacks.
 */
export function shortfallInWords(name, timing, missing) {
  const [ends, last] = [missing[0], missing[missing.length - 1]].map((number) =>
    timing.rate ? `${(number / timing.rate).toFixed(1)} s` : `frame ${Math.round(timeAt(timing, number))}`,
  );
  return `${name} is shorter than the tracks: it ends before ${ends}, and they go on to ${last} at least.`;
}

/**
 * How an alignment that was found differs from the usual one, if it does.
 * @param {string} name
 * @param {Alignment} usual
 * @param {Alignment} found
 */
export function changeInWords(name, usual, { timing, size }) {
  const { first, stride, rate } = timing;
  const isRetimed = stride !== usual.timing.stride || rate !== usual.timing.rate;
  const pace = stride > 1 ? `a stride of ${stride} pictures` : `${Math.round(1 / stride)} frames for each picture`;
  const changes = [
    size !== usual.size && `were made on pictures of ${spelt(size)}, and not ${spelt(usual.size)}`,
    isRetimed && (rate ? 'count time' : stride === 1 ? 'count frames' : `have ${pace}`),
    // With a stride, the first frame only says which of each few pictures was taken, and that is seldom sure.
    first !== usual.timing.first &&
      (rate || stride <= 1) &&
      `are at ${rate ? 'time' : 'frame'} ${first} when it starts`,
  ].filter(Boolean);
  if (changes.length === 0) return undefined;
  return `The boxes follow the objects in ${name} if the tracks ${changes.join(', and ')}, so it was read that way.`;
}

/** Which picture of a video goes with which frame or time of the tracks. The command and the page both go by this. */
import { cameraStep } from '../clock.js';

/** @typedef {Pick<import('../table.js').TracksTable, 'frame' | 'track' | 'scene' | 'columns' | 'firstFrame'>} Clocked */

/**
 * @typedef {object} Timing
 * @property {number} first The frame or time of the tracks at the video's first picture.
 * @property {number} stride The pictures that pass in one frame of the tracks, or in one unit of their time.
 * @property {number} [rate] If the tracks have times, the video is first resampled to so many pictures a second.
 */

const PICTURES_A_SECOND = 30;
/** Numbers from here on are times on a clock, such as seconds since 1970, and not frames. */
export const LEAST_TIMESTAMP = 1e8;
/** Times this far apart are in milliseconds, as in seconds they would be too sparse to track. */
const LEAST_MILLISECONDS = 8;
/** The strides that trackers are commonly given, and those of a video that was thinned after it was tracked. */
const STRIDES = [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 25, 30, 1 / 2, 1 / 3];

const TIME_WORDS = /time(?!.?step)|date|epoch|(?:^|[^a-z])(?:t|p?ts)(?![a-z])/i;
/** The words for each unit of time, and how many of it a second has. @type {[RegExp, number][]} */
const UNIT_WORDS = [
  [/nano|(?:^|[^a-z])ns(?![a-z])/i, 1e9],
  [/micro|(?:^|[^a-z])[uµ]s(?![a-z])/i, 1e6],
  [/milli|msec|(?:^|[^a-z])ms(?![a-z])/i, 1e3],
  [/second|(?:^|[^a-z])(?:s|secs?)(?![a-z])/i, 1],
];

/** @param {Clocked} tracks */
const startOf = ({ frame }) => frame.reduce((least, one) => Math.min(least, one), Infinity);

/**
 * What the column of frames may count, the likeliest first: so many units in a second, or null for frames.
 * @param {Clocked} tracks
 * @returns {(number | null)[]}
 */
function unitsOf(tracks) {
  const { name = '', examples = [] } = tracks.columns?.find(({ role }) => role === 'frame') ?? {};
  if (examples.some((cell) => /\d:\d\d|^\d{4}[-/]\d\d[-/]\d\d/.test(cell))) return [1];
  const start = startOf(tracks);
  if (start >= LEAST_TIMESTAMP) return [[1, 1e3, 1e6].find((units) => start / units < 100 * LEAST_TIMESTAMP) ?? 1e9];
  const stated = UNIT_WORDS.find(([words]) => words.test(name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')));
  if (stated) return [stated[1]];
  const isWhole = tracks.frame.every(Number.isInteger);
  if (isWhole && !TIME_WORDS.test(name)) return [null];
  const step = cameraStep(tracks);
  const units = [1e6, 1e3].find((many) => step >= (LEAST_MILLISECONDS * many) / 1e3) ?? 1;
  if (!isWhole) return [...new Set([units, 1])];
  return step === 1 ? [null, 1] : [units, null];
}

/**
 * Whether the tracks count frames, and not time.
 * @param {Clocked} tracks
 */
export const countsFrames = (tracks) => unitsOf(tracks)[0] === null;

/**
 * The ways in which the tracks may line up with their video. The first is the usual one.
 * @param {Clocked} tracks
 * @param {Partial<Timing>} [stated] What the user has said. A stride with no rate says that the tracks count frames.
 * @returns {Timing[]}
 */
export function timingsOf(tracks, { first, stride, rate } = {}) {
  const start = startOf(tracks);
  /** @type {(usual: number[]) => number[]} */
  const firstsAmong = (usual) => (first === undefined ? [...new Set(usual)] : [first]);
  const units = stride === undefined ? unitsOf(tracks) : [rate ? rate / stride : null];
  return units.flatMap((perSecond) => {
    if (perSecond !== null) {
      const firsts = firstsAmong(start >= LEAST_TIMESTAMP ? [start] : [0, start]);
      return firsts.map((one) => ({ first: one, stride: PICTURES_A_SECOND / perSecond, rate: PICTURES_A_SECOND }));
    }
    // MOTChallenge counts from 1 and most code from 0. A clip that was cut from a longer video starts with its tracks.
    const usual = Math.min(start, tracks.firstFrame ?? Number(start === 1));
    // Of each so many pictures, most programs look at the first, and Ultralytics at the last.
    return (stride === undefined ? [1, ...STRIDES] : [stride]).flatMap((one) =>
      firstsAmong(one > 1 ? [usual, usual - (one - 1) / one] : one < 1 ? [usual] : [usual, 0, 1, start]).map(
        (origin) => ({ first: origin, stride: one }),
      ),
    );
  });
}

/**
 * The picture of a frame or time, counting from 0. It is a fraction for a time between two pictures.
 * @param {Timing} timing
 * @param {number} time
 */
export const pictureAt = ({ first, stride }, time) => (time - first) * stride;

/**
 * The frame or time of a picture.
 * @param {Timing} timing
 * @param {number} picture
 */
export const timeAt = ({ first, stride }, picture) => first + picture / stride;

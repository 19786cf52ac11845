/** Describes the appearance of a table's rows from the pictures of its video, if the two fit. No picture is kept. */
import { describeBoxes } from '../../appearance.js';
import { partsOf, shareOutside, sidesOf, sizesNear, sizesOf } from './boxes.js';
import { chooseAmong, createFit, movesOf, picturesOf } from './fit.js';
import { chooseMoments } from './moments.js';
import { timingsOf } from './timing.js';
import { changeInWords, MOST_OUTSIDE, misfitInWords, shortfallInWords } from './words.js';

export { sizesOf } from './boxes.js';
export { countsFrames, pictureAt, timeAt, timingsOf } from './timing.js';

/** @import { DecodedPicture } from '../../appearance.js' */
/** @typedef {import('./boxes.js').Size} Size */
/** @typedef {import('./timing.js').Timing} Timing */
/** @typedef {import('./timing.js').Clocked & import('./boxes.js').Placed} Tracks Those of one scene. */
/** @typedef {Partial<Timing> & { size?: Size, isLive?: boolean }} Stated What the user has said of how they line up with the
 *   video. A live tracker has no hindsight, and so is shown every picture. */

/**
 * @typedef {object} VideoSource
 * @property {string} name What to call it.
 * @property {Size} [size] In its own pixels, if its pictures come at another size.
 * @property {boolean} [isUntimed] True if its pictures have no times, as in a folder.
 * @property {(numbers: number[], rate?: number) => AsyncIterable<DecodedPicture>} pictures Gives the pictures of those
 *   rising numbers, after any resampling to a rate, until the video ends. It may be called several times.
 */

/**
 * Shows each of some pictures to a function, and gives the numbers of those that the video lacks.
 * @param {VideoSource & { onProgress?: (fraction: number) => void }} source
 * @param {number[]} numbers
 * @param {number | undefined} rate
 * @param {(number: number, picture: DecodedPicture) => void} see
 */
async function watch({ pictures, onProgress }, numbers, rate, see) {
  let seen = 0;
  for await (const picture of pictures(numbers, rate)) {
    see(numbers[seen++], picture);
    onProgress?.(seen / numbers.length);
  }
  return numbers.slice(seen);
}

/**
 * Describes the rows in one timing, at the first of some sizes, and meanwhile checks that timing at each of them.
 * @param {VideoSource & { leastStep?: number }} source
 * @param {Tracks} tracks
 * @param {Timing} timing
 * @param {(video: Size, rows: number[]) => Size[]} sizesFor
 */
async function describeAt(source, tracks, timing, sizesFor) {
  const moments = chooseMoments(tracks, timing, source.leastStep);
  const rows = [...moments.values()].flat();
  /** @type {{ sizes: Size[], fit: ReturnType<typeof createFit> } | undefined} */
  let check;
  let [values, filled, described] = [new Float32Array(), 0, 0];
  const missing = await watch(source, [...moments.keys()], timing.rate, (number, picture) => {
    if (!check) {
      const sizes = sizesFor(source.size ?? picture, rows);
      check = { sizes, fit: createFit(movesOf(tracks, moments), [timing], sizes) };
    }
    check.fit.see(number, picture);
    const own = moments.get(number) ?? [];
    const [size] = check.sizes;
    const vectors = describeBoxes(picture, sidesOf(tracks, own, size, picture), partsOf(tracks, own, size, picture));
    if (filled === 0) values = new Float32Array((rows.length * vectors.length) / own.length);
    values.set(vectors, filled);
    [filled, described] = [filled + vectors.length, described + own.length];
  });
  const appearance = { rows: rows.slice(0, described), values: values.subarray(0, filled) };
  return { appearance, missing, alignments: check?.fit.finish() ?? [] };
}

/**
 * Checks some timings at every size. It reads the video once for those that count frames, and once for the others.
 * @param {VideoSource} source
 * @param {Tracks} tracks
 * @param {Timing[]} timings
 * @param {(video: Size, rows: number[]) => Size[]} sizesFor
 */
async function search(source, tracks, timings, sizesFor) {
  // With a stride the frames are far apart, so the moves are taken from all of them.
  const moments = chooseMoments(tracks, timings[0], 1);
  const [rows, moves] = [[...moments.values()].flat(), movesOf(tracks, moments)];
  const alignments = [];
  for (const rate of new Set(timings.map((timing) => timing.rate))) {
    const own = timings.filter((timing) => timing.rate === rate);
    const numbers = [...new Set(picturesOf(moves, own))].filter((number) => number >= 0).sort((a, b) => a - b);
    /** @type {ReturnType<typeof createFit> | undefined} */
    let fit;
    const [end = Infinity] = await watch(source, numbers, rate, (number, picture) => {
      fit ??= createFit(moves, own, sizesFor(source.size ?? picture, rows));
      fit.see(number, picture);
    });
    // A timing that runs past the end of the video was judged on a few moves, and may fit by chance.
    const isWithin = (/** @type {Timing} */ one) => Math.max(...picturesOf(moves, [one])) <= end + one.stride;
    const kept = new Set(own.filter((one) => one === timings[0] || isWithin(one)));
    alignments.push(...(fit?.finish() ?? []).filter(({ timing }) => kept.has(timing)));
  }
  return alignments;
}

/**
 * Lines tracks up with their video and describes their rows. The usual timing and size are kept unless the boxes
 * clearly follow objects better at another, and `change` then says so. With a `misfit`, the appearance must not be
 * used. A `shortfall` says that the video ends before the tracks do.
 * @param {VideoSource} video
 * @param {Tracks} tracks
 * @param {Stated} stated
 * @param {(fraction: number) => void} [onProgress] It starts again if the video must be read again.
 */
export async function describeVideo(video, tracks, stated, onProgress) {
  const { name } = video;
  const source = { ...video, onProgress, leastStep: stated.isLive ? 1 : undefined };
  const timings = timingsOf(tracks, stated).filter(({ rate }) => !(rate && video.isUntimed));
  const [timing] = timings;
  if (!timing) throw new Error(`${name} is a folder of frames, and the tracks have times in place of frame numbers.`);
  /** @type {Size[] | undefined} */
  let sizes = stated.size && [stated.size];
  /** @type {(size: Size, rows: number[]) => Size[]} */
  const sizesFor = (size, rows) =>
    (sizes ??= sizesOf(tracks, size).filter((one, at) => at === 0 || shareOutside(tracks, rows, one) <= MOST_OUTSIDE));

  let look = await describeAt(source, tracks, timing, sizesFor);
  const isPlain = look.alignments[0]?.verdict === 'fits' && chooseAmong(look.alignments) === look.alignments[0];
  const searched = isPlain ? [] : await search(source, tracks, timings, sizesFor);
  // The video may have no picture at all in the usual timing.
  const [usual = unseen(timing, sizes?.[0])] = [...searched, ...look.alignments].filter((one) => one.timing === timing);
  let found = chooseAmong([usual, ...searched]);
  // Timings a picture apart fit about as well as each other, so the likeliest of them is kept.
  const { size } = found;
  if (found !== usual) found = chooseAmong(searched.filter((one) => one.size === size && one.verdict === 'fits'));
  for (let described = usual; found !== described; found = chooseAmong([described, ...look.alignments.slice(1)])) {
    described = found;
    // A size that nearly fits may have been taken for want of the right one.
    const near = found.size === usual.size ? [] : sizesNear(found.size);
    look = await describeAt(source, tracks, found.timing, () => [described.size, ...near]);
  }

  const { appearance, missing } = look;
  const isBlind = appearance.rows.length === 0;
  if (isBlind && missing.length === 0) {
    throw new Error(`No row has a position and a frame from ${timing.first} on, where ${name} starts.`);
  }
  // Trackers and decoders often differ by one in their count of a video's pictures, so the last may be missing.
  const shortfall = isBlind || missing.length > 1 ? shortfallInWords(name, found.timing, missing) : undefined;
  const misfit = isBlind ? shortfall : misfitInWords(name, tracks, appearance.rows, found);
  const change = changeInWords(name, usual, found);
  return { appearance, timing: found.timing, size: found.size, isUnusual: found !== usual, change, misfit, shortfall };
}

/** @type {(timing: Timing, size?: Size) => import('./fit.js').Alignment} */
const unseen = (timing, size = { width: 1, height: 1 }) => ({ timing, size, verdict: 'unknown', agreement: [0, 0, 0] });

/** Checks, in the core, that the boxes sit on objects that move with them. */
import { call, collect, Owned } from '../../boundary.js';
import { reachOf, sidesOf } from './boxes.js';
import { pictureAt } from './timing.js';

/** @import { Size } from './boxes.js' */
/** @import { Timing } from './timing.js' */

/** In the order of the core's `VideoAgreement::Verdict`. */
const VERDICTS = /** @type {const} */ (['unknown', 'fits', 'fits in part', 'does not fit']);

/**
 * One way to line the tracks up with a video, and how well the video bears it out.
 * @typedef {{ timing: Timing, size: Size, verdict: (typeof VERDICTS)[number], agreement: number[] }} Alignment
 */

/**
 * The times and the boxes at the two ends of each move by which a video is checked.
 * @param {import('./index.js').Tracks} tracks
 * @param {Map<number, number[]>} moments
 */
export function movesOf(tracks, moments) {
  const rows = [...moments.values()].flat();
  // The size of the picture is still in question, so the reach of the tracks stands in for it.
  const side = Math.max(...Object.values(reachOf(tracks, rows))) || 1;
  const square = { width: side, height: side };
  /** @type {Int32Array[]} */
  const [places] = collect('findMoves', [
    Int32Array.from([...moments.values()].flatMap((own, moment) => own.map(() => moment))),
    Int32Array.from(rows, (row) => tracks.track[row]),
    Float64Array.from(sidesOf(tracks, rows, square, square)),
    !tracks.width,
  ]);
  const ends = Array.from(places, (place) => rows[place]);
  return { times: ends.map((row) => tracks.frame[row]), sides: sidesOf(tracks, ends, square, square) };
}

/**
 * The picture at each end of each move, in each timing in turn.
 * @param {ReturnType<typeof movesOf>} moves
 * @param {Timing[]} timings
 */
export const picturesOf = ({ times }, timings) =>
  timings.flatMap((timing) => times.map((time) => Math.min(Math.round(pictureAt(timing, time)), 2 ** 31 - 1)));

/**
 * Tries every one of some timings at every one of some sizes, on the pictures that it is shown in their order.
 * @param {ReturnType<typeof movesOf>} moves
 * @param {Timing[]} timings
 * @param {Size[]} sizes
 */
export function createFit(moves, timings, sizes) {
  const pictures = picturesOf(moves, timings);
  const wanted = new Set(pictures);
  const extents = Float64Array.from(sizes.flatMap(({ width, height }) => [width, height]));
  const given = [Float64Array.from(moves.sides), Int32Array.from(pictures), extents];
  const fit = pictures.length > 0 ? new Owned('check of a video', call('createVideoFit', given)) : undefined;
  return {
    /** @type {(number: number, picture: import('../../appearance.js').DecodedPicture) => void} */
    see(number, { data, width, height, isYuv }) {
      if (fit && wanted.has(number)) call('videoFitSee', [fit.handle, number, data, width, height, isYuv]);
    },
    /** @returns {Alignment[]} */
    finish() {
      const fields = fit ? collect('videoFitAgreements', [fit.handle])[0] : [];
      fit?.dispose();
      return timings.flatMap((timing, row) =>
        sizes.map((size, column) => {
          const agreement = [0, 1, 2].map((field) => fields[3 * (row * sizes.length + column) + field] ?? 0);
          return { timing, size, verdict: VERDICTS[agreement[0]], agreement };
        }),
      );
    },
  };
}

/**
 * The first of some alignments, unless another fits and is clearly better.
 * @param {Alignment[]} alignments
 */
export const chooseAmong = (alignments) =>
  alignments[call('chooseAlignment', [Float64Array.from(alignments.flatMap(({ agreement }) => agreement))])];

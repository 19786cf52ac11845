import { rowsInTime } from '../clock.js';
import { refusal } from '../notices/index.js';
import { looksNumeric } from '../text/numbers.js';

/** @import { Values } from '../read/values.js' */
/** @import { Source } from '../source/index.js' */
/** @typedef {ReturnType<typeof ranksOf>} Ranks */

/** Under the right order, the usual step along a track is at least this many times shorter than under the wrong. */
const SMOOTHER_BY = 3;
const FEWEST_STEPS = 6;
/** Shares of unbroken steps that differ by less than this say nothing. */
const CLEAR_SHARE = 0.05;

/**
 * Reads a headerless file whose first two columns are the frame and the track in an unknown order.
 *
 * Text can only be a track, and a date or a fraction only a time. Two columns of whole numbers are told apart by
 * motion: read the wrong way round, a "track" hops between the objects of one frame. As objects in close formation
 * could fool that test, one of two others must agree (tracks have fewer gaps; tracks are longer than frames are
 * crowded), and the gaps must not disagree.
 * @param {Source} source Its columns get the order that was found.
 * @param {(from: number, to: number) => Values} read Reads it once, as that stretch of the work.
 */
export function readInEitherOrder(source, read) {
  const plain = orderFromExamples(source);
  if (plain === 'swapped') swapFrameAndTrack(source);
  const values = read(0, plain ? 1 : 0.5);
  if (plain || values.rowCount === 0) return values;

  const order = orderFromValues(values);
  if (order === null) throw refusal('unknown-order');
  if (order === 'kept') return values;
  swapFrameAndTrack(source);
  return read(0.5, 1);
}

/** @param {Source} source */
export function swapFrameAndTrack({ columns }) {
  for (const column of columns) {
    if (column.role === 'frame' || column.role === 'track') {
      column.name = column.role = column.role === 'frame' ? 'track' : 'frame';
    }
  }
}

/**
 * What the first cells settle at a glance: 'kept' if the second column is plainly the track or the first the time,
 * 'swapped' for the reverse.
 * @param {Source} source
 */
export function orderFromExamples({ columns }) {
  const [first, second] = ['frame', 'track'].map((role) => columns.find((column) => column.role === role));
  const isName = (/** @type {string} */ cell) => !looksNumeric(cell);
  const isDate = (/** @type {string} */ cell) => /^\d+[-/:]\d\d[-/:.]/.test(cell);
  if (second?.examples.every(isDate) || first?.examples.every(isName)) return 'swapped';
  return first?.examples.every(isDate) || second?.examples.every(isName) ? 'kept' : null;
}

/**
 * @param {Values} values Read with the first column as the frame.
 * @returns {'kept' | 'swapped' | null}
 */
function orderFromValues({ frame, track, x, y, rowCount }) {
  const numbers = track.names.map((name) => Number(name.replace(',', '.')));
  if (numbers.some(Number.isNaN)) return 'kept';
  const first = ranksOf(frame);
  const second = ranksOf(new Float64Array(track.codes).map((code) => numbers[code]));
  const [firstIsWhole, secondIsWhole] = [frame.every(Number.isInteger), numbers.every(Number.isInteger)];
  if (!firstIsWhole && secondIsWhole) return 'kept';
  // Fractions in the second column are times only if rows share them. Otherwise they may be x.
  if (!secondIsWhole) return firstIsWhole && second.count <= rowCount / 2 ? 'swapped' : null;

  const kept = motionAlong(second, first, x, y);
  const swapped = motionAlong(first, second, x, y);
  if (!kept || !swapped) return null;
  if (isClearlyBetter(kept, swapped)) return 'kept';
  return isClearlyBetter(swapped, kept) ? 'swapped' : null;
}

/**
 * Takes a column for the time. Gives its rows in order, and the place of each among the distinct values.
 * @param {Float64Array} values
 */
function ranksOf(values) {
  const rows = rowsInTime(values);
  const rank = new Int32Array(rows.length);
  let count = 0;
  rows.forEach((row, at) => {
    if (values[row] !== values[rows[at - 1]]) count++;
    rank[row] = count - 1;
  });
  return { rows, rank, count };
}

/** @typedef {{ step: number, unbroken: number, tracks: number }} Motion */

/**
 * @param {Motion} one
 * @param {Motion} other
 */
function isClearlyBetter(one, other) {
  const lead = one.unbroken - other.unbroken;
  const isBorneOut = lead > CLEAR_SHARE || (lead > -CLEAR_SHARE && one.tracks < other.tracks);
  return SMOOTHER_BY * one.step < other.step && isBorneOut;
}

/**
 * The median step along the tracks, and the share of steps that go to the very next frame. Null with too few steps.
 * @param {Ranks} track
 * @param {Ranks} time
 * @param {Float64Array} x
 * @param {Float64Array} y
 * @returns {Motion | null}
 */
function motionAlong(track, time, x, y) {
  const lastRow = new Int32Array(track.count).fill(-1);
  const steps = new Float32Array(x.length);
  let count = 0;
  let unbroken = 0;
  for (const row of time.rows) {
    if (Number.isNaN(x[row])) continue;
    const before = lastRow[track.rank[row]];
    lastRow[track.rank[row]] = row;
    if (before < 0) continue;
    steps[count++] = Math.hypot(x[row] - x[before], y[row] - y[before]);
    if (time.rank[row] === time.rank[before] + 1) unbroken++;
  }
  if (count < FEWEST_STEPS) return null;
  return { step: steps.subarray(0, count).sort()[count >> 1], unbroken: unbroken / count, tracks: track.count };
}

/** Describes the appearance of a table's rows from the pictures of its video. No picture is kept. */
import { describeBoxes } from '../appearance.js';
import { LEAST_STEP } from './pictures.js';

/** @import { Picture } from '../appearance.js' */
/** @import { TracksTable } from '../recording/index.js' */

/** In a long video the step grows, so that about this many rows are described. Their vectors take 115 MB. */
const MOST_ROWS = 60_000;
/** Tracks that have times are matched to the video at this many pictures a second. */
const PICTURES_A_SECOND = 30;
/** If more than this share of the boxes have their centres outside the picture, they are of another video. */
const MOST_OUTSIDE = 0.2;
/** Positions run from 0 to 1 if none is beyond this. Boxes may reach a little outside the picture. */
const MOST_SHARE = 1.5;
/** A point is described by a square around it, whose side is this share of the picture's shorter one. */
const POINT_SIDE = 1 / 16;

/** @type {(a: number, b: number) => number} */
const commonDivisor = (a, b) => (b === 0 ? a : commonDivisor(b, a % b));

/**
 * The picture of each row, counting from 0, and the rate that the video must have for that if the tracks have times.
 * @param {TracksTable} table
 * @param {number | undefined} firstFrame The frame or time of the video's first picture.
 */
function pictureNumbers({ frame, columns = [], firstFrame: usual }, firstFrame) {
  const heading = columns.find(({ role }) => role === 'frame')?.name ?? 'frame';
  const start = frame.reduce((least, one) => Math.min(least, one));
  if (frame.every(Number.isInteger) && !/time|sec|date|^t$|\bm?s\b|_m?s$/i.test(heading)) {
    const first = firstFrame ?? Math.min(start, usual ?? Number(start === 1));
    return { first, numbers: frame.map((one) => one - first) };
  }
  const perUnit = PICTURES_A_SECOND / (/milli|ms\b|msec/i.test(heading) ? 1000 : 1);
  const first = firstFrame ?? 0;
  return { first, numbers: frame.map((one) => Math.round((one - first) * perUnit)), rate: PICTURES_A_SECOND };
}

/**
 * The pictures to describe, and the rows of each.
 * @param {TracksTable} table
 * @param {Float64Array} numbers
 */
function choosePictures({ x, y }, numbers) {
  const first = numbers.reduce((least, one) => (one >= 0 ? Math.min(least, one) : least), Infinity);
  const unit = numbers.reduce((divisor, one) => (one > first ? commonDivisor(one - first, divisor) : divisor), 0) || 1;
  const step = unit * Math.ceil(Math.max(LEAST_STEP / unit, numbers.length / MOST_ROWS));
  /** @type {number[][]} */
  const rowsOf = [];
  numbers.forEach((number, row) => {
    if (number < 0 || (number - first) % step !== 0 || Number.isNaN(x[row] + y[row])) return;
    rowsOf[(number - first) / step] ??= [];
    rowsOf[(number - first) / step].push(row);
  });
  return { first, step, count: rowsOf.length, rowsOf };
}

/**
 * @param {TracksTable} table
 * @param {number} row
 * @param {Picture} picture
 * @param {boolean} isInShares Positions run from 0 to 1 across the picture, and are not in pixels.
 */
function boxOf({ x, y, width: widths, height: heights, isCentred }, row, picture, isInShares) {
  const [across, down] = isInShares ? [picture.width, picture.height] : [1, 1];
  const side = POINT_SIDE * Math.min(picture.width, picture.height);
  const [width, height] = [(widths?.[row] ?? 0) * across, (heights?.[row] ?? 0) * down];
  const isBox = width > 0 && height > 0;
  const size = isBox ? { width, height } : { width: side, height: side };
  return {
    left: x[row] * across - size.width / 2,
    top: y[row] * down - size.height / (isBox && !isCentred ? 1 : 2),
    ...size,
  };
}

/**
 * @param {import('./pictures.js').Video} video
 * @param {TracksTable} table
 * @param {{ firstFrame?: number, onProgress?: (fraction: number) => void, warn: (warning: string) => void }} options
 */
export async function describeVideo({ path, pictures }, table, { firstFrame, onProgress, warn }) {
  if (table.scene) throw new Error(`The tracks have ${table.scenes?.length} scenes, and ${path} can be of only one.`);
  const { first: origin, numbers, rate } = pictureNumbers(table, firstFrame);
  const { rowsOf, ...selection } = choosePictures(table, numbers);
  if (selection.count === 0)
    throw new Error(`No row has a position and a frame from ${origin} on, where ${path} starts.`);
  const isInShares = !table.x.some((one) => one > MOST_SHARE);
  const rows = rowsOf.flat();
  let values = new Float32Array();
  let [seen, filled, outside, size] = [0, 0, 0, ''];
  for await (const picture of pictures({ ...selection, rate }, warn)) {
    const boxes = (rowsOf[seen++] ?? []).map((row) => boxOf(table, row, picture, isInShares));
    onProgress?.(seen / selection.count);
    if (boxes.length === 0) continue;
    const vectors = describeBoxes(
      picture,
      boxes.flatMap(({ left, top, width, height }) => [left, top, width, height]),
    );
    if (values.length === 0) values = new Float32Array((rows.length * vectors.length) / boxes.length);
    values.set(vectors, filled);
    filled += vectors.length;
    size = `${picture.width} × ${picture.height}`;
    for (const { left, top, width, height } of boxes) {
      const [x, y] = [(left + width / 2) / picture.width, (top + height / 2) / picture.height];
      outside += Number(Math.min(x, y) < 0 || Math.max(x, y) > 1);
    }
  }
  // Trackers and decoders often differ by one in their count of a video's pictures, so the last may be missing.
  if (seen < selection.count - 1 || seen === 0) {
    const [ends, last] = [seen, selection.count - 1].map((at) => selection.first + at * selection.step);
    const moment = (/** @type {number} */ number) =>
      rate ? `${(number / rate).toFixed(1)} s` : `frame ${number + origin}`;
    throw new Error(
      `${path} is shorter than the tracks: it ends before ${moment(ends)}, and they go on to ${moment(last)} at least. ` +
        'If it is a clip from the middle of them, give --first-frame.',
    );
  }
  if (outside > MOST_OUTSIDE * rows.length) {
    throw new Error(
      `${Math.round((100 * outside) / rows.length)}% of the boxes are outside the picture of ${path}, which is ${size}. ` +
        'The tracks may be of another video, or of this one at another size.',
    );
  }
  return { rows, values };
}

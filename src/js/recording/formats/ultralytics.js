/**
 * The labels that Ultralytics YOLO saves as it tracks: a file a frame, with the frame at the end of its name. A line has
 * the class, a box or an outline from 0 to 1, any keypoints, perhaps a confidence, and the id if it has one.
 */
import { limits } from '../../limits.js';
import { refusal } from '../notices/index.js';
import { fileOfLine } from '../text/input.js';
import { numberInName } from '../text/names.js';
import { afterLines } from '../text/paged.js';
import { lineTaker } from '../text/raw-cells.js';
import { arraySource } from './sources.js';

/** @import { TextInput } from '../text/input.js' */
/** This share of the lines must be labels. The rest are then refused by their line. */
const LABEL_SHARE = 0.9;

/** At least this share of true keypoints lies in their box. The numbers of an outline do not. */
const KEYPOINTS_IN_BOX = 0.8;

/** @typedef {{ width: number, isOutline: boolean, pointSize: number, hasScore: boolean }} Shape */

/** A class and four shares of the picture, which may stray a little outside it. */
const LABEL = /^\s*\d+(?:[ \t]+-?(?:[01](?:\.\d+)?|\d(?:\.\d+)?e-\d+)(?=\s|$)){4}/m;
const SAMPLE_LINES = 500;
/** The class and the box come first. */
const BOX_END = 5;

/** @param {string} line */
const numbersIn = (line) => (line.trim() ? line.trim().split(/\s+/).map(Number) : []);

/**
 * Calls `visit` with each line, as it stands and as numbers.
 * @param {import('../text/paged.js').Text} text
 * @param {(raw: string, numbers: number[], line: number) => void} visit
 */
function eachLine(text, visit) {
  const take = lineTaker(text);
  for (let line = 1, raw = take(1); raw !== ''; line++, raw = take(1)) visit(raw, numbersIn(raw), line);
}

/**
 * What the lines hold. Keypoints lie in their box, which the later corners of an outline do not, taken as such.
 * @param {number[][]} sample
 * @returns {Shape}
 */
function shapeOf(sample) {
  const widest = Math.max(...sample.map(({ length }) => length));
  const full = sample.filter(({ length }) => length === widest);
  const hasIds = widest > BOX_END && full.every((numbers) => Number.isInteger(numbers.at(-1)));
  const width = hasIds ? widest : widest + 1;
  const extra = width - 1 - BOX_END;
  const shareInBox = (/** @type {number} */ size) => {
    const inside = full.flatMap(([, x, y, across, down, ...rest]) =>
      Array.from({ length: Math.floor(extra / size) }, (_, at) => rest.slice(size * at, size * at + 2)).map(
        ([px, py]) => (px === 0 && py === 0) || (Math.abs(px - x) <= across && Math.abs(py - y) <= down),
      ),
    );
    return extra % size > 1 || inside.length === 0 ? 0 : inside.filter(Boolean).length / inside.length;
  };
  const pointSize = shareInBox(3) >= shareInBox(2) ? 3 : 2;
  const isRagged = sample.some(({ length }) => length < width - 1);
  // The corners of a rotated box would fit as a large box and two keypoints, but its opposite sides are equal.
  const isRotatedBox = extra >> 1 === 2 && full.every((n) => Math.abs(n[1] + n[5] - n[3] - n[7]) < 1e-3);
  const isOutline = isRagged || isRotatedBox || (extra > 1 && shareInBox(pointSize) < KEYPOINTS_IN_BOX);
  return { width, isOutline, pointSize, hasScore: !isOutline && extra % pointSize === 1 };
}

/** @type {(numbers: number[], shape: Shape) => boolean} */
const hasId = (numbers, { width, isOutline }) =>
  isOutline ? Number.isInteger(numbers.at(-1)) && numbers[numbers.length - 1] >= 1 : numbers.length === width;

/**
 * The class, the centre and the size of a line's box, and then its keypoints and its confidence.
 * @param {number[]} numbers
 * @param {Shape} shape
 */
function valuesOf(numbers, shape) {
  if (!shape.isOutline) return numbers.slice(0, shape.width - 1);
  const corners = (numbers.length - 1 - Number(hasId(numbers, shape))) >> 1;
  const [xs, ys] = [1, 2].map((first) => Array.from({ length: corners }, (_, at) => numbers[first + 2 * at]));
  const [left, top, right, bottom] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  return [numbers[0], (left + right) / 2, (top + bottom) / 2, right - left, bottom - top];
}

/**
 * @param {Shape} shape
 * @returns {{ name: string, role?: import('../table.js').ColumnRole }[]}
 */
function columnsOf({ width, isOutline, pointSize, hasScore }) {
  const count = isOutline ? 0 : Math.floor((width - 1 - BOX_END) / pointSize);
  const keypoints = Array.from({ length: count }, (_, at) =>
    ['x', 'y', 'score'].slice(0, pointSize).map((field) => ({ name: `keypoint ${at} ${field}` })),
  );
  return [
    { name: 'class' },
    { name: 'cx', role: 'x' },
    { name: 'cy', role: 'y' },
    { name: 'width', role: 'width' },
    { name: 'height', role: 'height' },
    ...keypoints.flat(),
    ...(hasScore ? [{ name: 'detection_score' }] : []),
  ];
}

/**
 * The frame of each file, from its name; undefined for one file that may hold many frames.
 * @param {TextInput} input
 */
function framesOf({ files }) {
  if (files.length === 1) return undefined;
  const parsed = files.map(({ name }) => numberInName(name.replace(/^.*[/\\]/s, '')));
  const frames = parsed.map(({ number }) => number);
  const unnumbered = frames.findIndex(
    (frame, at) => Number.isNaN(frame) || (frame === frames[at - 1] && parsed[at].stem === parsed[at - 1].stem),
  );
  if (unnumbered >= 0) throw refusal('no-frame-in-name', { name: files[unnumbered].name });
  return { frames, videos: parsed.map(({ stem }) => stem.replace(/[_\s-]+$/, '')) };
}

/** @type {import('./index.js').Format<number[][]>} */
export const ultralytics = {
  name: 'Ultralytics',

  recognise({ text, files }, { kind, choice }) {
    if (kind !== 'tracks' || !LABEL.test(text.slice(0, 1000)) || (files.length === 1 && Array.isArray(choice)))
      return undefined;
    const lines = text
      .slice(0, afterLines(text, 0, SAMPLE_LINES))
      .split(/[\r\n]+/)
      .filter((line) => line.trim());
    const sample = lines.filter((line) => LABEL.test(line)).map(numbersIn);
    // In other tables the second column is a whole number, or the first is the frame and so keeps rising.
    const hasShares = sample.some((numbers) => numbers[1] % 1 !== 0);
    const isRising =
      new Set(sample.map(([first]) => first)).size > 2 && sample.every(([first], at) => !(first < sample[at - 1]?.[0]));
    const isOther = files.length === 1 && (isRising || sample.every(({ length }) => length === BOX_END));
    return sample.length >= LABEL_SHARE * lines.length && hasShares && !isOther && sample;
  },

  read(input, request, sample) {
    const shape = shapeOf(sample);
    const named = framesOf(input);
    const own = columnsOf(shape).map((column) => ({ ...column, values: /** @type {number[]} */ ([]) }));
    /** @type {{ videos: string[], frames: number[], tracks: number[], lines: number[] }} */
    const { videos, frames, tracks, lines } = { videos: [], frames: [], tracks: [], lines: [] };
    const inFrame = new Set();
    let frame = 1;
    /** @type {number[]} */
    const shrunk = [];
    eachLine(input.text, (raw, numbers, line) => {
      if (numbers.length === 0) return;
      const isWhole = LABEL.test(raw);
      // An outline may have shrunk to one point, or to none.
      const fits = shape.isOutline
        ? isWhole || numbers.length <= BOX_END
        : isWhole && [shape.width, shape.width - 1].includes(numbers.length);
      if (!fits || numbers.some(Number.isNaN)) throw refusal('not-a-label-line', { line });
      if (!isWhole) shrunk.push(line);
      if (lines.push(line) > limits.rows) throw refusal('too-many-rows');
      const track = hasId(numbers, shape) ? numbers[numbers.length - 1] : -1;
      if (!named && track >= 0 && inFrame.has(track)) {
        inFrame.clear();
        frame++;
      }
      inFrame.add(track);
      const file = fileOfLine(input.files, line);
      videos.push(named?.videos[file] ?? '');
      frames.push(named?.frames[file] ?? frame);
      tracks.push(track);
      valuesOf(numbers, shape).forEach((value, at) => {
        own[at].values.push(value);
      });
    });
    if (shrunk.length > 0) request.warn('shrunk-outlines', { line: shrunk[0], count: shrunk.length });
    if (frame > 1) request.warn('frames-from-repeats');
    /** @type {import('./sources.js').ArrayColumn[]} */
    const known = [
      { name: 'frame', role: 'frame', values: frames },
      { name: 'track', role: 'track', values: tracks },
      ...own,
    ];
    if (new Set(named?.videos).size > 1) known.unshift({ name: 'video', role: 'scene', values: videos });
    return { ...arraySource(request, known, { lines, kept: { text: input.text, shape } }), firstFrame: 1 };
  },

  write({ files, rows: { kept } }, { nextTrack, emit }) {
    /** @type {string[][]} */
    const outputs = files.map(() => []);
    eachLine(kept.text, (raw, numbers, line) => {
      const track = numbers.length > 0 ? nextTrack() : undefined;
      const id = hasId(numbers, kept.shape) ? /[ \t]+\S+(?=\s*$)/ : /(?=\s*$)/;
      outputs[fileOfLine(files, line)].push(track === undefined ? raw : raw.replace(id, track ? ` ${track}` : ''));
    });
    outputs.forEach((lines, file) => {
      emit(lines.join(''), file);
    });
  },
};

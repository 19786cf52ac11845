/** Makes one row of all the lines that are of one track in one frame: repeats, or the parts of a body. */
import { refusal } from '../notices/index.js';
import { keysOf, RowIndex } from '../row-index.js';
import { MOST_BAD_SHARE } from '../source/file-rows.js';
import { BodyCentre } from '../source/positions.js';
import { straysAmong, withUntracked } from './untracked.js';

/** @import { Source } from '../source/index.js' */
/** @import { Values } from './values.js' */

/** The points of all bodies take 400 MB at most. */
const MOST_POINTS = 5e7;

/**
 * Merges again, once the rows that put a track in a second place are untracked. It refuses many such rows.
 * @param {Source} source
 * @param {Values} values
 * @param {[row: number, earlier: number][]} clashes
 * @param {number[][]} strays The lines of each row that is to be untracked.
 * @param {import('../notices/index.js').Warn} warn
 */
function withoutClashes(source, values, clashes, strays, warn) {
  const { rowCount, track, frame, lines } = values;
  const factsOf = (/** @type {number} */ row) => ({
    track: track.names[track.codes[row]],
    frame: frame[row],
    line: lines[row],
  });
  const [[row, earlier]] = clashes;
  if (clashes.length > MOST_BAD_SHARE * rowCount)
    throw refusal('track-twice', { ...factsOf(row), earlier: lines[earlier] });
  warn('strays', { ...factsOf(strays[0][0]), count: strays.length });
  return mergeRows(source, { ...values, track: withUntracked(values, strays) }, warn);
}

/**
 * Passes over each row that says what an earlier one said, and sees to those that put a track in a second place. It
 * notes in the source which rows of data the table then has.
 * @param {Source} source
 * @param {Values} values
 * @param {import('../notices/index.js').Warn} warn
 * @returns {Values}
 */
export function mergeRows(source, values, warn) {
  const { rowCount, frame, track, scene, lines, passedOver } = values;
  const index =
    !values.part && alwaysMovesOn(values) ? undefined : new RowIndex(frame, keysOf(track.codes, scene?.codes));
  if (!index && passedOver.length === 0) return values;
  const { x, y, width, height, label, group, truth, part } = values;
  const said = part ? [x, y] : [x, y, width, height, label.codes, group?.codes, truth?.codes];
  /** The first of the lines that make each row, and the row that each line goes to. @type {number[]} */
  const firsts = [];
  const merged = new Int32Array(rowCount);
  /** @type {{ line: number, earlier: number } | undefined} */
  let repeat;
  /** @type {[row: number, earlier: number][]} */
  const clashes = [];
  /** The lines that clash, by the row that they would go to. @type {Map<number, number[]>} */
  const rivals = new Map();
  /** The first line of each part of each row. */
  const lineOfPart = new Map();
  for (let row = 0; row < rowCount; row++) {
    const last = index?.put(row) ?? -1;
    merged[row] = last < 0 ? firsts.push(row) - 1 : merged[last];
    const key = part && merged[row] * (part.names.length + 1) + part.codes[row];
    if (part && !lineOfPart.has(key)) lineOfPart.set(key, row);
    const earlier = part ? lineOfPart.get(key) : firsts[merged[row]];
    if (earlier === row) continue;
    if (said.every((column) => Object.is(column?.[row], column?.[earlier]))) {
      if (!part) repeat ??= { line: lines[row], earlier: lines[earlier] };
    } else if (clashes.push([row, earlier]) <= MOST_BAD_SHARE * rowCount) {
      rivals.set(merged[row], [...(rivals.get(merged[row]) ?? (part ? [] : [earlier])), row]);
    }
  }
  if (clashes.length > 0) {
    // Of two bodies, the one whose lines come first keeps the track.
    const strays = part ? [...rivals.values()] : straysAmong(values, [...rivals.values()]).map((row) => [row]);
    return withoutClashes(source, values, clashes, strays, warn);
  }
  if (repeat) warn('repeats', { ...repeat, count: rowCount - firsts.length });
  if (firsts.length === rowCount && passedOver.length === 0 && !values.part) return values;

  source.absences = values.absences;
  source.rowOf = new Int32Array(rowCount + passedOver.length);
  for (const place of passedOver) source.rowOf[place] = -1;
  for (let row = 0, place = 0; row < rowCount; row++) {
    while (source.rowOf[place] < 0) place++;
    source.rowOf[place++] = merged[row];
  }
  /** @type {(field: any) => any} */
  const cut = (field) => {
    if (field?.codes) return { ...field, codes: cut(field.codes) };
    if (!ArrayBuffer.isView(field)) return field;
    const all = /** @type {Float64Array} */ (field);
    const size = all.length / rowCount;
    return all.slice(0, firsts.length * size).map((_, at) => all[firsts[Math.floor(at / size)] * size + (at % size)]);
  };
  const rows = {
    ...Object.fromEntries(Object.entries(values).map(([name, field]) => [name, cut(field)])),
    rowCount: firsts.length,
  };
  return values.part
    ? joinParts(values, values.part, /** @type {Values} */ (rows), merged)
    : /** @type {Values} */ (rows);
}

/**
 * Gives each row the points of its lines, their middle, and a reading that any of them has.
 * @param {Values} lines
 * @param {NonNullable<Values['part']>} part
 * @param {Values} rows Each is its first line so far.
 * @param {Int32Array} merged
 * @returns {Values}
 */
function joinParts(lines, part, rows, merged) {
  const order = [...new Set(part.codes)];
  const placeOfCode = new Map(order.map((code, place) => [code, place]));
  if (rows.rowCount * order.length > MOST_POINTS) throw refusal('too-many-rows', { isWide: true });
  const lineOf = new Int32Array(rows.rowCount * order.length).fill(-1);
  merged.forEach((row, line) => {
    const at = row * order.length + (placeOfCode.get(part.codes[line]) ?? 0);
    lineOf[at] = line;
    if (rows.label.codes[row] >= 0) return;
    rows.label.codes[row] = lines.label.codes[line];
    if (rows.confidence && lines.confidence) rows.confidence[row] = lines.confidence[line];
  });
  const points = new Float32Array(2 * lineOf.length).fill(Number.NaN);
  const centre = new BodyCentre();
  for (let row = 0; row < rows.rowCount; row++) {
    for (let at = row * order.length; at < (row + 1) * order.length; at++) {
      const line = lineOf[at];
      if (line < 0) continue;
      [points[2 * at], points[2 * at + 1]] = [lines.x[line], lines.y[line]];
      centre.add(lines.x[line], lines.y[line], lines.scores?.[line] ?? 1);
    }
    [rows.x[row], rows.y[row]] = centre.take();
  }
  return { ...rows, points, partNames: order.map((code) => part.names[code] ?? '') };
}

/**
 * In most files each track only moves forwards in time, which rules out repeats with no index.
 * @param {Values} values
 */
function alwaysMovesOn({ rowCount, frame, track }) {
  const latest = new Float64Array(track.names.length).fill(-Infinity);
  for (let row = 0; row < rowCount; row++) {
    if (frame[row] <= latest[track.codes[row]]) return false;
    latest[track.codes[row]] = frame[row];
  }
  return true;
}

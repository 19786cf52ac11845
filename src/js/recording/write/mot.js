import { RowIndex } from '../row-index.js';
import { sourceOf } from '../source/index.js';
import { boxReader } from '../source/positions.js';
import { Lines } from '../text/lines.js';
import { readNumber } from '../text/numbers.js';
import { motFrames } from './mot-frames.js';
import { NOBODY, RULED_OUT, reportNobody, SOMEBODY, standingsOf } from './nobody.js';
import { eachOwnRow } from './own-rows.js';

/** @import { TracksTable } from '../table.js' */
/** @import { Identities, Listeners } from './index.js' */

/** The cells after the box, where the file has none: a score of 1, and no class or place in the world. */
const USUAL_REST = [1, -1, -1, -1];

/**
 * MOTChallenge text with the corrected ids, as TrackEval takes it: frames from 1, a box in every row, and nothing above
 * 1 in column 8, which it reads as the class.
 * @param {TracksTable} table
 * @param {Identities} result
 * @param {Listeners} listeners
 */
export function writeMot(table, result, { report, warn, emit }) {
  const frames = motFrames(table, warn);
  const standings = standingsOf(result);
  reportNobody(standings, 'own-ids', warn);
  const ids = motIds(frames, table, result, standings);
  const boxOf = boxMaker(table, warn);
  const isMot = sourceOf(table)?.isMot;
  /** @type {(value: number) => number} */
  const orNone = (value) => (Number.isFinite(value) ? value : -1);
  let [boxless, classed] = [0, 0];

  const lines = new Lines(emit);
  eachOwnRow(table, report, (cells, row, isPassedOver) => {
    if (isPassedOver || standings[row] === RULED_OUT) return;
    // Rounding hides the error in a width that was worked out from two corners.
    const box = boxOf(cells, row).map((value) => orNone(Number(value.toFixed(9))));
    boxless += Number(box[2] === -1);
    // A cell that has no role was never checked, and may hold anything.
    const kept = isMot ? cells.slice(6, 10).map((cell) => orNone(Number.parseFloat(cell.replace(',', '.')))) : [];
    const rest = kept.length < 3 ? [...kept, ...USUAL_REST.slice(kept.length)] : kept;
    classed += Number(rest[1] > 1);
    if (rest[1] > 1) rest.fill(-1, 1, rest.length === 3 ? 2 : 4);
    lines.add(`${frames[row]},${ids[row]},${box},${rest}`);
  });
  if (boxless > 0) warn('no-box', { count: boxless });
  if (classed > 0) warn('class-removed', { count: classed });
  lines.flush();
}

/**
 * Makes the function that gives a row's left, top, width and height. A point gets a square that stands on it.
 * @param {TracksTable} table
 * @param {Listeners['warn']} warn
 * @returns {(cells: string[], row: number) => number[]}
 */
function boxMaker(table, warn) {
  const { x, y, width, height } = table;
  const source = sourceOf(table);
  const readBox = source && boxReader(source.columns, (cells, column) => readNumber(cells[column], source));
  if (source?.columns.some(({ name, role }) => role === 'left' && /^x$/i.test(name))) {
    warn('corner-assumed', { choice: { x: 'x', y: 'y' } });
  }
  const hasBoxes =
    readBox && (width || !source.isMot || source.columns[4].examples.some((cell) => Number(cell) !== -1));
  if (hasBoxes) return readBox;
  /** @type {(row: number, across: number, along: number) => number[]} */
  const standing = (row, across, along) =>
    Number.isNaN(x[row] + y[row])
      ? Array(4).fill(Number.NaN)
      : [x[row] - across / 2, y[row] - (table.isCentred ? along / 2 : along), across, along];
  if (width && height) return (_, row) => standing(row, width[row], height[row]);

  const extentOf = (/** @type {Float64Array} */ values) => {
    const sorted = values.filter(Number.isFinite).sort();
    return sorted[sorted.length - 1] - sorted[0];
  };
  const extent = Math.max(extentOf(x), extentOf(y));
  const side = extent > 0 ? Number(`1e${Math.round(Math.log10(extent)) - 2}`) : 1;
  warn('squares-for-points', { side });
  return (_, row) => standing(row, side, side);
}

/**
 * A positive integer a row, never twice in a frame. Identities that are all such numbers keep them, unless they are
 * long, as TrackEval makes an array that reaches the largest. Others are counted from 1. An unnamed row takes an id
 * beyond those that belongs to its track, and so does the less confident of two rows that claim one identity at once.
 * Scorers refuse -1 for an id, so a row that is nobody takes one that no other row has.
 * @param {Float64Array} frame
 * @param {TracksTable} table
 * @param {Identities} result
 * @param {Uint8Array} standings
 */
function motIds(frame, { rowCount, track, tracks }, { identity, identities, confidence }, standings) {
  const areNumbers = identities.every((name) => /^[1-9]\d{0,6}$/.test(name));
  const idOfIdentity = identities.map((name, index) => (areNumbers ? Number(name) : index + 1));
  const firstSpare = 1 + idOfIdentity.reduce((most, id) => Math.max(most, id), 0);
  const ids = new Int32Array(rowCount);
  const holders = new RowIndex(frame, ids);
  /** At uneven times, one track can fall into a frame twice. @param {number} row */
  const giveSpare = (row) => {
    let id = firstSpare + track[row];
    while (holders.find(frame[row], id) >= 0) id += tracks.length;
    ids[row] = id;
    holders.put(row);
  };
  for (let row = 0; row < rowCount; row++) {
    if (standings[row] !== SOMEBODY) continue;
    const id = idOfIdentity[identity[row]];
    const rival = id === undefined ? -1 : holders.find(frame[row], id);
    const isLead = rival >= 0 && (confidence[row] - confidence[rival] || track[rival] - track[row]) > 0;
    if (id === undefined || (rival >= 0 && !isLead)) {
      giveSpare(row);
      continue;
    }
    ids[row] = id;
    holders.put(row);
    if (rival >= 0) giveSpare(rival);
  }
  let last = ids.reduce((most, id) => Math.max(most, id), firstSpare - 1);
  return ids.map((id, row) => (standings[row] === NOBODY ? ++last : id));
}

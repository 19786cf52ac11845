import { ranksOf } from '../ranks.js';
import { readNumber } from '../read/numbers.js';
import { boxReader } from '../read/positions.js';
import { RowIndex } from '../row-index.js';
import { Lines } from './lines.js';
import { eachOwnRow, sourceOf } from './own-rows.js';

/** @import { TracksTable } from '../table.js' */
/** @import { Identities } from './index.js' */

/**
 * MOTChallenge text with the corrected ids. A MOTChallenge file keeps its other cells; a table with boxes gives
 * those; one with points gives them as the place in the world.
 * @param {TracksTable} table
 * @param {Identities} result
 * @param {(fraction: number) => void} report
 */
export function writeMot(table, result, report) {
  const source = sourceOf(table);
  const ids = motIds(table, result);
  const frames = motFrames(table);
  const readBox = source && boxReader(source.columns, (cells, column) => readNumber(cells[column], source));
  /** @type {(value: number) => number} */
  const orNone = (value) => (Number.isFinite(value) ? value : -1);
  /** @type {(cell: string) => number} A cell that has no role was never checked, and may hold anything. */
  const keptNumber = (cell) => orNone(Number.parseFloat(cell.replace(',', '.')));

  const lines = new Lines();
  eachOwnRow(table, report, (cells, row) => {
    const start = `${frames[row]},${ids[row]}`;
    if (!readBox) {
      lines.add(`${start},-1,-1,-1,-1,1,${orNone(table.x[row])},${orNone(table.y[row])},-1`);
      return;
    }
    // Rounding hides the error in a width that was worked out from two corners.
    const box = readBox(cells).map((value) => orNone(Math.round(value * 1e9) / 1e9));
    lines.add(`${start},${box},${source?.isMot ? cells.slice(6).map(keptNumber) : '1,-1,-1,-1'}`);
  });
  return lines.toString();
}

/**
 * Frame numbers stay as they are, to line up with the ground truth. Times become frames from 1.
 * @param {TracksTable} table
 */
function motFrames({ frame, columns }) {
  const { name = '', examples = [] } = columns?.find(({ role }) => role === 'frame') ?? {};
  const isTime = /time(?!.?step)|date|epoch|seconds|^t\b/i.test(name) || examples.some((cell) => cell.includes(':'));
  if (!isTime && frame.every((value) => Number.isInteger(value) && value >= 0 && value < 1e8)) return frame;
  return ranksOf(frame).rank.map((rank) => rank + 1);
}

/**
 * A positive integer a row, never twice in a frame. Identities that are all such numbers keep them, and others are
 * counted from 1. An unnamed row takes an id beyond those that belongs to its track, and so does the less confident
 * of two rows that claim one identity at once.
 * @param {TracksTable} table
 * @param {Identities} result
 */
function motIds({ rowCount, frame, track }, { identity, identities, confidence }) {
  const areNumbers = identities.every((name) => /^[1-9]\d{0,8}$/.test(name));
  const idOfIdentity = identities.map((name, index) => (areNumbers ? Number(name) : index + 1));
  const firstSpare = 1 + idOfIdentity.reduce((most, id) => Math.max(most, id), 0);
  const ids = new Int32Array(rowCount);
  const holders = new RowIndex(frame, ids);
  for (let row = 0; row < rowCount; row++) {
    const id = idOfIdentity[identity[row]];
    const rival = id === undefined ? -1 : holders.find(frame[row], id);
    const isLead = rival >= 0 && (confidence[row] - confidence[rival] || track[rival] - track[row]) > 0;
    if (id === undefined || (rival >= 0 && !isLead)) {
      ids[row] = firstSpare + track[row];
      continue;
    }
    ids[row] = id;
    holders.put(row);
    if (rival >= 0) ids[rival] = firstSpare + track[rival];
  }
  return ids;
}

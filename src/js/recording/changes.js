/**
 * What a result changes in the tracks as given. A tracker links each row to the one before it on its track, and a result
 * to the one before it of its identity. Where the two disagree, the links that compete for the same rows are one change.
 */
import { checkLength } from '../check.js';
import { rowsInOrder } from './clock.js';
import { checkResult, checkTable } from './table.js';
import { isUntracked } from './text/names.js';

/** @import { TrackColumns } from './table.js' */
/** @typedef {{ identity: ArrayLike<number>, identities: string[], confidence: ArrayLike<number>, anonymous?: string[] }} Result */

/**
 * @typedef {object} Change
 * @property {'swap' | 'join' | 'split' | 'remove'} kind
 * @property {string} [scene] If the table has several.
 * @property {number} frame Where it starts.
 * @property {string[]} tracks
 * @property {number} rows How many rows it covers, up to the next change on each of its tracks.
 * @property {number} confidence The probability that it is right.
 * @property {number} row Its first row in the table.
 * @property {number} [earlierRow] The row that this one now follows, or else the one that it was cut from.
 */

/**
 * The first row of some rows of a track that have one identity, or that are nobody.
 * @typedef {object} Start
 * @property {number} row
 * @property {number} given The row before it on its track that is somebody, or -1.
 * @property {number} mended The row before it of its identity, or -1.
 * @property {number} last The last of those rows.
 * @property {number} count
 * @property {number} sureness The sum of their confidences.
 */

/** Both sides of a wrong change can be equally sure. Of such changes in the published data, 1 in 50 is wrong. */
const MOST_CONFIDENCE = 0.98;

/**
 * The places at which a result parts from the tracker, in order. Rows that had no track cannot differ from it.
 * @param {TrackColumns} table
 * @param {Result} result
 */
function startsIn(table, { identity, identities, confidence, anonymous }) {
  const { track, scene } = table;
  const isPassedOver = table.tracks.map(isUntracked);
  const lastOnTrack = new Int32Array(table.tracks.length).fill(-1);
  const lastOfIdentity = new Int32Array(identities.length).fill(-1);
  /** @type {(Start | undefined)[][]} */
  const [named, removed] = [Array(table.tracks.length), Array(table.tracks.length)];
  /** @type {Start[]} */
  const starts = [];
  /** @type {(earlier: number, row: number) => number} */
  const inScene = (earlier, row) => (!scene || scene[earlier] === scene[row] ? earlier : -1);
  /** @type {(row: number, given: number, mended: number) => Start} */
  const begin = (row, given, mended) =>
    starts[starts.push({ row, given, mended, last: row, count: 0, sureness: 0 }) - 1];
  for (const row of rowsInOrder(table)) {
    const [own, who] = [track[row], identity[row]];
    // Without anonymous identities, a blank row only lacks a name.
    if (isPassedOver[own] || (who < 0 && !anonymous)) continue;
    const given = inScene(lastOnTrack[own], row);
    if (who < 0) {
      if (inScene(removed[own]?.row ?? -1, row) < 0) removed[own] = begin(row, given, -1);
    } else {
      const mended = inScene(lastOfIdentity[who], row);
      if (given !== mended) named[own] = begin(row, given, mended);
      else if (given < 0) named[own] = undefined;
      lastOnTrack[own] = lastOfIdentity[who] = row;
      removed[own] = undefined;
    }
    const start = (who < 0 ? removed : named)[own];
    if (!start) continue;
    start.last = row;
    start.count++;
    start.sureness += confidence[row];
  }
  return starts;
}

/**
 * The kind of each change, and the starts that make it. A row comes before at most one start by the tracker, and one by the result.
 * @param {TrackColumns} table
 * @param {Result} result
 * @returns {{ kind: Change['kind'], starts: Start[] }[]}
 */
export function startsOfChanges(table, result) {
  const starts = startsIn(table, result);
  const linked = starts.filter(({ row }) => result.identity[row] >= 0);
  const byGiven = new Map(linked.map((start) => [start.given, start]));
  const byMended = new Map(linked.map((start) => [start.mended, start]));
  for (const links of [byGiven, byMended]) links.delete(-1);
  const left = new Set(starts);
  const groups = [];
  for (const first of left) {
    const group = new Set([first]);
    for (const { given, mended } of result.identity[first.row] < 0 ? [] : group) {
      for (const rival of [byMended.get(given), byGiven.get(mended)]) if (rival) group.add(rival);
    }
    for (const start of group) left.delete(start);
    groups.push({ kind: kindOf([...group], result.identity), starts: [...group] });
  }
  return groups;
}

/**
 * @param {Start[]} starts
 * @param {ArrayLike<number>} identity
 * @returns {Change['kind']}
 */
function kindOf(starts, identity) {
  if (identity[starts[0].row] < 0) return 'remove';
  if (starts.every(({ row, given }) => given < 0 || identity[given] === identity[row])) return 'join';
  return starts.some(({ mended }) => mended >= 0) ? 'swap' : 'split';
}

/**
 * A wrong link spoils one of its two sides, and a mistake elsewhere spoils both. So the link holds about as often as
 * its less sure side is right, given that the other is.
 * @param {Start} start
 * @param {Result} result
 */
function confidenceIn({ row, given, mended, count, sureness }, { identity, confidence }) {
  if (identity[row] < 0) return sureness / count;
  const [low, high] = [confidence[row], confidence[mended >= 0 ? mended : given]].sort((a, b) => a - b);
  return high === 0 ? 0 : low / high;
}

/**
 * Lists what a result changes, in the order of time. One swap is one change, however many tracks it has.
 * @param {TrackColumns} table
 * @param {Result} result What `resolveIdentities` or a `Review` gave for it.
 * @returns {Change[]}
 */
export function listChanges(table, result) {
  checkResult(result, checkTable(table));
  checkLength('result.confidence', result.confidence, table.rowCount);
  const { frame, track, tracks, scene, scenes } = table;
  return startsOfChanges(table, result).map(({ kind, starts }) => {
    const [{ row, given, mended }] = starts;
    const rows = starts.flatMap((start) => [start.mended, start.row]).filter((one) => one >= 0);
    const earlierRow = kind === 'remove' ? -1 : mended >= 0 ? mended : given;
    return {
      kind,
      ...(scene && { scene: scenes?.[scene[row]] }),
      frame: frame[row],
      tracks: [...new Set(rows.map((one) => tracks[track[one]]))],
      rows: starts.reduce((sum, { count }) => sum + count, 0),
      confidence: starts.reduce((product, start) => product * confidenceIn(start, result), MOST_CONFIDENCE),
      row,
      ...(earlierRow >= 0 && { earlierRow }),
    };
  });
}

/** @import { TrackColumns } from '../table.js' */
/** @import { Entry } from './entries.js' */

/** An answer that had less chance than this is a surprise, and a name that had more than that is taken as held. */
const SURPRISE = 0.02;
const HELD = 0.9;

/**
 * The rows of the earlier answers that cannot well be true if a new one is: another answer for its row, the same name
 * on a second track in its frame, or else the nearest that made it a surprise.
 * @param {TrackColumns} table
 * @param {Entry[]} earlier Those in its scene, the last for each row.
 * @param {Entry} entry
 * @param {(identity: string | null) => number} chanceOf In its row, before it was given.
 */
export function contradictedBy({ rowCount, frame, track, scene }, earlier, { row, identity = null }, chanceOf) {
  const said = earlier.filter((one) => one.identity !== undefined);
  const claims = said.filter((one) => identity !== null && one.identity === identity && track[one.row] !== track[row]);
  const flat = [
    ...said.filter((one) => one.row === row && one.identity !== identity),
    ...claims.filter((one) => frame[one.row] === frame[row]),
  ];
  if (flat.length > 0 || chanceOf(identity) >= SURPRISE) return flat.map((one) => one.row);

  const inView = new Set();
  for (let other = 0; other < rowCount; other++) {
    if (frame[other] === frame[row] && scene?.[other] === scene?.[row]) inView.add(track[other]);
  }
  const distance = (/** @type {Entry} */ one) => Math.abs(frame[one.row] - frame[row]);
  return [
    said.filter((one) => track[one.row] === track[row] && chanceOf(one.identity ?? null) > HELD),
    claims.filter((one) => inView.has(track[one.row])),
  ].flatMap((causes) => causes.sort((a, b) => distance(a) - distance(b))[0]?.row ?? []);
}

import { rowsInTime } from '../recording/clock.js';
import { counted, withCommas } from '../recording/error.js';
import { keyOf } from '../recording/row-index.js';
import { scoreIdentities } from '../recording/score.js';

/** @import { Resolution, TracksTable } from '../recording/index.js' */

const MOST_NAMES = 12;

/** @param {number} share */
const percent = (share) => `${(100 * share).toFixed(1)}%`;

/**
 * How often a track passes from one name to another, and how often a name carries on in a new track.
 * @param {TracksTable} table
 * @param {Resolution} result
 */
function mendsIn({ frame, track, scene }, { identity }) {
  let sorted = 1;
  while (frame[sorted] >= frame[sorted - 1]) sorted++;
  const rows = sorted < frame.length ? rowsInTime(frame) : undefined;
  /** @type {Map<number, number>} */
  const nameOfTrack = new Map();
  const met = new Set();
  let [changes, joins] = [0, 0];
  for (let at = 0; at < frame.length; at++) {
    const row = rows ? rows[at] : at;
    if (identity[row] < 0) continue;
    const key = keyOf(track[row], scene?.[row]);
    const earlier = nameOfTrack.get(key);
    if (earlier === identity[row]) continue;
    if (earlier !== undefined) changes++;
    else if (met.has(keyOf(identity[row], scene?.[row]))) joins++;
    nameOfTrack.set(key, identity[row]);
    met.add(keyOf(identity[row], scene?.[row]));
  }
  return { changes, joins };
}

/** @param {import('../mend/index.js').Mended} result */
export function summarize(result) {
  const { table, anonymous, expectedError } = result;
  const madeUp = new Set(anonymous);
  const identities = result.identities.filter((name) => !madeUp.has(name));
  const names = identities.slice(0, MOST_NAMES).join(', ') + (identities.length > MOST_NAMES ? ', …' : '');
  const { changes, joins } = mendsIn(table, result);
  const nobody = anonymous ? result.identity.reduce((sum, one) => sum + Number(one < 0), 0) : 0;
  const lines = [
    ['Read', `${counted(table.rowCount, 'row')} of ${counted(table.tracks.length, 'track')}`],
    ...(madeUp.size > 0
      ? [['Objects found', withCommas(new Set(result.identity.filter((one) => one >= 0)).size)]]
      : []),
    ...(madeUp.size > 0 && identities.length === 0
      ? []
      : [['Names', identities.length > 0 ? `${identities.length} (${names})` : 'none']]),
    [
      'Swaps mended',
      `${counted(changes, 'change')} of ${madeUp.size > 0 ? 'object' : 'name'} along a track, and ${counted(joins, 'break')} joined`,
    ],
    ...(nobody > 0 ? [['Nobody', `${counted(nobody, 'row')}, taken for duplicates or false detections`]] : []),
    ['Expected error', `${percent(expectedError)} of rows`],
  ];
  if (table.truth) {
    const { error, scoredRows } = scoreIdentities(table, result);
    lines.push(['Score', `${percent(error)} wrong, of the ${counted(scoredRows, 'row')} with a truth`]);
  }
  return lines.map(([heading, text]) => `${heading}:`.padEnd(16) + text).join('\n');
}

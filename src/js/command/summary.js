/** What a run found, as figures and as the lines that are shown. */
import { counted, withCommas } from '../recording/error.js';
import { scoreIdentities } from '../recording/score.js';

const MOST_NAMES = 12;

/** @param {number} share */
export const percent = (share) => `${(100 * share).toFixed(1)}%`;

/** @param {import('../mend/index.js').Mended} mended */
export function summaryOf(mended) {
  const { table, identity, changes, anonymous, expectedError } = mended;
  const madeUp = new Set(anonymous);
  const count = (/** @type {string} */ wanted) => changes.filter(({ kind }) => kind === wanted).length;
  const isUsed = new Uint8Array(mended.identities.length);
  let blank = 0;
  for (const one of identity) {
    if (one < 0) blank++;
    else isUsed[one] = 1;
  }
  const score = table.truth && scoreIdentities(table, mended);
  return {
    rows: table.rowCount,
    tracks: table.tracks.length,
    objects: isUsed.reduce((sum, one) => sum + one, 0),
    names: mended.identities.filter((name) => !madeUp.has(name)),
    ...{ swaps: count('swap'), joins: count('join'), splits: count('split'), removals: count('remove') },
    nobody: anonymous ? blank : 0,
    expectedError,
    ...(score && { error: score.error, scoredRows: score.scoredRows }),
  };
}

/** @typedef {ReturnType<typeof summaryOf>} Summary */

/** @param {Summary} summary */
export function changesInWords({ swaps, joins, splits, removals }) {
  const parts = Object.entries({ swap: swaps, join: joins, split: splits, removal: removals })
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => counted(count, noun));
  return parts.join(', ').replace(/, (?!.*, )/, ' and ') || 'none';
}

/** @param {Summary} summary */
export function summaryInWords(summary) {
  const { rows, tracks, objects, names, nobody, expectedError, error = 0, scoredRows } = summary;
  const listed = names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ', …' : '');
  const lines = {
    Read: `${counted(rows, 'row')} of ${counted(tracks, 'track')}`,
    'Objects found': objects > names.length && withCommas(objects),
    Names: names.length > 0 ? `${names.length} (${listed})` : objects === 0 && 'none',
    Changes: changesInWords(summary),
    Nobody: nobody > 0 && `${counted(nobody, 'row')}, taken for duplicates or false detections`,
    'Expected error': `${percent(expectedError)} of rows`,
    Score: scoredRows !== undefined && `${percent(error)} wrong, of the ${counted(scoredRows, 'row')} with a truth`,
  };
  return Object.entries(lines)
    .flatMap(([heading, text]) => (text ? `${heading}:`.padEnd(16) + text : []))
    .join('\n');
}

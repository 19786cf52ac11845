/** Gives roles to the columns of a file with no header. */
import { columnOf, POSITIONS } from '../source/roles.js';

/** @import { ColumnRole, TracksColumn } from '../table.js' */

/**
 * Gives the open roles to the free columns in the usual order: frame, track, position, reading.
 * @param {TracksColumn[]} columns
 * @param {Set<ColumnRole>} chosen
 * @param {import('../text/survey.js').Survey} survey
 * @param {import('../formats/index.js').Request} request
 */
export function assignInOrder(columns, chosen, survey, { kind, warn }) {
  const freeAfter = (/** @type {number} */ last) => [...columns.keys()].filter((at) => at > last && !columns[at].role);
  /** @type {(role: ColumnRole, at: number | undefined) => void} */
  const give = (role, at) => {
    if (at !== undefined && !chosen.has(role)) columns[at].role = role;
  };
  for (const role of /** @type {const} */ (['frame', 'track'])) give(role, freeAfter(-1)[0]);
  if (kind === 'readings') {
    for (const role of /** @type {const} */ (['label', 'confidence'])) give(role, freeAfter(-1)[0]);
    return;
  }

  const picked = POSITIONS.flat().filter((role) => columnOf(columns, role) >= 0);
  let last = -1;
  for (const role of POSITIONS.find((roles) => picked.every((one) => roles.includes(one))) ?? []) {
    const numeric = freeAfter(last).filter((at) => survey.isNumeric(at));
    // A height of 0 often stands between x and y.
    const skips =
      !chosen.has(role) &&
      role === 'y' &&
      numeric.length > 1 &&
      survey.isConstant(numeric[0]) &&
      survey.isFull(numeric[1]) &&
      survey.kinds(numeric[1]) > 2;
    if (skips) warn('constant-column', { skipped: numeric[0] + 1, taken: numeric[1] + 1 });
    give(role, numeric[Number(skips)] ?? freeAfter(last)[0]);
    last = columnOf(columns, role);
  }
  // Readings come and go and are never fractions, unlike a height or a speed.
  const [next] = freeAfter(last);
  if (next !== undefined && !survey.isFull(next) && survey.kinds(next) > 0 && !survey.hasFractions(next))
    give('label', next);
  if (chosen.size === 0 && freeAfter(last).length > 0) warn('later-columns');
}

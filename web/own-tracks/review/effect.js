/** What an answer, an edit or an undo did to the result. */
import { counted, shortName } from '../words.js';

/** @import { Outcome } from '../work/outcome.js' */

/** The sentence names so many of the moves from one identity to another, the largest first. */
const mostMoves = 3;

/** @typedef {ReturnType<typeof effectOf>} Effect */

/**
 * The rows that have another name than before, how many went from each name to each other, and the new changes.
 * @param {Outcome} before
 * @param {Outcome} after
 */
export function effectOf(before, after) {
  const places = new Map(after.identities.map((name, place) => [name, place]));
  const renumbered = before.identities.map((name) => places.get(name) ?? -2);
  const rows = after.identity
    .map((_, row) => row)
    .filter((row) => (renumbered[before.identity[row]] ?? -1) !== after.identity[row]);
  /** @type {Map<string, number>} */
  const moves = new Map();
  for (const row of rows) {
    const [from, to] = [before, after].map(({ identity, identities }) =>
      shortName(identities[identity[row]] ?? 'nobody'),
    );
    moves.set(`from ${from} to ${to}`, (moves.get(`from ${from} to ${to}`) ?? 0) + 1);
  }
  const keyOf = (/** @type {Outcome['changes'][0]} */ { row, earlierRow }) => `${row} ${earlierRow}`;
  const known = new Set(before.changes.map(keyOf));
  const newRows = new Set(after.changes.filter((change) => !known.has(keyOf(change))).map(({ row }) => row));
  return { rows, moves, newRows };
}

/** @param {Effect} effect */
export function effectInWords({ rows, moves, newRows }) {
  if (rows.length === 0) return '';
  const largest = [...moves].sort((one, other) => other[1] - one[1]).slice(0, mostMoves);
  const rest = rows.length - largest.reduce((sum, [, count]) => sum + count, 0);
  const parts = [
    ...largest.map(([move, count]) => `${counted(count, 'row')} ${move}`),
    ...(rest > 0 ? [`${rest} more`] : []),
  ];
  const toVisit =
    newRows.size > 0
      ? ` There ${newRows.size === 1 ? 'is' : 'are'} ${counted(newRows.size, 'new change')} to check.`
      : '';
  return `That moved ${new Intl.ListFormat('en-GB').format(parts)}.${toVisit}`;
}

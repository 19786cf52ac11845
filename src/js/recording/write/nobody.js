/** What a result says of the rows that are nobody. */

/** @import { Identities } from './index.js' */

/** A row may have an identity or await a name; or be taken for nobody; or be ruled out by a person or a given count. */
export const [SOMEBODY, NOBODY, RULED_OUT] = [0, 1, 2];

/**
 * One of those for each row. Where objects with no name have identities too, a row that has none is nobody.
 * @param {Identities} result
 */
export function standingsOf({ identity, anonymous, ruledOut = [] }) {
  const standings = Uint8Array.from(identity, (one) => (one < 0 && anonymous ? NOBODY : SOMEBODY));
  for (const row of Array.from(ruledOut)) if (identity[row] < 0) standings[row] = RULED_OUT;
  return standings;
}

/**
 * Says what became of the rows that are nobody, if there are any.
 * @param {Uint8Array} standings
 * @param {'untracked' | 'own-ids' | 'in-place'} fate Unless they are untracked, those that were ruled out are left out.
 * @param {import('../notices/index.js').Warn} warn
 */
export function reportNobody(standings, fate, warn) {
  const count = standings.filter((one) => one !== SOMEBODY).length;
  const leftOut = fate === 'untracked' ? 0 : standings.filter((one) => one === RULED_OUT).length;
  if (count > 0) warn('nobody', { count, leftOut, fate });
}

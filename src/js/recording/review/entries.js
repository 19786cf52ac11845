/** What a person has said in a review, and which of it holds. */

/**
 * One thing that was said of a row. With neither `identity` nor `not`, it is a skip.
 * @typedef {object} Entry
 * @property {number} row
 * @property {string | null} [identity] Null for nobody.
 * @property {string} [not] An identity that the row is not.
 * @property {string} [renames] The name that this one replaced.
 * @property {number} [sameAs] If the identity that was named is anonymous, the row that stood for it. That row has its name.
 * @property {{ kind: import('./edits.js').EditKind, of: string }} [edit] If it is an edit: which, and of what identity.
 * @property {import('./edits.js').NamedRow[]} [also] The other rows that the edit names.
 */

/**
 * The entries that hold, in order, each about one row. That is a row's last answer; with none, it is what the row is
 * not, and its skip. A repeated answer keeps up a renaming.
 * @param {Entry[]} entries
 * @returns {Entry[]}
 */
export function inForce(entries) {
  /** @type {Map<number | string, Entry>} */
  const last = new Map();
  for (const entry of entries.flatMap(({ also = [], edit: _, ...own }) => /** @type {Entry[]} */ ([own, ...also]))) {
    const earlier = last.get(entry.row);
    if (earlier && entry.identity === undefined) continue;
    if (earlier && entry.identity === earlier.identity && (earlier.renames ?? earlier.sameAs) !== undefined) continue;
    const key = entry.not === undefined ? entry.row : `${entry.row} ${entry.not}`;
    last.delete(key);
    last.set(key, entry);
  }
  return [...last.values()];
}

/**
 * The entries without one of them. A later answer with the same name keeps up its renaming, or the row that the name
 * stood for.
 * @param {Entry[]} entries
 * @param {number} place
 * @param {ArrayLike<number> | null} [scene] Of each row.
 */
export function without(entries, place, scene) {
  const { row, identity, renames, sameAs } = entries[place];
  const kept = { ...(renames !== undefined && { renames }), ...(sameAs !== undefined && { sameAs }) };
  const isSuccessor = (/** @type {Entry} */ entry) =>
    identity !== undefined && entry.identity === identity && scene?.[entry.row] === scene?.[row];
  return entries.toSpliced(place, 1).map((entry) => (isSuccessor(entry) ? { ...entry, ...kept } : entry));
}

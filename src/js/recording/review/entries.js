/** What a person has said in a review, and which of it holds. */

/**
 * One thing that was said of a row. With neither `identity` nor `not`, it is a skip.
 * @typedef {object} Entry
 * @property {number} row
 * @property {string | null} [identity] Null for nobody.
 * @property {string} [not] An identity that the row is not.
 * @property {string} [renames] The name that this one replaced.
 * @property {number} [sameAs] If the identity that was named is anonymous, the row that stood for it. That row has its name.
 * @property {import('./edits.js').Edit<number>} [edit] If it is an edit, what that does.
 * @property {Pin[]} [also] Other rows that the core is told of with it. They hold up the edits before an answer, and
 *   are all there is to an edit that was saved in version 2.
 */

/** @typedef {{ row: number, identity: string | null, renames?: string }} Pin */

/**
 * Whether an entry is an edit that is made on the core's result, and not told to the core.
 * @param {Entry} entry
 * @returns {entry is Entry & Required<Pick<Entry, 'edit'>>}
 */
export const isEdit = (entry) => entry.edit !== undefined && entry.also === undefined;

/**
 * The place of the first entry after the last answer. The edits from there on are still to be told to the core.
 * @param {Entry[]} entries
 */
export const firstUntold = (entries) =>
  entries.findLastIndex((one) => !isEdit(one) && (one.identity !== undefined || (one.not ?? one.also) !== undefined)) +
  1;

/**
 * What an entry tells the core. All that an edit tells it is not to ask where the edit has cut or joined.
 * @param {Entry} entry
 * @returns {Entry[]}
 */
function toldBy(entry) {
  if (isEdit(entry)) return (entry.edit.links ?? []).map(({ row }) => ({ row }));
  const { also = [], edit, ...own } = /** @type {Entry} */ (entry);
  return edit ? [own, ...also] : [...also, own];
}

/**
 * The entries that hold, in order, each about one row. That is a row's last answer; with none, it is what the row is
 * not, and its skip. A repeated answer keeps up a renaming.
 * @param {Entry[]} entries
 * @returns {Entry[]}
 */
export function inForce(entries) {
  /** @type {Map<number | string, Entry>} */
  const last = new Map();
  for (const entry of entries.flatMap(toldBy)) {
    const earlier = last.get(entry.row);
    if (earlier && entry.identity === undefined) continue;
    if (earlier && entry.identity === earlier.identity && (earlier.renames ?? earlier.sameAs) !== undefined) continue;
    const key = entry.not === undefined ? entry.row : `${entry.row} ${entry.not}`;
    last.delete(key);
    last.set(key, entry);
  }
  return [...last.values()];
}

/** Turns what a person asks of an identity, or of a change, into the rows that it is about. */
import { quoted } from '../../check.js';
import { startsOfChanges } from '../changes.js';
import { counted } from '../error.js';

/** @import { Labels } from './labels.js' */

export const EDIT_KINDS = /** @type {const} */ (['rename', 'merge', 'split', 'swap', 'remove', 'keep', 'revert']);

/** @typedef {(typeof EDIT_KINDS)[number]} EditKind */

/**
 * An edit goes by rows and not by names, so that it still holds if the tracks are mended again with more evidence.
 * A span is the rows of one track from a first to a last.
 * @template Row
 * @typedef {object} Edit
 * @property {EditKind} kind
 * @property {string} of The name of the identity, or the kind of the change.
 * @property {{ first: Row, last: Row }[]} [own] The identity that is renamed or merged, or rows that are to be somebody again.
 * @property {{ first: Row, last: Row }[]} [other] The identity that it is merged into, or swapped with.
 * @property {{ first: Row, last: Row }[]} [removed] The rows that become nobody.
 * @property {{ row: Row, after?: Row, name?: string }[]} [links] Each row is to follow another, or to begin an identity.
 */

/** @typedef {{ identity: string | null, edit: Edit<number> }} Plan The name that the edit gives, and the edit. */

/**
 * An edit that cannot be made as things stand.
 * @param {'nobody' | 'no-such-identity' | 'name-taken' | 'overlap' | 'begins-here' | 'no-such-change'} code
 * @param {string} message
 */
export const refused = (code, message, facts = {}) => Object.assign(new RangeError(message), { code, facts });

/**
 * @param {Labels} labels
 * @param {number} row
 * @param {Exclude<EditKind, 'keep' | 'revert'>} kind
 * @param {string | null} name
 * @param {boolean} removesOverlap
 * @returns {Plan}
 */
export function planEdit(labels, row, kind, name, removesOverlap) {
  const { frame } = labels.table;
  const of = labels.nameOf(row);
  if (of === null) throw refused('nobody', `row is ${row}; expected a row that has an identity`);
  const ours = labels.rowsOf(of, row);
  if (name === null) return { identity: null, edit: { kind, of, removed: labels.spansOf(ours) } };

  const theirs = labels.rowsOf(name, row);
  if (name === of || ((kind === 'merge' || kind === 'swap') && !labels.identities.includes(name)))
    throw refused('no-such-identity', `name is ${quoted(name)}; expected another identity`, { name, of });
  if ((kind === 'rename' || kind === 'split') && theirs.length > 0)
    throw refused('name-taken', `name is ${quoted(name)}; expected a new name, or a merge`, { name, of });
  const plan = (/** @type {Partial<Edit<number>>} */ rows) => ({ identity: name, edit: { kind, of, ...rows } });

  if (kind === 'rename') return plan({ own: labels.spansOf(ours) });
  if (kind === 'merge') {
    const taken = new Set(theirs.map((one) => frame[one]));
    const shared = ours.filter((one) => taken.has(frame[one]));
    if (shared.length > 0 && !removesOverlap) {
      const both = `${quoted(of)} and ${quoted(name)} are both in view in ${counted(shared.length, 'frame')}.`;
      const advice = "Split one of them first, or give overlap: 'remove' if the first is a duplicate there.";
      throw refused('overlap', `${both} ${advice}`, { name, of, rows: shared });
    }
    const removed = shared.length > 0 ? { removed: labels.spansOf(shared) } : {};
    return plan({ own: labels.spansOf(ours), other: labels.spansOf(theirs), ...removed });
  }

  const isLater = (/** @type {number} */ one) => frame[one] >= frame[row];
  /** @type {(rows: number[], onto: number[], called: string) => Edit<number>['links'] & {}} */
  const tailOnto = (rows, onto, called) => {
    const [first, after] = [rows.find(isLater), onto.findLast((one) => !isLater(one))];
    return first === undefined ? [] : [{ row: first, ...(after === undefined ? { name: called } : { after }) }];
  };
  if (kind === 'swap')
    return plan({
      other: labels.spansOf(theirs),
      links: [...tailOnto(ours, theirs, name), ...tailOnto(theirs, ours, of)],
    });
  if (ours[0] === row) throw refused('begins-here', `${quoted(of)} begins here, so there is nothing to split.`, { of });
  return plan({ links: [{ row, name }] });
}

/**
 * To keep a change is to hold the result's links there, and to revert it is to put back the tracker's.
 * @param {Labels} labels
 * @param {number} row Its first.
 * @param {'keep' | 'revert'} kind
 * @param {() => string} freshName
 * @returns {Plan}
 */
export function planVerdict(labels, row, kind, freshName) {
  const change = startsOfChanges(labels.table, labels).find(({ starts }) => starts[0].row === row);
  if (!change) throw refused('no-such-change', `row is ${row}; expected the row of a change`);
  const { starts, kind: of } = change;
  const own = labels.nameOf(row);
  if (own === null) {
    const [{ last, given }] = starts;
    const spans = [{ first: row, last }];
    if (kind === 'keep') return { identity: null, edit: { kind, of, removed: spans } };
    // The rows go back to the identity of their track, unless that is elsewhere at the time.
    const former = given < 0 ? null : labels.nameOf(given);
    const frames = new Set(labels.rowsIn(spans).map((one) => labels.table.frame[one]));
    const isFree = former !== null && !labels.rowsOf(former, row).some((one) => frames.has(labels.table.frame[one]));
    return { identity: isFree ? former : freshName(), edit: { kind, of, own: spans } };
  }
  /** The names of identities that begin at a cut. Without the cut they are free for the rows that were joined. */
  const freed = starts.filter(({ mended }) => mended < 0).map((start) => String(labels.nameOf(start.row)));
  const links = starts.map((start) => {
    const after = kind === 'keep' ? start.mended : start.given;
    return { row: start.row, ...(after < 0 ? { name: freed.shift() ?? freshName() } : { after }) };
  });
  const [first] = links;
  return { identity: 'after' in first ? labels.nameOf(first.after) : first.name, edit: { kind, of, links } };
}

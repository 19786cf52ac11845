import { checkList, checkOptions, describe } from '../check.js';
import { checkLimit, limits } from '../limits.js';
import { checkName } from './names.js';

/**
 * Someone to be recognised: the label that they wear, alone or with their group. A number stands for its text.
 * @typedef {string | number | { label: string | number, group?: string | number | null }} Identity
 */

/** @typedef {{ label: string, group: string | null }} Member */

/**
 * The index of a text in a list of texts, which it joins if it is new.
 * @param {Map<string, number>} indices
 * @param {string} text
 */
export function indexIn(indices, text) {
  if (!indices.has(text)) indices.set(text, indices.size);
  return /** @type {number} */ (indices.get(text));
}

/**
 * Texts as the core takes them: their code points, with -1 after each text.
 * @param {Iterable<string>} texts
 */
export function codePointsOf(texts) {
  const codes = [];
  for (const text of texts) {
    for (const character of text) codes.push(character.codePointAt(0) ?? 0);
    codes.push(-1);
  }
  return Int32Array.from(codes);
}

/**
 * The name of each member: its label, or where two groups share a label, its group and then its label.
 * @param {Member[]} members
 */
export function namesOf(members) {
  const isShared = new Set(members.map(({ label }) => label)).size < members.length;
  return members.map(({ label, group }) => (isShared && group !== null ? `${group} ${label}` : label));
}

/**
 * @param {string} name
 * @param {unknown} identity
 * @returns {Member}
 */
function checkMember(name, identity) {
  if (typeof identity !== 'object' || identity === null || Array.isArray(identity)) {
    return { label: String(checkName(name, identity)), group: null };
  }
  const { label, group = null } = checkOptions(name, /** @type {Partial<Member>} */ (identity), ['label', 'group']);
  return {
    label: String(checkName(`${name}.label`, label)),
    group: group === null || group === '' ? null : String(checkName(`${name}.group`, group)),
  };
}

/** A user's list of identities, checked, with the numbers that stand for its texts in the core. */
export class Roster {
  /** @type {Map<string, number>} */
  labels = new Map();
  /** @type {Map<string, number>} */
  groups = new Map();
  /** The identity that has each name. @type {Map<string, number>} */
  indices = new Map();

  /**
   * @param {string} name What to call the list in an error.
   * @param {unknown} identities
   * @param {number} [limit] The most names that it may have.
   */
  constructor(name, identities, limit = limits.objects) {
    const list = checkList(name, identities, 'names');
    checkLimit(`${name} has`, list.length, 'names', limit);
    this.members = Array.from(list, (identity, i) => checkMember(`${name}[${i}]`, identity));
    this.names = namesOf(this.members);
    this.names.forEach((text, i) => {
      if (indexIn(this.indices, text) !== i) {
        throw new RangeError(`${name}[${i}] is ${describe(text)} again; expected each name once`);
      }
    });
    /** The label and the group of each, as the core takes them. */
    this.pairs = Int32Array.from(
      this.members.flatMap(({ label, group }) => [
        indexIn(this.labels, label),
        group === null ? -1 : indexIn(this.groups, group),
      ]),
    );
    checkLimit(`${name} has`, this.groups.size, 'groups', limits.groups);
  }

  /** @returns {Identity[]} */
  toJSON() {
    return this.members.map(({ label, group }) => (group === null ? label : { label, group }));
  }
}

/** Gathers what a table, a roster and the corrections say about who there is, in the form that the core takes. */
import { checkLength, checkList, checkNumber, checkNumbers, checkObject, whole } from '../check.js';
import { checkLimit, limits } from '../limits.js';
import { packModel } from '../tracking/model.js';
import { checkName } from '../tracking/names.js';
import { codePointsOf, indexIn, namesOf, Roster } from '../tracking/roster.js';
import { checkNamedColumn } from './table.js';
import { namedStarts } from './track-names.js';

/** @import { Member } from '../tracking/roster.js' */
/** @import { TrackColumns } from './table.js' */
/** @import { ResolveSettings } from './resolve.js' */

/** A track's own name is strong evidence, but readings and answers can overrule it. */
const TRACK_NAME_CONFIDENCE = 0.99;
const CONFIDENCE = { has: (/** @type {number} */ value) => !(value < 0 || value > 1), text: 'from 0 to 1, or NaN' };

/**
 * A column of indices, renumbered for a list of texts which its own then join.
 * @param {TrackColumns} table
 * @param {'label' | 'group'} column
 * @param {Map<string, number>} texts
 * @param {boolean} isOwn Whether it is to be changed, and so must be a copy.
 */
function renumbered(table, column, texts, isOwn) {
  const read = checkNamedColumn(table, column);
  const indices = Array.from(table[`${column}s`] ?? [], (text, i) =>
    indexIn(texts, String(checkName(`table.${column}s[${i}]`, text))),
  );
  if (!isOwn && indices.every((index, at) => index === at)) return read;
  return read.map((index) => (index < 0 ? -1 : indices[index]));
}

export class NameInputs {
  /** Every text that is read or is someone's, each with its index. @type {Map<string, number>} */
  labels = new Map();
  /** @type {Map<string, number>} */
  groups = new Map();
  /** The names that there are for certain: the roster, or else the labels that a table lists and never reads.
   * @type {Member[]} */
  known = [];
  /** The names that corrections brought, which are written as they were given. @type {Set<string>} */
  #given = new Set();

  /**
   * @param {TrackColumns} table
   * @param {ResolveSettings} settings
   * @param {boolean} labelsAreNames With no roster, every label is taken for a name.
   */
  constructor(table, { identities, corrections = [] }, labelsAreNames) {
    const isCorrected = checkList('corrections', corrections, 'objects').length > 0;
    this.label = renumbered(table, 'label', this.labels, isCorrected);
    this.group = table.group ? renumbered(table, 'group', this.groups, isCorrected) : undefined;
    if (table.confidence) {
      const column = checkLength('table.confidence', table.confidence, this.label.length);
      this.confidence = checkNumbers('table.confidence', column, CONFIDENCE);
    }
    /** How often each of the table's labels is read. */
    this.counts = new Int32Array(this.labels.size);
    for (let row = 0; row < this.label.length; row++) if (this.label[row] >= 0) this.counts[this.label[row]]++;

    this.isComplete = identities !== undefined || labelsAreNames;
    if (identities === undefined) {
      const listed = [...this.labels.keys()].filter((_, index) => labelsAreNames || this.counts[index] === 0);
      this.known = listed.map((label) => ({ label, group: null }));
    } else {
      const { members } = new Roster('identities', identities, limits.names);
      this.known = members.map((member) => (member.group === null ? this.parse(member.label) : member));
    }
    for (const { label, group } of this.known) {
      indexIn(this.labels, label);
      if (group !== null) indexIn(this.groups, group);
    }
    checkLimit('table and identities have', this.groups.size, 'groups', limits.groups);
    if (identities !== undefined && !labelsAreNames) this.#readTrackNames(table);
    this.corrected = Int32Array.from(corrections, (correction, i) => this.#correct(`corrections[${i}]`, correction));
  }

  /**
   * A track whose own name is on the roster is read as that one in its first row.
   * @param {TrackColumns} table
   */
  #readTrackNames(table) {
    const starts = namedStarts(table, new Set(this.known.map(({ label }) => label)));
    if (starts.length === 0) return;
    this.label = this.label.slice();
    this.confidence = this.confidence?.slice() ?? new Float64Array(this.label.length).fill(Number.NaN);
    for (const { row, name } of starts.filter((start) => this.label[start.row] < 0)) {
      this.label[row] = indexIn(this.labels, name);
      this.confidence[row] = TRACK_NAME_CONFIDENCE;
    }
  }

  /**
   * "left 33" is a group and a label, if that group is read and the whole text is not.
   * @param {string} name
   * @param {(label: string) => boolean} [accepts]
   * @returns {Member}
   */
  parse(name, accepts = () => true) {
    for (const group of this.labels.has(name) ? [] : this.groups.keys()) {
      const label = name.slice(group.length + 1);
      if (label && name === `${group} ${label}` && accepts(label)) return { label, group };
    }
    return { label: name, group: null };
  }

  /**
   * Puts a correction in place of its row's reading, and returns the row.
   * @param {string} name
   * @param {unknown} correction
   */
  #correct(name, correction) {
    const { row: given, identity } = checkObject(name, correction);
    const row = checkNumber(`${name}.row`, given, whole(0, this.label.length - 1));
    const member = this.parse(String(checkName(`${name}.identity`, identity)), (label) => this.labels.has(label));
    const isSame = (/** @type {Member} */ { label, group }) =>
      label === member.label && (member.group === null || group === null || group === member.group);
    if (!this.labels.has(member.label)) this.#given.add(member.label);
    if (this.isComplete && !this.known.some(isSame)) this.known.push(member);
    this.label[row] = indexIn(this.labels, member.label);
    if (member.group !== null) this.group ??= new Int32Array(this.label.length).fill(-1);
    if (this.group) this.group[row] = member.group === null ? -1 : indexIn(this.groups, member.group);
    return row;
  }

  /** What was read, for `withRecording`. */
  get readings() {
    const { label, confidence, group, corrected } = this;
    return {
      label,
      labelCount: this.labels.size,
      confidence,
      corrected,
      group: this.groups.size > 1 ? group : undefined,
    };
  }

  /** The known names as the core takes them. */
  get knownPairs() {
    return Int32Array.from(
      this.known.flatMap(({ label, group }) => [
        indexIn(this.labels, label),
        group === null ? -1 : indexIn(this.groups, group),
      ]),
    );
  }

  /**
   * The names that the core found, as texts and as a roster.
   * @param {Int32Array} pairs
   */
  describe(pairs) {
    const [labels, groups] = [[...this.labels.keys()], [...this.groups.keys()]];
    const members = Array.from({ length: pairs.length / 2 }, (_, i) => ({
      label: labels[pairs[2 * i]],
      group: groups[pairs[2 * i + 1]] ?? null,
    }));
    const identities = namesOf(members).map((name, i) => (this.#given.has(members[i].label) ? members[i].label : name));
    return { identities, roster: members };
  }
}

/**
 * Who there is and the model, as the core takes them. An empty model is to be fitted.
 * @param {NameInputs} nameInputs
 * @param {ResolveSettings['model']} model
 */
export function nameArguments(nameInputs, model) {
  checkLimit('identities and corrections have', nameInputs.known.length, 'names', limits.names);
  const fields = model ? packModel(model, 'model.') : new Float64Array();
  return [
    codePointsOf(nameInputs.labels.keys()),
    nameInputs.groups.size,
    nameInputs.knownPairs,
    nameInputs.isComplete,
    fields,
  ];
}

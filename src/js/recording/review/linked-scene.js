/** One scene's share of a review that has anonymous identities as well as names. */
import { collect } from '../../boundary.js';
import { unpackModel } from '../../tracking/model.js';
import { checkAppearance, mostObjectsIn } from '../anonymous.js';
import { SceneReview } from './scene-review.js';

/** @import { TrackColumns } from '../table.js' */

export class LinkedScene extends SceneReview {
  #objectNames;
  /** The anonymous identity of each row before any answer, and the names of those. */
  #first;
  /** The names of the anonymous identities that answers have split off. @type {string[]} */
  #spare = [];

  /**
   * @param {TrackColumns} table
   * @param {import('../resolve.js').ResolveSettings} settings
   * @param {(fraction: number) => void} report
   * @param {import('../anonymous.js').ObjectNames} objectNames
   */
  constructor(table, settings, report, objectNames) {
    const { rows, values } = checkAppearance(settings.appearance, table.rowCount);
    super(table, settings, report, { kind: 'linkReview', extra: [rows, values, mostObjectsIn(table, settings)] });
    this.#objectNames = objectNames;
    const [identity, , , count] = collect('linkReviewResult', [this.handle]);
    const names = Array.from({ length: count }, () => objectNames.next());
    this.#first = { object: identity.map((/** @type {number} */ one) => one - this.identities.length), names };
    this.objects = names;
    /** Whether vectors were given, and were found to say nothing of who is who. */
    this.ignoresAppearance =
      settings.appearance !== undefined && !collect('linkReviewUsesAppearance', [this.handle])[0];
  }

  /**
   * An anonymous identity keeps the name that most of its rows had at first, so that an answer renames no other.
   * @param {import('./entries.js').Entry[]} entries
   */
  applyFeedback(entries) {
    super.applyFeedback(entries);
    const [identity, , , count] = collect('linkReviewResult', [this.handle]);
    const { object: before, names } = this.#first;
    /** @type {Map<number, number>} */
    const shared = new Map();
    for (let row = 0; row < identity.length; row++) {
      const key = (identity[row] - this.identities.length) * names.length + before[row];
      if (identity[row] >= this.identities.length && before[row] >= 0) shared.set(key, (shared.get(key) ?? 0) + 1);
    }
    const taken = new Set(this.identities);
    /** @type {string[]} */
    const objects = [];
    for (const [key] of [...shared].sort((a, b) => b[1] - a[1])) {
      const [object, name] = [Math.floor(key / names.length), names[key % names.length]];
      if (objects[object] !== undefined || taken.has(name)) continue;
      objects[object] = name;
      taken.add(name);
    }
    const spare = this.#spare.filter((name) => !taken.has(name));
    const fresh = () => this.#spare[this.#spare.push(this.#objectNames.next(taken)) - 1];
    this.objects = Array.from({ length: count }, (_, object) => objects[object] ?? spare.shift() ?? fresh());
  }

  /**
   * @param {number} row
   * @returns {Int32Array}
   */
  examples(row) {
    return collect('linkReviewExamples', [this.handle, row])[0];
  }

  /** @returns {import('../scenes.js').Answers} */
  result() {
    const [identity, confidence, model] = collect('linkReviewResult', [this.handle]);
    const identities = [...this.identities, ...this.objects];
    const roster = [...this.roster, ...this.objects.map((label) => ({ label, group: null }))].map((one) => ({
      ...one,
    }));
    const anonymous = identities.filter((name, at) => at >= this.found.identities.length && /^object-\d+$/.test(name));
    return { identities, roster, anonymous, identity, confidence, model: unpackModel(model) };
  }
}

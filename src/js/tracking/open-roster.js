/** Finds the names in a live feed that has no roster. */
import { checkLength, checkList, checkNumber, whole } from '../check.js';
import { checkName } from './names.js';

/** A label becomes a name once it has been read so many times. Most misreads are not repeated as often. */
const READINGS_FOR_NAME = 3;
/** So many of the latest labels are counted, which keeps the memory level. */
const MOST_COUNTED = 1000;

/** How often each label that is not yet a name has been read. */
export class LabelCounts {
  /** @type {Map<string, number>} */
  #counts = new Map();

  /** @param {unknown} [saved] What `toJSON` gave. */
  constructor(saved = []) {
    Array.from(checkList('state.labelCounts', saved, 'lists'), (entry, at) => {
      const name = `state.labelCounts[${at}]`;
      const { 0: label, 1: count } = checkLength(name, entry, 2);
      return this.#counts.set(String(checkName(`${name}[0]`, label)), checkNumber(`${name}[1]`, count, whole(1)));
    });
  }

  /** Those of these labels that one more reading makes names. @param {string[]} labels */
  ripeAmong(labels) {
    return labels.filter((label) => (this.#counts.get(label) ?? 0) + 1 >= READINGS_FOR_NAME);
  }

  /** @param {string[]} labels */
  add(labels) {
    for (const label of labels) {
      const count = this.#counts.get(label) ?? 0;
      this.#counts.delete(label);
      this.#counts.set(label, count + 1);
    }
    for (const oldest of this.#counts.keys()) {
      if (this.#counts.size <= MOST_COUNTED) break;
      this.#counts.delete(oldest);
    }
  }

  toJSON() {
    return [...this.#counts];
  }
}

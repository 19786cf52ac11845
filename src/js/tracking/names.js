/** The names that users give to tracks, and the numbers that stand for them in the core. */
import { checkNumber, whole, wrongType } from '../check.js';

/**
 * @param {unknown} value
 * @returns {value is string | number}
 */
export const isName = (value) => typeof value === 'string' || Number.isFinite(value);

/**
 * @param {string} name
 * @param {unknown} value
 */
export function checkName(name, value) {
  if (!isName(value)) throw wrongType(name, value, 'a string or a finite number');
  return value;
}

/** @typedef {string | number} Track */

/**
 * In a saved tracker, a list with one number stands for an identity that the tracker follows itself.
 * @typedef {Track | [number]} SavedTrackName
 */

/** The numbers by which the core knows a user's tracks. They are from 0 up, and those of its own identities from -2 down. */
export class TrackNumbers {
  /** @type {Map<Track, number>} */
  #numbers = new Map();
  #next = 0;
  #pruneAt = 256;

  /** @param {Track} track */
  numberOf(track) {
    let number = this.#numbers.get(track);
    if (number === undefined) {
      number = this.#next;
      this.#next = (number + 1) % 2 ** 30;
      this.#numbers.set(track, number);
    }
    return number;
  }

  /**
   * @param {string} name What to call it in an error.
   * @param {unknown} track
   */
  numberOfSaved(name, track) {
    if (!Array.isArray(track)) return this.numberOf(checkName(name, track));
    return -2 - checkNumber(`${name}[0]`, track[0], whole(0, 2 ** 30));
  }

  /** @returns {(number: number) => SavedTrackName | null} Gives the track of a number. */
  tracks() {
    const tracks = new Map(Array.from(this.#numbers, ([track, number]) => [number, track]));
    return (number) => (number < -1 ? [-2 - number] : (tracks.get(number) ?? null));
  }

  /**
   * Now and then, drops the tracks that the core has forgotten, so that endless new ones take no more memory.
   * @param {() => Iterable<number>} listKnown
   * @returns {boolean} Whether it did.
   */
  prune(listKnown) {
    if (this.#numbers.size < this.#pruneAt) return false;
    const known = new Set(listKnown());
    for (const [track, number] of this.#numbers) {
      if (!known.has(number)) this.#numbers.delete(track);
    }
    this.#pruneAt = 256 + 2 * known.size;
    return true;
  }
}

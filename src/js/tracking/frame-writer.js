import {
  checkLength,
  checkList,
  checkNumber,
  checkObject,
  describe,
  NON_NEGATIVE,
  PROBABILITY,
  wrongValue,
} from '../check.js';
import { checkLimit, LIMITS } from '../limits.js';
import { checkName, isName } from './names.js';

/** @import { Track, TrackNumbers } from './track-numbers.js' */

/**
 * A track seen in a frame, with what was read on it, if anything.
 * @typedef {object} Observation
 * @property {Track} track Your name for the track.
 * @property {number} [x] Its position, in any unit. Needed unless the step is given `swaps`.
 * @property {number} [y]
 * @property {string | number | null} [label] The identity read on it. Null and '' are no reading.
 * @property {number | null} [confidence] The probability that the label is right, in place of 1 − misreadRate. At 1
 *   the label is certain, as a person's correction is.
 * @property {Record<string, number> | null} [scores] In place of a label, a classifier's scores for several
 *   identities. They are scaled down if they sum to more than 1; the others share what they leave of 1.
 */

/**
 * @typedef {object} Swap
 * @property {ArrayLike<Track>} tracks Two tracks of this step.
 * @property {number} probability That they have exchanged identities since the last step.
 */

/** A growing list of triples of numbers. */
class Triples {
  values = new Float64Array(96);
  length = 0;

  /**
   * @param {number} a
   * @param {number} b
   * @param {number} c
   */
  push(a, b, c) {
    if (this.length === this.values.length) {
      const grown = new Float64Array(2 * this.length);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[this.length++] = a;
    this.values[this.length++] = b;
    this.values[this.length++] = c;
  }
}

/**
 * Checks the input of a step and lays it out for the core: sightings, readings, then swaps. This is the hot path of a
 * live tracker, so it keeps its buffer, and builds the name of an argument only for an error.
 */
export class FrameWriter {
  #identities;
  #numbers;
  #triples = new Triples();
  /** @type {Track[]} The tracks last written, which mostly come again in the same order, and their numbers. */
  #lastTracks = [];
  /** @type {number[]} */
  #lastNumbers = [];
  readings = 0;

  /**
   * @param {Map<string, number>} identities
   * @param {TrackNumbers} numbers
   */
  constructor(identities, numbers) {
    this.#identities = identities;
    this.#numbers = numbers;
  }

  /**
   * @param {ArrayLike<Observation>} observations
   * @param {ArrayLike<Swap> | undefined} swaps
   * @returns {Float64Array} A view that lasts until the next call.
   */
  write(observations, swaps) {
    const { length } = checkList('observations', observations, 'objects');
    checkLimit('observations has', length, 'tracks', LIMITS.objects);
    const triples = this.#triples;
    triples.length = 0;
    let unchanged = length === this.#lastTracks.length;
    for (let i = 0; i < length; i++) {
      if (typeof observations[i] !== 'object' || !observations[i]) checkObject(`observations[${i}]`, observations[i]);
      unchanged &&= observations[i].track === this.#lastTracks[i];
    }
    if (!unchanged) this.#numberTracks(observations);
    for (let i = 0; i < length; i++) {
      const { x, y } = observations[i];
      if (!(Number.isFinite(x) && Number.isFinite(y)) && !(swaps && x === undefined && y === undefined)) {
        checkNumber(`observations[${i}].x`, x);
        checkNumber(`observations[${i}].y`, y);
      }
      triples.push(this.#lastNumbers[i], x ?? NaN, y ?? NaN);
    }
    for (let i = 0; i < length; i++) this.#writeReading(i, observations[i]);
    this.readings = triples.length / 3 - length;
    if (swaps !== undefined) this.#writeSwaps(swaps);
    return triples.values.subarray(0, triples.length);
  }

  /** Call when numbers may have been dropped. */
  forgetTracks() {
    this.#lastTracks = [];
    this.#lastNumbers = [];
  }

  /** @param {ArrayLike<Observation>} observations */
  #numberTracks(observations) {
    const seen = new Set();
    for (let i = 0; i < observations.length; i++) {
      const { track } = observations[i];
      if (!isName(track)) checkName(`observations[${i}].track`, track);
      if (seen.add(track).size === i) {
        throw new RangeError(`observations[${i}].track is ${describe(track)} again; expected each track once a step`);
      }
    }
    this.#lastTracks = [...seen];
    this.#lastNumbers = this.#lastTracks.map((track) => this.#numbers.numberOf(track));
  }

  /**
   * @param {number} i
   * @param {Observation} observation
   */
  #writeReading(i, { label, confidence, scores }) {
    const labelled = label !== undefined && label !== null && label !== '';
    if (labelled) {
      const identity = typeof label === 'string' ? this.#identities.get(label) : undefined;
      const given = confidence !== undefined && confidence !== null;
      if (given && !(typeof confidence === 'number' && PROBABILITY.has(confidence))) {
        checkNumber(`observations[${i}].confidence`, confidence, PROBABILITY);
      }
      this.#triples.push(i, identity ?? this.#identityOf(`observations[${i}].label`, label), given ? confidence : NaN);
    }
    if (scores === undefined || scores === null) return;
    const name = `observations[${i}].scores`;
    if (labelled) throw new TypeError(`${name} is given beside a label; expected one of them`);
    for (const [key, score] of Object.entries(
      checkObject(name, scores instanceof Map ? Object.fromEntries(scores) : scores),
    )) {
      const identity = this.#identityOf(`a key of ${name}`, key);
      this.#triples.push(i, identity, checkNumber(`${name}[${describe(key)}]`, score, NON_NEGATIVE));
    }
  }

  /**
   * @param {string} name
   * @param {unknown} label
   */
  #identityOf(name, label) {
    const identity = this.#identities.get(String(checkName(name, label)));
    if (identity === undefined) throw wrongValue(name, label, "one of the tracker's identities");
    return identity;
  }

  /** @param {ArrayLike<Swap>} swaps */
  #writeSwaps(swaps) {
    const places = new Map(this.#lastTracks.map((track, i) => [track, i]));
    Array.from(checkList('swaps', swaps, 'objects')).forEach((swap, i) => {
      const { tracks, probability } = checkObject(`swaps[${i}]`, swap);
      const [first, second] = Array.from(checkLength(`swaps[${i}].tracks`, tracks, 2), (track, side) => {
        const place = places.get(track);
        if (place === undefined) throw wrongValue(`swaps[${i}].tracks[${side}]`, track, 'a track of this step');
        return place;
      });
      if (first === second) throw wrongValue(`swaps[${i}].tracks[1]`, tracks[1], 'a second, different track');
      this.#triples.push(first, second, checkNumber(`swaps[${i}].probability`, probability, PROBABILITY));
    });
  }
}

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

/** @import { Track, TrackNumbers } from './names.js' */

/**
 * A track seen in a frame, with what was read on it, if anything.
 * @typedef {object} Observation
 * @property {Track} track Your name for the track.
 * @property {number} [x] Its position, in any unit. Needed unless the step is given `swaps`.
 * @property {number} [y]
 * @property {string | number | null} [label] The identity read on it. Null and '' are no reading.
 * @property {number | null} [confidence] The probability that the label is right, in place of 1 − misreadRate. At 1
 *   the label is certain, as a person's correction is.
 * @property {Record<string, number> | Map<string, number> | null} [scores] In place of a label, a classifier's scores for several
 *   identities. They are scaled down if they sum to more than 1; the others share what they leave of 1.
 */

/**
 * @typedef {object} Swap
 * @property {ArrayLike<Track>} tracks Two tracks of this step.
 * @property {number} probability That they have exchanged identities since the last step.
 */

/**
 * @template T
 * @param {T} value
 * @returns {value is NonNullable<T>}
 */
const isGiven = (value) => value !== undefined && value !== null;

/**
 * A position that is not finite must be absent altogether, with swaps in its place.
 * @param {string} name
 * @param {Observation} observation
 * @param {unknown} swaps
 */
function checkNoPosition(name, { x, y }, swaps) {
  if (swaps && x === undefined && y === undefined) return;
  checkNumber(`${name}.x`, x);
  checkNumber(`${name}.y`, y);
}

/**
 * Checks the input of a step and lays it out for the core in triples: sightings, readings, then swaps. This is the hot
 * path of a live tracker, so it keeps its buffer, and builds the name of an argument only for an error.
 */
export class FrameWriter {
  #identities;
  #numbers;
  #values = new Float64Array(96);
  /** @type {Track[]} The tracks last written, which mostly come again in the same order. */
  #lastTracks = [];
  /** The numbers written, and how many of the triples are readings. */
  length = 0;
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
   */
  write(observations, swaps) {
    const { length } = checkList('observations', observations, 'objects');
    checkLimit('observations has', length, 'tracks', LIMITS.objects);
    // While the tracks are unchanged, their numbers are still in the buffer.
    const lastTracks = this.#lastTracks;
    let unchanged = length === lastTracks.length;
    if (!unchanged) this.forgetTracks();
    this.#reserve(3 * length);
    this.length = 3 * length;
    for (let i = 0; i < length; i++) {
      const observation = observations[i];
      if (typeof observation !== 'object' || !observation) checkObject(`observations[${i}]`, observation);
      const { track, x = NaN, y = NaN, label, scores } = observation;
      unchanged &&= track === lastTracks[i];
      if (!Number.isFinite(x) || !Number.isFinite(y)) checkNoPosition(`observations[${i}]`, observation, swaps);
      this.#values[3 * i + 1] = x;
      this.#values[3 * i + 2] = y;
      if (isGiven(label) && label !== '') this.#writeLabel(i, observation);
      else if (isGiven(scores)) this.#writeScores(i, scores);
    }
    if (!unchanged) this.#numberTracks(observations);
    this.readings = this.length / 3 - length;
    if (swaps !== undefined) this.#writeSwaps(swaps);
  }

  /**
   * @param {Float64Array} heap
   * @param {number} start
   */
  writeTo(heap, start) {
    heap.set(this.#values.subarray(0, this.length), start);
  }

  /** Call when the numbers of tracks may have changed. */
  forgetTracks() {
    this.#lastTracks = [];
  }

  /** @param {number} length */
  #reserve(length) {
    if (length <= this.#values.length) return;
    const grown = new Float64Array(2 * length);
    grown.set(this.#values);
    this.#values = grown;
  }

  /**
   * @param {number} a
   * @param {number} b
   * @param {number} c
   */
  #push(a, b, c) {
    const at = this.length;
    this.#reserve(at + 3);
    this.#values[at] = a;
    this.#values[at + 1] = b;
    this.#values[at + 2] = c;
    this.length = at + 3;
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
    this.#lastTracks.forEach((track, i) => {
      this.#values[3 * i] = this.#numbers.numberOf(track);
    });
  }

  /**
   * @param {number} i
   * @param {Observation} observation
   */
  #writeLabel(i, { label, confidence, scores }) {
    if (isGiven(scores)) throw new TypeError(`observations[${i}].scores is given beside a label; expected one of them`);
    if (isGiven(confidence) && !(typeof confidence === 'number' && PROBABILITY.has(confidence))) {
      checkNumber(`observations[${i}].confidence`, confidence, PROBABILITY);
    }
    const identity = isName(label) ? this.#identities.get(String(label)) : undefined;
    this.#push(i, identity ?? this.#identityOf(`observations[${i}].label`, label), confidence ?? NaN);
  }

  /**
   * @param {number} i
   * @param {unknown} scores
   */
  #writeScores(i, scores) {
    const name = `observations[${i}].scores`;
    for (const [key, score] of scores instanceof Map ? scores : Object.entries(checkObject(name, scores))) {
      const identity = this.#identityOf(`a key of ${name}`, key);
      this.#push(i, identity, checkNumber(`${name}[${describe(key)}]`, score, NON_NEGATIVE));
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
      this.#push(first, second, checkNumber(`swaps[${i}].probability`, probability, PROBABILITY));
    });
  }
}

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
import { checkLimit, limits } from '../limits.js';
import { checkName, isName } from './names.js';
import { codePointsOf } from './roster.js';

/** @import { Track, TrackNumbers } from './names.js' */
/** @import { Roster } from './roster.js' */

/**
 * An object seen in a frame, with what was read on it, if anything.
 * @typedef {object} Observation
 * @property {Track | null} [track] Your name for its track, if you have one.
 * @property {number} [x] Its position, in any unit. Needed unless the step is given `swaps`.
 * @property {number} [y]
 * @property {number} [width] Of its box, which then gives the scale of distance. `x` and `y` are the middle of the
 *   box's bottom edge, with y downwards.
 * @property {number} [height]
 * @property {number} [left] The corner of its box, in place of `x` and `y`.
 * @property {number} [top]
 * @property {number | null} [score] The detector's score, on any scale that is higher for a surer box.
 * @property {ArrayLike<number> | null} [appearance] A vector of what it looks like. All must have one length.
 * @property {string | number | null} [label] The text read on it, whether or not it is a name. Null and '' are none.
 * @property {string | number | null} [group] The group read on it. One that no identity has is no reading.
 * @property {number | null} [confidence] The reader's confidence in the label, from 0 to 1. At 1 the label is certain,
 *   as a person's correction is.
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
 * The position of an observation whose x and y are not both finite: that of its box, or with swaps in its place, none.
 * @param {string} name
 * @param {Observation} observation
 * @param {unknown} swaps
 */
function otherPosition(name, { x, y, left, top, width, height }, swaps) {
  const isUnplaced = x === undefined && y === undefined;
  if (isUnplaced && swaps) return [NaN, NaN];
  if (!isUnplaced || (left === undefined && top === undefined)) {
    return [checkNumber(`${name}.x`, x), checkNumber(`${name}.y`, y)];
  }
  return [
    checkNumber(`${name}.left`, left) + checkNumber(`${name}.width`, width, NON_NEGATIVE) / 2,
    checkNumber(`${name}.top`, top) + checkNumber(`${name}.height`, height, NON_NEGATIVE),
  ];
}

/**
 * @param {unknown} size
 * @returns {size is number}
 */
const isSize = (size) => typeof size === 'number' && size >= 0;

/** @param {unknown} size */
const sizeOf = (size) => (typeof size === 'number' && size < 1e30 ? size : 0);

/** The numbers of a sighting: its track, x, y, width, height, group and score. */
const SIGHTING = 7;

/**
 * Checks the input of a step and lays it out for the core: the sightings; the readings and then the swaps, three
 * numbers each; and the texts that are no one's label. A reading names a label from 0 up, or an identity from -1 down.
 * This is the hot path of a live tracker, so it keeps its buffer, and builds the name of an argument only for an error.
 */
export class FrameWriter {
  #roster;
  #numbers;
  #values = new Float64Array(96);
  /** @type {Observation['track'][]} The tracks last written, which mostly come again in the same order. */
  #lastTracks = [];
  /** @type {string[]} The texts that are no one's label. */
  strays = [];
  /** @type {string[]} Those of them that are certain. */
  certainStrays = [];
  hasAppearance = false;
  /** The numbers written, the readings, and the swaps or -1 if they are left to the positions. */
  length = 0;
  readings = 0;
  swaps = -1;

  /**
   * @param {Roster} roster
   * @param {TrackNumbers} numbers
   */
  constructor(roster, numbers) {
    this.#roster = roster;
    this.#numbers = numbers;
  }

  /**
   * @param {ArrayLike<Observation>} observations
   * @param {ArrayLike<Swap> | undefined} swaps
   */
  write(observations, swaps) {
    const { length } = checkList('observations', observations, 'objects');
    checkLimit('observations has', length, 'tracks', limits.objects);
    // While the tracks are unchanged, their numbers are still in the buffer.
    const lastTracks = this.#lastTracks;
    let unchanged = length === lastTracks.length;
    let hasTracks = false;
    if (!unchanged) this.forgetTracks();
    this.#reserve(SIGHTING * length);
    this.length = SIGHTING * length;
    if (this.strays.length > 0) [this.strays, this.certainStrays] = [[], []];
    this.hasAppearance = false;
    const { groups } = this.#roster;
    for (let i = 0; i < length; i++) {
      const observation = observations[i];
      if (typeof observation !== 'object' || !observation) checkObject(`observations[${i}]`, observation);
      const { track, x, y, left, top, width, height, score, label, scores } = observation;
      unchanged &&= track === lastTracks[i];
      hasTracks ||= isGiven(track);
      const values = this.#values;
      const at = SIGHTING * i;
      if (typeof x === 'number' && typeof y === 'number') {
        values[at + 1] = x;
        values[at + 2] = y;
      } else if (
        x === undefined &&
        y === undefined &&
        typeof left === 'number' &&
        typeof top === 'number' &&
        isSize(width) &&
        isSize(height)
      ) {
        values[at + 1] = left + width / 2;
        values[at + 2] = top + height;
      } else {
        values[at + 1] = NaN;
      }
      if (!Number.isFinite(values[at + 1] + values[at + 2]))
        values.set(otherPosition(`observations[${i}]`, observation, swaps), at + 1);
      values[at + 3] = sizeOf(width);
      values[at + 4] = sizeOf(height);
      values[at + 5] = groups.size > 0 ? this.#groupOf(i, observation) : -1;
      if (isGiven(score) && !Number.isFinite(score)) checkNumber(`observations[${i}].score`, score);
      values[at + 6] = typeof score === 'number' ? score : NaN;
      this.hasAppearance ||= isGiven(observation.appearance);
      if (isGiven(label) && label !== '') this.#writeLabel(i, observation);
      else if (isGiven(scores)) this.#writeScores(i, scores);
    }
    if (!hasTracks) this.forgetTracks();
    if (!hasTracks) for (let i = 0; i < length; i++) this.#values[SIGHTING * i] = -1;
    else if (!unchanged) this.#numberTracks(observations);
    this.readings = (this.length - SIGHTING * length) / 3;
    this.swaps = swaps === undefined ? -1 : this.#writeSwaps(swaps);
    if (this.strays.length > 0) this.#append(codePointsOf(this.strays));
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
    if (this.#lastTracks.length > 0) this.#lastTracks = [];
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

  /** @param {Int32Array} values */
  #append(values) {
    this.#reserve(this.length + values.length);
    this.#values.set(values, this.length);
    this.length += values.length;
  }

  /**
   * @param {number} i
   * @param {Observation} observation
   */
  #groupOf(i, { group }) {
    if (!isGiven(group)) return -1;
    if (!isName(group)) checkName(`observations[${i}].group`, group);
    return this.#roster.groups.get(String(group)) ?? -1;
  }

  /** @param {ArrayLike<Observation>} observations */
  #numberTracks(observations) {
    /** @type {Set<Track> | undefined} */
    let seen;
    const tracks = [];
    for (let i = 0; i < observations.length; i++) {
      const { track } = observations[i];
      tracks.push(track);
      if (!isGiven(track)) continue;
      if (!isName(track)) checkName(`observations[${i}].track`, track);
      seen ??= new Set();
      if (seen.has(track)) {
        throw new RangeError(`observations[${i}].track is ${describe(track)} again; expected each track once a step`);
      }
      seen.add(track);
    }
    for (let i = 0; i < tracks.length; i++) {
      const track = tracks[i];
      this.#values[SIGHTING * i] = isGiven(track) ? this.#numbers.numberOf(track) : -1;
    }
    this.#lastTracks = tracks;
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
    if (!isName(label)) checkName(`observations[${i}].label`, label);
    const text = String(label);
    const { labels, indices } = this.#roster;
    let read = labels.get(text);
    if (read === undefined) {
      const identity = indices.get(text);
      read = identity === undefined ? labels.size + this.strays.push(text) - 1 : -1 - identity;
    }
    if (read >= labels.size && confidence === 1) this.certainStrays.push(text);
    this.#push(i, read, confidence ?? NaN);
  }

  /**
   * @param {number} i
   * @param {unknown} scores
   */
  #writeScores(i, scores) {
    const name = `observations[${i}].scores`;
    for (const [key, score] of scores instanceof Map ? scores : Object.entries(checkObject(name, scores))) {
      const identity = this.#identityOf(`a key of ${name}`, key);
      this.#push(i, -1 - identity, checkNumber(`${name}[${describe(key)}]`, score, NON_NEGATIVE));
    }
  }

  /**
   * @param {string} name
   * @param {unknown} label
   */
  #identityOf(name, label) {
    const identity = this.#roster.indices.get(String(checkName(name, label)));
    if (identity === undefined) throw wrongValue(name, label, "one of the tracker's identities");
    return identity;
  }

  /** @param {ArrayLike<Swap>} swaps */
  #writeSwaps(swaps) {
    const places = new Map(this.#lastTracks.map((track, i) => [track, i]));
    Array.from(checkList('swaps', swaps, 'objects')).forEach((swap, i) => {
      const { tracks, probability } = checkObject(`swaps[${i}]`, swap);
      const [first, second] = Array.from(checkLength(`swaps[${i}].tracks`, tracks, 2), (track, side) => {
        const place = isGiven(track) ? places.get(track) : undefined;
        if (place === undefined) throw wrongValue(`swaps[${i}].tracks[${side}]`, track, 'a track of this step');
        return place;
      });
      if (first === second) throw wrongValue(`swaps[${i}].tracks[1]`, tracks[1], 'a second, different track');
      this.#push(first, second, checkNumber(`swaps[${i}].probability`, probability, PROBABILITY));
    });
    return swaps.length;
  }
}

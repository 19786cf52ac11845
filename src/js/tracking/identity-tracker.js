import { call, collect, Owned } from '../boundary.js';
import { checkChoice, checkNumber, checkOptions, wrongType, wrongValue } from '../check.js';
import { limits } from '../limits.js';
import { receiveDistribution } from '../von-mises-fisher.js';
import { FrameWriter } from './frame-writer.js';
import { withLooks } from './looks.js';
import { MODEL_FIELDS, packModel, unpackModel } from './model.js';
import { TrackNumbers } from './names.js';
import { LabelCounts } from './open-roster.js';
import { codePointsOf, Roster } from './roster.js';
import { parseSaved, restoreTracker, saveTracker } from './saved-state.js';

/** @import { VonMisesFisher } from '../von-mises-fisher.js' */
/** @import { Observation, Swap } from './frame-writer.js' */
/** @import { Model } from './model.js' */
/** @import { SavedTracker } from './saved-state.js' */
/** @import { Track } from './names.js' */
/** @import { Identity } from './roster.js' */

/**
 * @typedef {object} Answer
 * @property {Track} track Yours, or else the number of the tracker's own.
 * @property {string | null} identity A name, or `object-N`. With `anonymous: false`, an object with no name has null.
 * @property {number} confidence The probability that this answer is right.
 */

/**
 * @typedef {object} TrackerSettings
 * @property {ArrayLike<Identity>} [identities] The roster. With none, a label becomes a name once it has been read a few times.
 * @property {boolean} [anonymous] Objects that have no name are called object-1, object-2 and so on, unless this is false.
 */

/**
 * @typedef {object} StepOptions
 * @property {number} [frame] The number of this frame, where frames may be skipped. By default, the last one plus 1.
 * @property {import('../appearance.js').Picture} [picture] What the camera saw, in the pixels of the boxes. It is not kept.
 * @property {ArrayLike<Swap>} [swaps] Your own swap probabilities for the names in this step, in place of those from positions.
 */

/** @typedef {{ of?: 'names' | 'objects' }} BeliefOptions By default it is of the names, if there are any. */

const STEP_OPTIONS = ['frame', 'picture', 'swaps'];

/** @param {Roster} roster */
const packRoster = ({ labels, pairs, groups }) => [codePointsOf(labels.keys()), pairs, groups.size];

/**
 * Says who is who, frame by frame, from boxes or points. Track ids, pictures, a roster and readings all help, and none
 * is needed. Objects may appear, vanish and return.
 */
export class IdentityTracker {
  #core;
  #roster;
  #anonymous;
  /** @type {LabelCounts | null} Null if a roster was given. */
  #labelCounts;
  #numbers = new TrackNumbers();
  #writer;
  #made = Array.from({ length: 256 }, () => ({ object: -1, text: '' }));
  /** @type {number | null} */
  #frame = null;

  /**
   * @param {TrackerSettings & Partial<Model>} [options] The fields of the model that are left out suit a real reader,
   *   whose misreads repeat and are near misses.
   */
  constructor(options = {}) {
    const { identities, anonymous = true } = checkOptions('options', options, [
      'identities',
      'anonymous',
      ...MODEL_FIELDS,
    ]);
    if (typeof anonymous !== 'boolean') throw wrongType('anonymous', anonymous, 'true or false');
    const isOpen = identities === undefined;
    this.#roster = new Roster('identities', isOpen ? [] : identities);
    this.#anonymous = anonymous;
    this.#labelCounts = isOpen ? new LabelCounts() : null;
    this.#writer = new FrameWriter(this.#roster, this.#numbers);
    const args = [...packRoster(this.#roster), packModel(options, ''), anonymous, isOpen];
    this.#core = new Owned('IdentityTracker', call('trackerCreate', args));
  }

  /**
   * Takes in one frame. A step that is refused, or runs out of memory, changes nothing.
   * @param {ArrayLike<Observation>} observations One for each visible object.
   * @param {StepOptions} [options]
   * @returns {Answer[]} One for each observation, in their order. No identity is given twice.
   */
  step(observations, options = {}) {
    const { handle } = this.#core;
    const { frame = (this.#frame ?? -1) + 1, picture, swaps } = checkOptions('options', options, STEP_OPTIONS);
    const elapsed = checkNumber('frame', frame) - (this.#frame ?? frame);
    if (this.#frame !== null && !(elapsed > 0)) throw wrongValue('frame', frame, `one after the last, ${this.#frame}`);
    if (this.#numbers.prune(() => collect('trackerTracks', [handle])[0])) this.#writer.forgetTracks();
    this.#writer.write(observations, swaps);
    const { hasAppearance, strays } = this.#writer;
    const looks = hasAppearance || picture !== undefined ? withLooks(observations, hasAppearance, picture) : undefined;
    if (strays.length > 0 && this.#admitNames()) this.#writer.write(observations, swaps);

    /** @type {Answer[]} */
    const answers = new Array(observations.length);
    const receive = (/** @type {Float64Array} */ sent) => {
      for (let i = 0; i < answers.length; i++) {
        const track = observations[i].track ?? sent[4 * i + 2];
        const identity = sent[4 * i] < 0 && !this.#anonymous ? null : this.#nameOf(sent[4 * i], sent[4 * i + 1]);
        answers[i] = { track, identity, confidence: sent[4 * i + 3] };
      }
    };
    const writer = this.#writer;
    const args = [handle, writer, answers.length, writer.readings, writer.swaps, elapsed || 1];
    if (looks) call(looks[0], [...args, .../** @type {typeof args} */ (looks.slice(1))], { receive });
    else call('trackerStep', args, { receive });
    if (writer.strays.length > 0) this.#labelCounts?.add(writer.strays);
    this.#frame = frame;
    return answers;
  }

  /**
   * @param {number} name Its place on the roster, or -1.
   * @param {number} object
   */
  #nameOf(name, object) {
    const { names, indices } = this.#roster;
    if (name >= 0) return names[name | 0];
    // Making a text takes longer than the rest of an answer, so the latest are kept.
    const kept = this.#made[object & 255];
    if (kept.object !== object) Object.assign(kept, { object, text: `object-${object}` });
    const made = kept.text;
    return names.length > 0 && indices.has(made) ? `${made} (unnamed)` : made;
  }

  /** Adds the labels of this step that have become names. Returns whether there are any. */
  #admitNames() {
    const { strays, certainStrays } = this.#writer;
    const mayGrow = this.#anonymous || this.#labelCounts;
    const labels = new Set([...(mayGrow ? certainStrays : []), ...(this.#labelCounts?.ripeAmong(strays) ?? [])]);
    const added = [...labels].slice(0, limits.objects - this.#roster.names.length);
    if (added.length > 0) this.#takeRoster([...this.#roster.toJSON(), ...added]);
    return added.length > 0;
  }

  /** @param {Identity[]} identities They start with the present ones. */
  #takeRoster(identities) {
    const roster = new Roster('identities', identities);
    call('trackerAddNames', [this.#core.handle, ...packRoster(roster)]);
    this.#roster = roster;
    this.#writer = new FrameWriter(roster, this.#numbers);
  }

  /**
   * The model of the names, with the swap distance as it stands if that follows the spacing.
   * @returns {Model}
   */
  get model() {
    return unpackModel(collect('trackerModel', [this.#core.handle])[0]);
  }

  /** @param {BeliefOptions} options */
  #isOfNames(options) {
    const usual = this.#roster.names.length > 0 || !this.#anonymous ? 'names' : 'objects';
    return checkChoice('of', checkOptions('options', options, ['of']).of ?? usual, ['names', 'objects']) === 'names';
  }

  /**
   * The whole probability matrix. `values` has a row for each of the last step's `tracks`, which sums to 1: a column
   * for each of the `identities`, then one for being none of them.
   * @param {BeliefOptions} [options]
   * @returns {{ tracks: Track[], identities: string[], values: Float64Array }}
   */
  probabilities(options = {}) {
    const { handle } = this.#core;
    const [values, objects] = collect(
      this.#isOfNames(options) ? 'trackerProbabilities' : 'trackerObjectProbabilities',
      [handle],
    );
    /** @type {<T>(pairs: Float64Array, make: (first: number, second: number) => T) => T[]} */
    const fromPairs = (pairs, make) =>
      Array.from({ length: pairs.length / 2 }, (_, i) => make(pairs[2 * i], pairs[2 * i + 1]));
    const identities = objects
      ? fromPairs(objects, (name, object) => this.#nameOf(name, object))
      : [...this.#roster.names];
    const trackOf = this.#numbers.tracks();
    const tracks = fromPairs(collect('trackerVisibleTracks', [handle])[0], (given, own) => trackOf(given) ?? own);
    return {
      tracks: /** @type {Track[]} */ (tracks.slice(0, values.length / (identities.length + 1))),
      identities,
      values,
    };
  }

  /**
   * The belief on the sphere of permutations. In `lift(belief.mean)` the rows are the last step's tracks, then the other
   * slots; the columns are the identities of `probabilities`, then at least one more.
   * @param {BeliefOptions} [options]
   * @returns {VonMisesFisher}
   */
  belief(options = {}) {
    return receiveDistribution(this.#isOfNames(options) ? 'trackerBelief' : 'trackerObjectBelief', [this.#core.handle]);
  }

  /**
   * The tracker's whole state, with a format version. `JSON.stringify(tracker)` calls this.
   * @returns {SavedTracker}
   */
  toJSON() {
    return saveTracker(this.#core.handle, this.#numbers, {
      identities: this.#roster.toJSON(),
      anonymous: this.#anonymous,
      labelCounts: this.#labelCounts?.toJSON() ?? null,
      model: this.model,
      frame: this.#frame,
    });
  }

  /**
   * A tracker that continues exactly as the saved one would have.
   * @param {SavedTracker | string} state What `toJSON` gave, or its text.
   * @returns {IdentityTracker}
   */
  static fromJSON(state) {
    const saved = parseSaved(state);
    const { identities = null, anonymous, labelCounts, model } = saved;
    const listed = /** @type {Identity[]} */ (identities);
    const tracker = new IdentityTracker({ ...(labelCounts === null && { identities: listed }), anonymous, ...model });
    if (labelCounts !== null) {
      tracker.#labelCounts = new LabelCounts(labelCounts);
      tracker.#takeRoster(listed);
    }
    restoreTracker(tracker.#core.handle, saved, tracker.#numbers);
    tracker.#frame = saved.frame;
    return tracker;
  }

  /** Frees the tracker's memory now, rather than when it is collected. */
  dispose() {
    this.#core.dispose();
  }
}

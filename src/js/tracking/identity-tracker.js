import { call, collect, Owned } from '../boundary.js';
import { checkNumber, checkOptions, wrongValue } from '../check.js';
import { receiveDistribution } from '../von-mises-fisher.js';
import { FrameWriter } from './frame-writer.js';
import { MODEL_FIELDS, packModel, unpackModel } from './model.js';
import { TrackNumbers } from './names.js';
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
 * @property {Track} track
 * @property {string | null} identity Null if the track is most likely none of the named identities.
 * @property {number} confidence The probability that this answer is right.
 */

/**
 * @typedef {object} StepOptions
 * @property {number} [frame] The number of this frame, where frames may be skipped. By default, the last one plus 1.
 * @property {ArrayLike<Swap>} [swaps] Your own swap probabilities for this step, in place of those from positions.
 */

const STEP_OPTIONS = ['frame', 'swaps'];

/**
 * Says who is who, frame by frame, from the positions of tracks and unreliable readings of their identities.
 * Tracks may appear, vanish and return, and there may be more of them than identities, or fewer.
 */
export class IdentityTracker {
  #core;
  #roster;
  #numbers = new TrackNumbers();
  #writer;
  /** @type {number | null} */
  #frame = null;

  /**
   * @param {{ identities: ArrayLike<Identity> } & Partial<Model>} options Who there is, and any of the model. The
   *   fields that are left out suit a real reader, whose misreads repeat and are near misses.
   */
  constructor(options) {
    checkOptions('options', options, ['identities', ...MODEL_FIELDS]);
    const roster = new Roster('identities', options.identities);
    const args = [codePointsOf(roster.labels.keys()), roster.pairs, roster.groups.size, packModel(options, '')];
    this.#roster = roster;
    this.#writer = new FrameWriter(roster, this.#numbers);
    this.#core = new Owned('IdentityTracker', call('trackerCreate', args));
  }

  /**
   * Takes in one frame. A step that is refused, or runs out of memory, changes nothing.
   * @param {ArrayLike<Observation>} observations One for each visible track.
   * @param {StepOptions} [options]
   * @returns {Answer[]} One for each observation, in their order. No identity is given twice.
   */
  step(observations, options = {}) {
    const { handle } = this.#core;
    const { frame = (this.#frame ?? -1) + 1, swaps } = checkOptions('options', options, STEP_OPTIONS);
    const elapsed = checkNumber('frame', frame) - (this.#frame ?? frame);
    if (this.#frame !== null && !(elapsed > 0)) throw wrongValue('frame', frame, `one after the last, ${this.#frame}`);
    if (this.#numbers.prune(() => collect('trackerTracks', [handle])[0])) this.#writer.forgetTracks();
    const writer = this.#writer;
    writer.write(observations, swaps);

    /** @type {Answer[]} */
    const answers = new Array(observations.length);
    const identities = this.#roster.names;
    const receive = (/** @type {Float64Array} */ pairs) => {
      for (let i = 0; i < answers.length; i++) {
        const identity = pairs[2 * i] < 0 ? null : identities[pairs[2 * i] | 0];
        answers[i] = { track: observations[i].track, identity, confidence: pairs[2 * i + 1] };
      }
    };
    call('trackerStep', [handle, writer, answers.length, writer.readings, writer.swaps, elapsed || 1], { receive });
    this.#frame = frame;
    return answers;
  }

  /**
   * The model in use, with the swap distance as it stands if that follows the spacing.
   * @returns {Model}
   */
  get model() {
    return unpackModel(collect('trackerModel', [this.#core.handle])[0]);
  }

  /**
   * The whole probability matrix. `values` has a row for each of the last step's `tracks`, which sums to 1: a column
   * for each of the `identities`, then one for being unnamed.
   * @returns {{ tracks: Track[], identities: string[], values: Float64Array }}
   */
  probabilities() {
    const [values] = collect('trackerProbabilities', [this.#core.handle]);
    const [known] = collect('trackerTracks', [this.#core.handle]);
    const names = this.#numbers.tracks();
    const visible = known.subarray(0, values.length / (this.#roster.names.length + 1));
    const tracks = Array.from(visible, (number) => /** @type {Track} */ (names.get(number)));
    return { tracks, identities: [...this.#roster.names], values };
  }

  /**
   * The belief on the sphere of permutations. In `lift(belief.mean)` the rows are the last step's tracks, then the other
   * slots; the columns are the identities, then at least one unnamed.
   * @returns {VonMisesFisher}
   */
  belief() {
    return receiveDistribution('trackerBelief', [this.#core.handle]);
  }

  /**
   * The tracker's whole state, with a format version. `JSON.stringify(tracker)` calls this.
   * @returns {SavedTracker}
   */
  toJSON() {
    const settings = { identities: this.#roster.toJSON(), model: this.model, frame: this.#frame };
    return saveTracker(this.#core.handle, this.#numbers, settings);
  }

  /**
   * A tracker that continues exactly as the saved one would have.
   * @param {SavedTracker | string} state What `toJSON` gave, or its text.
   * @returns {IdentityTracker}
   */
  static fromJSON(state) {
    const saved = parseSaved(state);
    const tracker = new IdentityTracker({ identities: saved.identities, ...saved.model });
    restoreTracker(tracker.#core.handle, saved, tracker.#numbers);
    tracker.#frame = saved.frame;
    return tracker;
  }

  /** Frees the tracker's memory now, rather than when it is collected. */
  dispose() {
    this.#core.dispose();
  }
}

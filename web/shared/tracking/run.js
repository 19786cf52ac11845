import { IdentityTracker, PaperFilter } from 'permsphere';
import { PermutationDistribution } from 'permsphere/rankings';
import { resolveIdentities } from 'permsphere/tracks';
import { tableOf } from './episode.js';

/** @import { Episode } from './episode.js' */

/** @typedef {{ identityOfTrack: ArrayLike<number>, confidence?: ArrayLike<number> }} Answer Who is who in a frame. */

/**
 * The paper's filter needs a κ_tr, and does badly with a poor one. So one filter runs for each of these values of
 * A(κ_tr), and whichever has made the fewest mistakes so far speaks for the paper.
 */
const retentions = [0.5, 0.7, 0.8, 0.9, 0.95, 0.98, 0.995];

/** The paper's filter knows no certain readings, so it is given a revealed identity this many times over. */
const revealWeight = 5;

/**
 * The share of tracks that an answer gets wrong or leaves unnamed.
 * @param {Answer} answer
 * @param {{ identityOfTrack: Int32Array }} truth
 */
export function errorOf(answer, { identityOfTrack }) {
  let wrong = 0;
  for (let track = 0; track < identityOfTrack.length; track++) {
    if (answer.identityOfTrack[track] !== identityOfTrack[track]) wrong++;
  }
  return wrong / identityOfTrack.length;
}

/**
 * Splits the result for a whole episode into an answer for each frame.
 * @param {Episode} episode
 * @param {{ identity: Int32Array, identities: string[], confidence: Float64Array }} result
 * @returns {Answer[]}
 */
export function answersOf({ count, names, steps }, { identity, identities, confidence }) {
  const indexOfName = identities.map((name) => names.indexOf(name));
  const all = identity.map((index) => indexOfName[index] ?? -1);
  return steps.map((_, frame) => ({
    identityOfTrack: all.subarray(frame * count, (frame + 1) * count),
    confidence: confidence.subarray(frame * count, (frame + 1) * count),
  }));
}

/** One method's latest answer, and its error in each frame so far. */
class Score {
  /** @type {Answer} */
  answer = { identityOfTrack: [] };
  /** @type {number[]} */
  errors = [];
  total = 0;
  /** How often it has been at least 99% sure of a track, and wrong for all that. */
  certainties = { sure: 0, wrong: 0 };

  /**
   * @param {Answer} answer
   * @param {{ identityOfTrack: Int32Array }} truth
   */
  add(answer, truth) {
    const error = errorOf(answer, truth);
    this.answer = answer;
    this.errors.push(error);
    this.total += error;
    Array.from(answer.confidence ?? []).forEach((confidence, track) => {
      if (confidence < 0.99) return;
      this.certainties.sure++;
      this.certainties.wrong += Number(answer.identityOfTrack[track] !== truth.identityOfTrack[track]);
    });
  }
}

/** The last reading, the paper's filter and our tracker, going through the same readings a frame at a time. */
export class Run {
  frame = -1;
  lastReading = new Score();
  live = new Score();
  /** What our tracker and the paper's filter believed a frame ago. @type {ReturnType<Run['beliefOf']>[] | undefined} */
  before;
  /** @type {Answer[]} */
  #lastReadings = [];
  #filters;
  #indexOfName;

  /** @param {Episode} episode */
  constructor(episode) {
    const { count: size, names, model } = episode;
    this.episode = episode;
    this.tracker = new IdentityTracker({ identities: names, anonymous: false, ...model });
    this.#indexOfName = new Map(names.map((name, index) => [name, index]));
    this.#filters = retentions.map((retention) => {
      const transitionKappa = PaperFilter.transitionKappaFor(size, retention);
      const filter = new PaperFilter({ size, misreadRate: model.misreadRate, transitionKappa });
      return Object.assign(new Score(), { filter, transitionKappa });
    });
    this.continueWith(episode);
  }

  /** The best of the paper's filters so far. */
  get paper() {
    return this.#filters.reduce((best, one) => (one.total <= best.total ? one : best));
  }

  /**
   * Goes on in an episode that differs only in frames still to come.
   * @param {Episode} episode
   */
  continueWith(episode) {
    this.episode = episode;
    this.#lastReadings = answersOf(episode, resolveIdentities(tableOf(episode), { method: 'last-reading' }));
  }

  /**
   * What a filter believes now, and its probability that a track is an object.
   * @param {boolean} isPaper
   */
  beliefOf(isPaper) {
    const belief = (isPaper ? this.paper.filter : this.tracker).belief();
    const { count } = this.episode;
    let values = isPaper ? undefined : this.tracker.probabilities().values;
    /** @type {(track: number, object: number) => number} */
    const marginal = (track, object) => {
      values ??= new PermutationDistribution(belief).marginals;
      return values[track * (count + Number(!isPaper)) + object];
    };
    return { belief, marginal };
  }

  /** Takes in the next frame. @param {boolean} [isWatched] Keeps what both filters believed before it. */
  step(isWatched = false) {
    this.before = isWatched && this.frame >= 0 ? [this.beliefOf(false), this.beliefOf(true)] : undefined;
    const { count, positions, names, steps } = this.episode;
    const truth = steps[++this.frame];
    const { readings, revealed } = truth;
    this.lastReading.add({ identityOfTrack: this.#lastReadings[this.frame].identityOfTrack }, truth);

    const certain = revealed.length ? readings.map((one, track) => (revealed.includes(track) ? one : -1)) : undefined;
    for (const paper of this.#filters) {
      if (certain) for (let time = 1; time < revealWeight; time++) paper.filter.update(certain);
      paper.add({ identityOfTrack: paper.filter.step(readings) }, truth);
    }

    const estimates = this.tracker.step(
      Array.from(readings, (reading, track) => ({
        track,
        x: positions[2 * (count * this.frame + track)],
        y: positions[2 * (count * this.frame + track) + 1],
        label: names[reading],
        confidence: revealed.includes(track) ? 1 : undefined,
      })),
    );
    const identityOfTrack = estimates.map(({ identity }) => this.#indexOfName.get(identity ?? '') ?? -1);
    this.live.add({ identityOfTrack, confidence: estimates.map(({ confidence }) => confidence) }, truth);
  }

  /** Frees the filters at once. */
  dispose() {
    this.tracker.dispose();
    for (const { filter } of this.#filters) filter.dispose();
  }
}

/**
 * The mean of a method's errors so far, and their moving average, as the error of one frame jumps about.
 * @param {number[]} errors
 * @returns {import('./scoreboard.js').Score}
 */
export function scoreOf(errors) {
  const span = 25;
  let sum = 0;
  const curve = errors.map((error, frame) => {
    sum += error - (errors[frame - span] ?? 0);
    return Math.max(0, sum) / Math.min(frame + 1, span);
  });
  return { curve, error: errors.reduce((all, error) => all + error, 0) / errors.length };
}

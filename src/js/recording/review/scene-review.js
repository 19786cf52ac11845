/** One scene's share of a review: its proofreader in the core, and the names that its numbers stand for. */
import { call, collect, Owned } from '../../boundary.js';
import { checkLimit, limits } from '../../limits.js';
import { codePointsOf, indexIn } from '../../tracking/roster.js';
import { isMadeUp } from '../anonymous.js';
import { NameInputs } from '../name-inputs.js';
import { resultOf, startPipeline } from '../pipeline.js';
import { SteadyNames } from './steady-names.js';

/** @import { TrackColumns } from '../table.js' */
/** @import { Entry } from './entries.js' */

export class SceneReview {
  #core;
  #nameInputs;
  #settings;
  #steadyNames;
  /** The anonymous identities, which are numbered after those with names. @type {string[]} */
  objects;
  ignoresAppearance = false;
  /** @type {{ row: number, worth: number } | undefined} */
  #question;
  /** The last row that was looked at, which is mostly the next to be answered. @type {[number, Float64Array] | undefined} */
  #chances;

  /**
   * @param {TrackColumns} table
   * @param {import('../resolve.js').ResolveSettings} settings
   * @param {(fraction: number) => void} report
   * @param {import('../anonymous.js').ObjectNames} objectNames
   */
  constructor(table, settings, report, objectNames) {
    const nameInputs = new NameInputs(table, settings, false);
    const [handle] = startPipeline('reviewCreate', table, nameInputs, settings, report);
    this.#settings = { anonymous: settings.anonymous, hasAppearance: settings.appearance !== undefined };
    this.#core = new Owned('Review', handle);
    this.#nameInputs = nameInputs;
    /** The names before any answer. @type {{ identities: string[], roster: import('../../tracking/roster.js').Member[] }} */
    this.found = nameInputs.describe(collect('reviewNames', [handle])[0]);
    this.identities = this.found.identities;
    this.roster = this.found.roster;
    const [identity, count] = collect('reviewIdentities', [handle]);
    this.#steadyNames = new SteadyNames(objectNames, identity, this.identities.length, count);
    this.objects = this.#steadyNames.first;
  }

  /** Takes note that the core's result has changed. */
  #refresh() {
    const [identity, count] = collect('reviewIdentities', [this.#core.handle]);
    this.objects = this.#steadyNames.after(identity, this.identities, count);
    this.#question = this.#chances = undefined;
  }

  /** @param {Entry[]} entries All of this scene's, in order, with its own numbers for the rows. */
  applyFeedback(entries) {
    const [identities, roster] = [[...this.found.identities], [...this.found.roster]];
    const labels = new Map(this.#nameInputs.labels);
    /** @type {number[][]} */
    const [added, given, skipped, ruledOut] = [[], [], [], []];
    for (const { row, not, identity = not, renames, sameAs } of entries) {
      if (identity === undefined) {
        skipped.push(row);
        continue;
      }
      if (identity !== null && !identities.includes(identity)) {
        const renamed = renames === undefined ? -1 : identities.indexOf(renames);
        const member = this.#nameInputs.parse(identity);
        if (renamed >= 0) {
          identities[renamed] = identity;
          roster[renamed] = { ...member, group: member.group ?? roster[renamed].group };
        } else {
          identities.push(identity);
          roster.push(member);
          added.push(indexIn(labels, member.label), this.#nameInputs.groups.get(member.group ?? '') ?? -1);
        }
      }
      const index = identity === null ? -1 : identities.indexOf(identity);
      // What was said of a row itself outweighs its having stood for an identity.
      if (sameAs !== undefined) given.unshift(sameAs, index);
      (not === undefined ? given : ruledOut).push(row, index);
    }
    checkLimit('the readings and the answers have', identities.length, 'names', limits.names);
    const texts = codePointsOf([...labels.keys()].slice(this.#nameInputs.labels.size));
    call('reviewApplyFeedback', [
      this.#core.handle,
      Int32Array.from(added),
      texts,
      Int32Array.from(given),
      Int32Array.from(skipped),
      Int32Array.from(ruledOut),
    ]);
    Object.assign(this, { identities, roster });
    this.#refresh();
  }

  /**
   * Does some work on these reviews, and if it fails leaves each as it was. The core sees to that within one call.
   * @template T
   * @param {SceneReview[]} reviews
   * @param {() => T} work
   */
  static allOrNothing(reviews, work) {
    if (reviews.length < 2) return work();
    const marks = [];
    try {
      for (const review of reviews) {
        const { identities, roster, objects } = review;
        marks.push({
          review,
          names: { identities, roster, objects },
          state: call('reviewMark', [review.#core.handle]),
        });
      }
      return work();
    } catch (error) {
      for (const { review, names, state } of marks) {
        call('reviewRevert', [review.#core.handle, state]);
        Object.assign(review, names);
        review.#question = review.#chances = undefined;
      }
      throw error;
    } finally {
      for (const { state } of marks) state.delete();
    }
  }

  /** The best row to ask about, or -1, and the rows that its answer should mend. */
  question() {
    const { handle } = this.#core;
    if (!this.#question) {
      const [[row, worth]] = collect('reviewQuestion', [handle]);
      this.#question = { row, worth };
    }
    return this.#question;
  }

  /**
   * The probability of each name and each anonymous identity, then of nobody, and last of someone with no name yet.
   * @param {number} row
   */
  chances(row) {
    const { handle } = this.#core;
    if (this.#chances?.[0] !== row) this.#chances = [row, collect('reviewChances', [handle, row])[0]];
    return this.#chances[1];
  }

  /**
   * For each identity, a row that shows it, or -1.
   * @param {number} row The row that it is to be compared with.
   * @returns {Int32Array}
   */
  examples(row) {
    return collect('reviewExamples', [this.#core.handle, row])[0];
  }

  /** @returns {number} */
  expectedErrors() {
    return call('reviewExpectedErrors', [this.#core.handle]);
  }

  /**
   * @param {boolean} isDraft
   * @param {(fraction: number) => void} report
   * @returns {import('../scenes.js').Answers}
   */
  result(isDraft, report) {
    const { handle } = this.#core;
    if (!isDraft && call('reviewSettle', [handle], { report })) this.#refresh();
    const { answers, usesAppearance } = resultOf(
      collect('reviewResult', [handle]),
      this,
      () => this.objects,
      this.#settings,
    );
    this.ignoresAppearance = this.#settings.hasAppearance && !usesAppearance;
    // An answer such as "the same as object-3" makes that a name, but it is still made up.
    const given = this.identities.slice(this.found.identities.length).filter(isMadeUp);
    return { ...answers, ...(answers.anonymous && { anonymous: [...given, ...answers.anonymous] }) };
  }

  dispose() {
    this.#core.dispose();
  }
}

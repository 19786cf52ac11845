import { checkChoice, checkNumber, checkObject, checkOptions, whole, wrongType, wrongValue } from '../../check.js';
import { reporter, stage } from '../../progress.js';
import { isName } from '../../tracking/names.js';
import { appearanceOfRows, isAnonymous, isMadeUp, ObjectNames } from '../anonymous.js';
import { NameInputs } from '../name-inputs.js';
import { checkSettings, resolveIdentities } from '../resolve.js';
import { rowsRuledOut } from '../ruled-out.js';
import { joinScenes, scenesOf, withNamesAlike } from '../scenes.js';
import { warningsAbout } from '../warnings.js';
import { contradictedBy } from './conflicts.js';
import { EDIT_KINDS, planEdit, planVerdict } from './edits.js';
import { firstUntold, inForce, isEdit } from './entries.js';
import { Labels, settingOf } from './labels.js';
import { guessesAfterEdits, pinsFor } from './pins.js';
import { fingerprintOf, load, save } from './saved.js';
import { SceneReview } from './scene-review.js';

/** @import { TrackColumns } from '../table.js' */
/** @import { Resolution, ResolveOptions } from '../resolve.js' */
/** @import { Entry } from './entries.js' */

/**
 * @typedef {object} Question
 * @property {number} row
 * @property {{ identity: string | null, probability: number, example?: number }[]} guesses Each name, and null for nobody, the likeliest
 *   first. What they leave of 1 is the chance of someone new. `example` is a row that shows it,
 *   which is the row in question itself if the identity has no other stretch.
 */

/** A new name replaces a found one that the row has with more than this probability. */
const RENAMES_FROM = 0.9;
const RESULT_OPTIONS = ['draft', 'mode', 'method', 'model', 'transitionKappa', 'onProgress', 'signal'];

/** @param {unknown} identity */
function checkIdentity(identity) {
  if (!isName(identity)) throw wrongType('identity', identity, 'a name, or null for nobody');
  if (String(identity).trim() === '') throw wrongValue('identity', identity, 'a name that is not blank');
  return String(identity);
}

/**
 * Resolves a table with answers as its corrections. A name that replaced another is read as that one still.
 * @param {TrackColumns} table
 * @param {ResolveOptions} options
 * @param {Entry[]} said
 */
function resolveWith(table, options, said) {
  const renamings = said.filter(({ renames }) => renames !== undefined);
  const corrections = said.flatMap(({ row, identity }) =>
    identity ? [{ row, identity: renamings.find((one) => one.identity === identity)?.renames ?? identity }] : [],
  );
  const result = resolveIdentities(table, { ...options, corrections });
  for (const { row, identity } of said) if (identity === null) result.identity[row] = -1;
  const identities = result.identities.map((name) => renamings.find((one) => one.renames === name)?.identity ?? name);
  return { ...result, identities };
}

/**
 * Where an answer has joined a row's whole anonymous identity to a shorter one, the longer keeps its name.
 * @param {Labels} before
 * @param {Labels} after
 * @param {number} row
 * @param {string} name That of the other.
 */
function longerName(before, after, row, name) {
  const own = before.nameOf(row);
  if (own === null || !isMadeUp(own)) return undefined;
  const rows = before.rowsOf(own, row);
  return rows.length > before.rowsOf(name, row).length && rows.every((one) => after.nameOf(one) === name)
    ? own
    : undefined;
}

/**
 * Proofreads tracks by asking a person who a few rows are. It needs no readings and no roster. It holds WebAssembly
 * memory until it is disposed or collected.
 */
export class Review {
  #table;
  #settings;
  /** What the live mode takes besides the settings. */
  #liveOptions;
  /** The options that saved answers hold. @type {Pick<import('./saved.js').SavedReview, 'anonymous' | 'objectCount'>} */
  #savedOptions;
  #nameInputs;
  #objectNames;
  /** @type {{ rows?: number[], review: SceneReview }[]} */
  #scenes = [];
  /** @type {Entry[]} */
  #entries = [];
  /** @type {string | undefined} */
  #fingerprint;
  /** What each scene's core was last told, as text. @type {Map<SceneReview, string>} */
  #told = new Map();
  /** @type {import('./labels.js').Setting} */
  #editing;

  /**
   * @param {TrackColumns} table What `readTracks` returned. It must not change during the review.
   * @param {ResolveOptions} [options] As for `resolveIdentities`. Its corrections are the first answers.
   */
  constructor(table, options = {}) {
    const {
      onProgress,
      signal,
      corrections = [],
      appearance,
      objectCount,
      anonymous,
      ...settings
    } = checkSettings(options);
    const report = reporter({ onProgress, signal });
    this.#nameInputs = new NameInputs(/** @type {TrackColumns} */ (checkObject('table', table)), options, false);
    this.#table = table;
    this.#settings = settings;
    this.#liveOptions = { anonymous, appearance };
    this.#savedOptions = { ...(anonymous !== undefined && { anonymous }), ...(objectCount && { objectCount }) };
    this.#objectNames = new ObjectNames(this.#nameInputs.labels.keys());
    this.#editing = settingOf(table, this.#objectNames);
    try {
      let done = 0;
      for (const { rows, table: scene } of table.scene && table.rowCount > 0
        ? scenesOf(table)
        : [{ rows: undefined, table }]) {
        const progress = stage(report, done, done + scene.rowCount / (table.rowCount || 1));
        const own = {
          ...settings,
          anonymous: isAnonymous(options),
          objectCount,
          appearance: rows ? appearanceOfRows(appearance, table.rowCount, rows) : appearance,
        };
        this.#scenes.push({ rows, review: new SceneReview(scene, own, progress, this.#objectNames) });
        done += scene.rowCount / table.rowCount;
      }
      withNamesAlike(
        this.#scenes.map(({ review }) => review.found),
        [],
      ).forEach((identities, at) => {
        const { review } = this.#scenes[at];
        review.found.identities = review.identities = identities;
      });
      this.#replace(
        Array.from(corrections, ({ row, identity }) => ({ row, identity: this.#nameFor(row, String(identity)) })),
      );
      report(1);
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /**
   * The row whose answer should mend the most rows, at a moment when its object is easy to see. Null once nothing is
   * worth asking.
   * @returns {Question | null}
   */
  nextQuestion() {
    const removed = this.#entries.some(isEdit) ? this.#labels().removed : undefined;
    // The core does not know of removals, so it is made to pass over those rows.
    for (const skips = []; ; this.#tell([...this.#entries, ...skips])) {
      const { rows, review } = this.#scenes.reduce((best, scene) =>
        scene.review.question().worth > best.review.question().worth ? scene : best,
      );
      const own = review.question().row;
      const row = rows?.[own] ?? own;
      if (!removed?.has(row)) return own < 0 ? null : this.questionAbout(row);
      skips.push({ row });
    }
  }

  /**
   * The question about any row.
   * @param {number} row
   * @returns {Question}
   */
  questionAbout(row) {
    const { review, own, rows } = this.#place(row);
    const [chances, examples] = [review.chances(own), review.examples(own)];
    const guesses = [...review.identities, ...review.objects, null].map((identity, at) => ({
      identity,
      probability: Math.min(chances[at], 1),
      ...(examples[at] >= 0 && { example: rows?.[examples[at]] ?? examples[at] }),
    }));
    const edited = this.#entries.some(isEdit) ? guessesAfterEdits(this.#labels(), { row, guesses }) : guesses;
    return { row, guesses: edited.sort((a, b) => b.probability - a.probability) };
  }

  /**
   * Says for certain who a row is. A new name joins the identities; but with no roster, on a row that surely has a name
   * that was only read, it replaces that name. Where two answers cannot both hold, the later does.
   * @param {number} row
   * @param {string | number | null} identity Null for nobody: a false track or a bystander.
   * @returns {{ contradicts: number[], renames: string | null }} The rows of the earlier answers that this one goes
   *   against, and the name that it replaced.
   */
  answer(row, identity) {
    const { review } = this.#place(row);
    if (identity !== null) checkIdentity(identity);
    const guesses = new Map(this.questionAbout(row).guesses.map((guess) => [guess.identity, guess]));
    const chanceOf = (/** @type {string | null} */ name) => guesses.get(name)?.probability ?? 0;
    const name = identity === null ? null : this.#nameFor(row, String(identity));
    const sameAs = this.#standingFor(row, guesses.get(name));
    const before = sameAs.sameAs === undefined ? undefined : this.#labels();
    return this.#withEditsTold(row, (told) => {
      const earlier = inForce([...this.#entries, told]).filter(
        (one) => this.#table.scene?.[one.row] === this.#table.scene?.[row],
      );
      const held = review.found.identities.find(
        (one) => chanceOf(one) > RENAMES_FROM && !earlier.some((said) => said.identity === one),
      );
      const renames = guesses.has(name) || this.#settings.identities ? undefined : held;
      const entry = { ...told, identity: name, ...(renames !== undefined && { renames }), ...sameAs };
      const contradicts = renames === undefined ? contradictedBy(this.#table, earlier, entry, chanceOf) : [];
      const entries = this.#entries;
      this.#replace([...entries, entry]);
      const kept = before && name && longerName(before, this.#labels(), row, name);
      if (kept) this.#replace([...entries, { ...entry, identity: kept }]);
      return { contradicts, renames: renames ?? null };
    });
  }

  /**
   * Says for certain that a row is not an identity, which is the answer "no" to "Are these the same?".
   * @param {number} row
   * @param {string | number} identity One of the guesses of its question.
   */
  ruleOut(row, identity) {
    const { review } = this.#place(row);
    const name = this.#nameFor(row, checkIdentity(identity));
    const guess = this.questionAbout(row).guesses.find((one) => one.identity === name);
    const sameAs = this.#standingFor(row, guess);
    if (!guess || (review.objects.includes(name) && sameAs.sameAs === undefined)) {
      throw wrongValue('identity', identity, 'a name, or an anonymous identity that has rows apart from this one');
    }
    this.#withEditsTold(row, (told) => this.#replace([...this.#entries, { ...told, not: name, ...sameAs }]));
  }

  /**
   * Changes the whole identity that a row now has, in its scene, and no other but the one that is named. This counts as
   * one answer, and is undone as one.
   * @param {number} row
   * @param {import('./edits.js').EditKind} kind To 'rename' it, 'merge' it into another, 'split' it from this row's frame
   *   on, 'swap' it with another from that frame on, or 'remove' it as false. With the row of a change, to 'keep' that
   *   or to 'revert' it.
   * @param {string | number} [name] The new name, or the other identity. A split makes one up if it is left out.
   * @param {{ overlap?: 'refuse' | 'remove' }} [options] Two that are in view at once are not merged, unless this says
   *   to remove the first one's rows there as duplicates.
   */
  edit(row, kind, name, options = {}) {
    this.#place(row);
    checkChoice('kind', kind, EDIT_KINDS);
    const { overlap = 'refuse' } = checkOptions('options', options, ['overlap']);
    checkChoice('overlap', overlap, ['refuse', 'remove']);
    const labels = this.#labels(false);
    const freshName = () => this.#objectNames.next(new Set(labels.identities));
    const given = kind === 'split' ? (name ?? freshName()) : name;
    const other = () => (kind === 'remove' ? null : this.#nameFor(row, checkIdentity(given)));
    const plan =
      kind === 'keep' || kind === 'revert'
        ? planVerdict(labels, row, kind, freshName)
        : planEdit(labels, row, kind, other(), overlap === 'remove');
    this.#replace([...this.#entries, { row, ...plan }]);
  }

  /**
   * Says "I can't tell". That row is not asked about again, and those near it on its track hardly.
   * @param {number} row
   */
  skip(row) {
    this.#place(row);
    this.#replace([...this.#entries, { row }]);
  }

  /**
   * Takes back the last answer, edit or skip, or the last for one row, or the one at a place in `answers`. The others
   * then give what they would have given alone, and a later edit that can no longer be made is dropped.
   * @param {number | { at: number }} [which]
   * @returns {number | null} Its row, or null if there was none.
   */
  undo(which) {
    const entries = this.#entries;
    const isPlace = typeof which === 'object' && which !== null;
    if (!isPlace && which !== undefined) this.#place(which);
    const at = isPlace
      ? checkNumber('at', which.at, whole(0, entries.length - 1))
      : entries.findLastIndex((entry) => which === undefined || entry.row === which);
    if (at < 0) return null;
    try {
      // What was said later rests on the result at the time, and so is said again.
      this.#replace(entries.slice(0, at));
      for (const entry of entries.slice(at + 1)) this.#sayAgain(entry);
    } catch (error) {
      this.#replace(entries);
      throw error;
    }
    return entries[at].row;
  }

  /**
   * The answers and skips so far, in order.
   * @returns {Entry[]}
   */
  get answers() {
    return structuredClone(this.#entries);
  }

  /** The share of rows that are expected to be wrong. */
  get expectedError() {
    const errors = this.#entries.some(isEdit)
      ? this.#labels().confidence.reduce((sum, confidence) => sum + 1 - confidence, 0)
      : this.#scenes.reduce((sum, { review }) => sum + review.expectedErrors(), 0);
    return errors / (this.#table.rowCount || 1);
  }

  /**
   * Who was who, as `resolveIdentities` gives it. A row that is nobody has no name.
   * @param {{ draft?: boolean } & Omit<ResolveOptions, 'identities' | 'corrections' | 'anonymous' | 'appearance' | 'objectCount'>} [options] In a long recording, an
   *   answer is at first followed only for some thousands of frames; a draft does not wait for the rest. With another
   *   mode or method, the answers are its corrections, and `model` and `transitionKappa` are its own.
   * @returns {Resolution}
   */
  result(options = {}) {
    const { draft = false, onProgress, signal, ...others } = checkOptions('options', options, RESULT_OPTIONS);
    const report = reporter({ onProgress, signal });
    const table = this.#table;
    const said = inForce(this.#entries).filter(({ identity }) => identity !== undefined);
    const settings = checkSettings({ ...this.#settings, ...others });
    const { identities, model } = this.#settings;
    const isTracker = (settings.method ?? 'tracker') === 'tracker';
    const other =
      isTracker && settings.mode !== 'live'
        ? undefined
        : resolveWith(table, { ...settings, ...(isTracker && this.#liveOptions), onProgress, signal }, said);
    const unedited = other ?? this.#unedited(Boolean(draft), report);
    const labels = this.#entries.some(isEdit) ? new Labels(this.#editing, unedited, this.#entries) : undefined;
    const result = labels?.result((name) => this.#nameInputs.parse(name), identities !== undefined) ?? unedited;
    const removed = Array.from(labels?.removed ?? [], (row) => ({ row, identity: null }));
    const ruledOut = rowsRuledOut(table, result.identity, other ? {} : this.#savedOptions, [...said, ...removed]);
    if (other) return { ...result, ruledOut, warnings: other.warnings };
    report(1);
    const how = {
      hasRoster: identities !== undefined,
      isFitted: !model && this.#nameInputs.counts.some(Boolean),
      corrections: said.length,
      ignoresAppearance: this.#scenes.some(({ review }) => review.ignoresAppearance),
    };
    return { ...result, ruledOut, warnings: warningsAbout(this.#nameInputs, result, how) };
  }

  /**
   * The answers, as plain data for `JSON.stringify`, with a fingerprint of the tracks that they are about.
   * @returns {import('./saved.js').SavedReview}
   */
  toJSON() {
    this.#fingerprint ??= fingerprintOf(this.#table);
    const { identities } = this.#settings;
    return {
      ...save(this.#table, this.#fingerprint, this.#entries, this.#savedOptions),
      ...(identities && { identities: Array.from(identities) }),
    };
  }

  /**
   * Replaces the answers with saved ones. Those that are about other tracks are refused, and change nothing.
   * @param {import('./saved.js').SavedReview | string} saved What `toJSON` gave, or its text.
   */
  resume(saved) {
    const entries = load(this.#table, this.toJSON().tracks.fingerprint, saved);
    for (const { edit, identity } of entries) {
      for (const { name } of [{ name: edit && identity }, ...(edit?.links ?? [])])
        this.#objectNames.reserve(name ?? '');
    }
    this.#replace(entries);
  }

  /** Frees its memory now. It cannot be used afterwards. */
  dispose() {
    for (const { review } of this.#scenes) review.dispose();
  }

  /**
   * A label alone means its likeliest owner.
   * @param {number} row
   * @param {string} text
   */
  #nameFor(row, text) {
    const { review, own } = this.#place(row);
    const owners = [...review.identities.keys()].filter((at) => review.roster[at].label === text);
    if (review.identities.includes(text) || owners.length === 0) return text;
    const chances = review.chances(own);
    return review.identities[owners.sort((a, b) => chances[b] - chances[a])[0]];
  }

  /**
   * The row that stands for an identity in an answer about another row, if the core has no name for that identity.
   * @param {number} row
   * @param {Question['guesses'][0] | undefined} guess
   */
  #standingFor(row, { identity, example = row } = { identity: null, probability: 0 }) {
    const isAnonymous =
      identity !== null && isMadeUp(identity) && !this.#place(row).review.identities.includes(identity);
    return isAnonymous && example !== row ? { sameAs: example } : {};
  }

  /**
   * The core's result, before the edits that it has not been told.
   * @param {boolean} isDraft
   * @param {(fraction: number) => void} report
   */
  #unedited(isDraft, report) {
    const parts = SceneReview.allOrNothing(isDraft ? [] : this.#scenes.map(({ review }) => review), () =>
      this.#scenes.map(({ rows = [], review }, at, { length }) => ({
        rows,
        answers: review.result(isDraft, stage(report, at / length, (at + 1) / length)),
      })),
    );
    return this.#scenes[0].rows ? joinScenes(this.#table, parts) : parts[0].answers;
  }

  #labels(isDraft = true, entries = this.#entries) {
    return new Labels(
      this.#editing,
      this.#unedited(isDraft, () => {}),
      entries,
    );
  }

  /**
   * Has an answer about a row given, with whatever it takes to tell the core of the edits since the last.
   * @template T
   * @param {number} row
   * @param {(told: Pick<Entry, 'row' | 'also'>) => T} give
   */
  #withEditsTold(row, give) {
    const entries = this.#entries;
    if (!entries.slice(firstUntold(entries)).some(isEdit)) return give({ row });
    try {
      const also = pinsFor(this.#labels(false), entries, (pins) => {
        const tried = [...entries, { row, also: pins }];
        this.#tell(tried);
        return this.#labels(false, tried);
      });
      return give({ row, also });
    } catch (error) {
      this.#tell(entries);
      throw error;
    }
  }

  /**
   * Does again what an entry did. An identity that is gone stands for the one that has its rows now.
   * @param {Entry} entry
   */
  #sayAgain(entry) {
    const { row, not, identity = not, sameAs, edit } = entry;
    if (identity === undefined || (edit && entry.also)) return this.#replace([...this.#entries, entry]);
    const labels = this.#labels(false);
    const isGone = identity !== null && labels.rowsOf(identity, row).length === 0;
    const successor = sameAs === undefined ? labels.usualName(edit?.other) : labels.nameOf(sameAs);
    const isJoining = sameAs !== undefined && not === undefined && labels.nameOf(row) === identity;
    const name = ((isGone || isJoining) && successor) || identity;
    try {
      if (edit) this.edit(row, edit.kind, name ?? undefined, { overlap: edit.removed ? 'remove' : 'refuse' });
      else if (not === undefined) this.answer(row, name);
      else this.ruleOut(row, name ?? not);
    } catch (error) {
      if (!(error instanceof RangeError) || (edit && !('code' in error))) throw error;
    }
  }

  /**
   * The scene of a row, and its number there.
   * @param {number} row
   */
  #place(row) {
    const { rowCount, scene } = this.#table;
    checkNumber('row', row, whole(0, rowCount - 1));
    const { rows, review } =
      this.#scenes.find((one) => scene?.[one.rows?.[0] ?? 0] === scene?.[row]) ?? this.#scenes[0];
    return { review, rows, own: rows?.indexOf(row) ?? row };
  }

  /** @param {Entry[]} entries */
  #replace(entries) {
    this.#tell(entries);
    this.#entries = entries;
  }

  /** @param {Entry[]} entries */
  #tell(entries) {
    const lists = new Map(this.#scenes.map(({ review }) => [review, /** @type {Entry[]} */ ([])]));
    for (const entry of inForce(entries)) {
      const { review, own } = this.#place(entry.row);
      const sameAs = entry.sameAs === undefined ? undefined : this.#place(entry.sameAs).own;
      lists.get(review)?.push({ ...entry, row: own, sameAs });
    }
    const changed = [...lists].filter(([review, own]) => JSON.stringify(own) !== (this.#told.get(review) ?? '[]'));
    SceneReview.allOrNothing(
      changed.map(([review]) => review),
      () => {
        for (const [review, own] of changed) review.applyFeedback(own);
      },
    );
    for (const [review, own] of changed) this.#told.set(review, JSON.stringify(own));
  }
}

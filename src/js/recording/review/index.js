import { checkChoice, checkNumber, checkObject, checkOptions, whole, wrongType, wrongValue } from '../../check.js';
import { reporter, stage } from '../../progress.js';
import { isName } from '../../tracking/names.js';
import { appearanceOfRows, isAnonymous, ObjectNames } from '../anonymous.js';
import { NameInputs } from '../name-inputs.js';
import { checkSettings, resolveIdentities } from '../resolve.js';
import { rowsRuledOut } from '../ruled-out.js';
import { joinScenes, scenesOf, withNamesAlike } from '../scenes.js';
import { warningsAbout } from '../warnings.js';
import { contradictedBy } from './conflicts.js';
import { EDIT_KINDS, rowsOfEach, rowsToCorrect, stretchesFor } from './edits.js';
import { inForce, without } from './entries.js';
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
/** An edit adds answers for at most so many rounds, until all its rows have their names. */
const MOST_EDIT_ROUNDS = 8;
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
  return { ...result, identities, ruledOut: rowsRuledOut(table, result.identity, {}, said) };
}

/**
 * Proofreads tracks by asking a person who a few rows are. It needs no readings and no roster. It holds WebAssembly
 * memory until it is disposed or collected.
 */
export class Review {
  #table;
  #settings;
  /** The options that saved answers hold. @type {Pick<import('./saved.js').SavedReview, 'anonymous' | 'objectCount'>} */
  /** What the live mode takes besides the settings. */
  #liveOptions;
  #savedOptions;
  #nameInputs;
  #objectNames;
  /** @type {{ rows?: number[], review: SceneReview }[]} */
  #scenes = [];
  /** @type {Entry[]} */
  #entries = [];
  /** @type {string | undefined} */
  #fingerprint;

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
    const { rows, review } = this.#scenes.reduce((best, scene) =>
      scene.review.question().worth > best.review.question().worth ? scene : best,
    );
    const { row } = review.question();
    return row < 0 ? null : this.questionAbout(rows?.[row] ?? row);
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
    return { row, guesses: guesses.sort((a, b) => b.probability - a.probability) };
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
    const { review, own } = this.#place(row);
    if (identity !== null) checkIdentity(identity);
    const { found, objects } = review;
    const identities = [...review.identities, ...objects];
    const chances = review.chances(own);
    const chanceOf = (/** @type {string | null} */ name) =>
      chances.at(name === null ? -2 : identities.indexOf(name)) ?? 0;
    const likeliest = (/** @type {string[]} */ names) => names.toSorted((a, b) => chanceOf(b) - chanceOf(a))[0];

    const name = this.#nameFor(row, String(identity));
    const earlier = inForce(this.#entries).filter((one) => this.#table.scene?.[one.row] === this.#table.scene?.[row]);
    const held = likeliest(
      found.identities.filter((one) => identities.includes(one) && !earlier.some((said) => said.identity === one)),
    );
    const isRenaming =
      identity !== null &&
      !identities.includes(name) &&
      !this.#settings.identities &&
      held !== undefined &&
      chanceOf(held) > RENAMES_FROM;
    const entry = {
      row,
      identity: identity === null ? null : name,
      ...(isRenaming && { renames: held }),
      ...this.#exampleFor(row, name),
    };
    const contradicts = isRenaming ? [] : contradictedBy(this.#table, earlier, entry, chanceOf);
    this.#replace([...this.#entries, entry]);
    return { contradicts, renames: isRenaming ? held : null };
  }

  /**
   * Says for certain that a row is not an identity, which is the answer "no" to "Are these the same?".
   * @param {number} row
   * @param {string | number} identity One of the guesses of its question.
   */
  ruleOut(row, identity) {
    const { review } = this.#place(row);
    const name = this.#nameFor(row, checkIdentity(identity));
    const example = this.#exampleFor(row, name);
    if (!review.identities.includes(name) && example.sameAs === undefined) {
      throw wrongValue('identity', identity, 'a name, or an anonymous identity that has rows apart from this one');
    }
    this.#replace([...this.#entries, { row, not: name, ...example }]);
  }

  /**
   * Changes the whole identity that a row now has, in its scene. This counts as one answer, and is undone as one.
   * @param {number} row
   * @param {import('./edits.js').EditKind} kind To 'rename' it, 'merge' it into another, 'split' it from this row's frame
   *   on, 'swap' it with another from that frame on, or 'remove' it as false.
   * @param {string | number} [name] The new name, or the other identity. A split makes one up if it is left out.
   */
  edit(row, kind, name) {
    const { review, rows } = this.#place(row);
    checkChoice('kind', kind, EDIT_KINDS);
    const { frame, rowCount } = this.#table;
    const inScene = rows ?? Array.from({ length: rowCount }, (_, one) => one);
    const currentNames = () => {
      const { identity, identities } = review.result(false, () => {});
      /** @type {(string | null)[]} */
      const names = [];
      for (const [at, one] of inScene.entries()) names[one] = identities[identity[at]] ?? null;
      return (/** @type {number} */ one) => names[one];
    };
    const nameOf = currentNames();
    const own = nameOf(row);
    if (own === null) throw wrongValue('row', row, 'a row that has an identity');
    const known = new Set([...review.identities, ...review.objects]);
    const given = kind === 'split' ? (name ?? this.#objectNames.next(known)) : name;
    const other = kind === 'remove' ? null : this.#nameFor(row, checkIdentity(given));
    const isKnown = other !== null && known.has(other);
    if (other === own || (kind === 'split' ? isKnown : ['merge', 'swap'].includes(kind) && !isKnown)) {
      throw wrongValue('name', name, kind === 'split' ? 'a new name' : 'another identity');
    }
    const rowsByName = rowsOfEach(inScene, nameOf, frame);
    const rowsOf = (/** @type {string | null} */ one) => rowsByName.get(one) ?? [];
    const stretches = stretchesFor(kind, { own, other, start: frame[row] }, rowsOf, frame).filter(
      (stretch) => stretch.rows.length > 0,
    );

    // An identity that the edit does not name keeps its rows.
    const kept = [...rowsByName]
      .filter(([one]) => one !== null && one !== own && one !== other)
      .map(([identity, all]) => ({ rows: all, identity }));

    const before = this.#entries;
    const isRenaming = kind === 'rename' && !isKnown && review.identities.includes(own);
    const wanted = new Map(stretches.flatMap((one) => one.rows.map((each) => [each, one.identity])));
    // The edit overrules earlier answers, and says where each stretch lies.
    const answered = new Set(inForce(before).flatMap((one) => [one.row, one.sameAs ?? -1]));
    const isCut = kind === 'split' || kind === 'swap';
    const marks = stretches.flatMap(({ rows: all }) =>
      isCut
        ? [frame[all[0]] < frame[row] ? all[all.length - 1] : all[0]]
        : all.includes(row)
          ? []
          : [all[all.length >> 1]],
    );
    let also = [...new Set([...marks, ...answered])]
      .filter((one) => one !== row && wanted.has(one) && (marks.includes(one) || wanted.get(one) !== nameOf(one)))
      .map((one) => ({ row: one, identity: wanted.get(one) ?? null }));
    const renames = inForce(before).find((one) => one.identity === own && one.renames)?.renames ?? own;
    const entry = { row, identity: wanted.get(row), ...(isRenaming && { renames }), edit: { kind, of: own } };
    try {
      for (let round = 0, count = -1; round < MOST_EDIT_ROUNDS && also.length > count; round++) {
        this.#replace([...before, { ...entry, also }]);
        count = also.length;
        also = [...also, ...rowsToCorrect([...stretches, ...kept], currentNames())];
      }
    } catch (error) {
      this.#replace(before);
      throw error;
    }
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
   * Takes back the last answer or skip, or the last for one row.
   * @param {number} [row]
   * @returns {number | null} Its row, or null if there was none.
   */
  undo(row) {
    if (row !== undefined) this.#place(row);
    const at = this.#entries.findLastIndex((entry) => row === undefined || entry.row === row);
    if (at < 0) return null;
    const undone = this.#entries[at].row;
    this.#replace(without(this.#entries, at, this.#table.scene));
    return undone;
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
    return this.#scenes.reduce((sum, { review }) => sum + review.expectedErrors(), 0) / (this.#table.rowCount || 1);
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
    if ((settings.mode ?? 'smooth') !== 'smooth' || (settings.method ?? 'tracker') !== 'tracker') {
      return resolveWith(
        table,
        { ...settings, ...((settings.method ?? 'tracker') === 'tracker' && this.#liveOptions), onProgress, signal },
        said,
      );
    }
    const { identities, model } = this.#settings;
    const parts = SceneReview.allOrNothing(draft ? [] : this.#scenes.map(({ review }) => review), () =>
      this.#scenes.map(({ rows = [], review }, at, { length }) => ({
        rows,
        answers: review.result(Boolean(draft), stage(report, at / length, (at + 1) / length)),
      })),
    );
    const result = this.#scenes[0].rows ? joinScenes(table, parts) : parts[0].answers;
    report(1);
    const how = {
      hasRoster: identities !== undefined,
      isFitted: !model && this.#nameInputs.counts.some(Boolean),
      corrections: said.length,
      ignoresAppearance: this.#scenes.some(({ review }) => review.ignoresAppearance),
    };
    const ruledOut = rowsRuledOut(table, result.identity, this.#savedOptions, said);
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
    this.#replace(load(this.#table, this.toJSON().tracks.fingerprint, saved));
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
   * The row that stands for an anonymous identity in an answer about another row.
   * @param {number} row
   * @param {string} name
   */
  #exampleFor(row, name) {
    const { review, own, rows } = this.#place(row);
    const at = review.objects.indexOf(name);
    const example = at < 0 ? own : review.examples(own)[review.identities.length + at];
    return example === own ? {} : { sameAs: rows?.[example] ?? example };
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
    /** @param {Entry[]} all */
    const byScene = (all) => {
      const lists = new Map(this.#scenes.map(({ review }) => [review, /** @type {Entry[]} */ ([])]));
      for (const entry of inForce(all)) {
        const { review, own } = this.#place(entry.row);
        const sameAs = entry.sameAs === undefined ? undefined : this.#place(entry.sameAs).own;
        lists.get(review)?.push({ ...entry, row: own, sameAs });
      }
      return lists;
    };
    const before = byScene(this.#entries);
    const changed = [...byScene(entries)].filter(
      ([review, own]) => JSON.stringify(own) !== JSON.stringify(before.get(review)),
    );
    SceneReview.allOrNothing(
      changed.map(([review]) => review),
      () => {
        for (const [review, own] of changed) review.applyFeedback(own);
      },
    );
    this.#entries = entries;
  }
}

/** Finds the objects of a file that has a row a frame, from its headings. */
import { FILLERS, isCertainty, meaningOf, tokensOf, wordSet, wordsOf } from '../text/headings.js';
import { ANY_PART, isSide, namesBodyPart, pairsIn } from './pairs.js';

/** @import { Wide } from '../source/wide.js' */
/** @import { Layout } from '../text/layout.js' */
/** @import { Survey } from '../text/survey.js' */
/** @import { Pair } from './pairs.js' */

/** A wide file has a frame of its own in at least this share of its rows. In a long file frames repeat. */
const WIDE_DISTINCT_SHARE = 0.7;
/** Headings are of objects and their parts if this share of all such pairs is there. */
const GRID_SHARE = 0.75;

/** Words that name a system of coordinates or a stage of processing. Pairs that differ only in these are one object's. */
const SPACES = wordSet(`image img pixel px screen video camera cam world real ground map pitch field court floor bev
  global local norm normalized normalised raw smooth smoothed filtered measured estimated predicted`);

/** @typedef {{ object: string, field: string } | undefined} Owner Whose a column is, and what it says of them. */

/** @param {string} heading */
const isAcross = (heading) => ['x', 'left', 'longitude'].includes(meaningOf(heading)?.role ?? '');

/**
 * The columns of a wide file.
 * @typedef {{ headings: string[], owners: Owner[], frameColumn?: number }} WideHeader `frameColumn` is an index, with
 *   any heading or none, that stands for the frame.
 */

/**
 * Whose each column is, if the file is wide.
 * @param {Layout} layout
 * @returns {WideHeader | undefined}
 */
export function findWide(layout) {
  const { header, survey } = layout;
  const { headings, owners: stated } = headingsOf(layout);
  const owners = stated ?? ownersByWords(headings);
  if (!header || !owners) return undefined;
  const shared = [...headings.keys()].filter((column) => !owners[column]);
  const having = (/** @type {string} */ role) => shared.filter((column) => meaningOf(headings[column])?.role === role);
  const frames = having('frame');
  const { fields, objects } = objectsIn(owners);
  // x1 and x2 may be the corners of one object's box, so there any sign of a track counts.
  const mayBeOne = objects.length < 2 || (objects.length === 2 && objects.every(({ name }) => /^\d$/.test(name)));
  const hasTracks = having('track').some(
    (column) =>
      (mayBeOne || meaningOf(headings[column])?.isExact) && !survey.namesRows(column) && survey.kinds(column) > 0,
  );
  if (hasTracks || (frames.length > 0 && survey.distinctShare([...having('scene'), ...frames]) < WIDE_DISTINCT_SHARE))
    return undefined;

  if (placedIn(fields).length === 0) return undefined;
  if (frames.length > 0) return { headings, owners };
  const hasIndex = shared[0] === 0 && survey.isNumeric(0) && survey.isFull(0) && survey.distinctShare([0]) === 1;
  if (hasIndex) return { headings, owners, frameColumn: 0 };
  return looksLong(survey, shared) ? undefined : { headings, owners };
}

/**
 * Which of an object's fields hold an x.
 * @param {string[]} fields
 */
export function placedIn(fields) {
  const paired = pairsIn(fields).map(({ x }) => x);
  return [...fields.keys()].filter((at) => paired.includes(at) || isAcross(fields[at]));
}

/**
 * Whether the rows are several to a frame after all, under headings that are not known: two columns that each repeat
 * tell the rows apart between them.
 * @param {Survey} survey
 * @param {number[]} shared
 */
function looksLong(survey, shared) {
  const repeating = shared.filter((column) => survey.distinctShare([column]) <= 0.5);
  return repeating.length > 1 && survey.distinctShare(repeating) === 1;
}

/**
 * One heading for each column, from a header of several rows or with merged cells. Where two rows or more stand over
 * the axes, they say which object each column is of.
 * @param {Layout} layout
 * @returns {{ headings: string[], owners?: Owner[] }}
 */
function headingsOf({ above, header, below, width }) {
  const rows = [...above, ...(header ? [header] : []), ...below]
    .filter(({ cells }) => cells.length === width)
    .map(({ cells }) => cells.map((cell) => cell.trim()));
  const axesAt = rows.findLastIndex((cells) => cells.some((cell, at) => isAcross(cell) && cells.indexOf(cell) < at));
  if (axesAt < 0) return { headings: withMergedPairs(header?.cells.map((cell) => cell.trim()) ?? []) };

  const axes = rows[axesAt];
  const isOwned = axes.map((cell) => cell !== '' && axes.indexOf(cell) < axes.lastIndexOf(cell));
  const levelsIn = (/** @type {string[][]} */ some) =>
    some
      .map((cells) => cells.map((cell, at) => (isOwned[at] ? cell : '')))
      .map((cells) => cells.map((_, at) => (isOwned[at] && cells.slice(0, at + 1).findLast(Boolean)) || ''))
      .filter((cells) => new Set(cells.filter(Boolean)).size > 1);
  // A pivot table has the axes on top.
  const over = levelsIn(rows.slice(0, axesAt));
  const levels = over.length > 0 ? over : levelsIn(rows.slice(axesAt + 1));
  const joined = (/** @type {string[][]} */ some, /** @type {number} */ at) =>
    [...some.map((cells) => cells[at]), axes[at]].filter(Boolean).join(' ');
  const headings = axes.map((_, at) => joined(levels, at) || (rows.find((cells) => cells[at])?.[at] ?? ''));
  if (levels.length < 2) return { headings };
  // The lower rows may name the body parts of an animal, or the players of a team.
  const hasParts =
    axes.some((cell) => isCertainty(cell.toLowerCase())) || levels[1].some((cell) => namesBodyPart(wordsOf(cell)));
  const upper = hasParts ? 1 : levels.length;
  const ownerAt = (/** @type {number} */ at) => ({
    object: levels
      .slice(0, upper)
      .map((cells) => cells[at])
      .join(' '),
    field: joined(levels.slice(upper), at),
  });
  return { headings, owners: levels[0].map((object, at) => (object ? ownerAt(at) : undefined)) };
}

/**
 * Two or more headings that each span a blank one after them stand for an x and a y.
 * @param {string[]} cells
 */
function withMergedPairs(cells) {
  const spans = (/** @type {number} */ at) => Boolean(cells[at]) && cells[at + 1] === '' && cells[at + 2] !== '';
  if (cells.filter((_, at) => spans(at)).length < 2) return cells;
  return cells.map((cell, at) => (spans(at) ? `${cell} x` : spans(at - 1) ? `${cells[at - 1]} y` : cell));
}

/**
 * The words that name the object of each pair. They are its whole stem, unless the stems are some objects' body parts:
 * "mouse1 nose" or "nose 1". They are none if the stems are the parts of one body.
 * @param {Pair[]} pairs
 */
function objectWords(pairs) {
  const text = (/** @type {Pair['stem']} */ tokens) => tokens.map(({ word }) => word);
  const hasDigits = (/** @type {string[]} */ words) => words.some((word) => /\d/.test(word));
  for (const cut of [1, 2, 3, -1, -2]) {
    const split = pairs.map(({ stem }) =>
      cut > 0 ? [stem.slice(0, cut), stem.slice(cut)] : [stem.slice(cut), stem.slice(0, cut)],
    );
    const [keys, parts] = [0, 1].map((side) => split.map((halves) => text(halves[side])));
    const [objects, kinds] = [keys, parts].map((lists) => new Set(lists.map(String)).size);
    const isGrid = objects > 1 && kinds > 1 && pairs.length > GRID_SHARE * objects * kinds;
    const areParts = parts.some(namesBodyPart) || (keys.every(hasDigits) && !parts.some(hasDigits) && cut > 0);
    if (isGrid && areParts && !keys.some(namesBodyPart) && !keys.every(isSide)) {
      return split.map(([key]) => key);
    }
  }
  const parts = pairs
    .map(({ stem }) =>
      text(stem)
        .filter((word) => namesBodyPart([word]))
        .join(),
    )
    .filter(Boolean);
  const isOneBody = new Set(parts).size > 1 || ANY_PART.has(parts[0]);
  return pairs.map(({ stem }) => (isOneBody ? [] : stem));
}

/**
 * Gives each column to the object whose words its heading has.
 * @param {string[]} headings
 * @returns {Owner[] | undefined}
 */
export function ownersByWords(headings) {
  const pairs = pairsIn(headings);
  if (pairs.length < 2 || pairs.some(({ stem }) => stem.length === 0)) return undefined;
  if (pairs.every(({ stem }) => stem.every(({ word }) => SPACES.has(word)))) return undefined;
  const keys = objectWords(pairs);
  const objects = pairs.map(({ x }, at) => ({ object: spelling(headings[x], keys[at]) || '1', key: keys[at] }));
  // A whole stem is tried before a key alone, so that "spine 2 1 p" goes to object 1.
  const patterns = [
    ...objects.map((one, at) => ({ ...one, words: pairs[at].stem })),
    ...objects.map((one) => ({ ...one, words: one.key })).filter(({ key }) => key.length > 0),
  ].sort((a, b) => b.words.length - a.words.length);
  return headings.map((heading) => {
    const words = wordsOf(heading);
    const owner = patterns.find((pattern) => without(words, pattern.words));
    const field = owner && without(words, owner.key)?.filter((word, _, all) => all.length < 2 || !FILLERS.has(word));
    return owner && { object: owner.object, field: field?.join(' ') || 'value' };
  });
}

/**
 * What is left of `words` once `some` are taken out in order; undefined if they are not all there.
 * @param {string[]} words
 * @param {ReturnType<typeof tokensOf>} some
 */
function without(words, some) {
  let taken = 0;
  const left = words.filter((word) => word !== some[taken]?.word || !++taken);
  return taken === some.length ? left : undefined;
}

/**
 * Some words of a heading as it spells them, with what parts each from the one before.
 * @param {string} heading
 * @param {ReturnType<typeof tokensOf>} tokens
 */
function spelling(heading, tokens) {
  const gapBefore = (/** @type {number} */ start) => heading.slice(0, start).match(/[^\p{L}\p{N}]*$/u)?.[0];
  return tokens.map(({ start, end }, at) => (at > 0 ? gapBefore(start) : '') + heading.slice(start, end)).join('');
}

/**
 * The commonest set of fields, the objects that have those, and the names of the others, such as an arena's corners.
 * @param {Owner[]} owners
 * @returns {{ fields: string[], objects: Wide['objects'], others: string[] }}
 */
export function objectsIn(owners) {
  /** @type {Map<string, Map<string, number>>} */
  const columnsOf = new Map();
  owners.forEach((owner, column) => {
    if (!owner) return;
    const own = columnsOf.get(owner.object) ?? new Map();
    columnsOf.set(owner.object, own.set(own.has(owner.field) ? `${owner.field} ${own.size + 1}` : owner.field, column));
  });
  const all = Array.from(columnsOf, ([name, own]) => ({ name, own, kind: String([...own.keys()].sort()) }));
  const counts = all.map(({ kind }) => all.filter((other) => other.kind === kind).length);
  const covers = (/** @type {Map<string, number>} */ own, /** @type {Map<string, number>} */ other) =>
    [...other.keys()].every((field) => own.has(field));
  const commonest = all.filter((_, at) => counts[at] === Math.max(...counts));
  const usual = commonest.reduce((best, one) => (covers(best.own, one.own) ? one : best), commonest[0]);
  const fields = [...(commonest.find(({ kind }) => kind === usual.kind) ?? usual).own.keys()];
  const alike = all.filter(({ own }) => covers(own, usual.own));
  return {
    fields,
    objects: alike.map(({ name, own }) => ({ name, columns: fields.map((field) => own.get(field) ?? -1) })),
    others: all.filter((one) => !alike.includes(one)).map(({ name }) => name),
  };
}

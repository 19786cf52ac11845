/** Columns that come as an x and a y with the same other words: the parts of a body, or the objects of a wide file. */
import { columnsOf } from '../source/roles.js';
import { FILLERS, isCertainty, isMeasure, meaningOf, tokensOf, wordSet } from '../text/headings.js';

const BODY =
  wordSet(`nose snout head eye ear mouth beak neck shoulder elbow wrist hand paw leg hip knee ankle foot spine
  back body thorax abdomen tail tailbase tailtip wing fin antenna center centre centroid leftear rightear`);
/** Words for a body part of any kind. */
export const ANY_PART = wordSet('bodypart keypoint kp kpt joint landmark');
const SIDES = wordSet('left right l r front fore hind rear upper lower inner outer');
const AXES = [
  ['x', 'y'],
  ['longitude', 'latitude'],
];

/** @param {string[]} words */
export const namesBodyPart = (words) => words.some((word) => BODY.has(word) || ANY_PART.has(word));

/** Whether these words say where on a body a part is. @param {string[]} words */
export const isSide = (words) => words.length > 0 && words.every((word) => SIDES.has(word));

/**
 * @typedef {object} Pair
 * @property {ReturnType<typeof tokensOf>} stem The other words of the x column's heading.
 * @property {number} x
 * @property {number} y
 * @property {number} score The column that says how sure the tool was of this point, or -1.
 */

/**
 * @param {string[]} headings
 * @returns {Pair[]}
 */
export function pairsIn(headings) {
  /** @type {Map<string, Pair>} */
  const pairs = new Map();
  headings.forEach((heading, column) => {
    const tokens = tokensOf(heading).filter(({ word }) => !FILLERS.has(word));
    if (isMeasure(tokens.map(({ word }) => word))) return;
    const roles = tokens.map(({ word }) => (isCertainty(word) ? 'score' : meaningOf(word)?.role));
    // "lat" is also short for the side of a body, so x and y come first.
    const at = [AXES[0], ['score'], AXES[1]]
      .map((some) => roles.findLastIndex((role) => some.includes(role ?? '')))
      .find((place) => place >= 0);
    if (at === undefined) return;
    const stem = tokens.toSpliced(at, 1);
    const key = stem.map(({ word }) => word).join(' ');
    const pair = pairs.get(key) ?? { stem, x: -1, y: -1, score: -1 };
    const field = roles[at] === 'score' ? 'score' : AXES.some(([across]) => across === roles[at]) ? 'x' : 'y';
    if (pair[field] < 0) pairs.set(key, { ...pair, [field]: column, ...(field === 'x' && { stem }) });
  });
  return [...pairs.values()].filter(({ x, y }) => x >= 0 && y >= 0);
}

/**
 * The body parts among columns that have their roles: there are some if several columns are x, or if several
 * pairs beside the position are named for parts of a body.
 * @param {import('../table.js').TracksColumn[]} columns
 * @returns {import('../source/index.js').Part[] | undefined}
 */
export function partsIn(columns) {
  const [xs, ys] = [columnsOf(columns, 'x'), columnsOf(columns, 'y')];
  const pairs = pairsIn(columns.map(({ name }) => name));
  if (xs.length < 2) {
    const named = pairs.filter(({ stem }) => namesBodyPart(stem.map(({ word }) => word)));
    const beside =
      named.length < 2
        ? []
        : pairs.filter(({ stem, x }) => stem.length > 0 && (!columns[x].role || named.some((one) => one.x === x)));
    return beside.length < 2 ? undefined : beside.map((pair) => partOf(columns, pair));
  }
  if (xs.length !== ys.length) return undefined;
  return xs.map((x, at) => {
    const { stem = [], score = -1 } = pairs.find((pair) => pair.x === x) ?? {};
    return partOf(columns, { stem, x, y: ys[at], score });
  });
}

/** @type {(columns: { name: string }[], pair: Pair) => import('../source/index.js').Part} */
const partOf = (columns, { stem, x, y, score }) => ({
  name: columns[x].name.slice(stem[0]?.start, stem.at(-1)?.end),
  x,
  y,
  score,
});

/**
 * Whether pairs are the parts of one body, and not one place in several units, such as pixels and metres.
 * @param {Pair[]} pairs
 * @param {import('../text/survey.js').Survey} survey
 */
export function areBodyParts(pairs, survey) {
  if (pairs.filter(({ stem, score }) => score >= 0 || namesBodyPart(stem.map(({ word }) => word))).length > 1)
    return true;
  const [first, ...others] = pairs.map(({ x, y }) => [survey.numbers(x), survey.numbers(y)]);
  const extentOf = (/** @type {number[][]} */ axes) =>
    Math.hypot(...axes.map((axis) => survey.extent((_, row) => axis[row])));
  return others.every((other) => {
    const reach = Math.min(extentOf(first), extentOf(other)) / 2;
    return !first[0].some((x, row) => Math.hypot(x - other[0][row], first[1][row] - other[1][row]) > reach);
  });
}

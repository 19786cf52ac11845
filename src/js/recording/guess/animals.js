/**
 * A pose project for one animal may hold several, with each one's name in those of its parts: B_nose and W_nose. The
 * same words may instead tell apart the parts of one body. The points' motion shows which.
 */
import { tokensOf } from '../text/headings.js';
import { isSide, namesBodyPart } from './pairs.js';

/** @typedef {[x: number, y: number][]} Path A point in each of some frames, with NaN where it was not found. */

/** Fewer frames than this show nothing of how two things move. */
const FEWEST_FRAMES = 10;
/** The distance between two animals ranges over this share of their travel at least. That between parts stays put. */
const LEAST_INDEPENDENCE = 0.2;
/** Things that travel less than this share of the distance between them are marks of the arena. */
const LEAST_TRAVEL = 0.3;
/** Two animals are at times so many of their own lengths apart. Two sets of one body's parts never are. */
const LEAST_LENGTHS_APART = 1.5;

/**
 * The values below which a tenth, a half and nine tenths of some lie. The rest may be misdetections.
 * @param {number[]} values
 */
function quantilesOf(values) {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  return [0.1, 0.5, 0.9].map((share) =>
    sorted.length < FEWEST_FRAMES ? Number.NaN : sorted[Math.floor(share * sorted.length)],
  );
}

/** @param {number[]} values */
function rangeOf(values) {
  const [low, , high] = quantilesOf(values);
  return high - low;
}

/** @type {(one: Path, other: Path) => number[]} */
const distances = (one, other) => one.map(([x, y], at) => Math.hypot(x - other[at][0], y - other[at][1]));

/**
 * Whether two sets of like parts are two animals. It is undefined if they move too little to tell.
 * @param {Path[]} one
 * @param {Path[]} other
 */
function moveApart(one, other) {
  const apart = one.flatMap((path, part) => distances(path, other[part]));
  const [, usual, far] = quantilesOf(apart);
  const travel = Math.max(
    ...[one[0], other[0]].map((path) => Math.hypot(...[0, 1].map((axis) => rangeOf(path.map((point) => point[axis]))))),
  );
  const length = Math.max(...one.map((path) => quantilesOf(distances(path, one[0]))[1] || 0));
  if (!(travel > LEAST_TRAVEL * usual)) return undefined;
  return (
    rangeOf(distances(one[0], other[0])) > LEAST_INDEPENDENCE * travel ||
    (length > 0 && far > LEAST_LENGTHS_APART * length)
  );
}

/**
 * The sets of parts that are named alike but for their first word, or their last. Each has a part for each name.
 * @param {string[]} parts
 * @param {0 | -1} side
 */
function setsAmong(parts, side) {
  /** @type {Map<string, Map<string, string>>} */
  const sets = new Map();
  for (const part of parts) {
    const tokens = tokensOf(part);
    // A number stays with the word before it, as in "mouse1_nose".
    const cut = side === 0 ? 1 + Number(tokens.length > 2 && /^\d/.test(tokens[1].word)) : tokens.length - 1;
    if (tokens.length < 2) continue;
    const halves = [part.slice(0, tokens[cut - 1].end), part.slice(tokens[cut].start)];
    const [animal, name] = side === 0 ? halves : halves.toReversed();
    const words = tokensOf(animal).map(({ word }) => word);
    if (!isSide(words) && !namesBodyPart(words)) sets.set(animal, (sets.get(animal) ?? new Map()).set(name, part));
  }
  const all = Array.from(sets, ([animal, own]) => ({ animal, own, kind: String([...own.keys()].sort()) }));
  const alike = all.map(({ kind }) => all.filter((other) => other.kind === kind)).filter(({ length }) => length > 1);
  return alike.sort((a, b) => b.length * b[0].own.size - a.length * a[0].own.size)[0] ?? [];
}

/**
 * The animal and the plain name of each part that is one of several animals'. It is empty if the parts move as one
 * body, and undefined if their names or their motion do not show.
 * @param {string[]} parts
 * @param {(part: string) => Path} pathOf
 * @returns {Map<string, { animal: string, name: string }> | undefined}
 */
export function animalsAmong(parts, pathOf) {
  let found;
  for (const sets of [setsAmong(parts, 0), setsAmong(parts, -1)]) {
    // Were most parts left over, these would be a few of one body's, such as its whiskers.
    if (2 * sets.length * (sets[0]?.own.size ?? 0) <= parts.length) continue;
    const [first, ...others] = sets.map(({ own }) =>
      [...sets[0].own.keys()].map((name) => pathOf(own.get(name) ?? '')),
    );
    const verdicts = others.map((other) => moveApart(first, other));
    if (verdicts.includes(true) && !verdicts.includes(false)) {
      return new Map(sets.flatMap(({ animal, own }) => Array.from(own, ([name, part]) => [part, { animal, name }])));
    }
    if (verdicts.every((one) => one === false)) found = new Map();
  }
  return found;
}

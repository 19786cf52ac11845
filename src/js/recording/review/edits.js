/** An edit of whole identities is kept as answers about a few rows. This finds the rows. */
import { quoted } from '../../check.js';
import { counted } from '../error.js';

/** @typedef {'rename' | 'merge' | 'split' | 'swap' | 'remove'} EditKind */
/** @typedef {{ row: number, identity: string | null }} NamedRow */

export const EDIT_KINDS = /** @type {const} */ (['rename', 'merge', 'split', 'swap', 'remove']);

/** Two identities can be merged if they share at most so many frames, or at most this share of the shorter one's. */
const MOST_SHARED_FRAMES = 10;
const MOST_SHARED_SHARE = 0.2;
/** No round of an edit adds answers about more than so many runs of rows. */
const MOST_RUNS = 50;

/**
 * The rows that have each name, in the order of time.
 * @param {number[]} rows
 * @param {(row: number) => string | null} nameOf
 * @param {ArrayLike<number>} frame
 */
export function rowsOfEach(rows, nameOf, frame) {
  /** @type {Map<string | null, number[]>} */
  const lists = new Map();
  for (const row of rows.toSorted((a, b) => frame[a] - frame[b])) {
    const list = lists.get(nameOf(row)) ?? [];
    list.push(row);
    lists.set(nameOf(row), list);
  }
  return lists;
}

/**
 * What an edit is to bring about.
 * @param {EditKind} kind
 * @param {{ own: string, other: string | null, start: number }} edit The two names, and the frame that it holds from.
 * @param {(name: string | null) => number[]} rowsOf The rows that have a name, in the order of time.
 * @param {ArrayLike<number>} frame
 * @returns {{ rows: number[], identity: string | null }[]} Stretches of rows, each with the name that it is to have.
 */
export function stretchesFor(kind, { own, other, start }, rowsOf, frame) {
  const [ours, theirs] = [rowsOf(own), other === null ? [] : rowsOf(other)];
  /** @type {(rows: number[], isMoved: (row: number) => boolean, from: string | null, to: string | null) => { rows: number[], identity: string | null }[]} */
  const parted = (rows, isMoved, from, to) => [
    { rows: rows.filter((row) => !isMoved(row)), identity: from },
    { rows: rows.filter(isMoved), identity: to },
  ];
  const isLater = (/** @type {number} */ row) => frame[row] >= start;
  if (kind === 'split' && isLater(ours[0]))
    throw new RangeError(`${quoted(own)} begins here, so there is nothing to split.`);
  if (kind === 'split' || kind === 'swap')
    return [...parted(ours, isLater, own, other), ...parted(theirs, isLater, other, own)];

  const taken = new Set(theirs.map((row) => frame[row]));
  const [free, shared] = parted(ours, (row) => taken.has(frame[row]), other, null);
  if (shared.rows.length > Math.max(MOST_SHARED_FRAMES, MOST_SHARED_SHARE * Math.min(ours.length, theirs.length))) {
    throw new RangeError(
      `${quoted(own)} and ${quoted(String(other))} are both in view in ${counted(shared.rows.length, 'frame')}, so they cannot be one. ` +
        'Split one of them first, or remove it if it is a duplicate.',
    );
  }
  return [free, shared, { rows: theirs, identity: other }];
}

/**
 * The first, the middle and the last row of each run of rows that does not yet have its name, the longest runs first.
 * @param {ReturnType<typeof stretchesFor>} stretches
 * @param {(row: number) => string | null} nameOf
 * @returns {NamedRow[]}
 */
export function rowsToCorrect(stretches, nameOf) {
  const runs = stretches.flatMap(({ rows, identity }) => {
    /** @type {number[][]} */
    const wrong = [];
    rows.forEach((row, at) => {
      if (nameOf(row) === identity) return;
      if (at === 0 || nameOf(rows[at - 1]) === identity) wrong.push([]);
      wrong[wrong.length - 1].push(row);
    });
    return wrong.map((run) => ({ run, identity }));
  });
  return runs
    .sort((a, b) => b.run.length - a.run.length)
    .slice(0, MOST_RUNS)
    .flatMap(({ run, identity }) =>
      Array.from(new Set([run[0], run[run.length >> 1], run[run.length - 1]]), (row) => ({ row, identity })),
    );
}

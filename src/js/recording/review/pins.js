/**
 * The core is told of edits only with the next answer, so that an edit by itself moves nothing else. It is told by
 * pinning a few rows to their names. This finds the rows, and meanwhile puts the core's guesses in the edited names.
 */
import { firstUntold, inForce, isEdit } from './entries.js';

/** @import { Entry, Pin } from './entries.js' */
/** @import { Question } from './index.js' */
/** @import { Labels } from './labels.js' */

/** Pins are added for at most so many rounds, and in each for at most so many runs of rows. */
const MOST_ROUNDS = 8;
const MOST_RUNS = 50;

/**
 * The first, the middle and the last row of each run of rows that lacks its name, the longest runs first.
 * @param {number[][]} identities The rows of each, in order.
 * @param {(row: number) => boolean} isRight
 */
function rowsToCorrect(identities, isRight) {
  /** @type {number[][]} */
  const runs = [];
  for (const rows of identities) {
    rows.forEach((row, at) => {
      if (isRight(row)) return;
      if (at === 0 || isRight(rows[at - 1])) runs.push([]);
      runs[runs.length - 1].push(row);
    });
  }
  const longest = runs.sort((a, b) => b.length - a.length).slice(0, MOST_RUNS);
  return longest.flatMap((run) => [run[0], run[run.length >> 1], run[run.length - 1]]);
}

/**
 * The pins under which the core gives each edited identity its rows.
 * @param {Labels} wanted
 * @param {Entry[]} entries
 * @param {(pins: Pin[]) => Labels} tryPins
 */
export function pinsFor(wanted, entries, tryPins) {
  const { nameOf, uneditedNameOf, confidence } = wanted;
  const edits = entries.slice(firstUntold(entries)).filter(isEdit);
  const isMoved = (/** @type {number} */ row) => nameOf(row) !== null && nameOf(row) !== uneditedNameOf(row);
  const identities = [...new Set(edits.map(({ row }) => wanted.sceneOf(row)))].flatMap((scene) => {
    const names = new Set([...scene.filter(isMoved)].flatMap((row) => [nameOf(row), uneditedNameOf(row)]));
    return [...names].map((name) => wanted.rowsOf(name ?? '', scene[0])).filter((rows) => rows.length > 0);
  });
  const said = inForce(entries);

  /** A name whose rows have all been given another is read as that one from now on. @type {(row: number) => Pin} */
  const pinOf = (row) => {
    const former = uneditedNameOf(row);
    const isRenamed =
      former !== null && edits.some(({ edit }) => edit.kind === 'rename') && wanted.rowsOf(former, row).length === 0;
    const renames = said.find((one) => one.identity === former && one.renames)?.renames ?? former;
    return { row, identity: nameOf(row), ...(isRenamed && renames !== null && { renames }) };
  };
  const rows = new Set([
    ...identities.map((own) =>
      own.reduce((best, row) => (confidence[row] > confidence[best] ? row : best), own[own.length >> 1]),
    ),
    ...edits.flatMap(({ edit }) => (edit.links ?? []).flatMap(({ row, after = row }) => [row, after])),
    ...said.flatMap(({ row, sameAs = row, identity }) =>
      [identity === undefined ? sameAs : row, sameAs].filter(isMoved),
    ),
  ]);
  const pins = () => [...rows].filter((row) => nameOf(row) !== null).map(pinOf);
  for (let round = 0, count = 0; round < MOST_ROUNDS && rows.size > count; round++) {
    count = rows.size;
    const reached = tryPins(pins());
    for (const row of rowsToCorrect(identities, (one) => reached.nameOf(one) === nameOf(one))) rows.add(row);
  }
  return pins();
}

/**
 * Each of the core's guesses goes to the identity that has its rows around the one in question.
 * @param {Labels} labels
 * @param {Question} question
 * @returns {Question['guesses']}
 */
export function guessesAfterEdits(labels, { row, guesses }) {
  const { nameOf, uneditedNameOf, table } = labels;
  const distance = (/** @type {number} */ one) => Math.abs(table.frame[one] - table.frame[row]);
  const [nearest, nearestUnedited] = [nameOf, uneditedNameOf].map((name) => {
    /** @type {Map<string | null, number>} */
    const rows = new Map();
    for (const one of labels.sceneOf(row)) {
      const best = rows.get(name(one));
      if (name(one) !== null && (best === undefined || distance(one) < distance(best))) rows.set(name(one), one);
    }
    return rows;
  });
  /** @type {Map<string | null, Question['guesses'][0]>} */
  const edited = new Map();
  for (const { identity: former, probability, example } of guesses) {
    const near = nearestUnedited.get(former);
    const identity = near === undefined ? former : nameOf(near);
    // The row is not made nobody by being one with what was removed, unless it was removed itself.
    if (identity === null && former !== null && near !== row) continue;
    const guess = edited.get(identity) ?? { identity, probability: 0 };
    guess.probability = Math.min(1, guess.probability + probability);
    if (identity !== null && example !== undefined && nameOf(example) === identity) guess.example ??= example;
    edited.set(identity, guess);
  }
  for (const [identity, example] of nearest)
    edited.set(identity, { identity, probability: 0, example, ...edited.get(identity) });
  return [...edited.values()];
}

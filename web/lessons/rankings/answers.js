// Reads some columns of a form as rankings. Each row has the places of the things that the headings name, or else the
// things in order. One column may hold a whole answer in each cell.
import { letters } from '../../shared/grid.js';
import { fewestThings, orderOf, problemWith } from './poll.js';

/** @typedef {{ cells: string[], line: number }[]} Table */

/** Where a cell may hold a whole answer, in the order tried. The last parts the letters of "BADC". */
const separators = [/[;>→]/, /[,;>→]/, /\s+/, /(?<=^[a-j]{1,9})(?=[a-j]{1,9}$)/i];
const placeWords = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');
/** The words that may stand beside a place. */
const aroundPlace = /^(?:rank|place|position|choice|no\.?|#) *| (?:choice|place|preference)$/g;

/**
 * The place that a text such as "2", "Rank 2", "2nd choice" or "Second" gives, from 1; or else 0.
 * @param {string} text
 * @param {boolean} [mayHaveWords] Also takes "1 - favourite". Only its heading can tell that from a numbered thing.
 */
export function placeIn(text, mayHaveWords = false) {
  const bare = text.toLowerCase().replace(aroundPlace, '');
  const form = mayHaveWords ? /^(\d\d?)(?:st|nd|rd|th|\.0?)?(?:$| ?[-–(=:] ?\D)/ : /^(\d\d?)(?:st|nd|rd|th|\.0?)?$/;
  return Number(form.exec(bare)?.[1] ?? 0) || placeWords.indexOf(bare) + 1;
}

/** What a heading such as "Rank these [Pizza]" asks about. @param {string} heading */
export const subjectOf = (heading) => /\[([^[]+)\]$/.exec(heading)?.[1] ?? heading;

/**
 * Reads rows that each have the cells of one answer. The first may have their headings.
 * @param {Table} rows
 * @param {boolean} isList The cells of a row were one cell.
 */
function readRows(rows, isList) {
  const first = rows[0].cells.map(subjectOf);
  const headedPlaces = first.map((heading) => placeIn(heading, true));
  const hasPlaceHeadings = !isList && first.every((heading, at) => placeIn(heading) && headedPlaces.includes(at + 1));
  const body = rows.slice(Number(rows.length > 1));
  const placeOf = (/** @type {string} */ cell) => placeIn(cell, !isList && !hasPlaceHeadings);
  const cells = body.flatMap((row) => row.cells).filter(Boolean);
  const arePlaces = 2 * cells.filter(placeOf).length > cells.length;
  const meaningOf = (/** @type {string} */ cell) => String((arePlaces && placeOf(cell)) || cell.toLowerCase());
  const keyOf = (/** @type {string[]} */ some) => some.map(meaningOf).sort().join('\n');

  const isWhole = (/** @type {string[]} */ some) =>
    !some.includes('') &&
    some.length >= fewestThings &&
    new Set(some.map(meaningOf)).size === some.length &&
    (!arePlaces || some.every((cell) => placeOf(cell) > 0 && placeOf(cell) <= some.length));
  /** @type {Map<string, string[][]>} */
  const alike = new Map();
  for (const { cells: own } of rows)
    if (isWhole(own) && !alike.get(keyOf(own))?.push(own)) alike.set(keyOf(own), [own]);
  const usual = [...alike.values()].reduce((most, one) => (one.length >= most.length ? one : most), []);
  const model = usual.at(-1) ?? [];
  const isKnown = (/** @type {string} */ cell) => model.some((known) => meaningOf(known) === meaningOf(cell));
  const hasHeadings = !rows[0].cells.some(isKnown);
  const headings = model.map((_, at) => (hasHeadings && first.length === model.length && first[at]) || letters[at]);
  const things = arePlaces ? headings : model.toSorted();

  /** @param {string[]} own */
  function orderIn(own) {
    if (arePlaces) return orderOf(own.map((cell) => placeOf(cell) - 1));
    const inOrder = hasPlaceHeadings && hasHeadings ? own.map((_, at) => own[headedPlaces.indexOf(at + 1)]) : own;
    return inOrder.map((cell) => letters[things.findIndex((thing) => meaningOf(thing) === meaningOf(cell))]).join('');
  }

  /** @param {string[]} own */
  function faultOf(own) {
    if (own.includes('') || own.length < model.length) return 'is not complete';
    const stranger = own.find((cell) => !isKnown(cell));
    if (stranger) return `has “${stranger.slice(0, 40)}”`;
    return `has “${own.find((cell, at) => own.slice(0, at).some((other) => meaningOf(other) === meaningOf(cell)))}” twice`;
  }

  const answers = rows.slice(Number(hasHeadings));
  const faulty = answers.filter((row) => keyOf(row.cells) !== keyOf(model));
  const given = answers.filter((row) => row.cells.some(Boolean)).length;
  const named = new Set(cells.map(meaningOf)).size;
  return {
    things,
    arePlaces,
    orders: usual.map(orderIn),
    leftOut: faulty.map((row) => `row ${row.line} ${faultOf(row.cells)}`),
    /** At least half of those who answered gave a ranking. One row of words is one only under the places. */
    isRanking: 2 * usual.length >= given && usual.length > Number(!arePlaces && !hasPlaceHeadings && rows.length > 1),
    /** How many things there are, if each row names only its first few. */
    outOf: hasPlaceHeadings && !arePlaces && named > first.length && usual.length < 0.8 * given ? named : 0,
    hasPlaceHeadings,
    hasHeadings,
  };
}

/** @typedef {ReturnType<typeof readRows>} Reading */

/**
 * @param {Table} table
 * @param {number[]} columns
 * @returns {Reading}
 */
export function readColumns(table, columns) {
  /** @param {(cells: string[]) => string[]} pick */
  const read = (pick) =>
    readRows(
      table.map(({ cells, line }) => ({ cells: pick(cells), line })),
      columns.length === 1,
    );
  if (columns.length > 1) return read((cells) => columns.map((column) => cells[column] ?? ''));
  const readings = separators.map((separator) =>
    read((cells) =>
      (cells[columns[0]] ?? '')
        .split(separator)
        .map((part) => part.trim())
        .filter(Boolean),
    ),
  );
  return readings.find(({ isRanking }) => isRanking) ?? readings[0];
}

/**
 * Why a reading cannot be used, if it cannot.
 * @param {Reading} reading
 */
export function problemIn({ things, isRanking, outOf }) {
  if (outOf > 0)
    return `Each row has only the first few of ${outOf} things. This figure needs everyone to rank all of them.`;
  if (!isRanking)
    return 'These columns hold no rankings. Each row needs the same three to ten things, or all their places from 1.';
  return problemWith(things);
}

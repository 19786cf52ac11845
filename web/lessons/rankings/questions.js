// Finds the ranking questions of a form: the columns that hold a ranking in most rows.
import { placeIn, readColumns, subjectOf } from './answers.js';
import { fewestThings } from './poll.js';

/** @import { Table } from './answers.js' */

/** It looks at so many rows and columns, and for a ranking of up to so many things, so as to say that it has too many. */
const [mostRows, mostColumns, longestRun] = [100, 100, 14];

/** @param {Table} table */
export const columnsOf = (table) =>
  Array.from(
    { length: Math.min(mostColumns, Math.max(0, ...table.slice(0, mostRows).map(({ cells }) => cells.length))) },
    (_, at) => at,
  );

/**
 * Every run of neighbours in a list that is long enough for a ranking.
 * @param {number[]} columns
 */
const runsIn = (columns) =>
  columns.flatMap((_, start) =>
    columns
      .slice(start + fewestThings - 1, start + longestRun)
      .map((_, more) => columns.slice(start, start + fewestThings + more)),
  );

/**
 * The columns of each question, from left to right. `isClear` says that there is just one, and no reason to doubt it.
 * @param {Table} whole
 */
export function findQuestions(whole) {
  const table = whole.slice(0, mostRows);
  const body = table.slice(Number(table.length > 1));
  const valuesIn = (/** @type {number} */ column) => body.map(({ cells }) => cells[column] ?? '').filter(Boolean);
  const filled = columnsOf(table).filter((column) => valuesIn(column).length > 0);
  // A quiz has scores and feedback between the places, so only like columns count as neighbours.
  const ofPlaces = filled.filter(
    (column) => 2 * valuesIn(column).filter((cell) => placeIn(cell, true)).length > valuesIn(column).length,
  );
  const underPlaces = filled.filter((column) => placeIn(subjectOf(table[0].cells[column] ?? '')));
  const texts = new Set(
    [...runsIn(ofPlaces), ...runsIn(underPlaces), ...runsIn(filled), ...filled.map((one) => [one])].map(String),
  );

  /** Columns whose neighbour may be another question, or a thing that everyone put in one place. */
  const doubted = new Set();
  const found = [...texts].flatMap((text) => {
    const columns = text.split(',').map(Number);
    const { isRanking, outOf, arePlaces, hasPlaceHeadings, hasHeadings, orders } = readColumns(table, columns);
    if (!isRanking && outOf === 0) return [];
    // An answer to another question, such as the class, is never in a neighbour's column.
    const isApart = (/** @type {number} */ column) =>
      !columns.some((other) => other !== column && valuesIn(other).some((cell) => valuesIn(column).includes(cell)));
    const isStated = arePlaces || hasPlaceHeadings || !hasHeadings;
    if (!isStated && columns.length > 1 && columns.some(isApart)) {
      for (const column of columns) doubted.add(column);
      return [];
    }
    // Boxes that everyone has ticked make a list too, but always in one order.
    return [
      {
        columns,
        rows: outOf > 0 ? body.length : orders.length,
        isStated,
        isSure: isStated || new Set(orders).size > 1,
      },
    ];
  });

  // If most put one thing last, the other places are a ranking too in those rows. So the longest run wins.
  found.sort((a, b) => Number(b.isSure) - Number(a.isSure) || b.columns.length - a.columns.length || b.rows - a.rows);
  /** @type {typeof found} */
  const questions = [];
  for (const one of found) {
    const isTaken = questions.some(({ columns }) => columns.some((column) => one.columns.includes(column)));
    if (!isTaken && (one.isSure || !found[0].isSure)) questions.push(one);
  }
  questions.sort((a, b) => a.columns[0] - b.columns[0]);
  const [first] = questions;
  const isClear = questions.length === 1 && first.isSure && (first.isStated || !doubted.has(first.columns[0]));
  return { questions: questions.map(({ columns }) => columns), isClear };
}

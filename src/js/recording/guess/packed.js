/** Finds the column that holds a whole position in each cell, in a file that has no other. */
import { numbersIn, unpack } from '../source/packed.js';
import { isMeasure, meaningOf, wordsOf } from '../text/headings.js';
import { Survey } from '../text/survey.js';
import { pairsIn } from './pairs.js';

/**
 * The roles of a box's four numbers. Where the heading does not say, they are corners if the second is always beyond
 * the first, and otherwise a corner and a size, as in COCO.
 * @param {string} heading
 * @param {number[][]} boxes
 * @returns {import('../table.js').ColumnRole[]}
 */
function rolesOfBox(heading, boxes) {
  // Ultralytics' xywh starts with the centre.
  if (/xywh|cxcy/i.test(heading)) return ['x', 'y', 'width', 'height'];
  const areCorners =
    !/(?:tl|lt)wh/i.test(heading) && boxes.every(([left, top, right, bottom]) => right >= left && bottom >= top);
  return areCorners ? ['left', 'top', 'right', 'bottom'] : ['left', 'top', 'width', 'height'];
}

/**
 * The first such column, a column to stand for each of its numbers, and a survey that has those too.
 * @param {string[]} headings
 * @param {Survey} survey
 */
export function findPacked(headings, survey) {
  const isPlaced = (/** @type {string} */ heading, /** @type {number} */ at) =>
    ['x', 'left', 'longitude'].includes(meaningOf(heading)?.role ?? '') && survey.isNumeric(at);
  if (headings.some(isPlaced) || pairsIn(headings).length > 0) return undefined;
  for (const count of [4, 2]) {
    const listsIn = (/** @type {number} */ at) =>
      survey
        .filled(at)
        .map(numbersIn)
        .filter(({ length }) => length === count);
    const column = headings.findIndex(
      (name, at) => !isMeasure(wordsOf(name)) && 2 * listsIn(at).length > survey.filled(at).length,
    );
    if (column < 0) continue;
    /** @type {import('../table.js').ColumnRole[]} */
    const roles =
      count === 2
        ? ['x', 'y']
        : rolesOfBox(
            headings[column],
            listsIn(column).map((list) => list.map(Number)),
          );
    return {
      packed: { column, count },
      columns: roles.map((role, at) => ({ name: `${headings[column].trim()} ${at + 1}`, role })),
      survey: new Survey(
        survey.rows.map((cells) => [
          ...headings.map((_, at) => cells[at] ?? ''),
          ...unpack(cells[column] ?? '', count).map(String),
        ]),
      ),
    };
  }
  return undefined;
}

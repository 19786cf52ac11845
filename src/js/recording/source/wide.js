/** A wide file has a row a frame and columns for each object. It is read as if each object had a row of its own. */
import { cleanNumber } from '../text/numbers.js';

/**
 * @typedef {object} Wide
 * @property {string[]} header The file's own.
 * @property {number[]} shared The file's columns that belong to no object, with -1 for frames counted by line.
 *   An object's row has these, then the track, then the object's own.
 * @property {{ name: string, columns: number[] }[]} objects
 * @property {number[]} placed Which of an object's columns hold an x.
 * @property {number} [leastCells] If a row may end early: the cells that it must have.
 */

/**
 * Calls `visit` with a row for each object that has a position in this row of the file.
 * @param {Wide} wide
 * @param {string[]} cells
 * @param {number} count The lines before this one, from the first row of data.
 * @param {(cells: string[], object: number) => void} visit
 */
export function unfold({ shared, objects, placed }, cells, count, visit) {
  const start = shared.map((column) => (column < 0 ? String(count) : cells[column]));
  objects.forEach(({ name, columns }, object) => {
    if (placed.every((field) => cleanNumber(cells[columns[field]] ?? '') === '')) return;
    const row = [...start, name];
    for (const column of columns) row.push(cells[column]);
    visit(row, object);
  });
}

/**
 * For one frame, the object whose values go to each object's place. Those that were not found may still hold scores.
 * They keep their place, or take one that was left.
 * @param {number} count Of the objects.
 * @param {[object: number, place: number][]} found
 */
export function exchangeOf(count, found) {
  /** @type {number[]} */
  const from = [];
  for (const [object, place] of found) from[place] = object;
  const objects = [...Array(count).keys()];
  const unfound = objects.filter((object) => !from.includes(object));
  const pushed = unfound.filter((object) => from[object] !== undefined);
  return objects.map((place) => from[place] ?? (unfound.includes(place) ? place : (pushed.shift() ?? place)));
}

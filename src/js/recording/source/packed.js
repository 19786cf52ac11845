/** Cells that hold a whole point or box, as Python prints a list, a tuple, an array or a tensor. */
import { cleanCell } from '../text/numbers.js';

/**
 * The numbers in a cell, as texts. There are none unless it holds numbers alone. Two must be in brackets, as they could
 * otherwise be one with a decimal comma or a space among its digits.
 * @param {string} cell
 */
export function numbersIn(cell) {
  const words = cell
    .replace(/[a-z][\w.]*\(|[[\](),;]/gi, ' ')
    .trim()
    .split(/\s+/);
  const areNumbers = words.every((word) => /^-?\d+\.?\d*(?:e[+-]?\d+)?$/i.test(word));
  return areNumbers && (words.length > 2 || /[[(]/.test(cell)) ? words : [];
}

/**
 * A cell for each number. A cell that does not have so many is given whole, so that it is refused as no number.
 * @param {string} cell
 * @param {number} count
 * @returns {import('../text/numbers.js').Cell[]}
 */
export function unpack(cell, count) {
  const numbers = numbersIn(cell);
  return numbers.length === count
    ? numbers.map(Number)
    : Array(count).fill(cleanCell(cell).replace(/^[[(]\s*[\])]$/, ''));
}

import { element } from './dom.js';

/** The names of identities in the small examples. */
export const letters = [...'ABCDEFGHIJ'];

/**
 * Every order of the first few letters, alphabetically.
 * @param {number} size
 */
export function ordersOf(size) {
  const used = letters.slice(0, size);
  /** @param {string} order */
  const longer = (order) => used.filter((letter) => !order.includes(letter)).map((letter) => order + letter);
  return used.reduce((orders) => orders.flatMap(longer), ['']);
}

/**
 * Fills a table with a square matrix: a numbered row for each track, a lettered column for each identity.
 * @param {HTMLElement} table
 * @param {number} size
 * @param {(row: number, column: number) => HTMLTableCellElement} cell
 */
export function fillGrid(table, size, cell) {
  const names = letters.slice(0, size);
  const head = element('tr', {}, element('td'), ...names.map((name) => element('th', { scope: 'col' }, name)));
  const rows = names.map((_, row) =>
    element('tr', {}, element('th', { scope: 'row' }, String(row + 1)), ...names.map((_, at) => cell(row, at))),
  );
  table.replaceChildren(element('tbody', {}, head, ...rows));
}

/**
 * A cell that shows a number, tinted blue above `middle` and orange below it.
 * @param {number} value
 * @param {number} [middle]
 */
export function numberCell(value, middle = 0) {
  const strength = Math.round(45 * Math.min(1, Math.abs(value - middle)));
  const style = `background: color-mix(in srgb, var(--${value > middle ? 'blue' : 'orange'}) ${strength}%, var(--well))`;
  return element('td', { style }, value.toFixed(2).replace('-0.00', '0.00').replace('-', '−'));
}

import { cleanCell, cleanNumber, looksNumeric } from './numbers.js';

/** Fewer rows than this show nothing by being all alike or all different. */
const FEWEST_ROWS = 4;
/** A column is numeric if this share of its cells is, which allows for a few stray ones. */
const NUMERIC_SHARE = 0.9;
/** A column names the rows if it has a value of its own in this share of them. */
const DISTINCT_SHARE = 0.9;
/** A column is shown with its cells in so many rows. */
export const EXAMPLE_ROWS = 5;

/** Rows from throughout a file, and what they show about its columns. */
export class Survey {
  /** @type {string[][]} */
  #values = [];
  /** @type {number[][]} */
  #numbers = [];

  /** @param {string[][]} rows In the order of the file. One that is all blank, or repeats the last, is left out. */
  constructor(rows) {
    this.rows = rows.filter(
      (cells, row) => cells.some(cleanCell) && (row === 0 || cells.some((cell, at) => cell !== rows[row - 1][at])),
    );
  }

  /**
   * A column's cells, with the empty string for any kind of blank.
   * @param {number} column
   */
  values(column) {
    this.#values[column] ??= this.rows.map((cells) => cleanNumber(cells[column] ?? ''));
    return this.#values[column];
  }

  /** @param {number} column */
  filled(column) {
    return this.values(column).filter((cell) => cell !== '' && cell !== '-1');
  }

  /** @param {number} column */
  numbers(column) {
    this.#numbers[column] ??= this.values(column).map((cell) => Number.parseFloat(cell.replace(',', '.')));
    return this.#numbers[column];
  }

  /**
   * Whether a test holds for all rows but a few, which may be damaged.
   * @param {(cells: string[]) => boolean} test
   */
  mostly(test) {
    return this.rows.filter(test).length >= Math.max(1, DISTINCT_SHARE * this.rows.length - 1);
  }

  /** @param {(cells: string[], row: number) => number} numberIn NaN for a row that does not count. */
  extent(numberIn) {
    const numbers = this.rows.map(numberIn).filter(Number.isFinite);
    return Math.max(...numbers) - Math.min(...numbers);
  }

  /**
   * The share of rows that differ from every earlier row in one of these columns.
   * @param {number[]} columns
   */
  distinctShare(columns) {
    const keys = this.rows.map((_, row) => columns.map((column) => this.values(column)[row]).join('\n'));
    return new Set(keys).size / keys.length;
  }

  /** @param {number} column */
  kinds(column) {
    return new Set(this.filled(column)).size;
  }

  /**
   * The first cells of a column, as the file has them.
   * @param {number} column
   */
  examples(column) {
    return this.rows.slice(0, EXAMPLE_ROWS).map((cells) => cells[column]?.trim() ?? '');
  }

  /** @param {number} column */
  isFull(column) {
    return !this.values(column).includes('');
  }

  /** @param {number} column */
  isNumeric(column) {
    const cells = this.values(column).filter(Boolean);
    return cells.filter(looksNumeric).length >= NUMERIC_SHARE * cells.length;
  }

  /** @param {number} column */
  hasFractions(column) {
    const isFraction = (/** @type {string} */ cell) => looksNumeric(cell) && Number(cell.replace(',', '.')) % 1;
    return this.filled(column).filter(isFraction).length > this.filled(column).length / 4;
  }

  /**
   * Whether a column could name things: it holds no fractions, flags or lists.
   * @param {number} column
   */
  holdsNames(column) {
    return !this.hasFractions(column) && !this.filled(column).some((cell) => /^(?:true|false|[[({].*)$/i.test(cell));
  }

  /** @param {number} column */
  isConstant(column) {
    return this.rows.length >= FEWEST_ROWS && new Set(this.values(column).filter(Boolean)).size <= 1;
  }

  /**
   * Whether each row has a value of its own, as with a row number.
   * @param {number} column
   */
  namesRows(column) {
    return this.rows.length >= FEWEST_ROWS && this.kinds(column) > 0.9 * this.rows.length;
  }

  /**
   * Whether the rows with each value of some columns stand together.
   * @param {number[]} columns
   */
  comeInBlocks(columns) {
    const starts = this.rows.filter((_, row) =>
      columns.some((at) => this.values(at)[row] !== this.values(at)[row - 1]),
    );
    return starts.length / this.rows.length <= this.distinctShare(columns);
  }

  /**
   * How often a column keeps its value from one filled cell of a track to the next. NaN if that never comes up.
   * @param {number} column
   * @param {number} track
   */
  steadiness(column, track) {
    const last = new Map();
    let [kept, steps] = [0, 0];
    this.values(column).forEach((cell, row) => {
      const name = this.values(track)[row];
      if (cell === '' || cell === '-1') return;
      steps += Number(last.has(name));
      kept += Number(last.get(name) === cell);
      last.set(name, cell);
    });
    return kept / steps;
  }
}

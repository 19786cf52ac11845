/** Reads positions, boxes and body parts from the cells of a row. */
import { CellError } from '../text/numbers.js';
import { boxIn, columnOf, columnsOf, positionsIn } from './roles.js';

/** @import { TracksColumn } from '../table.js' */
/** @import { Cell } from '../text/numbers.js' */
/** @import { Source } from './index.js' */
/** @typedef {(cells: Cell[], column: number) => number} NumberAt */

/** A body part with a lower score counts only if there is no better. */
export const LEAST_TRUSTED_SCORE = 0.1;

/**
 * A cell's number, or NaN for anything else. It serves for cells that no one has checked.
 * @param {Cell | undefined} cell
 */
export const looseNumber = (cell) =>
  typeof cell === 'number' ? cell : Number.parseFloat(cell?.replace(',', '.') ?? '');

/** @type {(source: Pick<Source, 'padding'>, x: number, y: number) => boolean} */
export const isPadded = ({ padding }, x, y) => x === y && padding !== undefined && padding.includes(x);

/**
 * Makes the test of whether all the points of a row are padding or blank.
 * @param {Source} source
 * @returns {(cells: Cell[]) => boolean}
 */
export function paddingTest(source) {
  if (!source.padding) return () => false;
  const [xs, ys] = positionsIn(source.columns)[0].map((role) => columnsOf(source.columns, role));
  return (cells) =>
    xs.every((column, at) => {
      const x = looseNumber(cells[column]);
      return !Number.isFinite(x) || isPadded(source, x, looseNumber(cells[ys[at]]));
    });
}

/** The middle of the body parts that were found. */
export class BodyCentre {
  /** The sums of x and of y and the count, for the trusted parts and then for the others. */
  #sums = new Float64Array(6);

  /** @type {(x: number, y: number, score: number) => void} */
  add(x, y, score) {
    if (Number.isNaN(x + y)) return;
    const at = score < LEAST_TRUSTED_SCORE ? 3 : 0;
    this.#sums[at] += x;
    this.#sums[at + 1] += y;
    this.#sums[at + 2]++;
  }

  /** Gives x and y, and starts again for the next body. */
  take() {
    const sums = this.#sums;
    const at = sums[2] > 0 ? 0 : 3;
    const centre = [sums[at] / sums[at + 2], sums[at + 1] / sums[at + 2]];
    sums.fill(0);
    return centre;
  }
}

/**
 * Makes a reader of a row's box as left, top, width and height; all NaN where the row has none. Null if the columns
 * hold no box.
 * @param {TracksColumn[]} columns
 * @param {NumberAt} numberAt
 */
export function boxReader(columns, numberAt) {
  const roles = boxIn(columns);
  if (!roles) return null;
  const [a, b, c, d] = roles.map((role) => columnOf(columns, role));
  const hasCorners = roles[2] === 'right';
  return (/** @type {Cell[]} */ cells) => {
    const box = [numberAt(cells, a), numberAt(cells, b), numberAt(cells, c), numberAt(cells, d)];
    if (box.some(Number.isNaN) || (box[2] === -1 && box[3] === -1)) return box.fill(Number.NaN);
    if (roles[0] === 'x') return [box[0] - box[2] / 2, box[1] - box[3] / 2, box[2], box[3]];
    return hasCorners ? [box[0], box[1], box[2] - box[0], box[3] - box[1]] : box;
  };
}

/**
 * @param {Source} source
 * @param {NumberAt} numberAt
 */
function centreReader(source, numberAt) {
  const [xs, ys] = [columnsOf(source.columns, 'x'), columnsOf(source.columns, 'y')];
  const scores = xs.map((column) => source.parts?.find(({ x }) => x === column)?.score ?? -1);
  const centre = new BodyCentre();
  return (/** @type {Cell[]} */ cells) => {
    for (let part = 0; part < xs.length; part++) {
      const [x, y] = [numberAt(cells, xs[part]), numberAt(cells, ys[part])];
      if (!isPadded(source, x, y)) centre.add(x, y, scores[part] < 0 ? 1 : looseNumber(cells[scores[part]]));
    }
    return centre.take();
  };
}

/**
 * Makes the arrays for the positions, and the reader that fills one row of them. Longitude goes in `x`. Sizes come
 * only with positions that are taken from boxes, as others may be in another unit.
 * @param {Source} source
 * @param {number} capacity
 * @param {NumberAt} numberAt
 * @returns {{ x: Float64Array, y: Float64Array, width?: Float64Array, height?: Float64Array,
 *   read: (cells: Cell[], row: number) => void }}
 */
export function positionReader(source, capacity, numberAt) {
  const { columns } = source;
  const [roles] = positionsIn(columns);
  if (!roles) return { x: new Float64Array(), y: new Float64Array(), read() {} };
  const x = new Float64Array(capacity);
  const y = new Float64Array(capacity);
  const [first, second] = roles.map((role) => columnOf(columns, role));
  const readBox = boxReader(columns, numberAt);

  /** @type {(row: number, across: number, along: number) => void} */
  const put = (row, across, along) => {
    // -1 for "none" is the custom of files with boxes only.
    const isNone =
      Number.isNaN(across + along) || isPadded(source, across, along) || (readBox && across === -1 && along === -1);
    x[row] = isNone ? Number.NaN : across;
    y[row] = isNone ? Number.NaN : along;
  };
  /** @type {(cells: Cell[], column: number, most: number) => number} */
  const degreesAt = (cells, column, most) => {
    const degrees = numberAt(cells, column);
    if (Math.abs(degrees) > most) throw new CellError(String(columns[column].role));
    return degrees;
  };

  /** @type {(cells: Cell[], row: number) => void} */
  let read = (cells, row) => put(row, numberAt(cells, first), numberAt(cells, second));
  if (roles[0] === 'latitude') {
    read = (cells, row) => put(row, degreesAt(cells, second, 360), degreesAt(cells, first, 90));
  } else if (columnsOf(columns, 'x').length > 1 && roles[0] === 'x') {
    const readMiddle = centreReader(source, numberAt);
    read = (cells, row) => {
      const [across, along] = readMiddle(cells);
      put(row, across, along);
    };
  } else if (roles[0] === boxIn(columns)?.[0] && readBox) {
    const [width, height] = [new Float64Array(capacity), new Float64Array(capacity)];
    const readCentre = roles[0] === 'x' && read;
    read = (cells, row) => {
      const box = readBox(cells);
      width[row] = box[2];
      height[row] = box[3];
      if (readCentre) readCentre(cells, row);
      // The middle of the bottom edge is where a person stands, however tall they are or near the camera.
      else put(row, box[0] + box[2] / 2, box[1] + box[3]);
    };
    return { x, y, width, height, read };
  }
  return { x, y, read };
}

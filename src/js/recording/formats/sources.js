/** What formats have in common: making their columns, and their source. */
import { partsIn } from '../guess/pairs.js';
import { textOf } from '../source/index.js';
import { isTextRole } from '../source/roles.js';
import { findDecimalMark } from '../text/numbers.js';
import { EXAMPLE_ROWS } from '../text/survey.js';
import { assignByChoice } from './by-choice.js';

/** @import { ArrayRows, Part, Source, TextRows } from '../source/index.js' */
/** @import { ColumnRole, TracksColumn } from '../table.js' */
/** @import { Request } from './index.js' */

/**
 * Makes the columns, with the roles that the user chose and then with those that the format knows. It also returns the
 * roles that are thereby settled.
 * @param {Request} request
 * @param {{ name: string, role?: ColumnRole | null, fromHeadings?: boolean }[]} known
 * @param {{ examples: (column: number) => string[] }} survey
 */
export function makeColumns(request, known, survey) {
  /** @type {TracksColumn[]} */
  const columns = known.map(({ name, fromHeadings }, at) => ({
    name: name.trim(),
    role: null,
    examples: survey.examples(at),
    ...(fromHeadings && { fromHeadings }),
  }));
  request.columns = columns;
  const chosen = assignByChoice(columns, request.choice);
  // To choose the x of some body parts is to choose their y.
  const isHalfChosen = chosen.has('x') !== chosen.has('y');
  for (const { x, y } of isHalfChosen ? partsAmong(known).filter((part) => known[part.x].role) : []) {
    if (columns[x].role === 'x' || columns[y].role === 'y') [columns[x].role, columns[y].role] = ['x', 'y'];
    chosen.add('x').add('y');
  }
  // A choice of null cannot take away the frame or the track that a format has made up.
  const isOverruled = (/** @type {ColumnRole} */ role) =>
    role === 'frame' || role === 'track' ? columns.some((column) => column.role === role) : chosen.has(role);
  const open = known.map(({ role }) => (role && !isOverruled(role) ? role : null));
  open.forEach((role, at) => {
    columns[at].role ??= role;
  });
  for (const role of open) if (role) chosen.add(role);
  return { columns, chosen };
}

/**
 * @param {import('../text/input.js').TextInput} input
 * @param {TracksColumn[]} columns
 * @param {import('../text/survey.js').Survey} survey Of rows with those columns.
 * @param {Partial<TextRows>} [rows] Where they differ from the layout's.
 * @returns {Source<TextRows>}
 */
export function textSource({ files, text, layout }, columns, survey, rows) {
  const { separator, firstLine, header } = layout;
  const numbers = columns.flatMap(({ role }, at) => (role && !isTextRole(role) ? survey.values(at) : []));
  return {
    files,
    rows: { text, firstLine, headerLine: header?.line ?? null, ...rows },
    columns,
    separator,
    decimalMark: findDecimalMark(numbers, separator),
    parts: partsIn(columns),
  };
}

/** @typedef {Parameters<typeof makeColumns>[1][number] & { values: ArrayLike<string | number> }} ArrayColumn */

/**
 * @param {Request} request
 * @param {ArrayColumn[]} known
 * @param {Omit<ArrayRows, 'arrays'>} rows
 * @returns {Source<ArrayRows>}
 */
export function arraySource(request, known, rows) {
  const examples = (/** @type {number} */ at) =>
    Array.from({ length: Math.min(EXAMPLE_ROWS, known[at].values.length) }, (_, row) => textOf(known[at].values[row]));
  const { columns } = makeColumns(request, known, { examples });
  const arrays = known.map(({ values }) => values);
  return {
    files: request.files,
    rows: { ...rows, arrays },
    columns,
    separator: ',',
    decimalMark: '.',
    parts: partsAmong(known),
  };
}

/**
 * The body parts among columns that a format has named "nose x", "nose y" and "nose score" or "nose likelihood".
 * @param {{ name: string }[]} columns
 * @returns {Part[]}
 */
export function partsAmong(columns) {
  const places = new Map(columns.map(({ name }, at) => [name, at]));
  return columns.flatMap((column, x) => {
    const name = column.name.slice(0, -2);
    const y = places.get(`${name} y`);
    const score = places.get(`${name} score`) ?? places.get(`${name} likelihood`) ?? -1;
    return column.name.endsWith(' x') && y !== undefined ? [{ name, x, y, score }] : [];
  });
}

/**
 * The role of a column that is named so.
 * @param {string} name
 */
export const roleOfPartColumn = (name) => /** @type {const} */ (['x', 'y']).find((axis) => name.endsWith(` ${axis}`));

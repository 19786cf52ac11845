/** The roles that a column can have. */

/** @import { ColumnRole, TracksColumn } from '../table.js' */

/** @type {ColumnRole[]} */
export const READING_ROLES = ['frame', 'track', 'scene', 'label', 'group', 'confidence', 'truth'];
/** The roles that several columns can share. @type {ColumnRole[]} */
export const SHARED_ROLES = ['scene', 'x', 'y'];

/** The ways to give a position, the preferred first. @type {ColumnRole[][]} */
export const POSITIONS = [
  ['x', 'y'],
  ['latitude', 'longitude'],
  ['left', 'top', 'width', 'height'],
  ['left', 'top', 'right', 'bottom'],
];

export const POSITION_ROLES = [...new Set(POSITIONS.flat())];
export const ROLES = [...READING_ROLES, ...POSITION_ROLES, /** @type {const} */ ('class')];

/** @param {ColumnRole} role */
export const isTextRole = (role) => ['track', 'scene', 'label', 'group', 'class', 'truth'].includes(role);

/**
 * @param {TracksColumn[]} columns
 * @param {ColumnRole} role
 */
export const columnOf = (columns, role) => columns.findIndex((column) => column.role === role);

/**
 * @param {TracksColumn[]} columns
 * @param {ColumnRole} role
 */
export const columnsOf = (columns, role) => [...columns.keys()].filter((index) => columns[index].role === role);

/**
 * Each way in which these columns give a whole position, the preferred first.
 * @param {TracksColumn[]} columns
 */
export const positionsIn = (columns) =>
  POSITIONS.filter((roles) => roles.every((role) => columnOf(columns, role) >= 0));

/**
 * The roles of the box in these columns, if they have one. Beside a size and no corner, x and y are its centre.
 * @param {TracksColumn[]} columns
 * @returns {ColumnRole[] | undefined}
 */
export function boxIn(columns) {
  /** @type {ColumnRole[]} */
  const centred = ['x', 'y', 'width', 'height'];
  const isCentred = centred.every((role) => columnsOf(columns, role).length === 1);
  return positionsIn(columns).find(([first]) => first === 'left') ?? (isCentred ? centred : undefined);
}

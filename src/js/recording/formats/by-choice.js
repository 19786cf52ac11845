/** Roles as the user gives them. */
import { refusal } from '../notices/index.js';
import { ROLES } from '../source/roles.js';

/** @import { ColumnRole, TracksColumn } from '../table.js' */

/**
 * The role of each column in order (null for one that is only kept), or, for some roles, the column that has it: its
 * name, its index from 0, or null for none. Roles that an object leaves out are found as usual. It can give a list of
 * columns for the scene, and for x and y, which are then those of body parts.
 * @typedef {readonly (ColumnRole | null)[]
 *   | Partial<Record<ColumnRole, string | number | null | readonly (string | number)[]>>} ColumnChoice
 */

/**
 * Gives columns the roles that the user chose, and returns the roles that are thereby settled.
 * @param {TracksColumn[]} columns
 * @param {ColumnChoice} choice
 * @returns {Set<ColumnRole>}
 */
export function assignByChoice(columns, choice) {
  const entries = /** @type {[ColumnRole | null, string | number | null | undefined | (string | number)[]][]} */ (
    Array.isArray(choice) ? choice.map((role, index) => [role, index]) : Object.entries(choice)
  );
  const chosen = new Set(Array.isArray(choice) ? ROLES : []);
  for (const [role, given] of entries) {
    if (role === null || given === undefined) continue;
    chosen.add(role);
    for (const wanted of [given ?? []].flat()) {
      const column = typeof wanted === 'number' ? columns[wanted] : columnNamed(columns, wanted);
      if (!column) throw refusal('no-such-column', { column: wanted, role, names: columns.map(({ name }) => name) });
      if (column.role) throw refusal('two-roles', { column: column.name, roles: [column.role, role] });
      column.role = role;
    }
  }
  return chosen;
}

/**
 * @param {TracksColumn[]} columns
 * @param {string} wanted
 */
function columnNamed(columns, wanted) {
  return (
    columns.find(({ name }) => name === wanted) ??
    columns.find(({ name }) => name.toLowerCase() === wanted.trim().toLowerCase())
  );
}

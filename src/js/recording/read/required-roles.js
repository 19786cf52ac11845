import { refusal } from '../notices/index.js';
import { numbersIn } from '../source/packed.js';
import { columnOf, columnsOf, POSITIONS, positionsIn } from '../source/roles.js';

/** @import { ColumnRole, TracksColumn } from '../table.js' */

/**
 * Refuses columns that lack what a file of this kind needs.
 * @param {import('../source/index.js').Source} source
 * @param {'tracks' | 'readings'} kind
 */
export function requireRoles({ columns, rows }, kind) {
  const line = 'headerLine' in rows ? rows.headerLine : null;
  const lacksPosition = kind === 'tracks' && positionsIn(columns).length === 0;
  const placing = kind === 'tracks' ? columns.filter(({ role }) => lacksPosition || role === 'x' || role === 'y') : [];
  const cell = placing
    .flatMap(({ examples }) => examples)
    .find((one) => /^[[(]/.test(one) && numbersIn(one).length > 1);
  if (cell) throw refusal('packed-position', { cell });

  /** @type {ColumnRole[]} */
  const needed = kind === 'tracks' ? ['frame', 'track'] : ['frame', 'track', 'label'];
  const roles = [
    ...needed.filter((role) => columnOf(columns, role) < 0),
    ...(lacksPosition ? missingPosition(columns) : []),
  ];
  if (roles.length > 0) throw refusal('missing-roles', { roles, names: columns.map(({ name }) => name), line });
  const [x, y] = [columnsOf(columns, 'x').length, columnsOf(columns, 'y').length];
  if (x * y > 0 && x !== y) throw refusal('unpaired-parts', { x, y });
}

/** @param {TracksColumn[]} columns */
function missingPosition(columns) {
  const begun = POSITIONS.find((roles) => roles.some((role) => columnOf(columns, role) >= 0));
  return begun?.filter((role) => columnOf(columns, role) < 0) ?? ['position'];
}

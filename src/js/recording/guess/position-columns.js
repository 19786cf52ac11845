/** Finds the columns that say where a row is. */

import { boxIn, columnOf, POSITION_ROLES, POSITIONS, positionsIn } from '../source/roles.js';
import { areBodyParts, pairsIn } from './pairs.js';

/** @import { ColumnRole } from '../table.js' */
/** @import { Headed } from './by-heading.js' */

/** A coordinate moves if it keeps its value from one row of a track to the next less often than this. */
const MOVING_STEADINESS = 0.5;

/**
 * Exact headings are tried first, then those with other words too, and then the parts of a body.
 * @param {Headed} file
 */
export function assignPosition(file) {
  const { columns, chosen, survey } = file;
  const pairs = pairsIn(columns.map(({ name }) => name)).filter(
    ({ x, y }) => survey.isNumeric(x) && survey.isNumeric(y),
  );
  for (const { x, y } of pairs) {
    if (columns[x].role === 'x' && !chosen.has('y')) columns[y].role ??= 'y';
    if (columns[y].role === 'y' && !chosen.has('x')) columns[x].role ??= 'x';
  }
  // Columns that the user picks for a position are not overruled by a preferred kind.
  const picked = POSITIONS.findIndex((roles) => roles.some((role) => chosen.has(role) && columnOf(columns, role) >= 0));
  const overruled = POSITIONS.slice(0, Math.min(Math.max(picked, 0), 2)).flat();
  // With an x3, x1 and x2 are points and no box.
  const arePoints = pairs.some(({ stem }) => stem.at(-1)?.word === '3');
  const open = POSITION_ROLES.filter((role) => !overruled.includes(role));
  /** @type {(roles: ColumnRole[], isLoose: boolean) => void} */
  const assign = (roles, isLoose) => {
    for (const role of roles.filter((one) => columnOf(columns, one) < 0)) {
      const fitting = file.candidates(role).filter(({ at, isExact }) => isExact || (isLoose && survey.isNumeric(at)));
      const isCorner = role !== 'x' && role !== 'y';
      file.give(
        role,
        fitting.filter(({ at }) => !(arePoints && isCorner && pairs.some(({ x, y }) => at === x || at === y))),
      );
    }
  };
  const isWhole = () => positionsIn(columns).length > 0;
  const isOpen = !POSITION_ROLES.some((role) => columnOf(columns, role) >= 0 || chosen.has(role));
  if (isOpen && pairs.length > 1 && pairs.every(({ stem, score }) => stem.length > 0 && score >= 0)) {
    // One of the parts may be called "center".
    if (file.candidates('left').length === 0) assignPairs(file, pairs);
  } else if (isOpen && String(pairs.map(({ stem }) => stem.map(({ word }) => word))) === '0,1') {
    POSITIONS[3].forEach((role, at) => {
      columns[pairs[at >> 1][at % 2 ? 'y' : 'x']].role = role;
    });
  }
  assign(open, false);
  if (boxIn(columns)?.[0] !== 'left')
    assign(
      open.filter((role) => role !== 'x' && role !== 'y'),
      true,
    );
  if (!isWhole() && open.includes('x') && !chosen.has('x') && !chosen.has('y')) {
    assignPairs(
      file,
      pairs.filter(({ x, y }) => !columns[x].role && !columns[y].role),
    );
  }
  if (!isWhole()) assign(open, true);
  if (!boxIn(columns) && columnOf(columns, 'x') >= 0) assign(['width', 'height'], true);
  settleBox(file);
  settleHeight(file);
}

/**
 * @param {Headed} file
 * @param {import('./pairs.js').Pair[]} pairs
 */
function assignPairs(file, pairs) {
  const areParts = pairs.length > 1 && areBodyParts(pairs, file.survey);
  for (const { x, y } of areParts ? pairs : pairs.slice(0, 1)) {
    file.columns[x].role = 'x';
    file.columns[y].role = 'y';
  }
  if (areParts || pairs.length < 2) return;
  const [first, second] = pairs;
  file.offer('first-of-two', 'x', second.x, { role: 'x', columns: [first, second].map(({ x }) => file.name(x)) });
}

/**
 * Corrects what headings suggest one at a time, given the others.
 * @param {Headed} file
 */
function settleBox({ columns, chosen }) {
  /** @param {ColumnRole} role */
  const found = (role) => (chosen.has(role) ? [] : columns.filter((column) => column.role === role));
  const [[x], [y]] = [found('x'), found('y')];
  if (x && y && boxIn(columns)?.[0] === 'left') {
    // MOTChallenge's place in the world, which is -1 when it is not known.
    if ([...x.examples, ...y.examples].every((cell) => Number(cell) === -1)) x.role = y.role = null;
  } else if (
    x &&
    y &&
    boxIn(columns) &&
    /^x$/i.test(x.name) &&
    columnOf(columns, 'left') + columnOf(columns, 'top') === -2
  ) {
    x.role = 'left';
    y.role = 'top';
  }
  const whole = [...positionsIn(columns).flat(), ...(boxIn(columns) ?? [])];
  for (const role of whole.length > 0 ? POSITION_ROLES : []) {
    if (!whole.includes(role)) for (const column of found(role)) column.role = null;
  }
}

/**
 * Tracking is in the plane. Where y is the height and never changes, that is the plane of x and z.
 * @param {Headed} file
 */
function settleHeight(file) {
  const { columns, chosen, survey, warn } = file;
  const z = file.candidates('z').find(({ at }) => survey.isNumeric(at) && survey.kinds(at) > 1)?.at;
  if (z === undefined) return;
  const flat = /** @type {const} */ (['y', 'x']).find(
    (role) => !chosen.has(role) && columnOf(columns, role) >= 0 && survey.isConstant(columnOf(columns, role)),
  );
  const isMoving = survey.steadiness(z, columnOf(columns, 'track')) < MOVING_STEADINESS;
  if (!flat || !isMoving || columns.filter(({ role }) => role === flat).length > 1) {
    warn('z-unused', { column: file.name(z) });
    return;
  }
  const at = columnOf(columns, flat);
  columns[at].role = null;
  columns[z].role = flat;
  file.offer('z-taken', flat, at, { role: flat, z: file.name(z) });
}

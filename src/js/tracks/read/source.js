import { TracksError } from '../error.js';
import { decode } from './decode.js';
import { findLayout } from './layout.js';
import { cleanCell, findDecimalMark } from './numbers.js';
import { assignByChoice, assignByHeading, columnOf, isTextRole, ROLES, requireRoles } from './roles.js';

/** @import { ColumnRole, TracksColumn } from '../table.js' */
/** @import { Source } from './data-rows.js' */

const EXAMPLE_ROWS = 5;
/** @type {ColumnRole[]} */
const MOT_ROLES = ['frame', 'track', 'left', 'top', 'width', 'height'];
/** The headings of MOTChallenge's other columns, by the width of the file. None of them is a reading. */
const MOT_OTHERS = new Map([
  [9, ['detection_score', 'class', 'visibility']],
  [10, ['detection_score', 'world_x', 'world_y', 'world_z']],
]);

/**
 * Works out what a file is and what its columns mean, then hands it to `read`. A fault in either comes out with the
 * file and its columns attached.
 * @template Result
 * @param {import('./decode.js').FileContents} contents
 * @param {{ kind: 'tracks' | 'readings', choice: import('./roles.js').ColumnChoice, warnings: string[] }} options
 * @param {(source: Source, orderIsOpen: boolean) => Result} read `orderIsOpen` says that nothing has yet told which
 *   of the first two columns is the frame and which the track.
 */
export function withSource(contents, { kind, choice, warnings }, read) {
  /** @type {TracksColumn[]} */
  let columns = [];
  try {
    const text = decode(contents, warnings);
    const chosenNames = Array.isArray(choice) ? [] : Object.values(choice).filter((name) => typeof name === 'string');
    const { separator, header, rows, firstLine, ...layout } = findLayout(text, chosenNames, warnings);
    const sample = rows.map(({ cells }) => cells);
    const motWidth = header || kind === 'readings' ? null : widthAsMot(sample, layout.width);
    const width = motWidth ?? layout.width;
    columns = Array.from({ length: width }, (_, index) => ({
      name: header?.cells[index].trim() ?? `column_${index + 1}`,
      role: null,
      examples: sample.slice(0, EXAMPLE_ROWS).map((cells) => cells[index]?.trim() ?? ''),
    }));

    const chosen = assignByChoice(columns, choice);
    if (header) assignByHeading(columns, chosen, warnings);
    else assignByPlace(columns, chosen, motWidth ? motRoles(sample) : usualRoles(sample, kind));
    const isMot = motWidth !== null && MOT_ROLES.every((role, index) => columns[index].role === role);
    if (!header) nameColumns(columns, isMot);
    requireRoles(columns, kind, header?.line ?? null);

    const numberCells = columns.flatMap(({ role }, index) =>
      role && !isTextRole(role) ? sample.map((cells) => cells[index] ?? '') : [],
    );
    const decimalMark = findDecimalMark(numberCells, separator);
    if (!header && !isMot && kind === 'tracks' && chosen.size === 0 && columns.some(({ role }) => !role)) {
      warnings.push('The file has no header, so its later columns are only kept. If one holds readings, say which.');
    }
    const orderIsOpen = !header && !isMot && !chosen.has('frame') && !chosen.has('track');
    return read({ text, separator, firstLine, hasHeader: Boolean(header), isMot, decimalMark, columns }, orderIsOpen);
  } catch (error) {
    if (error instanceof TracksError) {
      Object.assign(error, { file: kind, columns });
      if (kind === 'readings') error.message = `In the readings file: ${error.message}`;
    }
    throw error;
  }
}

/**
 * The width of rows that hold nine or ten numbers, of which the fifth and sixth can be the size of a box; else null.
 * A bad row or a separator at the end of each does not change that.
 * @param {string[][]} sample
 * @param {number} cellCount
 */
function widthAsMot(sample, cellCount) {
  const width = sample.some((cells) => cells[cellCount - 1]?.trim()) ? cellCount : cellCount - 1;
  const isNumber = (/** @type {string} */ cell) => /\d/.test(cell) || cleanCell(cell) === '';
  const isSize = (/** @type {string} */ cell) => !cell.trim().startsWith('-') || Number(cell) === -1;
  const fitting = sample.filter((cells) => cells.every(isNumber) && cells.slice(4, 6).every(isSize));
  return MOT_OTHERS.has(width) && fitting.length >= Math.max(1, 0.9 * sample.length - 1) ? width : null;
}

/**
 * @param {string[][]} sample
 * @returns {(ColumnRole | null)[]}
 */
function motRoles(sample) {
  const hasOnlyWorld = sample.every((cells) => cells.length >= 10 && Number(cells[4]) === -1);
  return hasOnlyWorld ? [...MOT_ROLES, null, 'x', 'y'] : MOT_ROLES;
}

/**
 * @param {string[][]} sample
 * @param {'tracks' | 'readings'} kind
 * @returns {(ColumnRole | null)[]}
 */
function usualRoles(sample, kind) {
  if (kind === 'readings') return ['frame', 'track', 'label', 'confidence'];
  // Readings come and go and are never fractions, unlike a height or a speed.
  const fifth = sample.map((cells) => cleanCell(cells[4] ?? ''));
  const isLabel = fifth.includes('') && fifth.some(Boolean) && !fifth.some((cell) => /[.,]\d*[1-9]/.test(cell));
  return ['frame', 'track', 'x', 'y', isLabel ? 'label' : null];
}

/**
 * @param {TracksColumn[]} columns
 * @param {Set<ColumnRole>} chosen
 * @param {(ColumnRole | null)[]} roles
 */
function assignByPlace(columns, chosen, roles) {
  if (chosen.size === ROLES.length) return;
  // To name one of the first two columns is to name the other.
  const isSwapped = columnOf(columns, 'frame') === 1 || columnOf(columns, 'track') === 0;
  const ordered = isSwapped ? [roles[1], roles[0], ...roles.slice(2)] : roles;
  columns.forEach((column, index) => {
    const role = ordered[index];
    if (role && !column.role && !chosen.has(role)) column.role = role;
  });
}

/**
 * Heads the columns of a headerless file so that, once written, they read back with the same roles.
 * @param {TracksColumn[]} columns
 * @param {boolean} isMot
 */
function nameColumns(columns, isMot) {
  const others = (isMot && MOT_OTHERS.get(columns.length)) || [];
  columns.forEach((column, index) => {
    column.name = column.role ?? others[index - MOT_ROLES.length] ?? column.name;
  });
}

/**
 * Exchanges the roles of a headerless file's frame and track columns.
 * @param {Source} source
 */
export function swapFrameAndTrack({ columns }) {
  for (const column of columns) {
    if (column.role === 'frame' || column.role === 'track') {
      column.name = column.role = column.role === 'frame' ? 'track' : 'frame';
    }
  }
}

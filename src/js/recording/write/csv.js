import { ownColumns, sourceOf } from '../source/index.js';
import { columnOf } from '../source/roles.js';
import { guardFormula } from '../text/formulas.js';
import { meaningOf } from '../text/headings.js';
import { Lines } from '../text/lines.js';
import { eachOwnRow } from './own-rows.js';

/** @import { ColumnRole, TracksColumn, TracksTable } from '../table.js' */
/** @import { Identities } from './index.js' */
/** @typedef {{ column: number, cellAt: (row: number) => string }} Fill A column that is written from arrays. */

/** A cell that needs neither a guard nor quotes. No text matches in two ways, so a row of them never backtracks. */
const PLAIN_CELL = {
  ',': String.raw`(?:\w[\w .:-]*|[-.][\d.]+)?`,
  ';': String.raw`(?:\w[\w .:-]*(?:,\d+)?|-[\d.,]+)?`,
};

/**
 * The user's own rows and columns, then `identity` and `identity_confidence`.
 * @param {TracksTable} table
 * @param {Identities} result
 * @param {import('./index.js').Listeners} listeners
 */
export function writeCsv(table, result, { report, emit }) {
  const source = sourceOf(table);
  // Whoever saves semicolons or decimal commas has a spreadsheet that expects them back.
  const separator = source?.separator === ';' || source?.decimalMark === ',' ? ';' : ',';
  const mark = source?.decimalMark === ',' ? ',' : '.';
  const safe = cellWriter(separator);
  /** @type {(value: number) => string} */
  const number = (value) => (Number.isNaN(value) ? '' : String(value).replace('.', mark));

  const own = source ? ownColumns(source) : [];
  const names = own.map(({ name }) => name);
  /** @type {Fill[]} */
  const fills = arrayColumns(table, own, number).map(([role, name, cellAt]) => {
    const column = columnOf(own, role);
    return { column: column >= 0 ? column : names.push(freeName(names, name)) - 1, cellAt };
  });
  const [identityColumn, confidenceColumn] = resultColumns(names, own);
  /** @type {string[]} */
  const rounded = [];
  fills.push(
    { column: identityColumn, cellAt: (row) => result.identities[result.identity[row]] ?? '' },
    {
      column: confidenceColumn,
      cellAt(row) {
        const step = Math.round(result.confidence[row] * 1e4);
        rounded[step] ??= number(step / 1e4);
        return rounded[step];
      },
    },
  );

  const lines = new Lines(emit);
  lines.add(names.map(safe).join(separator));
  /** @type {(cells: string[], row: number) => void} */
  const addCells = (cells, row) => {
    cells.length = own.length;
    for (const { column, cellAt } of fills)
      cells[column] = row >= 0 ? cellAt(row) : own[column]?.role ? cells[column] : '';
    let line = safe(cells[0]);
    for (let column = 1; column < cells.length; column++) line += separator + safe(cells[column]);
    lines.add(line);
  };
  const endings = result.identities.map((name) => separator + safe(name) + separator);
  /** @type {(line: string, row: number) => void} */
  const addLine = (line, row) =>
    lines.add(line + (endings[result.identity[row]] ?? separator + separator) + fills[1].cellAt(row));
  const onlyAppends = fills.length === 2 && identityColumn === own.length && source?.separator === separator;
  eachOwnRow(table, report, addCells, onlyAppends ? { cell: PLAIN_CELL[separator], visit: addLine } : undefined);
  lines.flush();
}

/**
 * The columns that the file's text does not hold: role, heading, and the cell of a row.
 * @param {TracksTable} table
 * @param {TracksColumn[]} own
 * @param {(value: number) => string} number
 */
function arrayColumns(table, own, number) {
  const { scene, confidence, group, truth } = table;
  /** @type {[ColumnRole, string, (row: number) => string][]} */
  const columns = [];
  if (own.length === 0) {
    if (scene) columns.push(['scene', 'scene', (row) => table.scenes?.[scene[row]] ?? '']);
    columns.push(
      ['frame', 'frame', (row) => number(table.frame[row])],
      ['track', 'track', (row) => table.tracks[table.track[row]]],
      ['x', 'x', (row) => number(table.x[row])],
      ['y', 'y', (row) => number(table.y[row])],
    );
  } else if (!table.simulated && !table.readingColumns) {
    return columns;
  }
  columns.push(['label', 'label', (row) => table.labels[table.label[row]] ?? '']);
  if (group && (own.length === 0 || table.readingColumns?.some(({ role }) => role === 'group'))) {
    columns.push(['group', 'group', (row) => table.groups?.[group[row]] ?? '']);
  }
  // Even if blank, this column keeps a detector's "confidence" from being read back as that of the new labels.
  if (confidence || own.some(({ name, role }) => (role ?? meaningOf(name)?.role) === 'confidence')) {
    columns.push(['confidence', 'label_confidence', (row) => (confidence ? number(confidence[row]) : '')]);
  }
  if (truth) columns.push(['truth', 'truth', (row) => table.truths[truth[row]] ?? '']);
  return columns;
}

/**
 * Where the result goes: over the pair of columns of an earlier run, or else in two new ones, added to `names`.
 * A user's own "identity" is not of an earlier run, as it lacks the partner or has a role.
 * @param {string[]} names
 * @param {TracksColumn[]} own
 */
function resultColumns(names, own) {
  for (let attempt = 1; ; attempt++) {
    const identity = numbered('identity', attempt);
    const pair = [identity, `${identity}_confidence`];
    const columns = pair.map((name) => placeOf(names, name));
    if (columns.every((column) => own[column]?.role === null)) return columns;
    if (columns.every((column) => column < 0)) return pair.map((name) => names.push(name) - 1);
  }
}

/**
 * @param {string[]} names
 * @param {string} name
 */
function freeName(names, name) {
  let attempt = 1;
  while (placeOf(names, numbered(name, attempt)) >= 0) attempt++;
  return numbered(name, attempt);
}

/** @type {(name: string, attempt: number) => string} */
const numbered = (name, attempt) => (attempt === 1 ? name : `${name}_${attempt}`);

/** @type {(names: string[], name: string) => number} */
const placeOf = (names, name) => names.findIndex((other) => other.toLowerCase() === name);

/**
 * Makes the function that guards and quotes a cell. Papa Parse's writer takes several times as long.
 * @param {',' | ';'} separator
 * @returns {(cell: string) => string}
 */
function cellWriter(separator) {
  const needsQuotes = separator === ',' ? /[",;\t\r\n]/ : /[";\t\r\n]|,\s*[=+\-@]/;
  const isPlain = new RegExp(`^${PLAIN_CELL[separator]}$`);
  return (cell) => {
    if (isPlain.test(cell)) return cell;
    const guarded = guardFormula(cell);
    return needsQuotes.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
  };
}

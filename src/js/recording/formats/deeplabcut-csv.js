/** DeepLabCut's CSV. The rows of its header say which individual, body part and coordinate each column is. */
import { animalsAmong } from '../guess/animals.js';
import { ownersByWords } from '../guess/wide.js';
import { LEAST_TRUSTED_SCORE } from '../source/positions.js';
import { rewriteObjects } from '../source/rewrite.js';
import { partsAmong } from './sources.js';
import { mayBeWide, readWide } from './wide-table.js';

/** @import { Owner } from '../guess/wide.js' */
/** @import { Row } from '../text/layout.js' */

/** The header is within so many lines of the top, which leaves room for a title. */
const HEADER_LINES = 12;

/** @typedef {{ individual?: string, part: string, coordinate: string } | undefined} Column */

/**
 * Whose each column is, where the header has no individuals. Before there were any, users wrote them into the names of
 * the parts, as in "mouse1_nose". The words decide only where the motion does not.
 * @param {Column[]} columns
 * @param {(column: number) => number[]} sampleOf A column's numbers in some frames from throughout the file.
 * @returns {Owner[]}
 */
function ownersInParts(columns, sampleOf) {
  const animals = animalsAmong([...new Set(columns.flatMap((column) => column?.part ?? []))], (part) => {
    const [xs, ys, scores] = ['x', 'y', 'likelihood'].map((coordinate) =>
      sampleOf(columns.findIndex((column) => column?.part === part && column.coordinate === coordinate)),
    );
    return xs.map((x, at) => [scores[at] < LEAST_TRUSTED_SCORE ? Number.NaN : x, ys[at]]);
  });
  const spelt = ownersByWords(columns.map((column) => (column ? `${column.part} ${column.coordinate}` : '')));
  const countOf = (/** @type {'object' | 'field'} */ key) =>
    new Set(spelt?.flatMap((owner) => owner?.[key] ?? [])).size;
  const coordinates = new Set(columns.flatMap((column) => column?.coordinate ?? [])).size;
  if (spelt && countOf('object') > 1 && countOf('field') > coordinates && animals?.size !== 0) return spelt;
  return columns.map((column) => {
    const own = animals?.size ? animals.get(column?.part ?? '') : column && { animal: '1', name: column.part };
    return own && { object: own.animal, field: `${own.name} ${column?.coordinate}` };
  });
}

/**
 * Whose each column is. `single` holds what is no animal, such as the corners of the arena.
 * @param {Column[]} columns
 * @param {(column: number) => number[]} sampleOf
 * @returns {Owner[]}
 */
export function ownersOf(columns, sampleOf) {
  if (columns.every((column) => column?.individual === undefined)) return ownersInParts(columns, sampleOf);
  const hasAnimals = columns.some((column) => column && column.individual !== 'single');
  return columns.map((column) =>
    column && !(hasAnimals && column.individual === 'single')
      ? { object: column.individual ?? '1', field: `${column.part} ${column.coordinate}` }
      : undefined,
  );
}

/**
 * A row of the header as it was first written. When pandas saves a file again it numbers the repeated names of the top
 * row, and names the blank ones. A spreadsheet's merged cells leave blanks.
 * @param {Row} row
 * @param {boolean} isMerged
 */
function namesIn({ cells }, isMerged) {
  const names = cells.map((cell) => cell.trim().replace(/^Unnamed: \d+.*/, ''));
  const isNumbered = new Set(names).size === names.length;
  const plain = names.map((name) => {
    const base = name.replace(/\.\d+$/, '');
    return isNumbered && names.includes(base) ? base : name;
  });
  return isMerged ? plain.map((_, at) => plain.slice(0, at + 1).findLast(Boolean) ?? '') : plain;
}

/** @type {import('./index.js').Format<{ frameColumn: number, rows: Map<string, Row> }>} */
export const deepLabCutCsv = {
  name: 'DeepLabCut CSV',

  recognise({ layout }, request) {
    // pandas may have put an index of its own in front.
    const [found] = [0, 1].flatMap((frameColumn) => {
      const rows = new Map(
        layout.lines.slice(0, HEADER_LINES).map((row) => [row.cells[frameColumn]?.trim().toLowerCase(), row]),
      );
      return rows.has('coords') && rows.has('bodyparts') ? [{ frameColumn, rows }] : [];
    });
    return mayBeWide(request) && found;
  },

  read(input, request, { frameColumn, rows }) {
    const header = /** @type {Row} */ (rows.get('coords'));
    const [individuals, parts] = ['individuals', 'bodyparts'].map((level) => {
      const row = rows.get(level);
      return row && namesIn(row, true);
    });
    const columns = namesIn(header, false).map((coordinate, at) =>
      at > frameColumn && coordinate
        ? { individual: individuals?.[at], part: parts?.[at] ?? '', coordinate }
        : undefined,
    );
    const top = input.layout.lines.find(({ cells }) => cells.length === header.cells.length) ?? header;
    const headings = columns.map((column, at) =>
      column ? [column.individual, column.part, column.coordinate].filter(Boolean).join(' ') : top.cells[at].trim(),
    );
    const owners = ownersOf(columns, (column) => input.layout.survey.numbers(column));

    const paired = partsAmong(owners.map((owner) => ({ name: owner?.field ?? '' }))).map(({ name }) => name);
    const roleOf = (/** @type {string} */ field) =>
      /** @type {const} */ (['x', 'y']).find((axis) => paired.includes(field.slice(0, -2)) && field.endsWith(axis));
    // pandas may write the name of the index in a row of its own.
    const first = input.layout.lines.find(({ cells, line }) => line > header.line && /^\s*\d/.test(cells[frameColumn]));
    const firstLine = first?.line ?? header.line + 1;
    const source = readWide(input, request, { headings, owners, frameColumn, header, firstLine, roleOf });
    return { ...source, parts: partsAmong(source.columns), firstFrame: 0 };
  },

  write: rewriteObjects,
};

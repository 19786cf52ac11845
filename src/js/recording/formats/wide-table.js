/** A table with a row a frame and columns for each object, as idtracker.ai and Metrica write. */
import { assignByHeading } from '../guess/by-heading.js';
import { findWide, objectsIn, placedIn } from '../guess/wide.js';
import { rewriteObjects } from '../source/rewrite.js';
import { unfold } from '../source/wide.js';
import { meaningOf } from '../text/headings.js';
import { EXAMPLE_ROWS, Survey } from '../text/survey.js';
import { makeColumns, textSource } from './sources.js';

/** @import { Wide } from '../source/wide.js' */
/** @import { ColumnRole } from '../table.js' */
/** @import { Request } from './index.js' */

/** No more rows of objects than these are surveyed, which is plenty and keeps the guesses quick. */
const MOST_SURVEYED = 5000;

/**
 * To give every column a role, or to name the track's, is to say that the file has a row a track.
 * @param {Request} request
 */
export const mayBeWide = ({ kind, choice }) =>
  kind === 'tracks' && !Array.isArray(choice) && !('track' in choice && (choice.track ?? null) !== null);

/**
 * @param {Wide} wide
 * @param {string[][]} lines
 */
function surveyOfObjects(wide, lines) {
  /** @type {string[][]} */
  const rows = [];
  const stride = Math.ceil((lines.length * wide.objects.length) / MOST_SURVEYED);
  lines.forEach((cells, line) => {
    if (line < EXAMPLE_ROWS || line % stride === 0) unfold(wide, cells, line, (own) => rows.push(own));
  });
  return new Survey(rows);
}

/**
 * Reads a wide file once it is known whose each column is.
 * @param {import('../text/input.js').TextInput} input
 * @param {Request} request
 * @param {import('../guess/wide.js').WideHeader & { header?: { cells: string[], line: number }, firstLine?: number,
 *   roleOf?: (field: string) => ColumnRole | undefined, leastCells?: number }} found The rest is for a format that
 *   knows better than the layout and the guesses.
 */
export function readWide(input, request, { headings, owners, frameColumn, roleOf, leastCells, ...found }) {
  const { layout } = input;
  const { header = layout.header, firstLine = layout.firstLine } = found;
  const { fields, objects, others } = objectsIn(owners);
  const shared = [...headings.keys()].filter((column) => !owners[column]);
  const hasFrames = frameColumn !== undefined || shared.some((column) => meaningOf(headings[column])?.role === 'frame');
  const countsRows = !hasFrames || /** @type {{ frame?: unknown }} */ (request.choice).frame === null;
  if (countsRows) {
    shared.unshift(-1);
    request.warn('rows-counted');
  }
  request.warn('wide', { objects: objects.map(({ name }) => name), others });

  const frameAt = countsRows ? -1 : frameColumn;
  /** @type {Parameters<typeof makeColumns>[1]} */
  const known = [
    ...shared.map((at) =>
      at === frameAt ? { name: 'frame', role: /** @type {const} */ ('frame') } : { name: headings[at] },
    ),
    { name: 'track', role: 'track', fromHeadings: true },
    ...fields.map((name) => ({ name, role: roleOf?.(name) })),
  ];
  const wide = { header: header?.cells ?? [], shared, objects, placed: placedIn(fields), leastCells };
  const headerRows = new Set(layout.lines.filter(({ line }) => line < firstLine).map(({ cells }) => cells));
  const survey = surveyOfObjects(
    wide,
    layout.survey.rows.filter((cells) => !headerRows.has(cells)),
  );
  const { columns, chosen } = makeColumns(request, known, survey);
  assignByHeading(columns, chosen, survey, request);
  return {
    ...textSource(input, columns, survey, { wide, firstLine, headerLine: header?.line ?? null }),
    hasSlots: true,
  };
}

/** @type {import('./index.js').Format} */
export const wideTable = {
  name: 'wide table',
  recognise: ({ layout }, request) => mayBeWide(request) && findWide(layout),
  read: readWide,
  write: rewriteObjects,
};

/** Any table with a row for each track in each frame. Its columns are guessed, from their headings or their places. */
import { assignByHeading } from '../guess/by-heading.js';
import { assignInOrder } from '../guess/by-place.js';
import { rewriteTracks } from '../source/rewrite.js';
import { reportSkipped } from '../text/layout.js';
import { makeColumns, textSource } from './sources.js';

/** @param {number} width */
export const numberedColumns = (width) => Array.from({ length: width }, (_, at) => ({ name: `column_${at + 1}` }));

/**
 * Once they are written, the columns of a file with no header read back with the same roles.
 * @param {import('../table.js').TracksColumn[]} columns
 */
export function nameByRoles(columns) {
  for (const column of columns) column.name = column.role ?? column.name;
}

/** @type {import('./index.js').Format} */
export const plainTable = {
  name: 'plain table',
  recognise: () => true,

  read(input, request) {
    const { header, survey, width } = input.layout;
    reportSkipped(input.layout, request.warn);
    const known = header?.cells.map((name) => ({ name })) ?? numberedColumns(width);
    const { columns, chosen } = makeColumns(request, known, survey);
    (header ? assignByHeading : assignInOrder)(columns, chosen, survey, request);
    if (!header) nameByRoles(columns);
    return {
      ...textSource(input, columns, survey),
      isOrderOpen: !header && !chosen.has('frame') && !chosen.has('track'),
    };
  },

  write: rewriteTracks,
};

/** Any table with a row for each track in each frame. Its columns are guessed, from their headings or their places. */
import { assignByHeading } from '../guess/by-heading.js';
import { assignInOrder } from '../guess/by-place.js';
import { findPacked } from '../guess/packed.js';
import { rewriteTracks } from '../source/rewrite.js';
import { POSITION_ROLES } from '../source/roles.js';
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
    const { header, width } = input.layout;
    reportSkipped(input.layout, request.warn);
    const found =
      header && request.kind === 'tracks' && !Array.isArray(request.choice)
        ? findPacked(header.cells, input.layout.survey)
        : undefined;
    const { survey } = found ?? input.layout;
    const known = header?.cells.map((name) => ({ name })) ?? numberedColumns(width);
    const isChosen = POSITION_ROLES.some((role) => role in request.choice);
    const unpacked = found?.columns.map(({ name, role }) => ({ name, role: isChosen ? null : role })) ?? [];
    const { columns, chosen } = makeColumns(request, [...known, ...unpacked], survey);
    if (found?.packed.count === 4 && !isChosen) {
      request.warn('packed-box', { column: known[found.packed.column].name, names: unpacked.map(({ role }) => role) });
    }
    (header ? assignByHeading : assignInOrder)(columns, chosen, survey, request);
    if (!header) nameByRoles(columns);
    return {
      ...textSource(input, columns, survey, { packed: found?.packed }),
      isGuessed: !header && chosen.size === 0,
      isOrderOpen: !header && !chosen.has('frame') && !chosen.has('track'),
    };
  },

  write: rewriteTracks,
};

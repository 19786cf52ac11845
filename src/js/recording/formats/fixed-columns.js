/** Makes the format of a tool that writes no header, and always the same columns. */
import { rewriteTracks } from '../source/rewrite.js';
import { POSITION_ROLES, ROLES } from '../source/roles.js';
import { reportSkipped } from '../text/layout.js';
import { nameByRoles, numberedColumns, plainTable } from './plain-table.js';
import { makeColumns, textSource } from './sources.js';

/** @import { ColumnRole, TracksColumn } from '../table.js' */

/**
 * One way in which the tool lays out its rows.
 * @typedef {object} Variant
 * @property {number[]} widths How many columns it may have.
 * @property {string} places The role of each column, or else a heading for it.
 * @property {(survey: import('../text/survey.js').Survey) => boolean} fits Whether the values are like its own.
 * @property {Parameters<import('../notices/index.js').Warn>[0]} [doubt] A warning, if files of another kind may fit too.
 */

/** @type {(word: string) => word is ColumnRole} */
const isRole = (word) => ROLES.some((role) => role === word);

/**
 * Gives the open roles their places, unless the user has put a position elsewhere. Returns whether it did.
 * @param {TracksColumn[]} columns
 * @param {Set<ColumnRole>} chosen
 * @param {string[]} places
 */
function assignPlaces(columns, chosen, places) {
  const isOverruled = places.some(
    (word, at) =>
      isRole(word) &&
      POSITION_ROLES.includes(word) &&
      columns[at].role !== word &&
      (columns[at].role || chosen.has(word)),
  );
  if (isOverruled) return false;
  const open = places.filter(isRole).filter((role) => !chosen.has(role));
  // To name one of the first two columns is to name the other.
  const displaced = columns.filter(({ role }, at) => !role && isRole(places[at]) && chosen.has(places[at]));
  for (const role of open) {
    const own = columns[places.indexOf(role)];
    const column = own.role ? displaced.shift() : own;
    if (column) column.role = role;
  }
  places.forEach((word, at) => {
    if (!isRole(word)) columns[at].name = word;
  });
  return true;
}

/**
 * @param {string} name
 * @param {Variant[]} variants The first that fits is taken.
 * @param {{ isMot?: boolean, firstFrame?: number }} [facts] They hold if the frame is the first column.
 * @returns {import('./index.js').Format<Variant & { width: number }>}
 */
export const fixedColumns = (name, variants, facts) => ({
  name,

  recognise({ layout: { header, survey, width: cells } }, { kind }) {
    if (header || kind !== 'tracks') return undefined;
    // Rows may end in a separator.
    const width = survey.rows.some((row) => row[cells - 1]?.trim()) ? cells : cells - 1;
    const variant = variants.find(({ widths, fits }) => widths.includes(width) && fits(survey));
    return variant && { ...variant, width };
  },

  read(input, request, { width, places, doubt }) {
    const { survey } = input.layout;
    const { columns, chosen } = makeColumns(request, numberedColumns(width), survey);
    if (!assignPlaces(columns, chosen, places.split(' ').slice(0, width))) return plainTable.read(input, request, true);
    reportSkipped(input.layout, request.warn);
    if (doubt && !chosen.has('left')) request.warn(doubt);
    nameByRoles(columns);
    return { ...textSource(input, columns, survey), ...(columns[0].role === 'frame' && facts) };
  },

  write: rewriteTracks,
});

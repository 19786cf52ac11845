/** Finds the column that says what kind of thing a detector took each row for. */
import { columnOf } from '../source/roles.js';
import { wordsOf } from '../text/headings.js';

const HEADING = /^(?:object|obj|detection|agent|pred|predicted)?(?:class|cls|category|type|species)(?:id|name|label)?$/;

/**
 * Gives the role to the first free column with such a heading, in any format, unless the user has settled it.
 * @param {import('../table.js').TracksColumn[]} columns
 * @param {import('../formats/index.js').Request['choice']} choice
 */
export function assignClass(columns, choice) {
  if (Array.isArray(choice) || 'class' in choice || columnOf(columns, 'class') >= 0) return;
  const column = columns.find(({ name, role }) => !role && HEADING.test(wordsOf(name).join('')));
  if (column) column.role = 'class';
}

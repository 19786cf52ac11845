/** The options of reading, and the checks on them. */
import { checkChoice, checkNumber, checkOptions, whole, wrongType, wrongValue } from '../../check.js';
import { READING_ROLES, ROLES, SHARED_ROLES } from '../source/roles.js';

/** @import { ColumnChoice } from '../formats/by-choice.js' */

/**
 * @typedef {object} ReadSettings
 * @property {ColumnChoice} [columns] Which column is which, where the headings or the data do not say:
 *   `['track', 'frame', 'x', 'y']` or `{ label: 'ocr', truth: null }`.
 * @property {import('../text/contents.js').FileContents} [readings] A second file with a frame, a track and a label a
 *   row, joined on the first two.
 * @property {ColumnChoice} [readingColumns] As `columns`, for that file.
 */

/** @typedef {ReadSettings & import('../../progress.js').ProgressOptions} ReadOptions */

/** @param {ReadOptions} options */
export function checkReadOptions(options) {
  checkOptions('options', options, ['columns', 'readings', 'readingColumns', 'onProgress', 'signal']);
  const { columns = {}, readings, readingColumns = {} } = options;
  if (readings !== undefined) checkContents('readings', readings);
  checkColumns('columns', columns, ROLES);
  checkColumns('readingColumns', readingColumns, READING_ROLES);
  return { columns, readings, readingColumns };
}

/**
 * @param {string} name
 * @param {unknown} contents
 */
export function checkContents(name, contents) {
  // Unlike instanceof, the tag also knows a buffer from another realm, such as a frame or a test sandbox.
  const isBuffer = Object.prototype.toString.call(contents) === '[object ArrayBuffer]';
  if (typeof contents === 'string' || isBuffer || ArrayBuffer.isView(contents)) return;
  throw wrongType(name, contents, 'text or bytes (for a File or a Blob, await its arrayBuffer())');
}

/**
 * @param {string} name
 * @param {ColumnChoice} choice
 * @param {string[]} roles
 */
function checkColumns(name, choice, roles) {
  if (Array.isArray(choice)) {
    for (const [index, role] of choice.entries()) {
      if (role === null) continue;
      checkChoice(`${name}[${index}]`, role, roles);
      if (choice.indexOf(role) < index) throw wrongValue(`${name}[${index}]`, role, 'each role once');
    }
    return;
  }
  for (const [role, given] of Object.entries(checkOptions(name, choice, roles))) {
    const isList = Array.isArray(given) && SHARED_ROLES.some((shared) => shared === role);
    for (const column of isList ? given : [given ?? '']) {
      if (typeof column === 'number') checkNumber(`${name}.${role}`, column, whole(0));
      else if (typeof column !== 'string')
        throw wrongType(`${name}.${role}`, column, "a column's name, its index, or null");
    }
  }
}

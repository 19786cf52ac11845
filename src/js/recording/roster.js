/** Reads a list of who there is. */
import Papa from 'papaparse';
import { refusal } from './notices/index.js';
import { checkContents } from './read/options.js';
import { decode } from './text/encoding.js';
import { meaningOf, wordSet, wordsOf } from './text/headings.js';
import { readName } from './text/names.js';

/** Words that may stand in a heading beside those that say what it is. */
const HEADING_WORDS = wordSet('name full no nr num text code tag guess read list roster of');

/**
 * What a heading of a roster stands for.
 * @param {string} cell
 */
const roleOf = (cell) => (/^\s*names?\s*$/i.test(cell) ? 'name' : meaningOf(cell)?.role);

/**
 * Whether the first of a list is its heading. All its words must be those of headings, so "Plate number" is one, and
 * "Plate A" and "bib1" are names.
 * @param {string} cell
 */
function isHeading(cell) {
  const isHeadingWord = (/** @type {string} */ word) =>
    HEADING_WORDS.has(word) || ['label', 'track'].includes(meaningOf(word)?.role ?? '');
  return (
    ['label', 'name'].includes(roleOf(cell) ?? '') &&
    wordsOf(cell).every(isHeadingWord) &&
    !/[([]\s*\w{1,2}\s*[)\]]/.test(cell)
  );
}

/**
 * The names in a roster, for the option `identities`: one a line, or a list with commas, or a table with a header that
 * has a column of labels and perhaps one of teams. A name that comes twice counts once.
 * @param {import('./text/contents.js').FileContents} contents The file's bytes or text.
 * @returns {(string | { label: string, group: string })[]}
 * @throws {import('./error.js').TracksError} If it has no names, or is a table with no such header.
 */
export function readRoster(contents) {
  checkContents('contents', contents);
  const text = decode(contents).text.replace(/\r\n?/g, '\n');
  const unquoted = text.replace(/"[^"]*"/g, '');
  const delimiter = ['\t', ';', ',', '|'].find((mark) => unquoted.includes(mark)) ?? ',';
  const rows = /** @type {string[][]} */ (Papa.parse(text, { delimiter, skipEmptyLines: 'greedy' }).data);
  const [first = []] = rows;
  const hasHeader = rows.length > 1 && first.some(isHeading);
  const isTable =
    rows.length > 1 && rows.every((cells) => cells.length === first.length && cells.length > 1 && cells.at(-1)?.trim());
  if (isTable && !hasHeader) throw refusal('roster-without-header');

  const roles = hasHeader ? first.map(roleOf) : [];
  const [label, group] = [roles.indexOf(roles.includes('label') ? 'label' : 'name'), roles.indexOf('group')];
  const members = hasHeader
    ? rows.slice(1).map((cells) => ({ label: readName(cells[label] ?? ''), group: readName(cells[group] ?? '') }))
    : rows.flat().map((cell) => ({ label: readName(cell), group: '' }));
  const distinct = new Map(members.filter((one) => one.label !== '').map((one) => [`${one.group}\n${one.label}`, one]));
  if (distinct.size === 0) throw refusal('empty-roster');
  return Array.from(distinct.values(), (one) => (one.group ? one : one.label));
}

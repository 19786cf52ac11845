// Answers from a form or a spreadsheet. Among whatever else the rows hold, the answers are the neighbouring cells
// that have the same values in most rows: either places under the things' names, or the things in order.
import Papa from 'papaparse';
import { letters } from '../../shared/grid.js';
import { fewestThings, orderOf, problemWith } from './poll.js';

/** Where a cell may hold a whole answer, in the order tried. The last parts the letters of "BADC". */
const separators = [/$^/, /[;>→]/, /[,;>→]/, /\s+/, /(?<=^[a-j]{1,9})(?=[a-j]{1,9}$)/i];
const placeWords = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');
const mostColumns = 60;

/**
 * The place that a cell such as "2", "2nd choice" or "Second" gives, from 1; or else 0.
 * @param {string} cell
 */
const placeIn = (cell) =>
  Number(cell.match(/^(\d\d?)(st|nd|rd|th|\.|\.0)?($| choice| place| ?[-(])/i)?.[1] ?? 0) ||
  placeWords.indexOf(cell.toLowerCase().replace(/ (choice|place)$/, '')) + 1;

/** @param {string[]} cells */
const keyOf = (cells) =>
  cells
    .map((cell) => String(placeIn(cell) || cell.toLowerCase()))
    .sort()
    .join('\n');

/**
 * The best run of columns whose different values at least half of the rows share, the headings aside.
 * @param {string[][]} rows
 */
function findAnswers(rows) {
  const columns = Math.min(
    mostColumns,
    rows.reduce((most, row) => Math.max(most, row.length), 0),
  );
  const runs = [];
  for (let start = 0; start < columns; start++) {
    for (let end = start + fewestThings; end <= Math.min(columns, start + 12); end++) {
      const answers = rows.slice(0, 200).map((row) => row.slice(start, end));
      const keys = answers.map((cells) =>
        new Set(keyOf(cells).split('\n').filter(Boolean)).size === end - start ? keyOf(cells) : '',
      );
      const counts = keys.map((key) => keys.filter((other) => key && other === key).length);
      const count = Math.max(...counts);
      const model = answers[counts.lastIndexOf(count)];
      const arePlaces = model.every((cell) => placeIn(cell) > 0 && placeIn(cell) <= model.length);
      const isEnough = count >= Math.max((keys.length - 1) / 2, arePlaces || keys.length === 1 ? 1 : 2);
      if (isEnough) runs.push({ start, model, arePlaces, count });
    }
  }
  const places = runs.filter((run) => run.arePlaces);
  return (places.length ? places : runs).sort((a, b) => b.model.length - a.model.length || b.count - a.count)[0];
}

/**
 * Reads pasted answers, or throws an Error whose message is for the reader.
 * @param {string} text
 * @returns {{ things: string[], orders: string[], arePlaces: boolean, leftOut: string[] }}
 */
export function readAnswers(text) {
  const delimiter = text.includes('\t') ? '\t' : '';
  const table = /** @type {string[][]} */ (Papa.parse(text, { delimiter }).data);
  const lines = table.map((cells, at) => ({ cells, line: at + 1 })).filter(({ cells }) => cells.join('').trim());
  for (const separator of lines.length ? separators : []) {
    const rows = lines.map(({ cells }) =>
      cells.flatMap((cell) =>
        cell
          .trim()
          .split(separator)
          .map((part) => part.trim()),
      ),
    );
    const run = findAnswers(rows);
    if (!run) continue;
    const { arePlaces } = run;
    const answers = rows.map((row) => run.model.map((_, at) => row[run.start + at] ?? ''));
    const isAnswer = (/** @type {string[]} */ cells) => keyOf(cells) === keyOf(run.model);
    const isKnown = (/** @type {string} */ cell) => run.model.some((known) => keyOf([known]) === keyOf([cell]));
    const hasHeadings = !answers[0].some(isKnown);
    const headings = answers[0].map(
      (heading, at) => (hasHeadings && (heading.match(/\[(.+)\]$/)?.[1] ?? heading)) || letters[at],
    );
    const things = arePlaces ? headings : run.model.toSorted();
    const problem = problemWith(things);
    if (problem) throw new Error(problem);

    const orders = [];
    const leftOut = [];
    for (const [at, cells] of answers.entries()) {
      if (isAnswer(cells)) {
        const names = things.map((thing) => keyOf([thing]));
        const inOrder = () => cells.map((cell) => letters[names.indexOf(keyOf([cell]))]).join('');
        orders.push(arePlaces ? orderOf(cells.map((cell) => placeIn(cell) - 1)) : inOrder());
      } else if (at > 0 || !hasHeadings) {
        leftOut.push(`row ${lines[at].line} ${faultOf(cells, isKnown)}`);
      }
    }
    return { things, orders, arePlaces, leftOut };
  }
  throw new Error('No rankings were found. Each row needs the same three to ten things, or their places from 1.');
}

/**
 * @param {string[]} cells
 * @param {(cell: string) => boolean} isKnown
 */
function faultOf(cells, isKnown) {
  if (cells.includes('')) return 'is not complete';
  const stranger = cells.find((cell) => !isKnown(cell));
  if (stranger) return `has “${stranger.slice(0, 40)}”`;
  return `has “${cells.find((cell, at) => cells.slice(0, at).some((other) => keyOf([other]) === keyOf([cell])))}” twice`;
}

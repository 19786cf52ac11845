/** Any small table as its cells, with the encodings and the quoting that are read in a file of tracks. */
import { decode } from './encoding.js';
import { eachRecord, isEmptyRow } from './records.js';

export { decode };

/** On a tie, the earlier wins. */
const SEPARATORS = ['\t', ',', ';'];

/**
 * The rows that are not empty. The separator is the one that makes most of them as wide as the first.
 * @param {import('./contents.js').FileContents} contents
 */
export function readCells(contents) {
  const { text } = decode(contents);
  const readings = SEPARATORS.map((separator) => {
    /** @type {{ cells: string[], line: number }[]} */
    const rows = [];
    eachRecord(text, { separator, lenient: true }, (cells, line) => {
      if (!isEmptyRow(cells)) rows.push({ cells: cells.map((cell) => cell.trim()), line });
    });
    const width = rows[0]?.cells.length;
    return { rows, fit: rows.filter(({ cells }) => cells.length === width && width > 1).length };
  });
  return readings.reduce((best, other) => (other.fit > best.fit ? other : best)).rows;
}

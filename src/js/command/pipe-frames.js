/** Cuts the text that comes down a pipe into tables of whole frames, as soon as those are there. */
import Papa from 'papaparse';
import { TracksError } from '../recording/error.js';
import { readTracks } from '../recording/read/index.js';
import { sourceOf } from '../recording/source/index.js';
import { columnOf, ROLES } from '../recording/source/roles.js';

/** @import { ColumnChoice } from '../recording/formats/by-choice.js' */
/** @import { TracksTable } from '../recording/table.js' */

/** Input that does not show itself to be a plain table within so many bytes is read to its end, as a file is. */
const MOST_UNDERSTOOD_BYTES = 1 << 20;

/** Lines are held with a character for each byte, so that the reader gets the very bytes. @param {string[]} lines */
const bytesOf = (lines) => Buffer.from(lines.join(''), 'latin1');

/** @param {string} line */
const isBlank = (line) => line.trim() === '';

/**
 * @param {string[]} lines
 * @param {ColumnChoice} given
 */
function tryToRead(lines, given) {
  // With one object in each frame, nothing shows that a table with no ids is a detector's.
  for (const columns of Array.isArray(given) ? [given] : [given, { track: null, ...given }]) {
    try {
      return readTracks(bytesOf(lines), { columns });
    } catch (error) {
      if (!(error instanceof TracksError)) throw error;
    }
  }
  return undefined;
}

/**
 * How the first lines are laid out, once they are a table with a line for each row and a whole frame among them.
 * @param {string[]} lines
 * @param {ColumnChoice} given
 */
function layoutOf(lines, given) {
  const table = tryToRead(lines, given);
  const source = table && sourceOf(table);
  if (!source || !('text' in source.rows) || source.rows.wide || source.partColumn !== undefined) return undefined;
  const isWhole = new Set(table.frame).size > 1 || (table.rowCount > 0 && isBlank(lines.at(-1) ?? ''));
  if (!isWhole || source.files[0].encoding?.startsWith('utf-16') || columnOf(source.columns, 'scene') >= 0)
    return undefined;
  // A few rows may not show what each column is, so the roles are held as they were first found.
  const placesOf = (/** @type {string} */ role) =>
    source.columns.flatMap((one, at) => (one.role === role && !one.fromHeadings ? [at] : []));
  const held = ROLES.map((role) => [role, placesOf(role).length > 1 ? placesOf(role) : (placesOf(role)[0] ?? null)]);
  const isFixed = source.isMot || source.parts || source.rows.packed;
  const frameColumn = columnOf(source.columns, 'frame');
  return {
    notices: table.notices,
    head: lines.slice(0, source.rows.firstLine - 1),
    columns: /** @type {ColumnChoice} */ (isFixed ? given : Object.fromEntries(held)),
    /** @param {string} line */
    frameOf: (line) =>
      source.separator === ' '
        ? line.trim().split(/\s+/)[frameColumn]
        : /** @type {string[][]} */ (Papa.parse(line.trimEnd(), { delimiter: source.separator }).data)[0]?.[
            frameColumn
          ],
  };
}

/**
 * Yields a table for each run of whole frames. If the input is no such table, it returns all of its bytes instead.
 * @param {AsyncIterable<Buffer>} input
 * @param {ColumnChoice} given
 * @returns {AsyncGenerator<TracksTable, Buffer | undefined>}
 */
export async function* framesFrom(input, given) {
  /** @type {ReturnType<typeof layoutOf>} */
  let layout;
  /** @type {string[]} */
  let lines = [];
  /** @type {Buffer[]} */
  let chunks = [];
  let [rest, size, passed] = ['', 0, 0];

  /** @type {(own: NonNullable<typeof layout>, count: number) => TracksTable[]} */
  function take({ head, columns, notices }, count) {
    const [taken, before] = [lines.splice(0, count), passed];
    passed += count;
    if (taken.every(isBlank)) return [];
    try {
      return [{ ...readTracks(bytesOf([...head, ...taken]), { columns }), notices: notices.splice(0) }];
    } catch (error) {
      // The reader has counted the lines of this part alone.
      const inWhole = (text = '') => text.replace(/(?<=\b[Ll]ine )\d+/g, (line) => String(Number(line) + before));
      if (error instanceof TracksError)
        Object.assign(error, { message: inWhole(error.message), text: inWhole(error.text) });
      throw error;
    }
  }

  for await (const chunk of input) {
    size += chunk.length;
    if (!layout) chunks.push(chunk);
    if (!layout && size - chunk.length > MOST_UNDERSTOOD_BYTES) continue;
    lines = lines.concat((rest + chunk.toString('latin1')).split(/(?<=\n)/));
    rest = lines.at(-1)?.endsWith('\n') ? '' : (lines.pop() ?? '');
    if (!layout) {
      layout = layoutOf(lines, given);
      if (!layout) continue;
      chunks = [];
      lines.splice(0, layout.head.length);
    }
    const { frameOf } = layout;
    const last = frameOf(lines.at(-1) ?? '');
    yield* take(layout, lines.findLastIndex((line) => isBlank(line) || frameOf(line) !== last) + 1);
  }
  if (!layout) return Buffer.concat(chunks);
  lines.push(rest);
  yield* take(layout, lines.length);
  return undefined;
}

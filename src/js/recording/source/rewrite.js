/** Writes text files back with other tracks. All that is not moved or renamed keeps its characters. */
import { guardFormula } from '../text/formulas.js';
import { fileOfLine } from '../text/input.js';
import { Lines } from '../text/lines.js';
import { readName } from '../text/names.js';
import { cleanNumber } from '../text/numbers.js';
import { afterLines } from '../text/paged.js';
import { cellSplitter, lineTaker, respelt } from '../text/raw-cells.js';
import { COMMENT, eachRecord, linesSpanned, WHITESPACE } from '../text/records.js';
import { readTime } from '../text/times.js';
import { eachFileRow } from './file-rows.js';
import { objectWalker } from './index.js';
import { boxIn, columnOf } from './roles.js';
import { exchangeOf } from './wide.js';

/** @import { Source, TextRows } from './index.js' */

/**
 * What a format is given to write its files back.
 * @typedef {object} Mending
 * @property {() => string | null | undefined} nextTrack Call it once for each row that `eachDataRow` visits. It gives
 *   the track that the row moves to, or undefined if the row stays. A row that is to have none gets '', or in a source
 *   that has slots, null if it is to be left out.
 * @property {boolean} hasRuledOut A person or a given count has ruled some rows out.
 * @property {(block: string | Uint8Array, file: number) => void} emit
 * @property {(fraction: number) => void} report
 * @property {import('../notices/index.js').Warn} warn
 */

/** Between runs of spaces an empty cell would leave no trace. @param {string} separator */
const blankFor = (separator) => (separator === WHITESPACE ? 'NaN' : '');

/** @param {string} cell */
const isFormula = (cell) => guardFormula(cell) !== cell && cleanNumber(cell) !== '';

/**
 * Calls `visit` with each record as the file has it, but for the guard against formulas. `cells` are its values, and
 * are left out unless it is a row of data.
 * @param {Source<TextRows>} source
 * @param {Mending} mending
 * @param {(record: string, line: number, cells?: string[]) => void} visit
 */
function eachRawRecord(source, { report, warn }, visit) {
  const { separator, rows } = source;
  const take = lineTaker(rows.text);
  const split = cellSplitter(separator);
  let [count, line] = [0, 1];
  /** @type {(cells: string[], isData: boolean) => void} */
  const pass = (cells, isData) => {
    const span = linesSpanned(cells);
    let record = take(span);
    if (cells.some(isFormula) && !(cells.length === 1 && COMMENT.test(cells[0]))) {
      const pieces = split(record);
      cells.forEach((cell, at) => {
        if (!isFormula(cell) || 2 * at + 2 >= pieces.length) return;
        pieces[2 * at + 1] = pieces[2 * at + 1].replace(/^(?: *")?/, "$&'");
        count++;
      });
      record = pieces.join('');
    }
    visit(record, line, isData ? cells : undefined);
    line += span;
  };
  const onOther = (/** @type {string[]} */ cells) => pass(cells, false);
  eachRecord(rows.text.slice(0, afterLines(rows.text, 0, rows.firstLine - 1)), { separator, lenient: true }, onOther);
  eachFileRow(source, { report, onOther }, (cells) => pass(cells, true));
  if (count > 0) warn('formulas-guarded', { count });
}

/**
 * For a file with a row a track: the track's cell is rewritten. If there is a file for each track, rows also move to
 * the file of their new one.
 * @param {Source<TextRows>} source
 * @param {Mending} mending
 */
export function rewriteTracks(source, mending) {
  const { files, columns, separator, rows } = source;
  const split = cellSplitter(separator);
  const [frameAt, trackAt] = [columnOf(columns, 'frame'), columnOf(columns, 'track')];
  // Among boxes -1 is no track, but among points it is often the ball's.
  const none = boxIn(columns) ? '-1' : blankFor(separator);
  /** @type {(record: string, track: ReturnType<Mending['nextTrack']>) => string} */
  const renamed = (record, track) => {
    if (track === null) return '';
    if (track === undefined || rows.trackOfFile) return record;
    const pieces = split(record);
    if (track === '' && readName(pieces[2 * trackAt + 1]) === '-1') return record;
    const cell = track === '' ? none : guardFormula(track);
    return pieces.with(2 * trackAt + 1, respelt(pieces[2 * trackAt + 1], cell, separator)).join('');
  };
  if (files.length === 1) {
    const lines = new Lines((block) => mending.emit(block, 0), '');
    eachRawRecord(source, mending, (record, _, cells) => lines.add(renamed(record, cells && mending.nextTrack())));
    return lines.flush();
  }

  /** @type {{ record: string, frame: number, track?: string | null }[][]} */
  const records = files.map(() => []);
  const tracksIn = files.map((_, file) => new Set(rows.trackOfFile?.slice(file, file + 1).map(readName)));
  eachRawRecord(source, mending, (record, line, cells) => {
    const file = fileOfLine(files, line);
    const track = cells && mending.nextTrack();
    const own = cells && (rows.trackOfFile?.[file] ?? readName(cells[trackAt]));
    const frame = cells && own ? readTime(cells[frameAt], source) : (records[file].at(-1)?.frame ?? -Infinity);
    if (own) tracksIn[file].add(readName(own));
    records[file].push({ record: renamed(record, track), frame, track });
  });
  const fileOfTrack = new Map(tracksIn.flatMap((tracks, file) => [...tracks].map((track) => [track, file])));
  const isFileEach =
    tracksIn.every(({ size }) => size <= 1) && fileOfTrack.size === tracksIn.filter(({ size }) => size).length;
  /** @type {typeof records} */
  const moved = files.map(() => []);
  records.forEach((own, file) => {
    for (const one of own) moved[(isFileEach ? fileOfTrack.get(one.track ?? '') : file) ?? file].push(one);
  });
  moved.forEach((own, file) => {
    if (isFileEach && own.some(({ track }) => track !== undefined)) own.sort((a, b) => a.frame - b.frame || 0);
    mending.emit(own.map(({ record }) => record).join(''), file);
  });
}

/**
 * For a wide file: an object's cells move to the columns of its new track.
 * @param {Source<TextRows>} source
 * @param {Mending} mending
 */
export function rewriteObjects(source, mending) {
  const { objects } = /** @type {import('./wide.js').Wide} */ (source.rows.wide);
  const objectOfTrack = new Map(objects.map(({ name }, object) => [readName(name), object]));
  const eachObject = objectWalker(source);
  const split = cellSplitter(source.separator);
  const outputs = source.files.map((_, file) => new Lines((block) => mending.emit(block, file), ''));
  eachRawRecord(source, mending, (record, line, cells) => {
    const lines = outputs[fileOfLine(source.files, line)];
    /** @type {[number, number][]} */
    const found = [];
    /** The columns of the objects that are left out. @type {number[]} */
    const cleared = [];
    if (cells) {
      eachObject(cells, line, (_, object) => {
        const track = mending.nextTrack();
        if (track === null) cleared.push(...objects[object].columns);
        else found.push([object, track === undefined ? object : (objectOfTrack.get(track) ?? object)]);
      });
    }
    if (cleared.length === 0 && found.every(([object, place]) => object === place)) return lines.add(record);
    const pieces = split(record);
    // A row may end early if its last objects are absent.
    while (pieces.length < 2 * (cells?.length ?? 0)) pieces.splice(-1, 0, source.separator, '');
    for (const column of cleared) pieces[2 * column + 1] = blankFor(source.separator);
    const moved = [...pieces];
    exchangeOf(objects.length, found).forEach((object, place) => {
      objects[place].columns.forEach((column, field) => {
        moved[2 * column + 1] = pieces[2 * objects[object].columns[field] + 1];
      });
    });
    lines.add(moved.join(''));
  });
  for (const lines of outputs) lines.flush();
}

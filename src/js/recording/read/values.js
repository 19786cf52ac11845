import { refusal } from '../notices/index.js';
import { eachDataRow, rowCapacity } from '../source/index.js';
import { isPadded, looseNumber, positionReader } from '../source/positions.js';
import { columnOf, columnsOf } from '../source/roles.js';
import { NameColumn, readName } from '../text/names.js';
import { CellError, cleanCell, isOutOfHundred, readConfidence, readNumber } from '../text/numbers.js';
import { readTime } from '../text/times.js';

/** @import { Warn } from '../notices/index.js' */
/** @import { Source } from '../source/index.js' */
/** @import { Cell } from '../text/numbers.js' */
/** @import { ColumnRole } from '../table.js' */
/** @typedef {ReturnType<typeof readValues>} Values */

/** TRex writes a line for an animal that it did not find, with this for its position. */
const INFINITE = /^\s*[+-]?inf(?:inity)?\s*$/i;

/**
 * Reads the columns that have a role into typed arrays, in one pass. `x` and `y` are still degrees if the file has
 * latitude and longitude, and a track is -1 where its cell is. Rows whose track is blank or whose position is
 * infinite are passed over. As a file may be read more than once, the warnings are returned and not yet given.
 * @param {Source} source
 * @param {(fraction: number) => void} [report]
 */
export function readValues(source, report) {
  const { columns } = source;
  const capacity = rowCapacity(source);
  const [frameAt, trackAt, labelAt, groupAt, classAt, confidenceAt, truthAt] = /** @type {ColumnRole[]} */ ([
    'frame',
    'track',
    'label',
    'group',
    'class',
    'confidence',
    'truth',
  ]).map((role) => columnOf(columns, role));
  const lines = new Int32Array(capacity);
  const frame = new Float64Array(capacity);
  const track = new NameColumn(capacity);
  const sceneAt = columnsOf(columns, 'scene');
  const scene = sceneAt.length === 0 ? null : new NameColumn(capacity);
  const label = labelAt < 0 ? null : new NameColumn(capacity);
  const group = groupAt < 0 ? null : new NameColumn(capacity);
  const kind = classAt < 0 ? null : new NameColumn(capacity);
  const truth = truthAt < 0 ? null : new NameColumn(capacity);
  const confidence = confidenceAt < 0 ? null : new Float64Array(capacity);

  let row = 0;
  /** The column being read, for the message if it fails. */
  let column = 0;
  /** @type {Cell} */
  let lastTime = '';
  const bodies = bodyReader(source, capacity);
  const position = positionReader(source, capacity, (cells, index) => {
    column = index;
    return readNumber(cells[index], source);
  });

  /** @param {Cell[]} cells */
  function readRow(cells) {
    column = frameAt;
    frame[row] = row > 0 && cells[frameAt] === lastTime ? frame[row - 1] : readTime(cells[frameAt], source);
    lastTime = cells[frameAt];
    scene?.set(row, sceneName(cells, sceneAt));
    position.read(cells, row);
    bodies.read(cells, row);
    group?.set(row, cells[groupAt]);
    kind?.set(row, cells[classAt]);
    truth?.set(row, cells[truthAt]);
    column = confidenceAt;
    if (confidence) confidence[row] = readConfidence(String(cells[confidenceAt]), source);
    // Readers that always give an answer write one such as "0", with the score 0, when they have none.
    label?.set(row, confidence?.[row] === 0 ? '' : cells[labelAt]);
  }

  /** @type {Parameters<Warn>[]} */
  const warnings = [];
  /** @type {Warn} */
  const warn = (...raised) => warnings.push(raised);
  /** The places among the rows of data of those that were passed over. @type {number[]} */
  const passedOver = [];
  /** @type {NonNullable<Source['absences']>} */
  const absences = new Map();
  const xAt = columnsOf(columns, 'x');
  let firstTrackless = 0;
  eachDataRow(source, { report, warn }, (cells, line) => {
    if (row === capacity) throw refusal('too-many-rows', { isWide: 'wide' in source.rows });
    if (!track.set(row, cells[trackAt]) && cleanCell(String(cells[trackAt])) === '') {
      firstTrackless ||= line;
      passedOver.push(row + passedOver.length);
      return;
    }
    try {
      readRow(cells);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      throw refusal('bad-cell', {
        cell: String(cells[column]).trim(),
        column: columns[column].name,
        fault: error.fault,
        line,
      });
    }
    if (
      !Number.isNaN(position.x[row]) ||
      xAt.length !== 1 ||
      !INFINITE.test(String(cells[xAt[0]])) ||
      bodies.isByLine
    ) {
      lines[row++] = line;
      return;
    }
    const [inScene, name] = [sceneName(cells, sceneAt), String(cells[trackAt])].map((cell) => readName(cell));
    absences.set(row + passedOver.length, { scene: inScene, frame: frame[row], track: name });
    passedOver.push(row + passedOver.length);
    lastTime = Number.NaN;
  });

  const trackless = passedOver.length - absences.size;
  if (trackless > 0 && row === 0) throw refusal('no-tracks', { column: columns[trackAt].name, line: firstTrackless });
  if (trackless > 0) warn('no-track', { line: firstTrackless, count: trackless });
  if (confidence) scaleToShares(confidence.subarray(0, row), lines, columns[confidenceAt].name);

  return {
    rowCount: row,
    passedOver,
    absences,
    lines: lines.subarray(0, row),
    scene: scene?.finish(row) ?? null,
    frame: frame.subarray(0, row),
    track: track.finish(row),
    x: position.x.subarray(0, row),
    y: position.y.subarray(0, row),
    width: position.width?.subarray(0, row) ?? null,
    height: position.height?.subarray(0, row) ?? null,
    label: label?.finish(row) ?? { codes: new Int32Array(row).fill(-1), names: [] },
    group: group?.finish(row) ?? null,
    class: kind?.finish(row) ?? null,
    truth: truth?.finish(row) ?? null,
    confidence: confidence?.subarray(0, row) ?? null,
    ...bodies.finish(row),
    warnings,
  };
}

/**
 * @param {Float64Array} confidences From 0 to 1 or from 0 to 100, but not both.
 * @param {Int32Array} lines
 * @param {string} column
 */
function scaleToShares(confidences, lines, column) {
  const row = confidences.findIndex((value) => value > 1);
  if (row < 0) return;
  if (!isOutOfHundred(confidences)) {
    throw refusal('bad-cell', { cell: String(confidences[row]), column, fault: 'not-a-confidence', line: lines[row] });
  }
  for (let at = 0; at < confidences.length; at++) confidences[at] /= 100;
}

/**
 * Makes the reader of a row's body parts. If a line is one part, it keeps its name and its score.
 * @param {Source} source
 * @param {number} capacity
 */
function bodyReader(source, capacity) {
  const { parts = [], partColumn } = source;
  const part = partColumn === undefined ? undefined : new NameColumn(capacity);
  const scores = part && new Float32Array(capacity);
  const points = part || parts.length === 0 ? undefined : new Float32Array(2 * parts.length * capacity);
  /** Values that x and y both have where the score is 0 or less. @type {Set<number>} */
  const unscoredAt = new Set();
  /** @type {(cell: Cell) => number} */
  const numberIn = (cell) => {
    const number = looseNumber(cell);
    return Number.isFinite(number) ? number : Number.NaN;
  };
  return {
    isByLine: Boolean(part),
    /** @type {(cells: Cell[], row: number) => void} */
    read(cells, row) {
      part?.set(row, cells[partColumn ?? 0]);
      for (let at = 0; at < parts.length; at++) {
        const [x, y] = [numberIn(cells[parts[at].x]), numberIn(cells[parts[at].y])];
        if (x === y && looseNumber(cells[parts[at].score]) <= 0) unscoredAt.add(x);
        if (scores) scores[row] = looseNumber(cells[parts[at].score]);
        if (!points) continue;
        const isAbsent = Number.isNaN(x + y) || isPadded(source, x, y);
        points[2 * (row * parts.length + at)] = isAbsent ? Number.NaN : x;
        points[2 * (row * parts.length + at) + 1] = isAbsent ? Number.NaN : y;
      }
    },
    /** @param {number} rowCount */
    finish: (rowCount) => ({
      part: part?.finish(rowCount),
      scores: scores?.subarray(0, rowCount),
      points: points?.subarray(0, 2 * parts.length * rowCount),
      partNames: parts.map(({ name }) => name),
      unscoredAt: [...unscoredAt],
    }),
  };
}

/**
 * @param {Cell[]} cells
 * @param {number[]} columns
 */
function sceneName(cells, columns) {
  return columns.map((column) => cleanCell(String(cells[column])).replace(/^-1$/, '−1') || 'blank').join(' / ');
}

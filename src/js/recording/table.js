/** The form of a table of tracks, and the checks on one that is handed in. */
import { checkIndices, checkLength, checkList, checkNumber, checkObject, whole } from '../check.js';
import { checkLimit, limits } from '../limits.js';

/**
 * What a column means. A position is `x` and `y`, or `latitude` and `longitude`, or a box: `left` and `top` with
 * either `width` and `height` or `right` and `bottom`. Beside `width` and `height`, `x` and `y` are a box's centre.
 * Several columns for `x` and `y` are body parts.
 * @typedef {'frame' | 'track' | 'x' | 'y' | 'latitude' | 'longitude' | 'left' | 'top' | 'width' | 'height' | 'right'
 *   | 'bottom' | 'scene' | 'label' | 'group' | 'class' | 'confidence' | 'truth'} ColumnRole
 */

/**
 * A column of a file, as it was understood.
 * @typedef {object} TracksColumn
 * @property {string} name Its heading, or the one it is written under if the file has none.
 * @property {ColumnRole | null} role Null for a column that is only kept.
 * @property {string[]} examples Its cells in the first few rows.
 * @property {boolean} [fromHeadings] True for a track that is no column of the file itself, as in a wide file.
 */

/**
 * @typedef {object} Pose
 * @property {string[]} parts The names of the body parts.
 * @property {[number, number][]} edges The skeleton, as pairs of indices into `parts`. It is empty if the file has none.
 * @property {Float32Array} points The x and y of each part of each row in turn, with NaN for one that was not found.
 */

/**
 * The rows of a tracks file, in the file's order, one array a field. A wide file gives a row for each object that has
 * a position in a frame. It is plain data: it survives `structuredClone`, and one built by hand needs none of the optional fields.
 * @typedef {object} TracksTable
 * @property {number} rowCount
 * @property {Int32Array | null} [scene] Into `scenes`: the play, period or video. Null unless there are several.
 * @property {string[]} [scenes]
 * @property {Float64Array} frame A frame number or a time, at any spacing. Dates become seconds since 1970.
 * @property {Int32Array} track Into `tracks`.
 * @property {string[]} tracks The names of the tracks, in natural order.
 * @property {Float64Array} x NaN where a row has no position. Metres east for latitude and longitude, the middle of
 *   the bottom edge for a box that is given by a corner, and the middle of the parts for a body.
 * @property {Float64Array} y
 * @property {Float64Array | null} [width] Of each box, or NaN; null unless the positions come from boxes.
 * @property {Float64Array | null} [height]
 * @property {boolean} [isCentred] True if x and y are the centre of each box.
 * @property {Int32Array} label Into `labels`; -1 where nothing was read.
 * @property {string[]} labels The distinct readings, in natural order.
 * @property {Float64Array | null} confidence Of each reading, from 0 to 1, or NaN; null if no reading has one.
 * @property {Int32Array | null} [group] Into `groups`, or -1: the team or side as it was read. Null if none was.
 * @property {string[]} [groups]
 * @property {Int32Array | null} [class] Into `classes`, or -1: what kind of thing a detector took the row for. Null if none says.
 * @property {string[]} [classes]
 * @property {Int32Array | null} truth Into `truths`, or -1; null if no row has one. For scoring alone.
 * @property {string[]} truths The distinct true identities, in natural order.
 * @property {Pose | null} [pose] The body parts of each row; null unless the file has some.
 * @property {number} [firstFrame] The frame of the video's first picture, if the file's format says.
 * @property {TracksColumn[]} [columns] The file's columns.
 * @property {TracksColumn[]} [readingColumns] Those of the second file, if there was one.
 * @property {string[]} [warnings] What was assumed, skipped or looks wrong, a sentence each.
 * @property {import('./notices/index.js').Notice[]} [notices] The same as data.
 * @property {boolean} [simulated] True if the readings and the truth were made up by `simulateReadings`.
 * @property {unknown} [source] The file itself, for `writeTracks`. Its form may change in any release.
 */

/**
 * A table that came from a file, and so has columns and warnings.
 * @typedef {TracksTable & { columns: TracksColumn[], warnings: string[],
 *   notices: import('./notices/index.js').Notice[] }} ReadTracksTable
 */

/**
 * The columns of a table that tracking needs, one entry a row. What `readTracks` returns has them all.
 * @typedef {object} TrackColumns
 * @property {number} rowCount
 * @property {ArrayLike<number> | null} [scene] Indices into `scenes`. Each scene is resolved apart.
 * @property {string[]} [scenes]
 * @property {ArrayLike<number>} frame Frame numbers or times, in any order.
 * @property {ArrayLike<number>} track Indices into `tracks`.
 * @property {string[]} tracks
 * @property {ArrayLike<number>} x NaN where a row has no position.
 * @property {ArrayLike<number>} y
 * @property {ArrayLike<number> | null} [width] Of each row's box, or NaN.
 * @property {ArrayLike<number> | null} [height]
 * @property {boolean} [isCentred] True if x and y are the centre of each box, and not the middle of its bottom edge.
 * @property {ArrayLike<number>} label Indices into `labels`, or -1 for no reading.
 * @property {string[]} labels
 * @property {ArrayLike<number> | null} [confidence] Of the label, or NaN for the usual.
 * @property {ArrayLike<number> | null} [group] Indices into `groups`, or -1 for no reading.
 * @property {string[]} [groups]
 * @property {ArrayLike<number> | null} [class] Indices into `classes`, or -1.
 * @property {string[]} [classes]
 * @property {Pick<Pose, 'parts' | 'points'> | null} [pose]
 * @property {ArrayLike<number> | null} [truth] Indices into `truths`, or -1. Only scoring looks at it.
 * @property {string[]} [truths]
 * @property {unknown} [source]
 */

/**
 * The number of rows of a table.
 * @param {unknown} table
 */
export function checkTable(table) {
  const rows = checkNumber('table.rowCount', checkObject('table', table).rowCount, whole(0));
  checkLimit('table has', rows, 'rows', limits.rows);
  return rows;
}

/**
 * A column of indices into one of the table's lists of names.
 * @param {TrackColumns} table
 * @param {'scene' | 'track' | 'label' | 'group' | 'class' | 'truth'} column
 */
export function checkNamedColumn(table, column) {
  const list = column === 'class' ? 'classes' : /** @type {const} */ (`${column}s`);
  const names = checkList(`table.${list}`, table[list], 'names');
  const indices = checkLength(`table.${column}`, table[column], checkTable(table));
  return checkIndices(`table.${column}`, indices, names.length, column === 'track' || column === 'scene' ? 0 : -1);
}

/**
 * The number of a table's body parts, and their points as the core takes them.
 * @param {TrackColumns} table
 * @returns {[number, Float32Array]}
 */
export function checkPose(table) {
  if (!table.pose) return [0, new Float32Array()];
  const { length } = checkList('table.pose.parts', checkObject('table.pose', table.pose).parts, 'names');
  const points = checkLength('table.pose.points', table.pose.points, 2 * length * checkTable(table));
  return [length, points instanceof Float32Array ? points : Float32Array.from(points)];
}

/**
 * The identity column of a result, which has an entry for each of a table's rows.
 * @param {{ identity: ArrayLike<number>, identities: string[] }} result
 * @param {number} rows
 */
export function checkResult(result, rows) {
  const names = checkList('result.identities', checkObject('result', result).identities, 'names');
  return checkIndices('result.identity', checkLength('result.identity', result.identity, rows), names.length, -1);
}

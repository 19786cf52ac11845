import { rowsInTime } from '../clock.js';
import { TracksError } from '../error.js';
import { withFacts } from '../notices/index.js';
import { keysOf } from '../row-index.js';

/** @import { ColumnChoice } from '../formats/by-choice.js' */
/** @import { ColumnRole, ReadTracksTable } from '../table.js' */

/** Each trial reads the file again, so they stop after so many, or so many bytes. */
const MOST_TRIALS = 12;
const MOST_BYTES = 2e8;
/** The usual step of a real track is less than this share of the whole scene. Between chance rows it is about 0.37. */
const LONGEST_STEP = 0.25;
/** Whole numbers from here on are clock times, which rows need not share. */
const LEAST_CLOCK_TIME = 1e6;
/** A column of times goes backwards along a track in at most this share of the rows. */
const MOST_BACKWARD_SHARE = 0.1;

/**
 * Reads a file. If it is refused for want of a track, a frame or a scene, other columns are tried in that role, and
 * the error offers the first that gives a sensible table.
 * @param {number} size Of the file.
 * @param {ColumnChoice} choice
 * @param {(choice: ColumnChoice, isTrial: boolean) => ReadTracksTable} read
 */
export function withRemedy(size, choice, read) {
  try {
    return read(choice, false);
  } catch (error) {
    if (!(error instanceof TracksError) || Array.isArray(choice)) throw error;
    const trials = trialsFor(error).filter((trial) => Object.keys(trial).every((role) => !(role in choice)));
    const remedy = trials
      .slice(0, Math.min(MOST_TRIALS, Math.max(2, MOST_BYTES / size)))
      .find((trial) =>
        isSensible(() => read({ ...choice, ...trial }, true), error.code !== 'unknown-order' && 'frame' in trial),
      );
    throw remedy ? withFacts(error, { choice: remedy }) : error;
  }
}

/**
 * @param {TracksError} error
 * @returns {Record<string, string | number>[]}
 */
function trialsFor({ code, facts, columns }) {
  if (code === 'unknown-order') return [{ frame: 0 }, { track: 0 }];
  /** @type {ColumnRole[]} */
  let roles = [];
  if (code === 'track-twice') roles = ['scene', 'track', 'frame'];
  if (code === 'row-numbers') roles = ['track'];
  if (code === 'missing-roles' && facts.roles.length === 1)
    roles = facts.roles.filter((/** @type {string} */ role) => role === 'frame' || role === 'track');
  const hasOwnName = (/** @type {string} */ name) => name !== '' && !/^column_\d+$/.test(name);
  return roles.flatMap((role) =>
    columns.flatMap(({ name, role: held, examples }, at) => {
      const isWhole = !examples.some((cell) => /^-?\d*[.,]\d*[1-9]/.test(cell));
      return !held && (isWhole || (role === 'frame' && code !== 'track-twice'))
        ? [{ [role]: hasOwnName(name) ? name : at }]
        : [];
    }),
  );
}

/**
 * Whether a file reads as tracks that last and move smoothly, in scenes that each stand together. Any column that
 * differs from row to row would let it read.
 * @param {() => ReadTracksTable} read
 * @param {boolean} mustRise The times must rise along each track, as a measure that is tried for the frame does not.
 */
function isSensible(read, mustRise) {
  let table;
  try {
    table = read();
  } catch (error) {
    if (error instanceof TracksError) return false;
    throw error;
  }
  const { rowCount, frame, track, scene, x, y } = table;
  const starts = scene?.filter((one, row) => one !== scene[row - 1]);
  if (starts && new Set(starts).size < starts.length) return false;
  const isRowNumber =
    frame.every((time) => Number.isInteger(time) && time < LEAST_CLOCK_TIME) && new Set(frame).size === rowCount;
  const keys = keysOf(track, scene);
  const lastRow = new Map();
  /** @type {number[]} */
  const steps = [];
  let backwards = 0;
  for (const row of rowsInTime(frame)) {
    const last = lastRow.get(keys[row]);
    lastRow.set(keys[row], row);
    backwards += Number(last > row);
    const step = Math.hypot(x[row] - x[last], y[row] - y[last]);
    if (step >= 0) steps.push(step);
  }
  if (
    isRowNumber ||
    lastRow.size < 2 ||
    rowCount < 2 * lastRow.size ||
    (mustRise && backwards > MOST_BACKWARD_SHARE * rowCount)
  )
    return false;
  const [across, along] = [x, y].map((axis) => axis.filter(Number.isFinite).sort());
  const extent = Math.hypot(across[across.length - 1] - across[0], along[along.length - 1] - along[0]);
  return Float64Array.from(steps).sort()[steps.length >> 1] <= LONGEST_STEP * extent;
}

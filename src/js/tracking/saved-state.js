/** The stored form of a live tracker. A later release must open every version that was ever written. */
import {
  checkChoice,
  checkLength,
  checkList,
  checkNumber,
  checkNumbers,
  checkObject,
  checkPermutation,
  NON_NEGATIVE,
  POSITIVE,
  whole,
  wrongValue,
} from '../check.js';
import { call, collect } from '../core.js';
import { checkLimit, LIMITS } from '../limits.js';
import { MODEL_FIELDS, packModel } from './model.js';
import { checkName } from './names.js';

/** @import { Handle } from '../core.js' */
/** @import { Model } from './model.js' */
/** @import { Track, TrackNumbers } from './names.js' */

/**
 * @typedef {object} SavedTrack
 * @property {Track} track
 * @property {number | null} x
 * @property {number | null} y
 * @property {number} speed
 * @property {number} framesAbsent
 * @property {number[]} probabilities Of each identity, then of being unnamed.
 */

/**
 * All that a tracker knows, as plain JSON.
 * @typedef {object} SavedTracker
 * @property {'permsphere-tracker'} format
 * @property {number} version
 * @property {string[]} identities
 * @property {Model} model
 * @property {number | null} frame The last step's.
 * @property {number} spacedFrames How far the swap distance has followed the spacing; -1 if it was given.
 * @property {number} unnamed The number of unnamed identities.
 * @property {number[]} hidden The probabilities of the slots that no visible track holds, summed.
 * @property {SavedTrack[]} visible
 * @property {number[]} order The place in `visible` of each observation of the last step.
 * @property {SavedTrack[]} absent
 */

const FORMAT = 'permsphere-tracker';
const VERSION = 1;

/**
 * The core holds 32-bit floats, which nine digits give exactly.
 * @param {ArrayLike<number>} row
 */
const shortened = (row) => Array.from(row, (value) => Number(value.toPrecision(9)));

/** @param {number} coordinate */
const orNull = (coordinate) => (Number.isNaN(coordinate) ? null : coordinate);

/**
 * @param {Handle} handle
 * @param {TrackNumbers} numbers
 * @param {Pick<SavedTracker, 'identities' | 'model' | 'frame'>} settings
 * @returns {SavedTracker}
 */
export function saveTracker(handle, numbers, settings) {
  const [[unnamed, spacedFrames], order, hidden, ...records] = collect('trackerSave', [handle]);
  const tracks = numbers.tracks();
  const saved = records.map(([number, x, y, speed, framesAbsent, ...row]) => ({
    track: /** @type {Track} */ (tracks.get(number)),
    x: orNull(x),
    y: orNull(y),
    speed,
    framesAbsent,
    probabilities: shortened(row),
  }));
  return {
    format: FORMAT,
    version: VERSION,
    ...settings,
    spacedFrames,
    unnamed,
    hidden: shortened(hidden),
    visible: saved.slice(0, order.length),
    order: Array.from(order),
    absent: saved.slice(order.length),
  };
}

/**
 * Parses a saved tracker, and checks that this release can open it.
 * @param {unknown} source
 * @returns {SavedTracker}
 */
export function parseSaved(source) {
  let parsed = source;
  try {
    if (typeof source === 'string') parsed = JSON.parse(source);
  } catch {
    throw wrongValue('state', source, 'the JSON of a saved tracker');
  }
  const state = checkObject('state', parsed);
  checkChoice('state.format', state.format, [FORMAT]);
  if (checkNumber('state.version', state.version, whole(1)) > VERSION) {
    throw wrongValue('state.version', state.version, `${VERSION} or lower: it was saved by a later permsphere`);
  }
  if (state.frame !== null) checkNumber('state.frame', state.frame);
  for (const field of MODEL_FIELDS) checkNumber(`state.model.${field}`, checkObject('state.model', state.model)[field]);
  return /** @type {SavedTracker} */ (state);
}

/**
 * @param {string} name
 * @param {unknown} value
 * @param {number} width
 * @param {number} total
 */
function checkRow(name, value, width, total) {
  const row = checkNumbers(name, checkLength(name, value, width), { ...POSITIVE, has: (cell) => cell > 1e-20 });
  const sum = row.reduce((a, b) => a + b);
  if (!(Math.abs(sum / total - 1) < 0.01)) throw wrongValue(`the sum of ${name}`, sum, String(total));
  return row;
}

/**
 * Makes the core's tracker from a parsed state, whose identities have been checked.
 * @param {SavedTracker} state
 * @param {TrackNumbers} numbers Empty, to be filled.
 * @returns {Handle}
 */
export function restoreTracker(state, numbers) {
  const named = state.identities.length;
  const visible = checkList('state.visible', state.visible, 'tracks').length;
  const absent = checkList('state.absent', state.absent, 'tracks').length;
  checkLimit('state.visible has', visible, 'tracks', LIMITS.objects);
  checkLimit('state.absent has', absent, 'tracks', LIMITS.objects + 1);
  const unnamed = checkNumber(
    'state.unnamed',
    state.unnamed,
    whole(Math.max(1, visible + 1 - named), LIMITS.objects + 1),
  );
  checkLength('state.order', state.order, visible);

  const width = named + 6;
  const records = new Float64Array((visible + absent) * width);
  [...state.visible, ...state.absent].forEach((entry, i) => {
    const name = i < visible ? `state.visible[${i}]` : `state.absent[${i - visible}]`;
    const { track, x, y, speed, framesAbsent, probabilities } = checkObject(name, entry);
    if (numbers.numberOf(checkName(`${name}.track`, track)) !== i) {
      throw wrongValue(`${name}.track`, track, 'each track once');
    }
    const head = [
      i,
      x === null ? NaN : checkNumber(`${name}.x`, x),
      y === null ? NaN : checkNumber(`${name}.y`, y),
      checkNumber(`${name}.speed`, speed, NON_NEGATIVE),
      checkNumber(`${name}.framesAbsent`, framesAbsent, NON_NEGATIVE),
    ];
    records.set(head, i * width);
    records.set(checkRow(`${name}.probabilities`, probabilities, named + 1, 1), i * width + head.length);
  });
  return call('trackerRestore', [
    packModel(state.model, 'state.model.', () => NaN),
    unnamed,
    checkNumber('state.spacedFrames', state.spacedFrames, whole(-1, 1000)),
    visible === 0 ? new Int32Array() : checkPermutation('state.order', state.order),
    checkRow('state.hidden', state.hidden, named + 1, named + unnamed - visible),
    records,
  ]);
}

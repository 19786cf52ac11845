/** The stored form of a live tracker. A later release must open every version that was ever written. */

import { call, collect } from '../boundary.js';
import {
  checkChoice,
  checkLength,
  checkList,
  checkNumber,
  checkNumbers,
  checkObject,
  checkOptions,
  checkPermutation,
  NON_NEGATIVE,
  POSITIVE,
  whole,
  wrongValue,
} from '../check.js';
import { checkLimit, limits } from '../limits.js';
import { MODEL_FIELDS, packModel } from './model.js';
import { plainModel } from './models.js';
import { named, restoreFollower, saveFollower, shortened } from './saved-follower.js';

/** @import { Handle } from '../boundary.js' */
/** @import { Model } from './model.js' */
/** @import { SavedTrackName, TrackNumbers } from './names.js' */
/** @import { Identity } from './roster.js' */

/** A saved row of the belief sums to its total within this share, which is well above rounding. */
const SUM_TOLERANCE = 0.01;

/** The numbers of a slot's place, in the core's order, each with its domain. x and y are null for no position. */
const PLACE = Object.entries({
  x: undefined,
  y: undefined,
  width: NON_NEGATIVE,
  height: NON_NEGATIVE,
  vx: undefined,
  vy: undefined,
  framesAbsent: NON_NEGATIVE,
  framesSeen: NON_NEGATIVE,
  dx: undefined,
  dy: undefined,
});

/** Every object in view, as many again that are lost, and a spare. */
const MOST_SLOTS = 3 * limits.objects + 1;

/** The state's own numbers, in the core's order. */
const SCALARS = Object.entries({
  spacedFrames: whole(-1, 1000),
  unnamed: whole(1, MOST_SLOTS),
  room: whole(0, MOST_SLOTS),
  usualJolt: NON_NEGATIVE,
  usualSpeed: NON_NEGATIVE,
  time: NON_NEGATIVE,
});

/**
 * An object in view or lately lost: its track, its slot, its place, and its probability of each identity.
 * @typedef {{ track: SavedTrackName, slot: number, probabilities: number[] } & Record<string, any>} SavedTrack
 */

/**
 * A thing that was read on a track, or with null on any: when, its code, and its weights in the two fades.
 * @typedef {[track: SavedTrackName | null, time: number, read: number, recent: number, lasting: number]} SavedEcho
 */

/**
 * All that a tracker knows, as plain JSON.
 * @typedef {{ format: 'permsphere-tracker', version: number, identities: Identity[], model: Model,
 *   frame: number | null, visible: SavedTrack[], absent: SavedTrack[] } & Record<string, any>} SavedTracker
 */

const FORMAT = 'permsphere-tracker';
const VERSION = 3;

/**
 * An order that does not depend on the numbers by which the core knows the tracks.
 * @type {(a: unknown[], b: unknown[]) => number}
 */
function byTrack([a], [b]) {
  const [first, second] = [JSON.stringify(a), JSON.stringify(b)];
  return Number(first > second) - Number(first < second);
}

/**
 * @param {Handle} handle
 * @param {TrackNumbers} numbers
 * @param {Pick<SavedTracker, 'identities' | 'model' | 'frame'> & Record<string, unknown>} settings
 * @returns {SavedTracker}
 */
export function saveTracker(handle, numbers, settings) {
  const [scalars, order, hidden, labels, groups, ...records] = collect('trackerSave', [handle]);
  const tracks = numbers.tracks();
  const echoesOf = (/** @type {Float64Array} */ values) =>
    Array.from({ length: values.length / 5 }, (_, i) => [
      tracks(values[5 * i]),
      ...values.subarray(5 * i + 1, 5 * i + 5),
    ]).sort(byTrack);
  /** @type {SavedTrack[]} */
  const slots = records.map((record, slot) => ({
    track: /** @type {SavedTrackName} */ (tracks(record[0])),
    slot,
    ...named(PLACE, record.subarray(1)),
    probabilities: shortened(record.subarray(1 + PLACE.length)),
  }));
  const visible = slots.filter((slot) => slot.framesAbsent === 0);
  return {
    format: FORMAT,
    version: VERSION,
    ...settings,
    ...named(SCALARS, scalars),
    hidden: shortened(hidden),
    visible,
    order: Array.from(order, (slot) => visible.indexOf(slots[slot])),
    absent: slots.filter((slot) => slot.framesAbsent > 0),
    labelEchoes: echoesOf(labels),
    groupEchoes: echoesOf(groups),
    follower: saveFollower(handle, tracks),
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
  const state = /** @type {SavedTracker} */ (checkObject('state', parsed));
  checkChoice('state.format', state.format, [FORMAT]);
  if (checkNumber('state.version', state.version, whole(1)) > VERSION) {
    throw wrongValue('state.version', state.version, `${VERSION} or lower: it was saved by a later permsphere`);
  }
  if (state.frame !== null) checkNumber('state.frame', state.frame);
  checkOptions('state.model', checkObject('state.model', state.model), MODEL_FIELDS);
  for (const field of state.version === 1 ? MODEL_FIELDS.slice(0, 4) : MODEL_FIELDS) {
    checkNumber(`state.model.${field}`, state.model[field]);
  }
  packModel(state.model, 'state.model.');
  if (state.version === VERSION) return state;
  // The earlier versions had a fixed roster, and no identities for objects with no name.
  const model = state.version === 1 ? { ...plainModel(state.model), ...state.model } : state.model;
  return { ...state, model, anonymous: false, labelCounts: null };
}

/**
 * @param {string} name
 * @param {unknown} value
 * @param {number} width
 * @param {number} total
 */
function checkRow(name, value, width, total) {
  const row = checkNumbers(name, checkLength(name, value, width), NON_NEGATIVE);
  const sum = row.reduce((a, b) => a + b);
  if (!(Math.abs(sum / total - 1) < SUM_TOLERANCE)) throw wrongValue(`the sum of ${name}`, sum, String(total));
  return row;
}

/**
 * The entries of one of the state's lists of tracks, each with what to call it in an error.
 * @param {SavedTracker} state
 * @param {string} list
 * @returns {[string, SavedTrack][]}
 */
function tracksIn(state, list) {
  const slots = checkList(`state.${list}`, state[list], 'tracks');
  checkLimit(`state.${list} has`, slots.length, 'tracks', MOST_SLOTS);
  return Array.from(slots, (slot, i) => {
    const name = `state.${list}[${i}]`;
    return [name, /** @type {SavedTrack} */ (checkObject(name, slot))];
  });
}

/**
 * Version 1 has the plain model, and no boxes, velocities or echoes. Its absent tracks have no slots yet: the core
 * takes them back from the hidden ones, the latest first.
 * @param {SavedTracker} state
 * @returns {SavedTracker}
 */
function fromVersion1(state) {
  const still = Object.fromEntries(PLACE.slice(2).map(([field]) => [field, 0]));
  const [visible, absent] = ['visible', 'absent'].map((list) => tracksIn(state, list).map(([, track]) => track));
  return {
    ...state,
    ...{ room: Math.max(state.identities.length, visible.length), usualJolt: 0, usualSpeed: 0, time: 0 },
    ...{ labelEchoes: [], groupEchoes: [] },
    visible: visible.map((track, i) => ({ ...still, ...track, slot: i })),
    absent: absent.map((track, i) => ({ ...still, ...track, slot: visible.length + absent.length - 1 - i })),
  };
}

/**
 * @param {SavedTracker} state
 * @param {string} list
 * @param {TrackNumbers} numbers
 */
function packEchoes(state, list, numbers) {
  const echoes = Array.from(checkList(`state.${list}`, state[list], 'lists'), (echo, i) => {
    const name = `state.${list}[${i}]`;
    const [track, time, read, recent, lasting] = /** @type {SavedEcho} */ (checkLength(name, echo, 5));
    return [
      track === null ? -1 : numbers.numberOfSaved(`${name}[0]`, track),
      checkNumber(`${name}[1]`, time, NON_NEGATIVE),
      checkNumber(`${name}[2]`, read, whole(-(2 ** 31), 2 ** 31 - 1)),
      checkNumber(`${name}[3]`, recent, NON_NEGATIVE),
      checkNumber(`${name}[4]`, lasting, NON_NEGATIVE),
    ];
  });
  return Float64Array.from(echoes.flat());
}

/**
 * The tracks as the core's records, in the order of their slots.
 * @param {[string, SavedTrack][]} tracks Those in view first.
 * @param {number} inView
 * @param {number} width Of a row of probabilities.
 * @param {TrackNumbers} numbers
 */
function packTracks(tracks, inView, width, numbers) {
  const size = 1 + PLACE.length + width;
  const records = new Float64Array(tracks.length * size);
  const [taken, seen] = [new Set(), new Set()];
  tracks.forEach(([name, saved], i) => {
    const slot = checkNumber(`${name}.slot`, saved.slot, whole(0, tracks.length - 1));
    if (taken.add(slot).size === i) throw wrongValue(`${name}.slot`, slot, 'each slot once');
    const number = numbers.numberOfSaved(`${name}.track`, saved.track);
    if (i < inView && seen.add(number).size === i) throw wrongValue(`${name}.track`, saved.track, 'each track once');
    checkNumber(`${name}.framesAbsent`, saved.framesAbsent, i < inView ? whole(0, 0) : POSITIVE);
    const place = PLACE.map(([field, domain]) =>
      saved[field] === null && !domain ? NaN : checkNumber(`${name}.${field}`, saved[field], domain),
    );
    records.set([number, ...place], slot * size);
    records.set(checkRow(`${name}.probabilities`, saved.probabilities, width, 1), (slot + 1) * size - width);
  });
  return records;
}

/**
 * Puts a parsed state into a new tracker, which was made with its identities and its model.
 * @param {Handle} handle
 * @param {SavedTracker} saved
 * @param {TrackNumbers} numbers Empty, to be filled.
 */
export function restoreTracker(handle, saved, numbers) {
  const state = saved.version === 1 ? fromVersion1(saved) : saved;
  const [visible, absent] = ['visible', 'absent'].map((list) => tracksIn(state, list));
  const slots = visible.length + (saved.version === 1 ? 0 : absent.length);
  const width = call('trackerColumns', [handle]);
  const scalars = Float64Array.from(SCALARS, ([field, domain]) => checkNumber(`state.${field}`, state[field], domain));
  checkNumber('state.unnamed', state.unnamed, whole(Math.max(1, slots + 2 - width)));
  const records = packTracks([...visible, ...absent], visible.length, width, numbers);
  checkLength('state.order', state.order, visible.length);
  const order = visible.length === 0 ? new Int32Array() : checkPermutation('state.order', state.order);
  call('trackerRestore', [
    handle,
    scalars,
    order.map((place) => visible[place][1].slot),
    checkRow('state.hidden', state.hidden, width, width - 1 + state.unnamed - slots),
    packEchoes(state, 'labelEchoes', numbers),
    packEchoes(state, 'groupEchoes', numbers),
    records,
    slots,
  ]);
  if (saved.version === VERSION) restoreFollower(handle, state.follower, numbers);
}

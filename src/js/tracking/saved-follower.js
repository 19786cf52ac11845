/** The part of a saved tracker that says who there is: its own tracks, its identities, and what those look like. */
import { call, collect } from '../boundary.js';
import {
  checkIndices,
  checkLength,
  checkList,
  checkNumber,
  checkNumbers,
  checkObject,
  NON_NEGATIVE,
  POSITIVE,
  PROBABILITY,
  whole,
} from '../check.js';
import { checkLimit, limits } from '../limits.js';

/** @import { Handle } from '../boundary.js' */
/** @import { TrackNumbers } from './names.js' */
/** @typedef {[string, Parameters<typeof checkNumber>[2]][]} Fields In the core's order, each with its domain. */

/** Every object in view, as many again that are lost, those that are remembered, and spares. */
const MOST_RECORDS = 4 * limits.objects;
const [FLAG, INDEX] = [whole(0, 1), whole(-1, MOST_RECORDS)];

/** @type {(names: string, domain?: Fields[0][1]) => Fields} */
const fields = (names, domain) => names.split(' ').map((name) => [name, domain]);

/** A place is null where there is none. */
const SPOT = [...fields('x y'), ...fields('width height', NON_NEGATIVE)];
const TRACK = [
  ...SPOT,
  ...fields('vx vy placeVariance covariance speedVariance'),
  ...fields('absent rows doubt number', NON_NEGATIVE),
  ...fields('identity', INDEX),
];
const IDENTITY = [
  ...SPOT,
  ...fields('number rows time comers novelty', NON_NEGATIVE),
  ...fields('isUsed', FLAG),
  ...fields('name', INDEX),
  ...fields('isConfirmed', FLAG),
];
/** @type {(of: string) => Fields} */
const moments = (of) => [
  [`${of}Count`, POSITIVE],
  [`${of}Mean`, undefined],
  [`${of}Variance`, NON_NEGATIVE],
];
const SCALARS = [
  ...fields('namesFollowObjects', FLAG),
  ...fields('time shown comers begun frames pace pointSize usualMiss matches usualScore', NON_NEGATIVE),
  ...fields('keptShare', PROBABILITY),
  ...fields('cameraX cameraY left right top bottom'),
  ...fields('dimension', whole(0, limits.appearanceDimension)),
  ...fields('allViews', NON_NEGATIVE),
  ...moments('same'),
  ...moments('other'),
];

/**
 * The core holds 32-bit floats, which nine digits give exactly.
 * @param {ArrayLike<number>} row
 */
export const shortened = (row) => Array.from(row, (value) => Number(value.toPrecision(9)) + 0);

/**
 * Names each number by its field. JSON has no NaN, and no -0.
 * @param {[string, unknown][]} list
 * @param {Float64Array} values
 */
export const named = (list, values) =>
  Object.fromEntries(list.map(([field], i) => [field, Number.isFinite(values[i]) ? values[i] + 0 : null]));

/** @type {(values: Float64Array, size: number) => Float64Array[]} */
const recordsOf = (values, size) =>
  Array.from({ length: values.length / size }, (_, at) => values.subarray(at * size, (at + 1) * size));

/**
 * @param {Handle} handle
 * @param {ReturnType<TrackNumbers['tracks']>} trackOf
 */
export function saveFollower(handle, trackOf) {
  const [scalars, tracks, identities, order, isEarned, views, looks, ...belief] = collect('followerSave', [handle]);
  return {
    ...named(SCALARS, scalars),
    tracks: recordsOf(tracks, TRACK.length + 1).map((one) => ({
      ...named(TRACK, one),
      given: trackOf(one[TRACK.length]),
    })),
    identities: recordsOf(identities, IDENTITY.length).map((one) => named(IDENTITY, one)),
    order: [...order],
    isEarned: [...isEarned],
    views: shortened(views),
    looks: shortened(looks),
    belief: belief.map(shortened),
  };
}

/** @type {(name: string, record: any, list: Fields) => number[]} */
const numbersOf = (name, record, list) =>
  list.map(([field, domain]) =>
    checkObject(name, record)[field] === null && !domain ? NaN : checkNumber(`${name}.${field}`, record[field], domain),
  );

/**
 * @param {Handle} handle
 * @param {any} saved
 * @param {TrackNumbers} numbers
 */
export function restoreFollower(handle, saved, numbers) {
  const own = 'state.follower';
  const scalars = numbersOf(own, saved, SCALARS);
  const [tracks, identities] = ['tracks', 'identities'].map((list) => {
    checkLimit(`${own}.${list} has`, checkList(`${own}.${list}`, saved[list], 'objects').length, list, MOST_RECORDS);
    return /** @type {any[]} */ (Array.from(saved[list]));
  });
  const packedTracks = tracks.flatMap((one, at) => [
    ...numbersOf(`${own}.tracks[${at}]`, one, TRACK),
    one.given === null ? -1 : numbers.numberOfSaved(`${own}.tracks[${at}].given`, one.given),
  ]);
  const lines = Array.from(checkLength(`${own}.belief`, saved.belief, tracks.length + 1), (row, at) => {
    const name = `${own}.belief[${at}]`;
    return [...checkNumbers(name, checkLength(name, row, identities.length + 1), NON_NEGATIVE)];
  });
  call('followerRestore', [
    handle,
    Float64Array.from(scalars),
    Float64Array.from(packedTracks),
    Float64Array.from(identities.flatMap((one, at) => numbersOf(`${own}.identities[${at}]`, one, IDENTITY))),
    checkIndices(`${own}.order`, saved.order, tracks.length, 0),
    checkIndices(`${own}.isEarned`, saved.isEarned, 2, 0),
    Float32Array.from(checkNumbers(`${own}.views`, saved.views, NON_NEGATIVE)),
    Float32Array.from(checkNumbers(`${own}.looks`, saved.looks)),
    Float32Array.from(lines.flat()),
  ]);
}

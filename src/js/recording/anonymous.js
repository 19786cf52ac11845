/** The options that bear on objects with no name, and the names that those get. */
import {
  checkIndices,
  checkList,
  checkNumber,
  checkOptions,
  describe,
  whole,
  wrongType,
  wrongValue,
} from '../check.js';
import { checkLimit, limits } from '../limits.js';

/** @import { ResolveSettings } from './resolve.js' */

/**
 * What some rows look like.
 * @typedef {object} Appearance
 * @property {ArrayLike<number>} rows Indices into the table's rows.
 * @property {ArrayLike<number>} values A vector for each of those rows, one after another, all of one length. One that
 *   has a NaN is passed over.
 */

/** @param {ResolveSettings} settings */
export const isAnonymous = ({ anonymous, method = 'tracker' }) => anonymous ?? method === 'tracker';

/** @param {ResolveSettings} settings */
export function checkAnonymous(settings) {
  const { anonymous, appearance, objectCount, mode = 'smooth', method = 'tracker' } = settings;
  if (anonymous !== undefined && typeof anonymous !== 'boolean')
    throw wrongType('anonymous', anonymous, 'true or false');
  if (objectCount !== undefined) checkNumber('objectCount', objectCount, whole(1, limits.objects));
  const given = Object.entries({ appearance, objectCount, anonymous }).find(([, value]) => value)?.[0];
  if (!given) return;
  if (mode !== 'smooth' && objectCount)
    throw wrongValue('mode', mode, '"smooth", as objectCount needs the whole recording');
  if (method !== 'tracker') throw wrongValue('method', method, `"tracker", as no other takes ${given}`);
}

/**
 * The appearance as the core takes it.
 * @param {ResolveSettings['appearance']} appearance
 * @param {number} rowCount
 */
export function checkAppearance(appearance = { rows: [], values: [] }, rowCount) {
  checkOptions('appearance', appearance, ['rows', 'values']);
  const rows = checkIndices('appearance.rows', appearance.rows, rowCount, 0);
  const values = checkList('appearance.values', appearance.values);
  const dimension = rows.length + values.length === 0 ? 1 : values.length / rows.length;
  if (!Number.isInteger(dimension) || dimension === 0) {
    throw new RangeError(
      `appearance.values is ${describe(values)}; expected a vector of one length for each of the ${rows.length} in appearance.rows`,
    );
  }
  checkLimit('appearance.values has', dimension, 'numbers a row', limits.appearanceDimension);
  if (values instanceof Float32Array) return { rows, values, dimension };
  const odd = Array.prototype.findIndex.call(values, (value) => typeof value !== 'number');
  if (odd >= 0) throw wrongType(`appearance.values[${odd}]`, values[odd], 'a number');
  return { rows, values: new Float32Array(values), dimension };
}

/**
 * The appearance of some of a table's rows, as a table of their own has them.
 * @param {ResolveSettings['appearance']} appearance
 * @param {number} rowCount
 * @param {number[]} kept
 */
export function appearanceOfRows(appearance, rowCount, kept) {
  if (appearance === undefined) return undefined;
  const { rows, values, dimension } = checkAppearance(appearance, rowCount);
  const places = new Map(kept.map((row, place) => [row, place]));
  const entries = [...rows.keys()].filter((entry) => places.has(rows[entry]));
  const own = new Float32Array(entries.length * dimension);
  entries.forEach((entry, at) => {
    own.set(values.subarray(entry * dimension, (entry + 1) * dimension), at * dimension);
  });
  return { rows: entries.map((entry) => places.get(rows[entry]) ?? 0), values: own };
}

/** @param {string} name */
export const isMadeUp = (name) => /^object-\d+$/.test(name);

/** Gives out the names object-1, object-2 and so on, over all the scenes of a table. */
export class ObjectNames {
  #count = 0;
  #taken;

  /** @param {Iterable<string>} taken Texts that are names already. */
  constructor(taken) {
    this.#taken = new Set(taken);
  }

  /** @param {string} name One that is not to be given out. */
  reserve(name) {
    this.#taken.add(name);
  }

  /** @param {Set<string>} [alsoTaken] */
  next(alsoTaken) {
    for (;;) {
      const name = `object-${++this.#count}`;
      if (!this.#taken.has(name) && !alsoTaken?.has(name)) return name;
    }
  }
}

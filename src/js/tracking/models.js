import { collect } from '../boundary.js';
import { checkOptions } from '../check.js';
import { MODEL_FIELDS, packModel, unpackModel } from './model.js';

/** @import { Model } from './model.js' */

/**
 * @param {Float64Array} fields
 * @param {Partial<Model>} changes
 * @returns {Partial<Model>}
 */
function changed(fields, changes) {
  packModel(checkOptions('changes', changes, MODEL_FIELDS), 'changes.');
  const { swapDistance: _, ...model } = unpackModel(fields);
  return { ...model, ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) };
}

/**
 * The model that a tracker has when it is given none, with any values changed. Use it to read the defaults.
 * @param {Partial<Model>} [changes]
 * @returns {Partial<Model>} It has every field but `swapDistance`, which follows the tracks unless it is given.
 */
export const usualModel = (changes = {}) => changed(collect('models', [])[0], changes);

/**
 * The paper's rule for swaps, and misreads that are independent and fall on all other names alike, with any values
 * changed. Boxes swap at its `swapRate` if that is given, and are taken for points if its `swapDistance` is.
 * @param {Partial<Model>} [changes]
 * @returns {Partial<Model>} As `usualModel` gives it.
 */
export function plainModel(changes = {}) {
  const [usual, plain] = collect('models', []);
  const { boxSwapRate, boxSwapDistance } = unpackModel(usual);
  return {
    ...changed(plain, changes),
    boxSwapRate: changes.boxSwapRate ?? changes.swapRate ?? boxSwapRate,
    boxSwapDistance: changes.boxSwapDistance ?? (changes.swapDistance === undefined ? boxSwapDistance : 0),
  };
}

import { checkNumber, POSITIVE, PROBABILITY } from '../check.js';

/**
 * How identities get lost, and how far readings can be trusted.
 * @typedef {object} Model
 * @property {number} misreadRate The probability that a reading names a wrong identity.
 * @property {number} swapRate The probability, each frame, that two tracks in the same place swap identities.
 * @property {number} swapDistance The distance, in the unit of x and y, at which that has fallen to 61% of it.
 * @property {number} driftRate The probability, each frame, that a track slides onto an object that had no track.
 */

/** In the order in which the core takes them. */
export const MODEL_FIELDS = /** @type {const} */ (['misreadRate', 'swapRate', 'swapDistance', 'driftRate']);

export const DEFAULT_RATES = { misreadRate: 0.2, swapRate: 0.1, driftRate: 0.0005 };

/**
 * A model as the core takes it. Rates that are left out get their defaults.
 * @param {Partial<Model>} model
 * @param {string} prefix What stands before the name of a field in an error.
 * @param {() => number} defaultDistance
 */
export function packModel(model, prefix, defaultDistance) {
  return Float64Array.from(MODEL_FIELDS, (field) => {
    if (model[field] === undefined) return field === 'swapDistance' ? defaultDistance() : DEFAULT_RATES[field];
    return checkNumber(prefix + field, model[field], field === 'swapDistance' ? POSITIVE : PROBABILITY);
  });
}

/**
 * @param {Float64Array} fields
 * @returns {Model}
 */
export function unpackModel([misreadRate, swapRate, swapDistance, driftRate]) {
  return { misreadRate, swapRate, swapDistance, driftRate };
}

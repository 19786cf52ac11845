import { checkOptions } from '../check.js';
import { IdentityTracker } from './identity-tracker.js';
import { MODEL_FIELDS, packModel } from './model.js';

/** @import { Model } from './model.js' */

/**
 * The model that a tracker has when it is given none, with some values changed. Giving `misreadRate` by itself would
 * switch all the other values to the plain model.
 * @param {Partial<Model>} [changes]
 * @returns {Partial<Model>} It has every field but `swapDistance`, which follows the tracks unless it is given.
 */
export function usualModel(changes = {}) {
  packModel(checkOptions('changes', changes, MODEL_FIELDS), 'changes.');
  const tracker = new IdentityTracker({ identities: ['any'] });
  const { swapDistance: _, ...usual } = tracker.model;
  tracker.dispose();
  return { ...usual, ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) };
}

/** The limits and defaults that are the core's own. */
import { collect } from './boundary.js';

export const [
  MOST_OBJECTS,
  MISREAD_RATE,
  SIMULATED_MISREAD_RATE,
  SIMULATED_MISSING_RATE,
  UNREAD,
  LONGEST_EMBEDDING,
  MOST_NAMES,
] = /** @type {Float64Array} */ (collect('constants', [])[0]);

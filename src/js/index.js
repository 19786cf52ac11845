/** Permutations on a sphere, distributions over them, assignment, and live identity tracking. */
export { describeAppearance } from './appearance.js';
export { solveAssignment } from './assignment.js';
export { embed, lift, nearestPermutation } from './embedding.js';
export { limits } from './limits.js';
export { HammingMallows, RoundedVonMisesFisher } from './permutation-distributions.js';
export { IdentityTracker } from './tracking/identity-tracker.js';
export { plainModel, usualModel } from './tracking/models.js';
export { PaperFilter } from './tracking/paper-filter.js';
export { VonMisesFisher } from './von-mises-fisher.js';

/** @typedef {import('./tracking/identity-tracker.js').Answer} Answer */
/** @typedef {import('./tracking/model.js').Model} Model */
/** @typedef {import('./tracking/frame-writer.js').Observation} Observation */
/** @typedef {import('./tracking/saved-state.js').SavedTracker} SavedTracker */

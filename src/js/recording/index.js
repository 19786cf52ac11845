/** Files of tracks: read them, work out who was who, and write them back. */
export { listChanges } from './changes.js';
export { TracksError } from './error.js';
export { readTracks } from './read/index.js';
export { resolveIdentities } from './resolve.js';
export { Review } from './review/index.js';
export { readRoster } from './roster.js';
export { scoreIdentities } from './score.js';
export { simulateReadings } from './simulate.js';
export { writeTracks } from './write/index.js';

/** @typedef {import('./table.js').TracksTable} TracksTable */
/** @typedef {import('./table.js').TracksColumn} TracksColumn */
/** @typedef {import('./table.js').ColumnRole} ColumnRole */
/** @typedef {import('./read/options.js').ReadOptions} ReadOptions */
/** @typedef {import('./notices/index.js').Notice} Notice */
/** @typedef {import('./write/index.js').WriteOptions} WriteOptions */
/** @typedef {import('./changes.js').Change} Change */
/** @typedef {import('./resolve.js').Resolution} Resolution */
/** @typedef {import('./resolve.js').ResolveOptions} ResolveOptions */
/** @typedef {import('./review/index.js').Question} Question */
/** @typedef {import('./review/saved.js').SavedReview} SavedReview */

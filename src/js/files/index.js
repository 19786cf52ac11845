/** Files of tracks in any format: HDF5, gzip, and several files that are one recording, as well as one text. */
export { openTracks } from './open.js';
export { saveTracks } from './save.js';

/** @typedef {import('./open.js').TracksFile} TracksFile */

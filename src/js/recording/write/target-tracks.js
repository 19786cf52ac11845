/** In a file's own shape there is no column for the identity: each is moved to one track, its target. */
import { rowsInTime } from '../clock.js';
import { keyOf, keysOf, RowIndex } from '../row-index.js';
import { isUntracked } from '../text/names.js';

/** @import { TracksTable } from '../table.js' */
/** @import { Identities } from './index.js' */

/**
 * The track that each row belongs on. A row with no name, or whose identity has no target, stays where it is unless it
 * is pushed out; it then takes the place that was left.
 * @param {TracksTable} table
 * @param {Identities} result
 * @param {import('../notices/index.js').Warn} warn
 */
export function tracksWithSwapsUndone(table, result, warn) {
  const { frame, track, scene } = table;
  const rows = rowsInTime(frame);
  const targets = findTargets(table, result, rows, warn);
  const wanted = track.map((_, row) => targets.get(keyOf(result.identity[row], scene?.[row])) ?? -1);
  const holders = new RowIndex(frame, keysOf(wanted, scene));
  const holderOf = (/** @type {number} */ row, /** @type {number} */ place) =>
    holders.find(frame[row], keyOf(place, scene?.[row]));
  for (const row of rows.filter((one) => wanted[one] >= 0)) {
    if (!(result.confidence[row] <= result.confidence[holderOf(row, wanted[row])])) holders.put(row);
  }
  return track.map((own, row) => {
    if (holderOf(row, wanted[row]) === row) return wanted[row];
    let place = own;
    for (let holder = holderOf(row, place); holder >= 0; holder = holderOf(row, place)) place = track[holder];
    return place;
  });
}

/**
 * In each scene, an identity's target is the track of its name. Failing that it is the first track that it is on and that
 * is no one's yet, or else any such track. Where there are too few tracks, the identities with most rows choose first.
 * @param {TracksTable} table
 * @param {Identities} result
 * @param {Int32Array} rows In order of time.
 * @param {import('../notices/index.js').Warn} warn
 * @returns {Map<number, number>} By the key of an identity in a scene.
 */
function findTargets({ track, tracks, scene }, { identity, identities }, rows, warn) {
  const targets = new Map();
  const taken = new Set();
  const named = rows.filter((row) => identity[row] >= 0);
  const isHomeless = (/** @type {number} */ row) => !targets.has(keyOf(identity[row], scene?.[row]));
  const real = tracks.map((name) => !isUntracked(name));
  /** @type {(row: number, place: number) => boolean} */
  const isFree = (row, place) => real[place] && !taken.has(keyOf(place, scene?.[row]));
  const namesakes = tracksOfNames(tracks, identities);
  /** @type {(row: number, place: number) => void} */
  const settle = (row, place) => {
    if (!isHomeless(row) || !isFree(row, place)) return;
    targets.set(keyOf(identity[row], scene?.[row]), place);
    taken.add(keyOf(place, scene?.[row]));
  };
  for (const row of named) settle(row, namesakes[identity[row]]);
  const sizes = identities.map(() => 0);
  for (const row of named) sizes[identity[row]]++;
  const largest = new Set([...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]).slice(0, real.filter(Boolean).length));
  /** @type {Set<number>} */
  const homeless = new Set();
  for (const isLargest of [true, false]) {
    const own = named.filter((row) => largest.has(identity[row]) === isLargest);
    for (const row of own) settle(row, track[row]);
    for (const row of own) {
      if (!isHomeless(row) || homeless.has(identity[row])) continue;
      settle(
        row,
        tracks.findIndex((_, place) => isFree(row, place)),
      );
      if (isHomeless(row)) homeless.add(identity[row]);
    }
  }
  if (named.length === 0) warn('nothing-named');
  if (homeless.size > 0) warn('too-few-tracks', { identities: Array.from(homeless, (one) => identities[one]) });
  return targets;
}

/**
 * The track that has each identity's name, or -1. If every identity is a number that ends a track's name, as 4 does
 * "Player4", those count.
 * @param {string[]} tracks
 * @param {string[]} identities
 */
function tracksOfNames(tracks, identities) {
  /** @type {(nameOf: (name: string) => string | undefined) => number[]} */
  const matching = (nameOf) => {
    const places = new Map(tracks.map((name, place) => [nameOf(name), place]));
    return identities.map((name) => places.get(name) ?? -1);
  };
  const byNumber = matching((name) => name.match(/\d+$/)?.[0]);
  return byNumber.includes(-1) ? matching((name) => (/^\d+$/.test(name) ? undefined : name)) : byNumber;
}

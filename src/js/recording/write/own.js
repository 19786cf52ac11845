/** A file in its own shape, with the swaps undone. Its format does the writing. */
import { sourceOf } from '../source/index.js';
import { isUntracked } from '../text/names.js';
import { RULED_OUT, reportNobody, SOMEBODY, standingsOf } from './nobody.js';
import { RowCounter } from './own-rows.js';
import { tracksWithSwapsUndone } from './target-tracks.js';

/**
 * Where a row moves to a track that is absent from its frame, the line that says so goes to the track that is left.
 * @param {import('../table.js').TracksTable} table
 * @param {ArrayLike<number>} places The track that each row moves to.
 * @param {NonNullable<import('../source/index.js').Source['absences']>} absences
 */
function vacatedTracks({ scene, scenes = [], frame, track, tracks }, places, absences) {
  const cameFrom = new Map();
  track.forEach((own, row) => {
    const key = JSON.stringify([scene && scenes[scene[row]], frame[row], tracks[places[row]]]);
    if (places[row] !== own) cameFrom.set(key, tracks[own]);
  });
  /** @type {Map<number, string>} */
  const vacated = new Map();
  for (const [place, absent] of absences) {
    const keyOf = (/** @type {string} */ name) => JSON.stringify([scene && absent.scene, absent.frame, name]);
    for (let name = absent.track; cameFrom.has(keyOf(name)); vacated.set(place, name)) {
      const key = keyOf(name);
      name = cameFrom.get(key);
      cameFrom.delete(key);
    }
  }
  return vacated;
}

/**
 * The names of some tracks, and then as many unused numbers as it takes for each of so many identities to have one.
 * @param {string[]} tracks
 * @param {number} identities
 */
function withSpareIds(tracks, identities) {
  const real = tracks.filter((name) => !isUntracked(name));
  const last = real.reduce(
    (most, name) => (Number.isSafeInteger(Number(name)) ? Math.max(most, Number(name)) : most),
    0,
  );
  return tracks.concat(Array.from({ length: Math.max(0, identities - real.length) }, (_, at) => String(last + 1 + at)));
}

/**
 * What the format of a table's file needs to write it back. Call `finish` once it has.
 * @param {import('../table.js').TracksTable} table
 * @param {import('./index.js').Identities} result
 * @param {Omit<import('../source/rewrite.js').Mending, 'nextTrack' | 'hasRuledOut'>} listeners
 */
export function planMending(table, result, listeners) {
  const source = sourceOf(table);
  if (!source) throw new RangeError(`format is "own", but the table came from no file; expected "csv" or "mot"`);
  const hasRoom = !source.hasSlots && !source.isBinary;
  const tracks = hasRoom ? withSpareIds(table.tracks, result.identities.length) : table.tracks;
  const places = tracksWithSwapsUndone({ ...table, tracks }, result, listeners.warn);
  const rows = new RowCounter(table);
  const vacated = source.absences?.size ? vacatedTracks(table, places, source.absences) : undefined;
  const standings = standingsOf(result);
  reportNobody(standings, source.hasSlots ? 'in-place' : 'untracked', listeners.warn);
  let place = 0;
  const nextTrack = () => {
    const [row, absent] = [rows.next(), vacated?.get(place++)];
    if (row < 0) return absent;
    const name = tracks[places[row]];
    if (source.hasSlots && standings[row] === RULED_OUT) return null;
    if (source.hasSlots) return places[row] === table.track[row] || isUntracked(name) ? undefined : name;
    if (standings[row] !== SOMEBODY || isUntracked(name)) return '';
    return places[row] === table.track[row] ? undefined : name;
  };
  const mending = { ...listeners, nextTrack, hasRuledOut: standings.includes(RULED_OUT) };
  return { source, mending, finish: () => rows.finish() };
}

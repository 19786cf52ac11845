/** Moves the instances of a .slp to other tracks, and with them all else that refers to a track. */
import { tableAt } from './table.js';

/** @import { Hdf5File } from './file.js' */
/** @typedef {{ video: number, frame: number, members: number[] }} Row Its members are instances. */

/** In the table of events, this kind of subject or target is a track. */
const IS_TRACK = 1;

/**
 * Each cell of the file that holds the index of a track: of a box, a centroid, a mask or a region, or of an event.
 * @param {import('./table.js').Table[]} tables
 */
function* referencesIn(tables) {
  for (const { names, column, length } of tables) {
    /** @type {(...choices: string[]) => (row: number) => number} */
    const optional = (...choices) => {
      const name = choices.find((one) => names.includes(one));
      return name ? column(name).get : () => -1;
    };
    for (const name of ['track', 'subject_idx', 'target_idx'].filter((one) => names.includes(one))) {
      const [cells, instance, video] = [column(name), optional('instance'), optional('video')];
      const frame = optional('frame_idx', 'start_frame');
      const kind = name === 'track' ? () => IS_TRACK : column(name.replace('idx', 'kind')).get;
      for (let row = 0; row < length(); row++) {
        if (kind(row) === IS_TRACK) yield { cells, row, instance: instance(row), video: video(row), frame: frame(row) };
      }
    }
  }
}

/**
 * Makes the function that says where a track went in a frame. Where it has no instance, it goes with its last one
 * before, or else its first.
 * @param {Row[]} rows
 * @param {number[]} before The track of each instance.
 * @param {number[]} after
 */
function followerOf(rows, before, after) {
  /** Each frame from which a track of a video goes to another. @type {Map<string, { frame: number, to: number }[]>} */
  const turns = new Map();
  for (const { video, frame, members } of rows.toSorted((a, b) => a.frame - b.frame)) {
    const [key, to] = [`${video} ${before[members[0]]}`, after[members[0]]];
    const own = turns.get(key) ?? [];
    // Of two instances on one track, the one that stays tracked speaks for it.
    if (own.at(-1)?.frame === frame && own.at(-1)?.to === -1) own.pop();
    if (own.at(-1)?.to !== to && own.at(-1)?.frame !== frame) own.push({ frame, to });
    turns.set(key, own);
  }
  return (/** @type {number} */ track, /** @type {number} */ video, /** @type {number} */ frame) => {
    const own = track < 0 || frame < 0 ? undefined : turns.get(`${video} ${track}`);
    return (own?.findLast((turn) => turn.frame <= frame) ?? own?.[0])?.to ?? track;
  };
}

/**
 * @param {Hdf5File} file
 * @param {Row[]} rows
 * @param {(number | undefined)[]} targets The new track of each row that moves, or -1 for none.
 * @param {boolean} dropsEmptied Tracks that are left with nothing go from the file's list, if that can be shortened.
 */
export function moveTracks(file, rows, targets, dropsEmptied) {
  const [instances, ...others] = [...new Set(['instances', ...file.names('/')])].map((name) => tableAt(file, name));
  const tracks = instances.column('track');
  const before = Array.from({ length: instances.length() }, (_, instance) => tracks.get(instance));
  const after = [...before];
  rows.forEach(({ members }, row) => {
    for (const instance of members) after[instance] = targets[row] ?? before[instance];
  });
  const follow = followerOf(rows, before, after);
  const cells = [
    ...after.map((to, row) => ({ cells: tracks, row, to })),
    ...Array.from(referencesIn(others), ({ cells: own, row, instance, video, frame }) => {
      const track = own.get(row);
      return { cells: own, row, to: before[instance] === track ? after[instance] : follow(track, video, frame) };
    }),
  ];

  const [wereUsed, areUsed] = [new Set(before), new Set(cells.map(({ to }) => to))];
  const listed = [...file.texts('tracks_json').keys()];
  const mayDrop = dropsEmptied && Boolean(file.typeOf('tracks_json')?.chunks);
  const kept = listed.filter((track) => !mayDrop || areUsed.has(track) || !wereUsed.has(track));
  if (kept.length < listed.length) file.keepOnly('tracks_json', kept);
  const placeOf = new Map(kept.map((track, place) => [track, place]));
  for (const { cells: own, row, to } of cells) own.set(row, placeOf.get(to) ?? to);
  for (const table of [instances, ...others]) table.save();
}

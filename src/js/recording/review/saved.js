/** A review's answers as a file. They name rows by frame and track, so they hold in any order of the rows. */
import { checkChoice, checkList, checkObject, describe, quoted, wrongValue } from '../../check.js';
import { checkName } from '../../tracking/names.js';
import { counted } from '../error.js';
import { keyOf, keysOf, RowIndex, scramble } from '../row-index.js';
import { sourceOf } from '../source/index.js';
import { EDIT_KINDS } from './edits.js';

/** @import { TrackColumns } from '../table.js' */
/** @import { Entry } from './entries.js' */

const FORMAT = 'permsphere-answers';
/**
 * Version 2 added anonymous identities, and edits that are answers about a few rows. Version 3 added edits that are
 * made as they stand. Neither changed anything else.
 */
const VERSION = 3;
const VERSIONS = [1, 2, VERSION];

/** @typedef {{ frame: number, track: string }} Place */

/**
 * An entry, with a place for each of its rows.
 * @typedef {Place & Omit<Entry, 'row' | 'sameAs' | 'also' | 'edit'> & { scene?: string, sameAs?: Place,
 *   also?: (Place & { identity: string | null, renames?: string })[], edit?: import('./edits.js').Edit<Place> }} SavedAnswer
 */

/**
 * @typedef {object} SavedReview
 * @property {string} format
 * @property {number} version
 * @property {{ rows: number, tracks: number, fingerprint: string, file?: string }} tracks What the answers are about.
 *   A caller may add the name of the file, which a refusal then gives.
 * @property {SavedAnswer[]} answers In order.
 * @property {import('../../tracking/roster.js').Identity[]} [identities] The roster, if there was one.
 * @property {boolean} [anonymous] That option, if the review was given it.
 * @property {number} [objectCount] Likewise.
 */

/**
 * Sums a hash of each row's scene, frame, track and position. Saved answers hold it, so it cannot change: where the
 * reader has come to read a file better, its source keeps the fingerprint that it had.
 * @param {TrackColumns} table
 */
export function fingerprintOf(table) {
  const { rowCount, scene, scenes = [], frame, track, tracks, x, y } = table;
  const former = sourceOf(table)?.fingerprint;
  if (former) return former;
  const hashOf = (/** @type {string} */ name) =>
    [...String(name)].reduce((hash, letter) => scramble(hash ^ (letter.codePointAt(0) ?? 0)), 1);
  const [sceneHashes, trackHashes] = [scenes.map(hashOf), tracks.map(hashOf)];
  const bytes = new DataView(new ArrayBuffer(16));
  const sums = new Uint32Array(2);
  for (let row = 0; row < rowCount; row++) {
    bytes.setFloat64(0, frame[row] + 0);
    // Single precision forgives the last digits.
    bytes.setFloat32(8, x[row] || 0);
    bytes.setFloat32(12, y[row] || 0);
    let hash = scramble(trackHashes[track[row]] + (scene ? 3 * sceneHashes[scene[row]] : 0));
    for (let at = 0; at < 16; at += 4) hash = scramble(hash ^ bytes.getInt32(at));
    sums[0] += hash;
    sums[1] += scramble(~hash);
  }
  return Array.from(sums, (sum) => sum.toString(16).padStart(8, '0')).join('');
}

/**
 * An edit with each of its rows in another form.
 * @template From, To
 * @param {import('./edits.js').Edit<From>} edit
 * @param {(row: From) => To} convert
 * @returns {import('./edits.js').Edit<To>}
 */
function withRowsAs({ kind, of, own, other, removed, links }, convert, name = 'edit') {
  /** @type {<T>(field: string, list: T[]) => T[]} */
  const listed = (field, list) => Array.from(checkList(`${name}.${field}`, list, 'objects'));
  /** @type {(field: string, spans: { first: From, last: From }[]) => { first: To, last: To }[]} */
  const spansAs = (field, spans) =>
    listed(field, spans).map((span) => ({ first: convert(span?.first), last: convert(span?.last) }));
  return {
    kind: checkChoice(`${name}.kind`, kind, EDIT_KINDS),
    of: String(of),
    ...(own && { own: spansAs('own', own) }),
    ...(other && { other: spansAs('other', other) }),
    ...(removed && { removed: spansAs('removed', removed) }),
    ...(links && {
      links: listed('links', links).map((link) => ({
        row: convert(link?.row),
        ...(link.after === undefined ? { name: String(link.name) } : { after: convert(link.after) }),
      })),
    }),
  };
}

/**
 * @param {TrackColumns} table
 * @param {string} fingerprint
 * @param {Entry[]} entries
 * @param {Pick<SavedReview, 'anonymous' | 'objectCount'>} options
 * @returns {SavedReview}
 */
export function save({ rowCount, scene, scenes, frame, track, tracks }, fingerprint, entries, options) {
  const placeOf = (/** @type {number} */ row) => ({ frame: frame[row], track: tracks[track[row]] });
  const answers = structuredClone(entries).map(({ row, sameAs, also, edit, ...answer }) => ({
    ...(scene && { scene: scenes?.[scene[row]] }),
    ...placeOf(row),
    ...answer,
    ...(sameAs !== undefined && { sameAs: placeOf(sameAs) }),
    ...(edit && { edit: withRowsAs(edit, placeOf) }),
    ...(also && {
      also: also.map(({ row: own, ...said }) => ({
        // An answer holds up the edits of every scene.
        ...(scene && scene[own] !== scene[row] && { scene: scenes?.[scene[own]] }),
        ...placeOf(own),
        ...said,
      })),
    }),
  }));
  return {
    format: FORMAT,
    version: VERSION,
    tracks: { rows: rowCount, tracks: tracks.length, fingerprint },
    answers,
    ...options,
  };
}

/**
 * @param {unknown} given An object, or its JSON.
 * @returns {SavedReview}
 */
export function checkSaved(given) {
  let saved = given;
  try {
    if (typeof given === 'string') saved = JSON.parse(given.replace(/^\ufeff/, ''));
  } catch {
    saved = undefined;
  }
  const { format, version, tracks, answers } = /** @type {Partial<SavedReview>} */ (saved ?? {});
  if (format !== FORMAT)
    throw new TypeError(`saved is ${describe(given)}; expected a file of answers, as a Review saves it`);
  if (!VERSIONS.includes(/** @type {number} */ (version)))
    throw wrongValue('saved.version', version, `${VERSION} at most; a later release may have written it`);
  checkObject('saved.tracks', tracks);
  checkList('saved.answers', answers, 'objects');
  return /** @type {SavedReview} */ (saved);
}

/**
 * @param {TrackColumns} table
 * @param {string} fingerprint
 * @param {unknown} given
 * @returns {Entry[]}
 */
export function load(table, fingerprint, given) {
  const { tracks: about, answers } = checkSaved(given);
  if (about.fingerprint !== fingerprint) {
    const size = (/** @type {number} */ rows, /** @type {number} */ tracks) =>
      `${counted(Number(rows), 'row')} of ${counted(Number(tracks), 'track')}`;
    const [theirs, ours] = [size(about.rows, about.tracks), size(table.rowCount, table.tracks.length)];
    const file = typeof about.file === 'string' ? `${quoted(about.file)}, with ` : '';
    const other = theirs === ours ? 'as many, but other frames, names or positions' : ours;
    throw new RangeError(`The answers are for other tracks: ${file}${theirs}. These have ${other}.`);
  }
  const index = new RowIndex(
    Float64Array.from(table.frame),
    keysOf(Int32Array.from(table.track), table.scene && Int32Array.from(table.scene)),
  );
  /** @type {(part: any) => unknown[]} */
  const framesIn = (part) =>
    part && typeof part === 'object' ? [part.frame, ...Object.values(part).flatMap(framesIn)] : [];
  const frames = new Set(framesIn(answers));
  for (let row = 0; row < table.rowCount; row++) if (frames.has(table.frame[row])) index.put(row);
  const { formerNames, padding } = sourceOf(table) ?? {};
  /** @type {(name: string, place: unknown, scene: unknown) => number} */
  const rowOf = (name, place, scene) => {
    const { frame, track } = checkObject(name, place);
    const code = table.tracks.includes(track)
      ? table.tracks.indexOf(track)
      : table.tracks.findIndex((one) => formerNames?.[one] === track);
    const row = index.find(frame, keyOf(code, table.scene ? table.scenes?.indexOf(String(scene)) : 0));
    if (row >= 0 || padding) return row;
    throw new RangeError(
      `${name} is about track ${describe(track)} in frame ${describe(frame)}, which these tracks lack`,
    );
  };
  const entries = answers.map((answer, at) => {
    const name = `saved.answers[${at}]`;
    const { scene, identity, not, renames, sameAs, edit, also } = checkObject(name, answer);
    const row = rowOf(name, answer, scene);
    if (identity === undefined && not === undefined) return { row };
    /** @type {(field: string, given: unknown) => string | null} */
    const nameIn = (field, text) => (text === null ? null : String(checkName(`${name}.${field}`, text)));
    return {
      row,
      ...(identity === undefined ? { not: String(nameIn('not', not)) } : { identity: nameIn('identity', identity) }),
      ...(renames !== undefined && { renames: String(renames) }),
      ...(sameAs !== undefined && { sameAs: rowOf(`${name}.sameAs`, sameAs, scene) }),
      ...(edit !== undefined && {
        edit: withRowsAs(
          /** @type {any} */ (checkObject(`${name}.edit`, edit)),
          (place) => rowOf(`a row of ${name}.edit`, place, scene),
          `${name}.edit`,
        ),
      }),
      ...(also !== undefined && {
        also: Array.from(checkList(`${name}.also`, also, 'objects'), (one, place) => ({
          row: rowOf(`${name}.also[${place}]`, one, one?.scene ?? scene),
          identity: nameIn(`also[${place}].identity`, one.identity),
          ...(one.renames !== undefined && { renames: String(one.renames) }),
        })),
      }),
    };
  });
  // Padding was once read as rows. An answer about one is about nothing.
  return entries.filter(({ row }) => row >= 0);
}

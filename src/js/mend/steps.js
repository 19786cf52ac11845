/** Reads the files, looks at the video, and works out who is who. */
import { wrongType } from '../check.js';
import { listChanges } from '../recording/changes.js';
import { TracksError } from '../recording/error.js';
import { checkSettings, resolveIdentities } from '../recording/resolve.js';
import { readRoster } from '../recording/roster.js';
import { contentsOf, nameOf, tableOf } from './inputs.js';
import { isFile } from './options.js';
import { appearanceInTable, isRows, resultInRows } from './rows.js';
import { appearanceIn } from './video.js';

/** @import { Notice } from '../recording/notices/index.js' */
/** @import { ResolveOptions } from '../recording/resolve.js' */
/** @import { TracksTable } from '../recording/table.js' */
/** @import { MendOptions, MendTracks } from './options.js' */

/** The share of the work that is done once the tracks are read, and once a video is looked at. */
const READ = 0.15;
const LOOKED = 0.7;

/**
 * Gives the reporter of each stage. The share done never falls, though a video may be read again.
 * @param {MendOptions} options
 */
function stagesOf({ onProgress, signal }) {
  let done = 0;
  /** @type {(task: string, from: number, to: number) => (fraction: number) => void} */
  return (task, from, to) => (fraction) => {
    signal?.throwIfAborted();
    done = Math.max(done, fraction < 1 ? from + fraction * (to - from) : to);
    onProgress?.(done, task);
    signal?.throwIfAborted();
  };
}

/**
 * Says which file an error is about.
 * @template T
 * @param {unknown} file
 * @param {() => T} work
 */
function about(file, work) {
  try {
    return work();
  } catch (error) {
    const name = isFile(file) && nameOf(file);
    if (name && error instanceof Error) error.message = `${name}: ${error.message}`;
    if (name && error instanceof TracksError) error.facts = { ...error.facts, given: name };
    throw error;
  }
}

/** @param {MendOptions['identities']} identities */
async function rosterOf(identities) {
  if (!isFile(identities)) return identities;
  const contents = await contentsOf(identities);
  return about(identities, () => readRoster(contents));
}

/** @param {MendOptions['answers']} answers */
async function savedOf(answers) {
  if (answers === undefined) return undefined;
  // The review is loaded only where it is needed, as loading is much of the time for a short file.
  const { checkSaved } = await import('../recording/review/saved.js');
  const given = isFile(answers)
    ? await new Blob([/** @type {BlobPart} */ (await contentsOf(answers))]).text()
    : answers;
  return about(answers, () => checkSaved(given));
}

/**
 * @param {TracksTable} table
 * @param {ResolveOptions} settings
 * @param {import('../recording/review/saved.js').SavedReview | undefined} saved
 * @param {MendOptions} options
 */
async function resolveWithReview(table, settings, saved, { answers, review: isKept, signal }) {
  const { Review } = await import('../recording/review/index.js');
  // The answers are taken as the review that gave them took them, unless an option says otherwise.
  const { anonymous, objectCount } = saved ?? {};
  const { onProgress = () => {} } = settings;
  const review = new Review(table, {
    ...settings,
    identities: settings.identities ?? saved?.identities,
    anonymous: settings.anonymous ?? anonymous,
    objectCount: settings.objectCount ?? (settings.mode === 'live' ? undefined : objectCount),
    onProgress: (fraction) => onProgress(0.9 * fraction),
  });
  try {
    if (saved) about(answers, () => review.resume(saved));
    const result = review.result({ signal, onProgress: (fraction) => onProgress(0.9 + 0.1 * fraction) });
    if (isKept) return { result, review };
    review.dispose();
    return { result };
  } catch (error) {
    review.dispose();
    throw error;
  }
}

/**
 * @param {MendTracks} tracks
 * @param {MendOptions} options
 * @param {{ video?: import('../recording/video/index.js').VideoSource, notices: Notice[], notify: (notice: Notice) => void }} work
 */
export async function takeSteps(tracks, options, { video, notices, notify }) {
  const { appearance: vectors, objectCount, anonymous, mode, model, signal } = options;
  // An empty appearance stands in for the one to come, so that options which clash are refused before any work.
  checkSettings({
    objectCount,
    anonymous,
    mode,
    model,
    appearance: (video ?? vectors) ? { rows: [], values: [] } : undefined,
  });
  if (vectors === null) throw wrongType('appearance', vectors, 'a file, or { rows, values }');
  const stage = stagesOf(options);
  const table = await tableOf(tracks, options, stage('Reading', 0, READ));
  await options.onTable?.(table);
  const identities = await rosterOf(options.identities);
  const saved = await savedOf(options.answers);
  for (const notice of table.notices ?? []) notify(notice);

  let appearance = isFile(vectors) ? await (await import('./npy.js')).readAppearance(vectors, table) : vectors;
  if (appearance && appearance === vectors && isRows(tracks))
    appearance = appearanceInTable(appearance, table, tracks.length);
  const stated = {
    first: options.firstFrame,
    stride: options.stride,
    size: options.trackedSize,
    isLive: mode === 'live',
  };
  const seen = video && (await appearanceIn(video, table, stated, notify, stage('Looking at the video', READ, LOOKED)));
  appearance = seen?.appearance ?? appearance;

  const onProgress = stage('Working out who is who', video ? LOOKED : READ, 1);
  const settings = { identities, appearance, objectCount, anonymous, mode, model, onProgress };
  const { result, review } =
    saved || options.review
      ? await resolveWithReview(table, settings, saved, options)
      : { result: resolveIdentities(table, settings), review: undefined };
  for (const text of result.warnings) notify({ code: 'doubtful-result', facts: {}, text });
  // No timer could fire during that work, so one that cancels it gets its turn now.
  if (signal && !review) await new Promise((resolve) => setTimeout(resolve)).then(() => signal.throwIfAborted());
  let expectedError = 0;
  for (const confidence of result.confidence) expectedError += (1 - confidence) / table.rowCount;
  const shown = isRows(tracks) ? resultInRows(result, table) : {};
  const extras = { ...(seen && { alignment: seen.alignment }), ...(review && { review }) };
  return { result, shown, table, changes: listChanges(table, result), expectedError, notices, ...extras };
}

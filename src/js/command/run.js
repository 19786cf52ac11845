/** Does what the flags ask: reads the files, works out who is who, and writes the result. */
import { openFiles } from '../files/open.js';
import { resolveIdentities } from '../recording/resolve.js';
import { formatFor } from './destination.js';
import { pathsOf, readInput, rosterFrom, tracksFrom } from './input.js';
import { readAppearance } from './npy.js';
import { writeOutput } from './output.js';
import { inFlags } from './sentences.js';
import { summarize } from './summary.js';
import { progress, say, warn } from './terminal.js';
import { appearanceIn } from './video.js';

/** @import { VideoSource } from '../recording/video/index.js' */
/** @typedef {ReturnType<typeof import('./flags.js').parseFlags>} Flags */

/**
 * With no readings and no roster there are no names to find, so the identities are anonymous unasked.
 * @param {import('../recording/index.js').TracksTable} table
 * @param {import('../recording/index.js').ResolveOptions} options
 */
function anonymousIfNameless(table, options) {
  const isNameless = table.labels.length === 0 && options.identities === undefined && options.mode !== 'live';
  return isNameless ? { ...options, anonymous: true } : options;
}

/**
 * @param {import('../recording/index.js').TracksTable} table
 * @param {import('../recording/index.js').ResolveOptions} options
 * @param {{ path: string, text: string }} answers
 */
async function resolveWithAnswers(table, options, { path, text }) {
  // These are loaded only here, as loading is much of the time for a short file.
  const { Review } = await import('../recording/review/index.js');
  const { checkSaved } = await import('../recording/review/saved.js');
  try {
    const saved = checkSaved(text);
    // The answers are taken as the review that gave them took them, unless a flag says otherwise.
    const { anonymous, objectCount } = options.mode === 'live' ? {} : saved;
    const review = new Review(table, {
      ...options,
      identities: options.identities ?? saved.identities,
      anonymous: options.anonymous ?? anonymous,
      objectCount: options.objectCount ?? objectCount,
    });
    review.resume(saved);
    return review.result();
  } catch (error) {
    throw new Error(`${path}: ${/** @type {Error} */ (error).message}`);
  }
}

/** @param {import('../recording/index.js').Notice} notice */
const onNotice = (notice) => warn(inFlags(notice));

/**
 * @param {Flags} flags
 * @param {VideoSource} [video] The one that the flags name.
 */
export async function run(flags, video) {
  const { output = '-', readings, roster, answers, columns, readingColumns, live, quiet } = flags;
  const identities = roster === undefined ? undefined : await rosterFrom(roster);
  const saved = answers === undefined ? undefined : { path: answers, text: String(await readInput(answers)) };
  const paths = await pathsOf(flags.files);
  const table = await openFiles(await tracksFrom(paths), {
    columns,
    readings: readings === undefined ? undefined : await readInput(readings),
    readingColumns,
    onProgress: progress.stage('Reading'),
  });
  const format = formatFor(flags, paths, table);
  table.notices.forEach(onNotice);
  const appearance =
    flags.appearance === undefined
      ? video && (await appearanceIn(video, table, flags.alignment))
      : readAppearance(flags.appearance, table);
  /** @type {import('../recording/index.js').ResolveOptions} */
  const options = {
    identities,
    anonymous: flags.anonymous,
    appearance,
    objectCount: flags.objectCount,
    mode: live ? 'live' : 'smooth',
    onProgress: progress.stage('Working out who is who'),
  };
  const result =
    saved === undefined
      ? resolveIdentities(table, anonymousIfNameless(table, options))
      : await resolveWithAnswers(table, options, saved);
  for (const warning of result.warnings) warn(warning);
  // Rows that go to the terminal must not be mixed with a bar.
  progress.clear();
  const onProgress = output === '-' && process.stdout.isTTY ? undefined : progress.stage('Writing');
  await writeOutput(output, table, result, { format, onNotice, onProgress });
  progress.clear();
  if (!quiet) say(summarize(table, result));
}

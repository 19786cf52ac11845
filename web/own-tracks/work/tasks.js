import { openTracks, saveTracks } from 'permsphere/files';
import { mend } from 'permsphere/mend';
import { resolveIdentities, simulateReadings } from 'permsphere/tracks';
import { asDownload } from './download.js';
import { readFromPage } from './from-page.js';
import { optionsOfMethod } from './job.js';
import { describeOutcome, score } from './outcome.js';
import { replayOf } from './replay.js';

/** @import { Notice, Review, TracksTable } from 'permsphere/tracks' */
/** @import { Input, Job } from './job.js' */

/** @typedef {(task: string) => (fraction: number) => void} Announce Starts a stage, and returns its reporter. */

/** @type {{ id: number, table: TracksTable, replay: import('./replay.js').Replay } | undefined} */
let opened;
/** @type {{ key: string, table: TracksTable, review: Review } | undefined} */
let reviewed;

/**
 * @param {Input} input
 * @param {Announce} announce
 */
async function open(input, announce) {
  const { id, columns, readingColumns } = input;
  if (opened?.id === id) return opened;
  opened = undefined;
  const onProgress = announce('Reading the file');
  const [files, readings] = [await readFromPage('tracks'), await readFromPage('readings')];
  const table = await openTracks(files, { columns, readingColumns, onProgress, readings });
  opened = { id, table, replay: replayOf(table) };
  return opened;
}

/**
 * The review of a job, which is kept for as long as only the answers or the method change.
 * @param {Job} job
 * @param {Announce} announce
 */
async function reviewOf({ input, experiment, identities, objectCount, appearance, saved }, announce) {
  const { table: own, replay } = await open(input, announce);
  const key = JSON.stringify([input.id, experiment, identities, objectCount, appearance?.id]);
  if (reviewed?.key !== key) {
    reviewed?.review.dispose();
    reviewed = undefined;
    const table = experiment ? simulateReadings(own, experiment) : own;
    // An experiment compares the methods on readings alone.
    const bytes = experiment ? undefined : await readFromPage('vectors');
    const values = experiment || bytes ? undefined : await readFromPage('appearance');
    const seen = appearance && values && { rows: appearance.rows, values: new Float32Array(values) };
    const { review } = await mend(table, {
      review: true,
      identities,
      objectCount,
      appearance: bytes ? { name: input.vectors?.name ?? '', bytes } : seen,
      onProgress: announce('Working out who is who'),
    });
    reviewed = { key, table, review: /** @type {Review} */ (review) };
  }
  // A step that was cancelled may have got here, and not to the page.
  const { review } = reviewed;
  if (saved && JSON.stringify(saved.answers) !== JSON.stringify(review.toJSON().answers)) review.resume(saved);
  return { ...reviewed, replay };
}

/**
 * @param {Job} job
 * @param {Announce} announce
 * @param {boolean} draft
 */
async function resolve(job, announce, draft) {
  const { table, review, replay } = await reviewOf(job, announce);
  const { method, model, transitionKappa } = job;
  const onProgress = announce('Working out who is who');
  return {
    table,
    replay,
    result: review.result({ ...optionsOfMethod[method], model, transitionKappa, draft, onProgress }),
  };
}

/**
 * Does what the reader did, and gives the next question.
 * @param {Job & { action: import('./job.js').Action }} job
 * @param {Announce} announce
 */
async function act({ action, ...job }, announce) {
  const { review } = await reviewOf(job, announce);
  const { row = -1, answer, not, edit, skip, undo, resume, add, isPicked = false } = action;
  /** @type {ReturnType<Review['answer']> | undefined} */
  let reply;
  /** @type {{ code?: string, facts?: { name: string, of: string, rows?: number[] }, edit?: string } | undefined} */
  let refusal;
  try {
    if (edit) review.edit(row, edit, answer ?? undefined, { overlap: action.removesOverlap ? 'remove' : 'refuse' });
    else if (not !== undefined) review.ruleOut(row, not);
    else if (answer !== undefined) reply = review.answer(row, answer);
    if (edit || not !== undefined) reply = { contradicts: [], renames: null };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    refusal = { ...error, edit };
  }
  if (skip) review.skip(row);
  if (resume !== undefined) review.resume(resume);
  if (add !== undefined) addAnswers(review, add);
  // What is undone is asked again.
  const count = review.answers.length;
  const about = undo ? review.undo(undo === true ? undefined : undo) : isPicked && row >= 0 ? row : null;
  const question = about === null ? review.nextQuestion() : review.questionAbout(about);
  const { answers, expectedError } = review;
  /** The reader has corrected something where they were, so the view is not to move. */
  const staysPut = isPicked && Boolean(reply || refusal);
  return {
    question,
    reply,
    refusal,
    /** The later entries that an undo has left with no meaning. */
    dropped: undo ? Math.max(0, count - 1 - answers.length) : 0,
    answers,
    expectedError,
    isPicked: isPicked && about !== null,
    staysPut,
    saved: review.toJSON(),
  };
}

/**
 * Puts the answers of a file before those that a review has.
 * @param {Review} review
 * @param {string} text
 */
function addAnswers(review, text) {
  const own = review.toJSON().answers;
  review.resume(text);
  const added = review.toJSON();
  const texts = new Set(added.answers.map((one) => JSON.stringify(one)));
  review.resume({ ...added, answers: [...added.answers, ...own.filter((one) => !texts.has(JSON.stringify(one)))] });
}

/** What the worker can be asked. The table stays there; the page gets only what it draws. */
export const tasks = {
  /** @type {(job: Job, announce: Announce) => Promise<import('./replay.js').Replay>} */
  open: async ({ input }, announce) => (await open(input, announce)).replay,
  act,

  /** @type {(job: Job, announce: Announce) => Promise<import('./outcome.js').Outcome>} */
  async resolve(job, announce) {
    const { table, replay, result } = await resolve(job, announce, true);
    const scores = { [job.method]: score(table, replay, result) };
    const isCompared = table.truth && table.labels.length > 0 && !job.saved?.answers.length;
    for (const baseline of isCompared ? /** @type {const} */ (['majority', 'lastReading']) : []) {
      const options = { ...optionsOfMethod[baseline], identities: job.identities };
      scores[baseline] ??= score(table, replay, resolveIdentities(table, options));
    }
    return { ...describeOutcome(table, replay, result), scores };
  },

  /** @type {(job: Job & { format: import('./job.js').Format }, announce: Announce) => Promise<{ name: string, file: Blob, notices: Notice[] }>} */
  async write(job, announce) {
    const { table, result } = await resolve(job, announce, false);
    /** @type {Notice[]} */
    const notices = [];
    const files = await saveTracks(table, result, {
      format: job.format,
      onNotice: (notice) => notices.push(notice),
      onProgress: announce('Writing the file'),
    });
    return { ...asDownload(job, job.format, files), notices };
  },
};

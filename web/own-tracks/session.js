import { download } from '../shared/download.js';
import { keepAnswers, keptAnswers } from './storage.js';
import { cancelled, createWorkerClient } from './work/worker-client.js';

/** @import { Action, Input, Job } from './work/job.js' */
/** @import { Replay } from './work/replay.js' */
/** @import { Failure } from './work/worker-client.js' */

/** @typedef {Awaited<ReturnType<typeof import('./work/tasks.js').tasks.act>>} Asking */
/** @typedef {{ job: Job, replay: Replay, asking: Asking, outcome: import('./work/outcome.js').Outcome }} Shown */

/**
 * @typedef {object} Listener
 * @property {(progress: { task: string, fraction: number }) => void} progress
 * @property {(input: Input, replay: Replay) => void} opened A file has been read.
 * @property {(notices: import('permsphere/tracks').Notice[], wasLooking: boolean) => void} saved
 * @property {(shown: Shown | undefined) => void} cancelled
 * @property {(input: Input, failure: Failure) => void} failed
 * @property {(shown: Shown | undefined) => void} idle The work is over, whether done, failed or cancelled.
 */

/**
 * The reader's file and what they have asked of it. A result stands until another is ready, so a bad file or a cancel
 * loses nothing.
 * @param {import('./state.js').State} state
 * @param {Listener} listener
 */
export function createSession(state, listener) {
  const worker = createWorkerClient(listener.progress);
  let lastId = 0;
  const { now } = state;
  /** The answers as they were before each undo, the latest last. @type {{ resume: Asking['saved'], row?: number }[]} */
  let undone = [];
  /** The job under way, or else the one on show. @type {Job | undefined} */
  let latest;
  /** @type {Promise<void> | undefined} */
  let running;
  /** The actions that wait their turn. */
  let waiting = 0;
  /** While the outcome on show is from before the last answer, what was on show with it. @type {Shown | undefined} */
  let behind;

  /**
   * @param {Job} job
   * @param {() => Promise<void>} work
   */
  async function attempt(job, work) {
    latest = job;
    listener.progress({ task: 'Starting', fraction: 0 });
    let isCancelled = false;
    const own = work().catch((error) => {
      isCancelled = error === cancelled;
      if (!isCancelled) listener.failed(job.input, error);
    });
    running = own;
    await own;
    if (running !== own) return;
    running = undefined;
    if (isCancelled && behind) {
      // The answer goes too, or it would be in the download and not in the picture.
      keep(behind.job, behind.asking);
      state.update({ shown: behind });
      [behind, undone] = [undefined, []];
    }
    if (isCancelled) listener.cancelled(now.shown);
    latest = now.shown?.job;
    listener.idle(now.shown);
  }

  /**
   * @param {Job} job
   * @param {Asking} asking
   */
  function keep({ input, experiment }, { saved }) {
    saved.tracks.file = input.tracks.name;
    if (!experiment) keepAnswers(saved);
    return saved;
  }

  /** @param {Omit<Job, 'id'>} wanted */
  function start(wanted) {
    const job = { ...wanted, id: ++lastId };
    return attempt(job, async () => {
      const replay = job.input === now.shown?.job.input ? now.shown.replay : await worker.run('open', job);
      listener.opened(job.input, replay);
      let asking = await worker.run('act', { ...job, action: {} });
      const resume = job.saved || job.experiment ? undefined : keptAnswers(asking.saved.tracks.fingerprint);
      job.identities ??= resume?.identities;
      job.objectCount ??= resume?.objectCount;
      if (resume) asking = await worker.run('act', { ...job, action: { resume } });
      job.saved ??= asking.saved;
      const outcome = await worker.run('resolve', job);
      keep(job, asking);
      behind = undefined;
      const isFitted = job.method === 'smoothed' || job.method === 'live';
      if (replay !== now.shown?.replay) undone = [];
      const shown = { job: { ...job, model: isFitted ? outcome.model : job.model }, replay, asking, outcome };
      state.update({ shown, pendingEdit: undefined, isAsGiven: false, visit: undefined });
    });
  }

  /** @param {Action} action */
  async function act(action) {
    waiting++;
    while (running) await running;
    waiting--;
    const before = now.shown;
    if (!before || (action.redo && undone.length === 0)) return;
    await attempt(before.job, async () => {
      const asking = await worker.run('act', {
        ...before.job,
        action: { ...action, ...(action.redo && undone.at(-1)) },
      });
      const isChanged = JSON.stringify(asking.answers) !== JSON.stringify(before.asking.answers);
      if (action.redo) undone.pop();
      else if (isChanged)
        undone = action.undo ? [...undone, { resume: before.asking.saved, row: asking.question?.row }] : [];
      latest = isChanged ? { ...before.job, saved: keep(before.job, asking) } : before.job;
      const next = { ...before, job: latest, asking };
      state.update({ shown: next, pendingEdit: undefined });
      if (isChanged) behind ??= before;
      // The next answer is not kept waiting for the picture of the last.
      if (waiting > 0 || !behind) return;
      const outcome = await worker.run('resolve', next.job);
      behind = undefined;
      state.update({ shown: { ...next, outcome }, isAsGiven: false });
    });
  }

  /**
   * Changes the job on show, keeping any change that is still under way.
   * @param {(job: Job) => Partial<Job>} changes
   */
  function change(changes) {
    const job = latest?.input === now.shown?.job.input ? latest : now.shown?.job;
    return job && start({ ...job, ...changes(job) });
  }

  // Another tab may be at work on the same tracks.
  addEventListener('storage', () => {
    if (!now.shown || now.shown.job.experiment) return;
    const { saved } = now.shown.asking;
    const resume = keptAnswers(saved.tracks.fingerprint);
    if (resume && JSON.stringify(resume.answers) !== JSON.stringify(saved.answers)) act({ resume });
  });

  return {
    canRedo: () => undone.length > 0,
    act,
    change,
    cancel: worker.cancel,

    /**
     * @param {Omit<Input, 'id'>} input
     * @param {Job['identities']} [roster]
     */
    open(input, roster) {
      // The roster and the number of objects hold when only the columns or the readings change.
      const { identities, objectCount } =
        input.tracks === now.shown?.job.input.tracks && !now.shown.job.experiment ? now.shown.job : {};
      return start({
        input: { ...input, id: ++lastId },
        method: 'smoothed',
        identities: roster ?? identities,
        objectCount,
      });
    },

    /**
     * Mends the recording on show again, with what its rows look like. An answer that is under way goes first.
     * @param {Replay} replay
     * @param {{ rows: Int32Array, values: Blob } | undefined} appearance None takes back what an earlier video showed.
     * @param {AbortSignal} [signal]
     */
    async setAppearance(replay, appearance, signal) {
      while (running) await running;
      if (now.shown?.replay !== replay || signal?.aborted || !(appearance || now.shown.job.appearance)) return;
      await start({ ...now.shown.job, appearance: appearance && { ...appearance, id: ++lastId } });
    },

    /** @param {Job['experiment']} experiment With none, the reader's own tracks and answers come back. */
    simulate(experiment) {
      change(() => ({
        experiment,
        method: 'smoothed',
        saved: undefined,
        identities: undefined,
        objectCount: undefined,
        model: undefined,
        transitionKappa: undefined,
      }));
    },

    /**
     * @param {import('./work/job.js').Format} format
     * @param {boolean} isLooking Whether a video was being looked at when the reader asked.
     */
    async save(format, isLooking) {
      while (running) await running; // An answer that is under way belongs in the file.
      if (!now.shown) return;
      const { job } = now.shown;
      attempt(job, async () => {
        const { name, file, notices } = await worker.run('write', { ...job, format });
        download(name, file);
        listener.saved(notices, isLooking && !job.appearance);
      });
    },
  };
}

/** @typedef {ReturnType<typeof createSession>} Session */

import { startWorker } from '../../shared/workers.js';
import { sendContents } from './to-worker.js';

/** @typedef {typeof import('./tasks.js').tasks} Tasks */
/** @typedef {{ message: string } & Partial<Pick<import('permsphere/tracks').TracksError, 'file' | 'columns' | 'text' | 'advice'>>} Failure */

/** What a task is rejected with when it is cancelled, or gives way to another. */
export const cancelled = new Error('Cancelled.');

/**
 * Runs one task at a time in a worker, which starts when it is first needed.
 * @param {(progress: { task: string, fraction: number }) => void} onProgress
 */
export function createWorkerClient(onProgress) {
  /** @type {Worker | undefined} */
  let worker;
  /** @type {((reason: Failure) => void) | undefined} */
  let abandon;

  /** The work is synchronous, so the only way to stop it is to end the worker. @param {Failure} reason */
  function stop(reason) {
    if (!abandon || !worker) return;
    worker.onmessage = null;
    worker.terminate();
    abandon(reason);
    worker = abandon = undefined;
  }

  /**
   * @template {keyof Tasks} Name
   * @param {Name} name
   * @param {Parameters<Tasks[Name]>[0]} job
   * @returns {Promise<Awaited<ReturnType<Tasks[Name]>>>}
   */
  function run(name, job) {
    stop(cancelled);
    return new Promise((resolve, reject) => {
      worker ??= startWorker('tracks');
      abandon = reject;
      worker.onerror = ({ message }) => stop({ message: `The work stopped: ${message ?? 'no worker could start'}.` });
      worker.onmessage = ({ data: { progress, read, answer, failure } }) => {
        if (progress) return onProgress(progress);
        if (read) return sendContents(job, read);
        abandon = undefined;
        return failure ? reject(failure) : resolve(answer);
      };
      // There may be thousands of files, and the worker asks for them when it needs them.
      worker.postMessage({
        name,
        job: { ...job, input: { ...job.input, tracks: { ...job.input.tracks, files: [] } } },
      });
    });
  }

  return { run, cancel: () => stop(cancelled) };
}

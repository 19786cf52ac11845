import Experimenter from './experiment.worker.js?worker&inline';

/** @import { Row } from './files.js' */

/** One core is left for the page. */
const mostWorkers = Math.max(1, Math.min(4, navigator.hardwareConcurrency - 1));

/**
 * Runs calls of `runExperiment` in workers. A worker takes a job only at `fill`, so the caller can hold work back.
 * @param {{ kind: string, options: object }[]} jobs
 * @param {{ onRows(rows: Row[]): void, onProgress(share: number): void, onError(message: string): void }} listeners
 */
export function createPool(jobs, { onRows, onProgress, onError }) {
  const shares = jobs.map(() => 0);
  /** @type {Set<Worker>} */
  const workers = new Set();
  let next = 0;

  /** @param {number} job */
  function start(job) {
    const worker = new Experimenter();
    worker.addEventListener('error', (event) => onError(event.message));
    worker.addEventListener('message', ({ data: { rows, progress = 1 } }) => {
      shares[job] = progress;
      onProgress(shares.reduce((sum, share) => sum + share) / jobs.length);
      if (!rows) return;
      worker.terminate();
      workers.delete(worker);
      onRows(rows);
    });
    worker.postMessage(jobs[job]);
    workers.add(worker);
  }

  return {
    fill() {
      while (workers.size < mostWorkers && next < jobs.length) start(next++);
    },
    stop() {
      for (const worker of workers) worker.terminate();
    },
  };
}

/**
 * Runs `mend` in a worker. Bundlers disagree on how a package names a worker's script, so the build makes that script
 * into a text, and it is started from a Blob.
 */
import { TracksError } from '../../recording/error.js';

/** @import { Outcome } from '../here.js' */
/** @import { MendOptions, MendTracks } from '../options.js' */

/** @param {Record<string, any>} failure What is left of an error once it has been cloned. */
function errorOf({ name, message, ...fields }) {
  const Kind = { TypeError, RangeError }[/** @type {'TypeError'} */ (name)] ?? Error;
  return Object.assign(name === 'TracksError' ? new TracksError(fields.cause, message) : new Kind(message), fields);
}

/**
 * @param {string} script Its URL.
 * @param {MendTracks} tracks
 * @param {MendOptions} options
 * @returns {Promise<{ outcome?: Outcome, needsHdf5?: true }>} It is empty if the worker cannot start.
 */
async function ask(script, tracks, { onProgress, onNotice, onTable, signal, ...options }) {
  signal?.throwIfAborted();
  const worker = new Worker(script);
  const ended = new AbortController();
  try {
    return await new Promise((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: ended.signal });
      worker.onerror = () => resolve({});
      /** @param {any} message */
      const receive = async ({ progress, notice, table, failure, ...last }) => {
        if (progress) onProgress?.(progress.fraction, progress.task);
        else if (notice) onNotice?.(notice);
        else if (table) worker.postMessage({ goesOn: [await onTable?.(table)].length });
        else if (failure) reject(errorOf(failure));
        else resolve(last);
      };
      worker.onmessage = ({ data }) => receive(data).catch(reject);
      worker.postMessage({ tracks, options, wantsTable: onTable !== undefined });
    });
  } finally {
    worker.onmessage = null;
    worker.terminate();
    ended.abort();
  }
}

/**
 * @param {MendTracks} tracks
 * @param {MendOptions} options
 * @returns {Promise<Outcome | undefined>} Undefined if the work is to be done in this thread: it is a worker already, a
 *   review is to be kept, or the page's policy allows no worker from a Blob.
 */
export async function runApart(tracks, options) {
  if (typeof document === 'undefined' || options.review) return undefined;
  const { default: text } = await import('#mend-worker');
  const script = URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
  try {
    const { outcome, needsHdf5 } = await ask(script, tracks, options);
    if (!needsHdf5) return outcome;
    // The HDF5 library is larger than all the rest, so the worker has no copy of it.
    const { readings, columns, readingColumns, ...rest } = options;
    const table = await (await import('../inputs.js')).tableOf(tracks, options, () => options.signal?.throwIfAborted());
    return (await ask(script, table, rest)).outcome;
  } catch (error) {
    // What cannot be cloned, such as a URL or a Proxy of a framework, gets its result or its error in this thread.
    if (error instanceof DOMException && ['DataCloneError', 'SecurityError'].includes(error.name)) return undefined;
    throw error;
  } finally {
    URL.revokeObjectURL(script);
  }
}

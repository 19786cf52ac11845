import { wrongType } from './check.js';

/**
 * @typedef {object} ProgressOptions
 * @property {(fraction: number) => void} [onProgress] Called now and then with the share done, which rises to 1.
 * @property {AbortSignal} [signal] Checked at each report; once it is aborted, the call throws its reason. The work is
 *   synchronous, so abort it from `onProgress`, or run it in a worker and terminate that.
 */

/**
 * A function that reports progress, and throws once the work is cancelled.
 * @param {ProgressOptions} options
 * @returns {(fraction: number) => void}
 */
export function reporter({ onProgress, signal }) {
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw wrongType('onProgress', onProgress, 'a function');
  }
  if (signal !== undefined && typeof signal?.aborted !== 'boolean') throw wrongType('signal', signal, 'an AbortSignal');
  const stopIfAborted = () => {
    if (signal?.aborted) throw signal.reason;
  };
  stopIfAborted();
  return (fraction) => {
    onProgress?.(fraction);
    stopIfAborted();
  };
}

/**
 * The reporter of a stage that fills [from, to] of the work.
 * @param {(fraction: number) => void} report
 * @param {number} from
 * @param {number} to
 * @returns {(fraction: number) => void}
 */
export const stage = (report, from, to) => (fraction) => report(Math.min(to, from + fraction * (to - from)));

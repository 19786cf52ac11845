import { startWorker } from '../../shared/workers.js';
import { boxInPicture, rowsAt } from '../viewer/scene.js';
import { createDescriber } from './describer.js';

/** @import { Footage } from '../footage/index.js' */
/** @import { Replay } from '../work/replay.js' */

/** Neighbouring pictures say much the same, so only one in this many is described. */
const leastStep = 3;
/** In a long video the step grows, so that about this many rows are described. */
const mostRows = 60_000;

/**
 * @param {Replay} replay
 * @param {Footage} footage
 */
function chooseMoments(replay, footage) {
  const steps = [...replay.times.keys()].filter((step) => footage.covers(step));
  const every = Math.max(leastStep, Math.ceil((replay.rowCount * steps.length) / replay.times.length / mostRows));
  return steps
    .filter((_, at) => at % every === 0)
    .map((step) => {
      const rows = rowsAt(replay, step).filter((row) => !Number.isNaN(replay.x[row] + replay.y[row]));
      const boxes = rows.map((row) => {
        const { x, y, width, height } = boxInPicture(replay, footage, row, 1 / 16);
        return { left: x - width / 2, top: y - height / 2, width, height };
      });
      return { step, seconds: footage.source?.secondsOf(step) ?? 0, rows, boxes };
    });
}

/**
 * Has a worker describe as many of the moments as it can.
 * @param {Footage} footage
 * @param {import('./describer.js').Moment[]} moments
 * @param {(vectors: Float32Array<ArrayBuffer>) => void} take
 * @param {AbortSignal} signal
 */
async function describeInWorker({ source, width, height }, moments, take, signal) {
  if (!source) return;
  const worker = startWorker('appearance');
  await new Promise((resolve) => {
    signal.addEventListener('abort', resolve);
    worker.onerror = resolve;
    worker.onmessage = ({ data }) => (data ? take(data) : resolve(undefined));
    worker.postMessage({ file: source.file, width, height, moments });
  });
  worker.onmessage = null;
  worker.terminate();
}

/**
 * The appearance of a recording's rows in its footage. No picture is kept. What a worker cannot decode is fetched from
 * the player, which is slower. It throws once the signal is aborted.
 * @param {Replay} replay
 * @param {Footage} footage
 * @param {(fraction: number) => void} onProgress
 * @param {AbortSignal} signal
 */
export async function describeFootage(replay, footage, onProgress, signal) {
  const moments = chooseMoments(replay, footage);
  /** @type {Float32Array<ArrayBuffer>[]} */
  const parts = [];
  /** @param {Float32Array<ArrayBuffer>} vectors */
  const take = (vectors) => onProgress(parts.push(vectors) / moments.length);
  await describeInWorker(footage, moments, take, signal);
  const describer = createDescriber(footage);
  for (const { step, boxes } of moments.slice(parts.length)) {
    signal.throwIfAborted();
    const vectors = await new Promise((resolve) =>
      footage.withPicture(step, ({ draw }) => resolve(describer(draw, boxes))),
    );
    signal.throwIfAborted();
    take(vectors);
    // Drawn footage is ready at once, and the page must still hear a click.
    await new Promise((resolve) => setTimeout(resolve));
  }
  signal.throwIfAborted();
  return { rows: Int32Array.from(moments.flatMap(({ rows }) => rows)), values: new Blob(parts) };
}

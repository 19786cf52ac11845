import { createRasteriser } from '#decoder';
import { describeVideo } from '#video';
import { startWorker } from '../../shared/workers.js';
import { tracksIn } from '../work/replay.js';

/** @import { Footage } from '../footage/index.js' */

/**
 * A way to describe footage. It gives null if it cannot.
 * @typedef {(footage: Footage, tracks: import('#video').Tracks, onProgress: (fraction: number) => void,
 *   signal: AbortSignal) => Promise<Awaited<ReturnType<typeof describeVideo>> | null>} Way
 */

/** @type {Way} */
async function inWorker({ source: { file }, stated = {} }, tracks, onProgress, signal) {
  if (!file) return null;
  const worker = startWorker('appearance');
  const found = await new Promise((resolve) => {
    worker.onerror = () => resolve(null);
    signal.addEventListener('abort', () => resolve(null));
    worker.onmessage = ({ data }) => (typeof data === 'number' ? onProgress(data) : resolve(data));
    worker.postMessage({ file, stated, tracks });
  });
  worker.onmessage = null;
  worker.terminate();
  return found;
}

/** @type {(...given: Parameters<Way>) => ReturnType<typeof describeVideo>} */
function onPage(footage, tracks, onProgress, signal) {
  const rasterise = createRasteriser(footage);
  /** @type {import('#video').VideoSource['pictures']} */
  async function* pictures(numbers, rate) {
    for (const number of numbers) {
      // Drawn footage is ready at once, and the page must still hear a click.
      await new Promise((resolve) => setTimeout(resolve));
      signal.throwIfAborted();
      const picture = await new Promise((resolve) =>
        footage.withNumbered(number, rate, (draw) => resolve(draw && rasterise(draw))),
      );
      if (!picture) return;
      yield picture;
    }
  }
  return describeVideo({ ...footage.source, pictures }, tracks, footage.stated ?? {}, onProgress);
}

/**
 * The appearance of a recording's rows in its footage, and how the two line up. What a worker cannot decode is fetched
 * from the player, which is slower. It throws once the signal is aborted.
 * @param {import('../work/replay.js').Replay} replay
 * @param {Footage} footage
 * @param {(fraction: number) => void} onProgress
 * @param {AbortSignal} signal
 */
export async function describeFootage(replay, footage, onProgress, signal) {
  const { rows, tracks } = tracksIn(replay, footage.scene);
  const found =
    (await inWorker(footage, tracks, onProgress, signal)) ?? (await onPage(footage, tracks, onProgress, signal));
  signal.throwIfAborted();
  const { rows: places, values } = found.appearance;
  return {
    ...found,
    appearance: { rows: Int32Array.from(places, (place) => rows[place]), values: new Blob([values]) },
  };
}

/** The other side of thread.js. `npm run build` bundles this into dist/mend-worker.js. */
import { mendHere } from '../here.js';

/** The page is told of progress in steps of at least this share. */
const LEAST_STEP = 0.005;

/** @param {import('../../recording/table.js').TracksTable} table */
function showTable(table) {
  return new Promise((resolve) => {
    self.onmessage = () => resolve(undefined);
    self.postMessage({ table });
  });
}

self.onmessage = async ({ data: { tracks, options, wantsTable } }) => {
  let sent = -1;
  /** @type {(fraction: number, task: string) => void} */
  const onProgress = (fraction, task) => {
    if (fraction < Math.min(1, sent + LEAST_STEP)) return;
    sent = fraction;
    self.postMessage({ progress: { fraction, task } });
  };
  const onNotice = (/** @type {unknown} */ notice) => self.postMessage({ notice });
  try {
    const onTable = wantsTable ? showTable : undefined;
    self.postMessage({ outcome: await mendHere(tracks, { ...options, onProgress, onNotice, onTable }) });
  } catch (thrown) {
    const error = /** @type {Error} */ (thrown);
    self.postMessage({ failure: { ...error, name: error.name, message: error.message } });
  }
};

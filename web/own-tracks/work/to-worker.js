/** The page's side of from-page.js. */
import { limits } from 'permsphere';
import { element } from '../../shared/dom.js';

/** @import { Contents } from './from-page.js' */
/** @import { Job } from './job.js' */

/** The build writes this script beside the page. */
const hdf5Script = 'permsphere-hdf5.js';

/** @param {Blob[]} files */
async function bytesOf(files) {
  const size = files.reduce((sum, file) => sum + file.size, 0);
  // The package would refuse it too, but only once all of it was in memory.
  if (size > limits.fileBytes) {
    throw new Error(`The file has ${Math.ceil(size / 1e6)} MB, and the limit is ${limits.fileBytes / 1e6} MB.`);
  }
  return Promise.all(files.map((file) => file.arrayBuffer())).catch(() => {
    throw new Error('It could not be read. It may have changed since it was chosen: choose it again.');
  });
}

/** @type {{ [Which in keyof Contents]: (job: Job) => Promise<Contents[Which]> }} */
const readers = {
  async tracks({ input: { tracks } }) {
    return (await bytesOf(tracks.files)).map((bytes, at) => ({ name: tracks.files[at].name, bytes }));
  },
  readings: async ({ input: { readings } }) => readings && (await bytesOf([readings]))[0],
  vectors: async ({ input: { vectors } }) => vectors && (await bytesOf([vectors]))[0],
  appearance: async ({ appearance }) => appearance?.values.arrayBuffer(),
  async hdf5() {
    // A script is all that a page may load from file://.
    await new Promise((end) => document.head.append(element('script', { src: hdf5Script, onload: end, onerror: end })));
    const start = Reflect.get(window, 'startHdf5');
    if (start) return String(start);
    throw new Error(`To open HDF5 files, this page needs ${hdf5Script} beside it. Put it there, and reload the page.`);
  },
};

/**
 * @param {Job} job
 * @param {{ which: keyof Contents, port: MessagePort }} request
 */
export async function sendContents(job, { which, port }) {
  try {
    const contents = await readers[which](job);
    const parts = Array.isArray(contents) ? contents.map(({ bytes }) => bytes) : [contents];
    port.postMessage({ contents }, { transfer: parts.filter((part) => part instanceof ArrayBuffer) });
  } catch (error) {
    port.postMessage({ failure: /** @type {Error} */ (error).message });
  }
}

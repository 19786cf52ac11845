/** How the worker gets what only the page can read. From file://, WebKit lets no worker read a file. */

/**
 * @typedef {object} Contents
 * @property {{ name: string, bytes: ArrayBuffer }[]} tracks
 * @property {ArrayBuffer | undefined} readings
 * @property {ArrayBuffer | undefined} vectors
 * @property {ArrayBuffer | undefined} appearance
 * @property {string} hdf5 The text of a function that starts the HDF5 library.
 */

/**
 * @template {keyof Contents} Which
 * @param {Which} which
 * @returns {Promise<Contents[Which]>}
 */
export function readFromPage(which) {
  const { port1, port2 } = new MessageChannel();
  self.postMessage({ read: { which, port: port2 } }, { transfer: [port2] });
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data: { contents, failure } }) => {
      port1.close();
      if (failure) reject(new Error(failure));
      else resolve(contents);
    };
  });
}

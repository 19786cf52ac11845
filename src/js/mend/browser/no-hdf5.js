/** Stands in for h5wasm in the worker. The page then ends the worker, and reads the file itself. */
self.postMessage({ needsHdf5: true });

export const ready = new Promise(() => {});

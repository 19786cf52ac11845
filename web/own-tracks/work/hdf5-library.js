/** Stands in for h5wasm in the built page, which is a third of that library's size. See build-scripts/hdf5-script.js. */
import { readFromPage } from './from-page.js';

export const ready = readFromPage('hdf5').then((start) => new Function(`return (${start})()`)());

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const library = import.meta.resolve('h5wasm');
const read = (/** @type {string} */ path) => readFileSync(new URL(path, library), 'utf8');

/**
 * A Vite plugin that keeps h5wasm out of the built page. It goes into a script beside the page, with its licence, and
 * the page loads that when an HDF5 file comes.
 * @param {string} fileName What to call that script.
 * @returns {import('vite').Plugin}
 */
export function hdf5Script(fileName) {
  return {
    name: 'hdf5-script',
    apply: 'build',
    resolveId: {
      order: 'pre',
      handler: (id) =>
        id === 'h5wasm' ? fileURLToPath(new URL('../web/own-tracks/work/hdf5-library.js', import.meta.url)) : undefined,
    },
    generateBundle: {
      order: 'post',
      handler() {
        const licence = read('../../LICENSE.txt').replace(/^/gm, '// ');
        const start = `function startHdf5() {\n${read('../iife/h5wasm.js')}\nreturn h5wasm.ready;\n}\n`;
        this.emitFile({ type: 'asset', fileName, source: `\ufeff${licence}\n${start}` });
      },
    },
  };
}

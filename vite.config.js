import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import temml from 'temml';
import { defineConfig } from 'vite';
import { hdf5Script } from './build-scripts/hdf5-script.js';
import { singleFile } from './build-scripts/single-file.js';
import { symbolFont } from './build-scripts/symbol-font.js';

const root = fileURLToPath(new URL('web/', import.meta.url));

/**
 * Puts the file that each `<!-- include path -->` comment names in its place.
 * @param {string} html
 * @returns {string}
 */
function include(html) {
  return html.replace(/<!-- include (\S+) -->/g, (_, path) => include(readFileSync(root + path, 'utf8')));
}

/**
 * Turns TeX between dollar signs into MathML. The page slants letters itself, so names such as "exp" are marked as
 * upright. A browser can stretch a root sign only with a maths font, so a root becomes that sign and a line.
 * @param {string} html
 */
function typeset(html) {
  return html
    .replace(/\$([^$]+)\$/g, (_, tex) => temml.renderToString(tex, { throwOnError: true, wrap: 'none' }))
    .replace(/<mi>(?=[a-z]{2})/g, '<mi mathvariant="normal">')
    .replace(/<msqrt>(.*?)<\/msqrt>/g, '<mrow class="root"><mtext>√</mtext><mrow>$1</mrow></mrow>');
}

/**
 * Assembles the page's text ahead of time, so that it can be read before any script runs and no typesetter is shipped.
 * @returns {import('vite').Plugin}
 */
function prose() {
  return {
    name: 'prose',
    transformIndexHtml: { order: 'pre', handler: (html) => typeset(include(html)) },
    handleHotUpdate({ file, server }) {
      if (file.endsWith('.html')) server.ws.send({ type: 'full-reload' });
    },
  };
}

/** @param {string} name */
const inBrowserFolder = (name) => fileURLToPath(new URL(`src/js/mend/browser/${name}`, import.meta.url));

export default defineConfig({
  root,
  base: './',
  publicDir: false,
  plugins: [prose(), symbolFont(), singleFile('permsphere.html'), hdf5Script('permsphere-hdf5.js')],
  // The page is built from the sources. It calls `mend` only from its own worker, and so needs no second copy of the package.
  resolve: { alias: { '#decoder': inBrowserFolder('decoder.js'), '#mend-worker': inBrowserFolder('no-worker.js') } },
  // Found late, in a worker, these would make the development server reload the page.
  optimizeDeps: { include: ['fflate', 'h5wasm'] },
  build: {
    outDir: '../dist',
    emptyOutDir: false,
    assetsInlineLimit: Number.POSITIVE_INFINITY,
    chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
    cssCodeSplit: false,
    modulePreload: false,
    // Workers run this script too, as a classic one, with neither the `import.meta` nor the `window` that Vite's
    // wrapper of `import()` expects. See web/shared/workers.js.
    rolldownOptions: {
      output: { format: 'iife', strict: true, codeSplitting: false },
      transform: { define: { 'import.meta': '{}', 'window.dispatchEvent': 'self.dispatchEvent' } },
    },
  },
});

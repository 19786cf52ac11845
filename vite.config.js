import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import temml from 'temml';
import { defineConfig } from 'vite';
import { singleFile } from './build-scripts/single-file.js';

const root = fileURLToPath(new URL('web/', import.meta.url));

/**
 * Puts each view's markup in place of its `<!-- include path -->` comment, and turns TeX between dollar signs into
 * MathML, so that the text can be read before any script runs and no typesetter is shipped.
 * @returns {import('vite').Plugin}
 */
function prose() {
  /** @param {string} path */
  const include = (path) =>
    readFileSync(root + path, 'utf8').replace(/\$([^$]+)\$/g, (_, tex) =>
      // The page slants letters itself, so names such as "exp" must say that they are upright.
      temml
        .renderToString(tex, { throwOnError: true, wrap: 'none' })
        .replace(/<mi>(?=[a-z]{2})/g, '<mi mathvariant="normal">'),
    );
  return {
    name: 'prose',
    transformIndexHtml: {
      order: 'pre',
      handler: (html) => html.replace(/<!-- include (\S+) -->/g, (_, path) => include(path)),
    },
    handleHotUpdate({ file, server }) {
      if (file.endsWith('.html')) server.ws.send({ type: 'full-reload' });
    },
  };
}

export default defineConfig({
  root,
  base: './',
  publicDir: false,
  plugins: [prose(), singleFile('permsphere.html')],
  build: {
    outDir: '../dist',
    emptyOutDir: false,
    assetsInlineLimit: Number.POSITIVE_INFINITY,
    chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
    cssCodeSplit: false,
    modulePreload: false,
    rolldownOptions: { output: { codeSplitting: false } },
  },
});

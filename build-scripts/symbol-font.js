import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { filesIn, root } from './run.js';

const require = createRequire(import.meta.url);

/** Arrows, operators and marks. The page's text faces have none of these. */
const SYMBOLS = /[\u2190-\u2211\u2213-\u27ff]/g;

/**
 * A Vite plugin that puts a font in the page with just the symbols that it uses, so that no formula needs an installed
 * font. They are cut from STIX Two Math.
 * @returns {import('vite').Plugin}
 */
export function symbolFont() {
  return {
    name: 'symbol-font',
    async transformIndexHtml(html) {
      const scripts = filesIn('web', /\.(?:js|html)$/).map((file) => readFileSync(join(root, file), 'utf8'));
      const symbols = [...new Set([html, ...scripts].join().match(SYMBOLS))].sort();
      const whole = readFileSync(
        require.resolve('@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2'),
      );
      const font = await require('subset-font')(whole, symbols.join(''), {
        targetFormat: 'woff2',
        noLayoutClosure: true,
      });
      const range = symbols.map((symbol) => `U+${symbol.codePointAt(0)?.toString(16)}`).join();
      const source = `url(data:font/woff2;base64,${font.toString('base64')})`;
      const children = `@font-face { font-family: Symbols; src: ${source}; unicode-range: ${range}; }`;
      return [{ tag: 'style', children, injectTo: 'head' }];
    },
  };
}

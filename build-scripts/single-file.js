import { deflateSync } from 'node:zlib';

/**
 * A Vite plugin that folds the built script and styles into the page, so that the build is one file.
 * @param {string} fileName What to call that file.
 * @returns {import('vite').Plugin}
 */
export function singleFile(fileName) {
  return {
    name: 'single-file',
    apply: 'build',
    enforce: 'post',
    // The package holds the core in hexadecimal, which compresses best. The page is also kept and sent as it is, so it
    // holds the core deflated and in base64, at under a third of the length.
    transform(code, id) {
      if (!id.endsWith('/generated/core.js')) return undefined;
      const packed = code.replace(/(?<=export const hex = )(['"`])(\w+)\1/, (_, __, hex) => {
        const base64 = deflateSync(Buffer.from(hex, 'hex'), { level: 9 }).toString('base64');
        return `inflate(((text) => new Uint8Array(text.length).map((_, at) => text.charCodeAt(at)))(atob('${base64}')))`;
      });
      return `import { inflate } from 'pako';\n${packed}`;
    },
    generateBundle(_, bundle) {
      const left = new Set(Object.keys(bundle));
      /** @param {string} name Takes a file out of the build and returns its text. */
      const take = (name) => {
        const file = bundle[name];
        const text = file.type === 'chunk' ? file.code : Buffer.from(file.source).toString();
        delete bundle[name];
        left.delete(name);
        return text;
      };
      const source = take('index.html')
        .replace(/<link rel="stylesheet"[^>]* href="\.\/([^"]+)">/g, (_, name) => `<style>${take(name)}</style>`)
        .replace(/<script type="module"[^>]* src="\.\/([^"]+)"><\/script>/g, (_, name) => {
          // Either sequence would change where the HTML parser ends the script.
          return `<script type="module" data-main>${take(name).replace(/<(?=\/script|!--)/gi, '\\x3C')}</script>`;
        });
      if (left.size) this.error(`The page must be one file, but it also needs ${[...left].join(', ')}.`);
      this.emitFile({ type: 'asset', fileName, source });
    },
  };
}

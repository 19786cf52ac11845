/** Writes the two bundles that `mend` needs in a browser. `npm run build` runs this. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './run.js';

const folder = join(root, 'src/js/mend/browser');

/** @param {string} entry */
async function bundle(entry) {
  const { outputFiles } = await build({
    entryPoints: [join(folder, entry)],
    alias: { h5wasm: join(folder, 'no-hdf5.js') },
    external: ['#mend-worker'],
    // The paths in tsconfig.json are for the type checker, and lead to Node's side.
    tsconfigRaw: {},
    format: entry === 'worker.js' ? 'iife' : 'esm',
    bundle: true,
    minify: true,
    write: false,
    logLevel: 'error',
  });
  return outputFiles[0].text;
}

mkdirSync(join(root, 'dist'), { recursive: true });
// As a dependency, Mediabunny would install global types that clash with those of a user's own TypeScript.
writeFileSync(join(root, 'dist/decoder.js'), await bundle('decoder.js'));
// Its one export is the text of the worker that `mend` starts on a page.
writeFileSync(join(root, 'dist/mend-worker.js'), `export default ${JSON.stringify(await bundle('worker.js'))};\n`);

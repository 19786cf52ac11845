import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './run.js';

/** Writes dist/mend-worker.js, whose one export is the text of the worker that `mend` starts on a page. */
export async function buildMendWorker() {
  const folder = join(root, 'src/js/mend/browser');
  const { outputFiles } = await build({
    entryPoints: [join(folder, 'worker.js')],
    alias: { h5wasm: join(folder, 'no-hdf5.js') },
    external: ['#mend-worker'],
    // The paths in tsconfig.json are for the type checker, and lead to Node's side.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    write: false,
    logLevel: 'error',
  });
  mkdirSync(join(root, 'dist'), { recursive: true });
  writeFileSync(join(root, 'dist/mend-worker.js'), `export default ${JSON.stringify(outputFiles[0].text)};\n`);
}

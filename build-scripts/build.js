/** `npm run build`: writes dist/permsphere.html, the whole page in one file, the bundles of `mend`, and the package's type declarations. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensurePackages } from './packages.js';
import { filesIn, root, run } from './run.js';

ensurePackages();
rmSync(join(root, 'dist'), { recursive: true, force: true });
run(process.execPath, [join(root, 'node_modules/vite/bin/vite.js'), 'build', '--logLevel', 'warn']);
run(process.execPath, [join(root, 'build-scripts/browser-bundles.js')]);
run(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), '-p', 'build-scripts/tsconfig.types.json']);

// TypeScript wants declarations of their own for `require`, though the code behind them is the same.
for (const file of filesIn('dist/types', /\.d\.ts$/)) {
  const declarations = readFileSync(join(root, file), 'utf8').replace(/(["']\.\.?\/[^"']*)\.js(["'])/g, '$1.cjs$2');
  writeFileSync(join(root, file.replace(/ts$/, 'cts')), declarations);
}

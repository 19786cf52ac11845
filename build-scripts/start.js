/** `npm start`: serves the page on localhost. It needs Node alone, as the built module is committed. */
import { join } from 'node:path';
import { ensurePackages } from './packages.js';
import { root, run } from './run.js';

ensurePackages();
run(process.execPath, [join(root, 'node_modules/vite/bin/vite.js'), ...process.argv.slice(2)]);

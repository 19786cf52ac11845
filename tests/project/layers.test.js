import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { test } from 'node:test';
import { filesIn, root } from '../../build-scripts/run.js';
import { committedModule, sourceHash } from '../../build-scripts/wasm.js';

/** Each [file, what it includes or imports] below a folder. Relative imports become paths from the checkout. */
function dependencies(folder) {
  const found = filesIn(folder, /(?<!generated\/core)\.(c?js|[ch]pp)$/).flatMap((file) => {
    const text = readFileSync(join(root, file), 'utf8');
    const pattern = file.endsWith('pp')
      ? /^#include [<"](.+)[>"]/gm
      : /\b(?:from |import |import\(|require\()'([^']+)'/g;
    return Array.from(text.matchAll(pattern), ([, target]) => [
      file,
      target.startsWith('.') ? posix.join(posix.dirname(file), target) : target,
    ]);
  });
  assert.ok(found.length > 0, `nothing was found in ${folder}`);
  return found;
}

const assertOnly = (folder, isAllowed) =>
  assert.deepEqual(
    dependencies(folder).filter(([file, target]) => !isAllowed(target, file)),
    [],
  );

test('each folder of the core includes only the standard library, Eigen and the folders before it', () => {
  const order = [
    'common',
    'assignment',
    'embedding',
    'vmf',
    'permutations',
    'rankings',
    'tracking',
    'data',
    'smoothing',
    'fitting',
    'naming',
    'appearance',
    'linking',
    'recording',
    'live',
    'mending',
    'review',
    'simulation',
  ];
  assertOnly('src/core', (target, file) => {
    const folder = order.indexOf(target.match(/^permsphere\/(\w+)\//)?.[1]);
    return /^(Eigen\/\w+|[a-z_]+)$/.test(target) || (folder >= 0 && folder <= order.indexOf(file.split('/')[2]));
  });
});

test('the package imports only itself, its libraries only for files, and Node only for the command and for `mend` in Node', () => {
  const libraries = Object.keys(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).dependencies);
  assertOnly('src/js', (target, file) => {
    if (target.startsWith('src/js/command/')) return file.startsWith('src/js/command/');
    if (/^(node:|src\/js\/mend\/node\/)/.test(target)) return /^src\/js\/(command|mend\/node)\//.test(file);
    if (/^(#mend-worker$|#decoder$|mediabunny$|src\/js\/mend\/browser\/)/.test(target))
      return file.startsWith('src/js/mend/browser/');
    if (/^(#platform$|src\/js\/mend\/)/.test(target)) return /^src\/js\/(mend|commonjs|command)\//.test(file);
    if (target === 'h5wasm') return file === 'src/js/files/hdf5/file.js';
    if (target.startsWith('src/js/files/')) return /^src\/js\/(files|mend|commonjs|command)\//.test(file);
    if (libraries.some((name) => `${target}/`.startsWith(`${name}/`)) || target.startsWith('src/js/recording/'))
      return /^src\/js\/(recording|files|mend|commonjs|command)\//.test(file);
    if (target.startsWith('src/js/generated/')) return file === 'src/js/load.js';
    return target.startsWith('src/js/');
  });
});

test('the writers use nothing of the reader or of its guesses', () => {
  assertOnly('src/js/recording/write', (target) => !/^src\/js\/recording\/(read|guess)\//.test(target));
});

// Vite's `?worker` would put a second copy of the core in the page; web/shared/workers.js starts workers without one.
test('the page imports only the package by its name, its private modules, itself, and its libraries', () => {
  assertOnly('web', (target) =>
    /^(permsphere(\/mend|\/tracks|\/files|\/rankings|\/experiments)?$|#cells$|#video$|#foreground$|#decoder$|papaparse$|web\/(?!.*\?worker)|uplot\b|fflate$)/.test(
      target,
    ),
  );
});

test('the committed module was built from these sources', () => {
  const [header] = readFileSync(committedModule, 'utf8').split('\n', 1);
  assert.ok(header.endsWith(sourceHash()), 'src/js/generated/core.js is stale: run `npm run build:wasm`');
});

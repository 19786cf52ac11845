// With `node --import`, puts the module that was just built in the place of the committed one.
import { register } from 'node:module';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) register(import.meta.url);

export function resolve(specifier, context, next) {
  const fresh = new URL('../../build/wasm/core.mjs', import.meta.url).href;
  return next(specifier.endsWith('/generated/core.js') ? fresh : specifier, context);
}

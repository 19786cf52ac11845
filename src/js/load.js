import createModule from './generated/core.js';

/** A module whose one function splats an integer inside a `try` block: it needs SIMD and exception handling. */
const PROBE = Uint8Array.from([
  ...[0, 97, 115, 109, 1, 0, 0, 0],
  ...[1, 4, 1, 96, 0, 0, 3, 2, 1, 0],
  ...[10, 13, 1, 11, 0, 6, 64, 65, 0, 253, 15, 26, 25, 11, 11],
]);

/** Starts the compiled core, or says in a sentence why it cannot run here. */
export function loadModule() {
  if (typeof WebAssembly !== 'object' || !WebAssembly.validate(PROBE)) {
    throw new Error(
      'This browser is too old for permsphere, which needs WebAssembly with SIMD and exceptions: ' +
        'use Chrome or Edge 95, Firefox 100, Safari 16.4, or anything later.',
    );
  }
  try {
    new WebAssembly.Module(PROBE);
  } catch (cause) {
    throw new Error(
      "This page's Content Security Policy forbids WebAssembly, which permsphere needs: " +
        "add 'wasm-unsafe-eval' to its script-src.",
      { cause },
    );
  }
  return createModule();
}

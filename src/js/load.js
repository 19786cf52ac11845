import createModule, { hex } from './generated/core.js';

/** A module whose one function splats an integer inside a `try` block: it needs SIMD and exception handling. */
const PROBE = Uint8Array.from([
  ...[0, 97, 115, 109, 1, 0, 0, 0],
  ...[1, 4, 1, 96, 0, 0, 3, 2, 1, 0],
  ...[10, 13, 1, 11, 0, 6, 64, 65, 0, 253, 15, 26, 25, 11, 11],
]);

/** @param {string} text In lower case. */
function decodeHex(text) {
  if (globalThis.Buffer) return globalThis.Buffer.from(text, 'hex');
  const codes = new TextEncoder().encode(text);
  const bytes = new Uint8Array(codes.length / 2);
  const digit = (/** @type {number} */ code) => (code & 15) + 9 * (code >> 6);
  for (let i = 0; i < bytes.length; i++) bytes[i] = 16 * digit(codes[2 * i]) + digit(codes[2 * i + 1]);
  return bytes;
}

const REMEDY = 'use Chrome or Edge 115, Firefox 100, Safari 16.4, or anything later.';

/** Starts the compiled core, or says in a sentence why it cannot run here. */
export function loadModule() {
  if (typeof WebAssembly !== 'object' || !WebAssembly.validate(PROBE)) {
    throw new Error(
      'This browser is too old for permsphere, or has switched off what it needs, ' +
        `which is WebAssembly with SIMD and exceptions: ${REMEDY}`,
    );
  }
  try {
    return createModule({ wasmBinary: typeof hex === 'string' ? decodeHex(hex) : hex });
  } catch (cause) {
    if (cause instanceof RangeError && cause.message.includes('main thread')) {
      throw new Error(
        `This browser is too old for permsphere, as it compiles at most 4 kB of WebAssembly at once: ${REMEDY}`,
        { cause },
      );
    }
    // This browser can compile such a module, so if it will not, it has been told not to.
    if (!(cause instanceof WebAssembly.CompileError)) throw cause;
    throw new Error(
      "This page's Content Security Policy forbids WebAssembly, which permsphere needs: " +
        "add 'wasm-unsafe-eval' to its script-src.",
      { cause },
    );
  }
}

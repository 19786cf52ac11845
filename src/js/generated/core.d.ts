/** The WebAssembly, two digits a byte. The page's build puts the bytes themselves here. */
export const hex: string | Uint8Array;

/** The Emscripten module in core.js: its heap, and a function for each `expose` in src/bindings. */
export default function createModule(options: { wasmBinary: Uint8Array }): {
  HEAP32: Int32Array;
  HEAPF64: Float64Array;
  _malloc(bytes: number): number;
  _free(address: number): void;
} & Record<string, Function>;

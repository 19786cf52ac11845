/** The Emscripten module in core.js: its heap, and a function for each `expose` in src/bindings. */
export default function createModule(): {
  HEAP32: Int32Array;
  HEAPF64: Float64Array;
  _malloc(bytes: number): number;
  _free(address: number): void;
} & Record<string, Function>;

/**
 * Calls into the compiled core; src/bindings/boundary.hpp is the other half. Arrays are copied onto the heap for the
 * length of a call and results are copied off it, so nothing that a user holds can die when the memory grows.
 */
import { loadModule } from './load.js';

/**
 * Numbers that write themselves onto the heap, which saves a copy of a large input.
 * @typedef {{ length: number, writeTo(heap: Float64Array, start: number): void }} Writer
 */

/** @typedef {{ delete(): void }} Handle An object that lives in the core until it is deleted. */

/** @typedef {Float64Array | Float32Array | Int32Array | Uint8Array} Numbers */
/** @typedef {number | boolean | Numbers | Writer | Handle} Argument */

/**
 * @typedef {object} Listeners
 * @property {(view: any) => void} [receive] Takes each array that the core sends, as a view that dies on return.
 * @property {(fraction: number) => void} [report] Takes the progress, and throws to cancel.
 */

const module = loadModule();

/** @type {Listeners} */
let listeners = {};
/** @type {{ error: unknown } | undefined} */
let failure;

/**
 * An exception must not unwind the core from outside, so it is kept until the call is over.
 * @param {((value: any) => void) | undefined} listener
 * @param {unknown} value
 */
function tell(listener, value) {
  try {
    if (!failure) listener?.(value);
  } catch (error) {
    failure = { error };
  }
  return !failure;
}

module.connect(
  (/** @type {unknown} */ view) => tell(listeners.receive, view),
  (/** @type {string} */ message) => {
    failure ??= { error: new RangeError(message) };
  },
  (/** @type {number} */ fraction) => tell(listeners.report, fraction),
);

/** Room before an array for its length, which leaves the array aligned for SIMD as often as malloc's blocks are. */
const HEAD = 16;

/**
 * @param {Numbers | Writer} array
 * @param {number[]} blocks Gets the block, to be freed.
 */
function copyIn(array, blocks) {
  const bytes = HEAD + array.length * ('writeTo' in array ? 8 : array.BYTES_PER_ELEMENT);
  const block = bytes < 2 ** 31 ? module._malloc(bytes) : 0;
  if (block === 0) throw new RangeError(`out of memory: WebAssembly has no room for ${array.length} more numbers`);
  blocks.push(block);
  const address = block + HEAD;
  module.HEAP32[(address >> 2) - 1] = array.length;
  if ('writeTo' in array) array.writeTo(module.HEAPF64, address >> 3);
  else if (array instanceof Int32Array) module.HEAP32.set(array, address >> 2);
  else if (array instanceof Float64Array) module.HEAPF64.set(array, address >> 3);
  else new Uint8Array(module.HEAP32.buffer).set(new Uint8Array(array.buffer, array.byteOffset, bytes - HEAD), address);
  return address;
}

/**
 * Calls a bound function and returns what it returns.
 * @param {string} name
 * @param {Argument[]} args
 * @param {Listeners} [own]
 * @returns {any}
 */
export function call(name, args, own = {}) {
  const outer = listeners; // A listener may itself call the core.
  /** @type {number[]} */
  const blocks = [];
  try {
    const wired = args.map((arg) => (typeof arg === 'object' && 'length' in arg ? copyIn(arg, blocks) : arg));
    listeners = own;
    const result = module[name](...wired);
    if (failure) throw failure.error;
    return result;
  } finally {
    failure = undefined;
    listeners = outer;
    for (const block of blocks) module._free(block);
  }
}

/**
 * Calls a bound function and returns a copy of each array that it sends, then what it returns, if anything.
 * @param {string} name
 * @param {Argument[]} args
 * @param {Listeners['report']} [report]
 * @returns {any[]}
 */
export function collect(name, args, report) {
  /** @type {unknown[]} */
  const results = [];
  const returned = call(name, args, { receive: (view) => results.push(view.slice()), report });
  if (returned !== undefined) results.push(returned);
  return results;
}

/**
 * Calls a bound function that sends one long result in pieces.
 * @template {Float64Array | Int32Array} T
 * @param {T} target
 * @param {string} name
 * @param {Argument[]} args
 */
export function fill(target, name, args) {
  let filled = 0;
  call(name, args, {
    receive(piece) {
      target.set(piece, filled);
      filled += piece.length;
    },
  });
  return target;
}

const abandoned = new FinalizationRegistry((/** @type {Handle} */ handle) => handle.delete());

/** Owns an object in the core, which is freed by `dispose`, or else when its owner is collected. */
export class Owned {
  /** @type {Handle | undefined} */
  #handle;
  #kind;

  /**
   * @param {string} kind What to call it in an error.
   * @param {Handle} handle
   */
  constructor(kind, handle) {
    this.#kind = kind;
    this.#handle = handle;
    abandoned.register(this, handle, this);
  }

  get handle() {
    if (!this.#handle) throw new TypeError(`this ${this.#kind} has been disposed; expected one that is in use`);
    return this.#handle;
  }

  dispose() {
    abandoned.unregister(this);
    this.#handle?.delete();
    this.#handle = undefined;
  }
}

/** The size of the core's memory, for the tests that it does not grow. */
export const heapBytes = () => module.HEAPF64.byteLength;

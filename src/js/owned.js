/** @import { Handle } from './core.js' */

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

const LINES_A_BLOCK = 1024;

/** Passes lines on a block at a time, as millions of small strings would fill the heap. */
export class Lines {
  /** @type {string[]} */
  #lines = [];

  /** @param {(block: string) => void} emit */
  constructor(emit, lineEnd = '\n') {
    this.emit = emit;
    this.lineEnd = lineEnd;
  }

  /** @param {string} line */
  add(line) {
    if (this.#lines.push(line) === LINES_A_BLOCK) this.flush();
  }

  flush() {
    this.#lines.push('');
    this.emit(this.#lines.join(this.lineEnd));
    this.#lines = [];
  }
}

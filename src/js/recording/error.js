/**
 * Why a file was refused.
 * @typedef {'not-a-table' | 'too-large' | 'malformed-row' | 'missing-column' | 'bad-value' | 'duplicate-row'
 *   | 'ambiguous' | 'unmatched-readings'} TracksErrorCause
 */

/**
 * A tracks file that is wrong or ambiguous. The message gives the line, what is wrong there, and the way out. It is
 * also a `Notice`, from which a program can make a sentence of its own.
 */
export class TracksError extends Error {
  /**
   * @param {TracksErrorCause} cause
   * @param {string} message
   * @param {number | null} [line]
   */
  constructor(cause, message, line = null) {
    super(line === null ? message : `Line ${line}: ${message}`);
    /** Always 'TracksError'. */
    this.name = 'TracksError';
    /** The kind of fault, for programs; the message is for people. */
    this.cause = cause;
    /** The line at fault, from 1, or null where no one line is. */
    this.line = line;
    /**
     * Which of the two files is at fault.
     * @type {'tracks' | 'readings'}
     */
    this.file = 'tracks';
    /**
     * That file's columns as far as they were understood, to show to someone who can correct them.
     * @type {import('./table.js').TracksColumn[]}
     */
    this.columns = [];
    /**
     * The fault itself, which is more exact than its cause.
     * @type {string}
     */
    this.code = cause;
    /**
     * The values that the message speaks of.
     * @type {import('./notices/index.js').Facts}
     */
    this.facts = {};
    /** The message without its advice. */
    this.text = this.message;
    /**
     * The choice of columns that would help, if one would.
     * @type {import('./notices/index.js').Advice | undefined}
     */
    this.advice = undefined;
  }
}

/**
 * "1,200". `toLocaleString` would do the same, but its first call takes as long as reading a small file.
 * @param {number} count A whole number.
 */
export const withCommas = (count) => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

/**
 * "1 row", "1,200 rows".
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** @import { ReadOptions, Resolution, ResolveOptions, WriteOptions } from 'permsphere/tracks' */

/** @typedef {{ name: string, files: File[] }} Tracks The file of a recording, or its several files. */

/**
 * What to read.
 * @typedef {object} Input
 * @property {number} id Tells the worker whether it has read this already.
 * @property {Tracks} tracks
 * @property {File} [readings]
 * @property {File} [vectors] An .npy, which takes the place of what the footage shows.
 * @property {ReadOptions['columns']} [columns]
 * @property {ReadOptions['columns']} [readingColumns]
 */

/**
 * All that a result depends on, so that a new worker can make it again after a cancel has ended the last one.
 * @typedef {object} Job
 * @property {number} id
 * @property {Input} input
 * @property {{ swapRate: number, misreadRate: number, missingRate: number, repeatRate: number, seed: number }} [experiment]
 * @property {Method} method
 * @property {number} [transitionKappa]
 * @property {import('permsphere/tracks').SavedReview} [saved] The reader's answers.
 * @property {ResolveOptions['identities']} [identities] The reader's roster.
 * @property {number} [objectCount] How many objects the reader knows there to be.
 * @property {{ id: number, rows: Int32Array, values: Blob }} [appearance] From the footage. The values are floats.
 * @property {Resolution['model']} [model] Fitted once, for the other methods too.
 */

/**
 * What the reader does in a review. With only a row, they ask about it.
 * @typedef {object} Action
 * @property {number} [row]
 * @property {string | null} [answer] Who the row is, or the name that an edit takes.
 * @property {string} [not] Who the row is not.
 * @property {Parameters<import('permsphere/tracks').Review['edit']>[1]} [edit]
 * @property {true} [removesOverlap] In a merge.
 * @property {true} [skip]
 * @property {true | { at: number }} [undo] The last entry, or the one at that place.
 * @property {true} [redo]
 * @property {boolean} [isPicked] The reader chose the row, so it stays in question after this action.
 * @property {import('permsphere/tracks').SavedReview} [resume] Answers that replace theirs.
 * @property {string} [add] A file of more answers.
 */

/** The package's options for each method that the page offers. @satisfies {Record<string, ResolveOptions>} */
export const optionsOfMethod = /** @type {const} */ ({
  smoothed: { mode: 'smooth' },
  live: { mode: 'live' },
  paper: { method: 'paper' },
  majority: { method: 'majority-vote' },
  lastReading: { method: 'last-reading' },
});

/** @typedef {keyof typeof optionsOfMethod} Method */
/** @typedef {NonNullable<WriteOptions['format']>} Format */

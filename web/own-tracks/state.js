/** All that the views of a file have in common. Each view reads it from here, and keeps only what is its own. */

/**
 * @typedef {object} Values
 * @property {import('./session.js').Shown} [shown] The recording, the question and the result. Only the session sets it.
 * @property {import('./footage/index.js').Footage} [footage]
 * @property {ReturnType<typeof import('./review/portraits.js').createPortraits>} [portraits] Close-ups from that footage.
 * @property {boolean} [isAsGiven] The viewer shows the tracker's own tracks, and not the result.
 * @property {'rename' | 'merge' | 'swap'} [pendingEdit] An edit that waits for a name.
 * @property {{ change?: import('permsphere/tracks').Change }} [visit] The reader is going through the changes, and is at this one.
 * @property {import('./review/effect.js').Effect} [effect] What an answer did.
 */

export function createState() {
  /** @type {{ select: (values: Values) => unknown[], listener: (shown: any) => void, last: unknown[] }[]} */
  const watchers = [];
  /** @type {Values} */
  const now = {};
  return {
    now: /** @type {Readonly<Values>} */ (now),

    /** @param {Values} changes */
    update(changes) {
      Object.assign(now, changes);
      for (const watcher of watchers) {
        const selected = watcher.select(now);
        if (!now.shown || selected.every((value, at) => value === watcher.last[at])) continue;
        watcher.last = selected;
        watcher.listener(now.shown);
      }
    },

    /**
     * Calls back whenever one of some values has changed, once there is a recording. Listeners are called in the order
     * in which they were added.
     * @param {(values: Values) => unknown[]} select
     * @param {(shown: import('./session.js').Shown) => void} listener
     */
    watch(select, listener) {
      watchers.push({ select, listener, last: [] });
    },
  };
}

/** @typedef {ReturnType<typeof createState>} State */

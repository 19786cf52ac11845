/** Does the work of `mend` in this thread. */
import { openVideo } from '#platform';

/** @import { Notice } from '../recording/notices/index.js' */
/** @import { MendOptions, MendTracks } from './options.js' */

/** @typedef {Awaited<ReturnType<typeof import('./steps.js').takeSteps>>} Outcome */

/**
 * ffmpeg takes as long to start as to decode a short video, so it starts while the rest of the package loads.
 * @param {MendTracks} tracks
 * @param {MendOptions} options
 * @returns {Promise<Outcome>}
 */
export async function mendHere(tracks, options) {
  /** @type {Notice[]} */
  const notices = [];
  const notify = (/** @type {Notice} */ notice) => {
    notices.push(notice);
    options.onNotice?.(notice);
  };
  const warn = (/** @type {string} */ text) => notify({ code: 'video-damaged', facts: {}, text });
  const video = options.video === undefined ? undefined : await openVideo(options.video, warn);
  try {
    const { takeSteps } = await import('./steps.js');
    return await takeSteps(tracks, options, { video, notices, notify });
  } finally {
    video?.close();
  }
}

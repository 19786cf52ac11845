import { describeVideo } from '../recording/video/index.js';

/** @import { Notice } from '../recording/notices/index.js' */

/**
 * @typedef {object} Alignment
 * @property {number} firstFrame
 * @property {number} stride
 * @property {{ width: number, height: number }} trackedSize
 * @property {number} [rate] If the tracks have times, the stride counts pictures at so many a second.
 */

/**
 * An error that is also a notice, so that the command can advise in terms of its flags.
 * @param {string} code
 * @param {string} text
 * @param {string} advice
 */
const refused = (code, text, advice) => Object.assign(new Error(`${text} ${advice}`), { code, text, facts: {} });

/**
 * The appearance of a table's rows in its video, and how the two line up. It throws if the two do not fit.
 * @param {import('../recording/video/index.js').VideoSource} video
 * @param {import('../recording/table.js').TracksTable} table
 * @param {import('../recording/video/index.js').Stated} [stated]
 * @param {(notice: Notice) => void} [notify]
 * @param {(fraction: number) => void} [onProgress]
 */
export async function appearanceIn(video, table, stated = {}, notify = () => {}, onProgress = () => {}) {
  if (table.scene)
    throw new Error(`The tracks have ${table.scenes?.length} scenes, and ${video.name} can be of only one.`);
  const { appearance, shortfall, misfit, change, timing, size } = await describeVideo(video, table, stated, onProgress);
  if (shortfall)
    throw refused('video-too-short', shortfall, 'If it is a clip from the middle of them, give firstFrame.');
  if (misfit)
    throw refused('video-misfit', misfit, 'Check trackedSize, stride and firstFrame, or leave out the video.');
  if (change) notify({ code: 'video-lined-up', facts: {}, text: change });
  /** @type {Alignment} */
  const alignment = {
    firstFrame: timing.first,
    stride: timing.stride,
    trackedSize: size,
    ...(timing.rate && { rate: timing.rate }),
  };
  return { appearance, alignment };
}

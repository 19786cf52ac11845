/** Chooses pictures from a video, or from a folder of frames. */
import { statSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Readable } from 'node:stream';
import { explain } from './explain.js';
import { startDecoder } from './ffmpeg.js';

/**
 * Which pictures are wanted: `count` of them, `step` apart from the one numbered `first`, counting from 0. With a
 * `rate`, the video is first resampled to so many pictures a second.
 * @typedef {{ first: number, step: number, count: number, rate?: number }} Selection
 */

/** Neighbouring pictures say much the same, so only one in this many is described. */
export const LEAST_STEP = 3;
const IMAGE = /^[^.].*\.(?:jpe?g|png|bmp|tiff?|webp|p[gp]m)$/i;
/** Each picture is given the next time at a steady rate, so that ffmpeg neither repeats nor drops one. */
const AS_THEY_COME = 'settb=1/25,setpts=N';

/** @param {Omit<Selection, 'count'>} selection */
const filterFor = ({ first, step, rate }) =>
  `${rate ? `fps=${rate},` : ''}select='gte(n,${first})*not(mod(n-${first},${step}))',${AS_THEY_COME}`;

/** What most tracks call for. */
const USUAL_FILTER = filterFor({ first: 0, step: LEAST_STEP });

/** A video of fewer bytes is short, so start-up is much of the time. So many of its pictures are decoded meanwhile. */
const SHORT_BYTES = 2e6;
const PICTURES_AHEAD = 48;

/**
 * @param {string} path
 * @param {string} filter
 * @param {number} [ahead]
 */
function decodeFile(path, filter, ahead) {
  // Only local files are opened, whatever the name looks like or a playlist refers to.
  const source = ['-protocol_whitelist', 'file', '-i', `file:${resolve(path)}`];
  return startDecoder(path, [...source, '-map', '0:v:0', '-vf', filter], { ahead });
}

/**
 * A folder's pictures are in the natural order of their names.
 * @param {string} path
 * @param {Selection} selection
 * @param {(warning: string) => void} warn
 */
async function* picturesOfFolder(path, { first, step, count, rate }, warn) {
  if (rate) throw new Error(`${path} is a folder of frames, and the tracks have times in place of frame numbers.`);
  const names = (await readdir(path).catch(explain(`Cannot read ${path}`))).filter((name) => IMAGE.test(name));
  if (names.length === 0) throw new Error(`${path} is a folder with no pictures in it, such as .jpg or .png files.`);
  const chosen = names
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .filter((_, at) => at >= first && (at - first) % step === 0)
    .slice(0, count);
  if (chosen.length === 0) return;
  async function* contents() {
    for (const name of chosen) yield await readFile(join(path, name)).catch(explain(`Cannot read ${join(path, name)}`));
  }
  let decoded = 0;
  const args = ['-xerror', '-protocol_whitelist', 'pipe', '-f', 'image2pipe', '-i', 'pipe:0'];
  for await (const picture of startDecoder(path, args, { input: Readable.from(contents()) }).pictures(Infinity, warn)) {
    decoded++;
    yield picture;
  }
  if (decoded !== chosen.length) throw new Error(`${path}: Some of its pictures are broken, or of another format.`);
}

/**
 * Anything but a plain file is left alone, as a pipe can be read only once.
 * @param {string} path
 */
function decodeAsUsual(path) {
  try {
    const found = statSync(path);
    return found.isFile() ? decodeFile(path, USUAL_FILTER, found.size < SHORT_BYTES ? PICTURES_AHEAD : 0) : undefined;
  } catch {
    // The cause is given when the pictures are asked for.
    return undefined;
  }
}

/**
 * ffmpeg takes as long to start as to decode a short video. So it is started at once for the usual selection, while the
 * tracks are still to be read, and again only if they call for another. Close a video whose pictures are not read.
 * @param {string} path A video, or a folder of its frames.
 */
export function openVideo(path) {
  const usual = decodeAsUsual(path);
  return {
    path,
    close: () => usual?.stop(),
    /**
     * The chosen pictures, in order. There are fewer if the video ends first.
     * @param {Selection} selection
     * @param {(warning: string) => void} warn
     */
    async *pictures(selection, warn) {
      const filter = filterFor(selection);
      if (usual && filter === USUAL_FILTER) return yield* usual.pictures(selection.count, warn);
      usual?.stop();
      const found = await stat(path).catch(explain(`Cannot read ${path}`));
      if (found.isDirectory()) return yield* picturesOfFolder(path, selection, warn);
      yield* decodeFile(path, filter).pictures(selection.count, warn);
    },
  };
}

/** @typedef {ReturnType<typeof openVideo>} Video */

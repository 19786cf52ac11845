/** Gives the wanted pictures of a video, or of a folder of frames. */
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { LEAST_STEP, spacingOf } from '../../recording/video/moments.js';
import { explain } from './explain.js';
import { startDecoder } from './ffmpeg.js';
import { framesIn } from './frames-folder.js';

/**
 * Each picture is given the next time at a steady rate, so that no version of ffmpeg repeats or drops one, and all are
 * scaled to the size of the first.
 */
const AS_THEY_COME = 'settb=1/25,setpts=N,fps=25,scale';
/** A change of size or of colour tags in mid-stream would otherwise start the filters, and their count, again. */
const ONE_COUNT = ['-reinit_filter', '0'];

/** @param {{ first: number, step: number, rate?: number }} selection */
const filterFor = ({ first, step, rate }) =>
  `${rate ? `fps=${rate},` : ''}select='gte(n,${first})*not(mod(n-${first},${step}))',${AS_THEY_COME}`;

/** What most tracks call for. */
const USUAL_FILTER = filterFor({ first: 0, step: LEAST_STEP });

/** A video of fewer bytes is short, so start-up is much of the time. So many of its pictures are decoded meanwhile. */
const SHORT_BYTES = 2e6;
const PICTURES_AHEAD = 48;

/**
 * @param {string} path
 * @param {string} name
 * @param {string} filter
 * @param {number} [ahead]
 */
function decodeFile(path, name, filter, ahead) {
  // Only local files are opened, whatever the name looks like or a playlist refers to.
  const source = [...ONE_COUNT, '-protocol_whitelist', 'file', '-i', `file:${resolve(path)}`];
  return startDecoder(name, [...source, '-map', '0:v:0', '-vf', filter], { ahead });
}

/**
 * ffmpeg is given a list of the files, as it does not recognise every kind of picture in a pipe.
 * @param {string} path
 * @param {string[]} names
 * @param {(warning: string) => void} warn
 */
async function* decodeFrames(path, names, warn) {
  if (names.length === 0) return;
  const list = names.map(
    (name) => `file 'file:${resolve(path, name).replaceAll("'", "'\\''")}'\noption pattern_type none\n`,
  );
  const source = [...ONE_COUNT, ...'-xerror -protocol_whitelist file,pipe -f concat -safe 0 -i pipe:0'.split(' ')];
  const decoder = startDecoder(path, [...source, '-vf', AS_THEY_COME], { input: list.join('') });
  let decoded = 0;
  for await (const picture of decoder.pictures(Infinity, warn)) {
    if (++decoded <= names.length) yield picture;
  }
  if (decoded !== names.length) throw new Error(`${path}: Some of its pictures are broken, or of another format.`);
}

/**
 * ffmpeg takes as long to start as to decode a short video. So it is started at once for the usual pictures, while the
 * tracks are still to be read, and again only if they call for others. Close a video whose pictures are not read.
 * @param {string} path A video, or a folder of its frames.
 * @param {(warning: string) => void} onWarning It hears each once, however often the video is read.
 * @param {string} [name] What to call it.
 * @returns {import('../../recording/video/index.js').VideoSource & { close: () => void }}
 */
export function openVideoAt(path, onWarning, name = path) {
  const found = statOf(path);
  const said = new Set();
  const warn = (/** @type {string} */ warning) => said.size < said.add(warning).size && onWarning(warning);
  let early = found.isFile()
    ? decodeFile(path, name, USUAL_FILTER, found.size < SHORT_BYTES ? PICTURES_AHEAD : 0)
    : undefined;
  let readings = 0;
  return {
    name,
    isUntimed: found.isDirectory(),
    close: () => early?.stop(),
    async *pictures(numbers, rate) {
      if (found.isDirectory()) {
        const names = await framesIn(path, warn);
        return yield* decodeFrames(path, numbers.map((number) => names[number]).filter(Boolean), warn);
      }
      // A pipe can be read only once.
      if (numbers.length === 0 || (readings++ > 0 && !found.isFile())) return;
      const { first, step } = spacingOf(numbers);
      const filter = filterFor({ first, step, rate });
      if (filter !== USUAL_FILTER) early?.stop();
      const decoder = (filter === USUAL_FILTER && early) || decodeFile(path, name, filter);
      early = undefined;
      let [number, given] = [first, 0];
      for await (const picture of decoder.pictures((numbers[numbers.length - 1] - first) / step + 1, warn)) {
        if (number === numbers[given]) {
          given++;
          yield picture;
        }
        number += step;
      }
    },
  };
}

/**
 * Every picture of a video or a folder, numbered as `openVideoAt` numbers them, and how many it has a second.
 * @param {string} path
 * @param {number} [rate] To resample it to.
 */
export async function wholeVideoAt(path, rate) {
  // Mending has looked at it already, and has warned of any damage.
  const warn = () => {};
  if (statOf(path).isDirectory()) return { pictures: decodeFrames(path, await framesIn(path, warn), warn) };
  let own = rate;
  for await (const { header } of rate ? [] : decodeFile(path, path, 'null').pictures(1, warn)) {
    const [pictures, seconds] = (/ F(\d+):(\d+)/.exec(header) ?? []).slice(1).map(Number);
    own = pictures / seconds;
  }
  return {
    pictures: decodeFile(path, path, filterFor({ first: 0, step: 1, rate })).pictures(Infinity, warn),
    rate: own,
  };
}

/** @param {string} path */
function statOf(path) {
  try {
    return statSync(path);
  } catch (error) {
    return explain(`Cannot read ${path}`)(/** @type {NodeJS.ErrnoException} */ (error));
  }
}

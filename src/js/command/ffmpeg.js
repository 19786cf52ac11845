/** Streams the pictures of a video, or of a folder of frames, from the user's ffmpeg. */
import { spawn } from 'node:child_process';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Readable } from 'node:stream';
import { explain } from './input.js';

/** @import { Picture } from '../appearance.js' */

/**
 * Which pictures are wanted: `count` of them, `step` apart from the one numbered `first`, counting from 0. With a
 * `rate`, the video is first resampled to so many pictures a second.
 * @typedef {{ first: number, step: number, count: number, rate?: number }} Selection
 */

const IMAGE = /^[^.].*\.(?:jpe?g|png|bmp|tiff?|webp|p[gp]m)$/i;
/** Each picture is given the next time at a steady rate, so that ffmpeg neither repeats nor drops one. */
const AS_THEY_COME = 'settb=1/25,setpts=N';
/** PAM is raw bytes under a header that gives the size, which is then the size after any rotation. */
const OUTPUT = ['-an', '-sn', '-r', '25', '-f', 'image2pipe', '-c:v', 'pam', '-pix_fmt', 'rgba', 'pipe:1'];
const END_OF_HEADER = 'ENDHDR\n';

/**
 * Cuts a stream of PAM images into pictures. They share one buffer, so each lasts until the next is asked for.
 * @param {AsyncIterable<Buffer>} chunks
 * @returns {AsyncGenerator<Picture>}
 */
async function* picturesIn(chunks) {
  let header = '';
  let picture = { data: new Uint8Array(), width: 0, height: 0 };
  let filled = -1;
  for await (let chunk of chunks) {
    while (chunk.length > 0) {
      if (filled < 0) {
        const line = chunk.subarray(0, chunk.indexOf('\n') + 1 || chunk.length);
        header += line.toString('latin1');
        chunk = chunk.subarray(line.length);
        if (!header.endsWith(END_OF_HEADER)) continue;
        const [width, height] = (/WIDTH (\d+)\nHEIGHT (\d+)/.exec(header) ?? []).slice(1).map(Number);
        const size = 4 * width * height;
        picture = { data: size === picture.data.length ? picture.data : new Uint8Array(size), width, height };
        [header, filled] = ['', 0];
      }
      const copied = chunk.copy(picture.data, filled);
      chunk = chunk.subarray(copied);
      filled += copied;
      if (filled < picture.data.length) continue;
      filled = -1;
      yield picture;
    }
  }
}

/**
 * @param {string} path As the user gave it.
 * @param {string[]} args
 * @param {(warning: string) => void} warn
 * @param {Readable} [input]
 */
async function* decode(path, args, warn, input) {
  const ffmpeg = spawn('ffmpeg', ['-nostdin', '-v', 'error', ...args, ...OUTPUT]);
  let complaints = '';
  /** @type {Error | undefined} */
  let unread;
  ffmpeg.stderr.on('data', (text) => {
    complaints = (complaints + text).slice(0, 1000);
  });
  /** @type {Promise<number | null | NodeJS.ErrnoException>} */
  const ended = new Promise((settle) => ffmpeg.on('error', settle).on('close', settle));
  // If ffmpeg stops reading, its status says why.
  ffmpeg.stdin.on('error', () => {});
  input?.on('error', (error) => {
    unread = error;
    ffmpeg.stdin.end();
  });
  input?.pipe(ffmpeg.stdin);
  try {
    yield* picturesIn(ffmpeg.stdout);
    const status = await ended;
    if (status instanceof Error && status.code === 'ENOENT') {
      throw new Error('--video needs ffmpeg, which is not on the PATH. Install it, or give --appearance instead.');
    }
    if (status instanceof Error) explain('Cannot run ffmpeg')(status);
    if (unread) throw unread;
    const complaint = complaints
      .split('\n')[0]
      .replace(/^\[.*?\] |^file:.*?: /, '')
      .replace(/\.?\s*$/, '');
    if (status !== 0) throw new Error(`${path}: ffmpeg cannot read it as a video: ${complaint || 'it stopped'}.`);
    if (complaint) warn(`${path} is damaged in places, so some pictures may be wrong. ffmpeg says: ${complaint}.`);
  } finally {
    input?.destroy();
    ffmpeg.kill('SIGKILL');
  }
}

/**
 * The chosen pictures, in order. There are fewer if the video ends first. A folder's pictures are in the natural order
 * of their names.
 * @param {string} path
 * @param {Selection} selection
 * @param {(warning: string) => void} warn
 * @returns {AsyncGenerator<Picture>}
 */
export async function* picturesOf(path, { first, step, count, rate }, warn) {
  const found = await stat(path).catch(explain(`Cannot read ${path}`));
  if (!found.isDirectory()) {
    const filter = `${rate ? `fps=${rate},` : ''}select='gte(n,${first})*not(mod(n-${first},${step}))',${AS_THEY_COME}`;
    // Only local files are opened, whatever the name looks like or a playlist refers to.
    const source = ['-protocol_whitelist', 'file', '-i', `file:${resolve(path)}`];
    return yield* decode(path, [...source, '-map', '0:v:0', '-vf', filter, '-frames:v', String(count)], warn);
  }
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
  for await (const picture of decode(path, args, warn, Readable.from(contents()))) {
    decoded++;
    yield picture;
  }
  if (decoded !== chosen.length) throw new Error(`${path}: Some of its pictures are broken, or of another format.`);
}

/** Runs the user's ffmpeg, and streams the pictures that it decodes. */
import { spawn } from 'node:child_process';
import { explain } from './explain.js';

/** @typedef {import('../../appearance.js').DecodedPicture & { header: string }} Y4mPicture With the first line of its stream. */

/** Y4M is raw planes under a header that gives the size, which is then the size after any rotation. */
const FORMAT = 'yuv4mpegpipe';

/** @param {number} ahead So many pictures are decoded while none is read. */
function outputFlags(ahead) {
  const queued = ['fifo', '-fifo_format', FORMAT, '-queue_size', String(ahead), '-c:v', 'wrapped_avframe'];
  return ['-an', '-sn', '-pix_fmt', 'yuv420p', '-f', ...(ahead > 0 ? queued : [FORMAT]), 'pipe:1'];
}

/**
 * Cuts a Y4M stream into pictures. They share one buffer, so each lasts until the next is asked for.
 * @param {AsyncIterable<Buffer>} chunks
 * @returns {AsyncGenerator<Y4mPicture>}
 */
async function* picturesIn(chunks) {
  /** @type {Y4mPicture | undefined} */
  let picture;
  let line = '';
  let filled = -1;
  for await (let chunk of chunks) {
    while (chunk.length > 0) {
      if (picture && filled >= 0) {
        const copied = chunk.copy(picture.data, filled);
        chunk = chunk.subarray(copied);
        filled += copied;
        if (filled < picture.data.length) continue;
        filled = -1;
        yield picture;
      } else {
        // One line of text starts the stream, and one starts each picture.
        const end = chunk.indexOf('\n') + 1 || chunk.length;
        line += chunk.toString('latin1', 0, end);
        chunk = chunk.subarray(end);
        if (!line.endsWith('\n')) continue;
        if (picture) filled = 0;
        picture ??= emptyPicture(line);
        line = '';
      }
    }
  }
}

/** @param {string} header */
function emptyPicture(header) {
  const [width, height] = (/ W(\d+) H(\d+)/.exec(header) ?? []).slice(1).map(Number);
  const bytes = width * height + 2 * Math.ceil(width / 2) * Math.ceil(height / 2);
  const [across, down] = (/ A(\d+):(\d+)/.exec(header) ?? []).slice(1).map(Number);
  return { data: new Uint8Array(bytes), width, height, isYuv: true, pixelAspect: across / down || 1, header };
}

/**
 * Starts ffmpeg. It waits whenever its pictures are not being read, and any failure is thrown only when they are.
 * @param {string} path As the user gave it, for the messages.
 * @param {string[]} args
 * @param {{ input?: string, ahead?: number, cwd?: string }} [options]
 */
export function startDecoder(path, args, { input, ahead = 0, cwd } = {}) {
  const ffmpeg = spawn('ffmpeg', ['-nostdin', '-v', 'error', ...args, ...outputFlags(ahead)], { cwd });
  let complaints = '';
  ffmpeg.stderr.on('data', (text) => {
    complaints = (complaints + text).slice(0, 1000);
  });
  /** @type {Promise<number | null | NodeJS.ErrnoException>} */
  const ended = new Promise((settle) => ffmpeg.on('error', settle).on('close', settle));
  // Node throws away the output of a process that has ended, unless something is waiting to read it.
  ffmpeg.stdout.on('readable', () => {});
  // If ffmpeg stops reading, its status says why.
  ffmpeg.stdin.on('error', () => {});
  ffmpeg.stdin.end(input);

  function stop() {
    if (ffmpeg.pid !== undefined) ffmpeg.kill('SIGKILL');
    ffmpeg.stdout.destroy();
  }

  /**
   * @param {number} most It stops after so many pictures.
   * @param {(warning: string) => void} warn
   */
  async function* pictures(most, warn) {
    let count = 0;
    try {
      for await (const picture of picturesIn(ffmpeg.stdout)) {
        yield picture;
        if (++count < most) continue;
        stop();
        break;
      }
      const status = await ended;
      if (status instanceof Error && status.code === 'ENOENT') {
        const message = 'video needs ffmpeg, which is not on the PATH. Install it, or give appearance instead.';
        throw Object.assign(new Error(message), { code: 'no-ffmpeg', text: '' });
      }
      if (status instanceof Error) explain('Cannot run ffmpeg')(status);
      const complaint = complaints
        .split('\n')[0]
        .replace(/^\[.*?\] |^file:.*?: /, '')
        .replace(/\.?\s*$/, '');
      if (status !== 0 && count < most) {
        throw new Error(`${path}: ffmpeg cannot read it as a video: ${complaint || 'it stopped'}.`);
      }
      if (complaint) warn(`${path} is damaged in places, so some pictures may be wrong. ffmpeg says: ${complaint}.`);
    } finally {
      stop();
    }
  }

  return { pictures, stop };
}

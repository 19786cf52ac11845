/** `--render`: one ffmpeg decodes the video, the identities are drawn on its pictures, and another encodes them. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { wholeVideoAt } from '../../mend/node/pictures.js';
import { writeWholeFile } from '../output.js';
import { overlayOf } from './overlay.js';

/** Pictures a second, for a folder of frames. */
const USUAL_RATE = 25;
/** H.264 needs even sides. This is a copy to look at, so it is encoded for speed. */
const ENCODING = ['-vf', 'pad=ceil(iw/2)*2:ceil(ih/2)*2', '-preset', 'veryfast'];

/**
 * @param {string} path
 * @param {string} video
 * @param {import('../../mend/index.js').Mended} mended
 * @param {(fraction: number) => void} onProgress
 */
export function render(path, video, mended, onProgress) {
  return writeWholeFile(path, async (draft) => {
    const { pictures, rate = USUAL_RATE } = await wholeVideoAt(video, mended.alignment?.rate);
    /** What went wrong before the encoder. @type {unknown} */
    let failure;
    async function* painted() {
      /** @type {Awaited<ReturnType<typeof overlayOf>> | undefined} */
      let draw;
      let number = 0;
      try {
        for await (const picture of pictures) {
          if (!draw) yield picture.header.replace(/ F\d+:\d+/, ` F${Math.round(1001 * rate)}:1001`);
          draw ??= await overlayOf(mended, picture, rate);
          onProgress(draw(picture, number++));
          yield Buffer.concat([Buffer.from('FRAME\n'), /** @type {Uint8Array} */ (picture.data)]);
        }
      } catch (error) {
        failure = error;
      }
    }
    const container = /\.mkv$/i.test(path) ? 'matroska' : path.slice(-3).toLowerCase();
    const input = ['-v', 'error', '-y', '-f', 'yuv4mpegpipe', '-i', 'pipe:0'];
    const ffmpeg = spawn('ffmpeg', [...input, ...ENCODING, '-f', container, `file:${resolve(draft)}`]);
    // If ffmpeg stops reading, its status says why.
    const fed = pipeline(painted, ffmpeg.stdin).catch(() => {});
    const [[status], complaints] = await Promise.all([once(ffmpeg, 'close'), text(ffmpeg.stderr), fed]);
    if (failure) throw failure;
    if (status !== 0)
      throw new Error(`Cannot write ${path}: ffmpeg says: ${complaints.split('\n')[0] || 'it stopped'}`);
  });
}

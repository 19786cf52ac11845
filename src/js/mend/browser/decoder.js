/** Decodes the wanted pictures of a video with the browser's own decoder. */
import { VideoSampleSink } from 'mediabunny';
import { createRasteriser } from './canvas.js';
import { openContainer, readClock, readStoredSize, secondsOfPicture } from './container.js';

export { createRasteriser } from './canvas.js';
export { readClock, readStoredSize, secondsOfPicture } from './container.js';

/** @typedef {import('./container.js').Clock} Clock */

/**
 * @param {Blob} file
 * @param {string} name
 * @returns {Promise<import('../../recording/video/index.js').VideoSource & { close: () => void }>}
 */
export async function openEncoded(file, name) {
  const container = openContainer(file);
  const track = await container.getPrimaryVideoTrack().catch(() => null);
  const [clock, stored] = [await readClock(file), await readStoredSize(file)];
  if (!track || !clock || !stored || !(await track.canDecode())) {
    container.dispose();
    throw new Error(
      `This browser cannot decode ${name}. Convert it to an MP4 with H.264, as "ffmpeg -i VIDEO -pix_fmt yuv420p out.mp4" does.`,
    );
  }
  const [width, height] = [await track.getDisplayWidth(), await track.getDisplayHeight()];
  const end = (await track.computeDuration()) + 0.1 / clock.rate;
  const rasterise = createRasteriser({ width, height });
  const sink = new VideoSampleSink(track);
  return {
    name,
    size: { ...stored, ...{ pixelAspect: (width / height) * (stored.height / stored.width) } },
    close: () => container.dispose(),
    async *pictures(numbers, rate) {
      const times = numbers.map((number) => secondsOfPicture(clock, number, rate)).filter((seconds) => seconds < end);
      for await (const sample of sink.samplesAtTimestamps(times)) {
        if (!sample) throw new Error(`A picture of ${name} could not be decoded.`);
        const picture = rasterise((context) => sample.draw(context, 0, 0, width, height));
        sample.close();
        yield picture;
      }
    },
  };
}

import { VideoSampleSink } from 'mediabunny';
import { describeVideo } from '#video';
import { openContainer } from '../footage/container.js';
import { secondsOfPicture } from '../footage/timing.js';
import { createRasteriser } from './canvas.js';

/**
 * Decodes a video and describes its tracks. It posts its progress, and then what it found, or null if it failed.
 * @param {Pick<import('../footage/index.js').Footage, 'source' | 'stated' | 'width' | 'height'>
 *   & { encoded: import('../footage/index.js').Encoded, tracks: import('#video').Tracks }} request
 */
export default async function describe({ source, encoded: { file, clock, end }, stated = {}, width, height, tracks }) {
  const container = openContainer(file);
  try {
    const rasterise = createRasteriser({ width, height });
    const track = await container.getPrimaryVideoTrack();
    if (!track || !(await track.canDecode())) return self.postMessage(null);
    const sink = new VideoSampleSink(track);
    /** @type {import('#video').VideoSource['pictures']} */
    async function* pictures(numbers, rate) {
      const times = numbers.map((number) => secondsOfPicture(clock, number, rate)).filter((seconds) => seconds < end);
      for await (const sample of sink.samplesAtTimestamps(times)) {
        if (!sample) throw new Error('A picture could not be decoded.');
        const picture = rasterise((context) => sample.draw(context, 0, 0, width, height));
        sample.close();
        yield picture;
      }
    }
    const found = await describeVideo({ ...source, pictures }, tracks, stated, (done) => self.postMessage(done));
    self.postMessage(found, { transfer: [found.appearance.values.buffer] });
  } catch {
    // Some browsers can play a video that they cannot decode in a worker.
    self.postMessage(null);
  } finally {
    container.dispose();
  }
}

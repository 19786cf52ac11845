import { VideoSampleSink } from 'mediabunny';
import { openContainer } from '../footage/timing.js';
import { createDescriber } from './describer.js';

/**
 * Decodes a video and posts the vectors of each moment in turn. It ends by posting null, whether or not it got through
 * them all, and the page sees to any that are left.
 * @param {{ file: File, width: number, height: number, moments: import('./describer.js').Moment[] }} request
 */
export default async function describe({ file, width, height, moments }) {
  const container = openContainer(file);
  try {
    const describer = createDescriber({ width, height });
    const track = await container.getPrimaryVideoTrack();
    if (!track || !(await track.canDecode())) return;
    let done = 0;
    for await (const sample of new VideoSampleSink(track).samplesAtTimestamps(moments.map(({ seconds }) => seconds))) {
      if (!sample) return;
      const vectors = describer((context) => sample.draw(context, 0, 0, width, height), moments[done++].boxes);
      sample.close();
      self.postMessage(vectors, { transfer: [vectors.buffer] });
    }
  } catch {
    // Some browsers can play a video that they cannot decode in a worker.
  } finally {
    container.dispose();
    self.postMessage(null);
  }
}

import { openEncoded } from '#decoder';
import { describeVideo } from '#video';

/**
 * Decodes a video and describes its tracks. It posts its progress, and then what it found, or null if it failed.
 * @param {{ file: File, stated: import('#video').Stated, tracks: import('#video').Tracks }} request
 */
export default async function describe({ file, stated, tracks }) {
  try {
    const video = await openEncoded(file, file.name);
    const found = await describeVideo(video, tracks, stated, (done) => self.postMessage(done)).finally(video.close);
    self.postMessage(found, { transfer: [found.appearance.values.buffer] });
  } catch {
    // Some browsers can play a video that they cannot decode in a worker.
    self.postMessage(null);
  }
}

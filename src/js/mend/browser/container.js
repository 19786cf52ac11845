/** What a video's file says of its pictures: when each starts, and their size. */
import { BlobSource, EncodedPacketSink, Input, MATROSKA, MP4, QTFF, WEBM } from 'mediabunny';

/** A frame rate this near a usual one is that one. It is under half the step from 29.97 to 30. */
const rateTolerance = 4e-4;

/**
 * When each picture of a video starts, in seconds, as far as that is known; the rest follow at `rate`.
 * @typedef {{ starts: number[], rate: number }} Clock
 */

/** A long video's pictures are listed for no more milliseconds than this. */
const patience = 3000;
const usualRates = [24000 / 1001, 30000 / 1001, 60000 / 1001];

/** @param {Blob} file */
export const openContainer = (file) =>
  new Input({ source: new BlobSource(file), formats: [MP4, QTFF, WEBM, MATROSKA] });

/**
 * Phones film at an uneven rate, so the time of each picture is read from the file.
 * @param {Blob} file
 * @returns {Promise<Clock | undefined>} Undefined if the file does not say.
 */
export async function readClock(file) {
  const input = openContainer(file);
  const starts = [];
  try {
    const track = await input.getPrimaryVideoTrack();
    const deadline = performance.now() + patience;
    for await (const { timestamp } of track
      ? new EncodedPacketSink(track).packets(undefined, undefined, { metadataOnly: true })
      : []) {
      if (timestamp >= 0) starts.push(timestamp);
      if (performance.now() < deadline) continue;
      // Pictures are stored out of order, so the last few may have gaps between them.
      starts.sort((a, b) => a - b).splice(-16);
      break;
    }
  } catch {
    return undefined;
  } finally {
    input.dispose();
  }
  if (starts.length < 2) return undefined;
  starts.sort((a, b) => a - b);
  const mean = (starts.length - 1) / (starts[starts.length - 1] - starts[0]);
  return {
    starts,
    rate: [Math.round(mean), ...usualRates].find((rate) => Math.abs(mean / rate - 1) < rateTolerance) ?? mean,
  };
}

/**
 * The size of a video's pictures in their stored pixels, turned upright. Trackers count in those, even where they are
 * not square and a player stretches them.
 * @param {Blob} file
 */
export async function readStoredSize(file) {
  const input = openContainer(file);
  try {
    const track = await input.getPrimaryVideoTrack();
    if (!track) return undefined;
    const [width, height] = [await track.getCodedWidth(), await track.getCodedHeight()];
    return (await track.getRotation()) % 180 ? { width: height, height: width } : { width, height };
  } catch {
    return undefined;
  } finally {
    input.dispose();
  }
}

/** A seek this far into a picture cannot be rounded to the one before. */
const wayIn = 0.3;

/**
 * The second to seek for a picture.
 * @param {Clock} clock
 * @param {number} number
 * @param {number} [resampled] The picture is of the video at this rate. That shows, as ffmpeg does, the last picture
 *   that starts nearer to it than to the next.
 */
export function secondsOfPicture({ starts, rate }, number, resampled) {
  if (resampled) return starts[0] + (number + 0.49) / resampled;
  const known = Math.max(0, Math.min(starts.length - 1, number));
  return starts[known] + (number - known + wayIn) / rate;
}

import { simulateFrame, simulateMotion } from 'permsphere/experiments';

const count = 14;
const frames = 300;
const seed = 4;

/** A minute of seven-a-side football, as a tracker that swaps players and a shaky number reader would report it. */
export function sampleFile() {
  const { positions, swapDistance } = simulateMotion({ scene: 'football', count, frames, seed });
  const rates = { swapRate: 0.1, swapDistance, misreadRate: 0.25, missingRate: 0.8 };
  const lines = ['frame,track,x,y,label,truth'];
  /** @type {Int32Array} */
  let identityOfTrack = Int32Array.from({ length: count }, (_, track) => track);
  for (let frame = 0; frame < frames; frame++) {
    const places = positions.subarray(2 * count * frame, 2 * count * (frame + 1));
    const seen = simulateFrame({ ...rates, positions: places, identityOfTrack, seed, frame });
    identityOfTrack = seen.identityOfTrack;
    seen.readings.forEach((reading, track) => {
      const place = [places[2 * track].toFixed(2), places[2 * track + 1].toFixed(2)];
      const name = String.fromCharCode(65 + track);
      lines.push([frame, name, ...place, reading < 0 ? '' : reading + 1, identityOfTrack[track] + 1].join());
    });
  }
  return new File([`${lines.join('\n')}\n`], 'sample-tracks.csv', { type: 'text/csv' });
}

import { plainModel } from 'permsphere';
import { simulateFrame, simulateMotion } from 'permsphere/experiments';
import { range } from './numbers.js';

/** Simulated frames, made as they are asked for: a tracker's observations, with the truth and readings beside them. */
export function playScene({ scene = 'football', count, frames, seed = 1, misreadRate = 0.3, missingRate = 0.6 }) {
  const { positions: all, swapDistance } = simulateMotion({ scene, count, frames, seed });
  function* play() {
    let identityOfTrack = range(count).reverse();
    for (let frame = 0; frame < frames; frame++) {
      const positions = all.subarray(2 * count * frame, 2 * count * (frame + 1));
      const drawn = simulateFrame({ positions, identityOfTrack, swapDistance, misreadRate, missingRate, seed, frame });
      identityOfTrack = drawn.identityOfTrack;
      const observations = range(count).map((track) => ({
        track,
        x: positions[2 * track],
        y: positions[2 * track + 1],
        label: drawn.readings[track] < 0 ? undefined : String(drawn.readings[track]),
      }));
      yield { frame, observations, readings: drawn.readings, truth: identityOfTrack };
    }
  }
  return {
    steps: play(),
    identities: range(count).map(String),
    model: plainModel({ misreadRate, swapRate: 0.1, swapDistance }),
  };
}

/** The same, with all the frames in an array. */
export function simulateScene(settings) {
  const scene = playScene(settings);
  return { ...scene, steps: [...scene.steps] };
}

/** The same frames as the columns of a table. */
export function tableOf({ steps, identities }) {
  const rows = steps.flatMap(({ observations, readings, truth }, frame) =>
    observations.map((seen, i) => ({ ...seen, frame, label: readings[i], truth: truth[i] })),
  );
  const columns = ['frame', 'track', 'x', 'y', 'label', 'truth'].map((name) => [name, rows.map((row) => row[name])]);
  return {
    rowCount: rows.length,
    tracks: identities,
    labels: identities,
    truths: identities,
    ...Object.fromEntries(columns),
  };
}

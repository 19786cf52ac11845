/** Made-up animals that walk about an arena, and a tracker that errs where they touch. */
import { range } from './numbers.js';
import { uniforms } from './rows.js';

const [SIDE, BODY] = [400, 40];

/**
 * Yields each frame's animals, as `{ who, x, y, heading }`. Their paths are smooth and seeded.
 * `step` is the time from one frame to the next.
 */
export function* walk({ animals, frames, seed, step = 1 }) {
  const random = uniforms(seed);
  const phases = range(animals).map(() => range(6).map(() => 2 * Math.PI * random()));
  const placeOf = (who, time) =>
    [0, 3].map(
      (first) =>
        SIDE / 2 +
        [110, 50, 20].reduce(
          (sum, reach, k) =>
            sum + reach * Math.sin(time / ((70 + 9 * who + 5 * first) / (1 + 1.3 * k)) + phases[who][first + k]),
          0,
        ),
    );
  for (const frame of range(frames)) {
    yield range(animals).map((who) => {
      const [[x, y], [nextX, nextY]] = [placeOf(who, frame * step), placeOf(who, frame * step + 1)];
      return { who, x, y, heading: Math.atan2(nextY - y, nextX - x) };
    });
  }
}

/** The x and y of each of so many parts along a body, from its head to its tail. */
export const partsOf = ({ x, y, heading }, count, random, length = BODY) =>
  range(count).flatMap((part) => {
    const along = length * (0.5 - part / (count - 1));
    return [x + along * Math.cos(heading), y + along * Math.sin(heading)].map((one) => one + random() - 0.5);
  });

/**
 * Yields the same frames with a `track` for each animal. Each time that two come to touch, `plan(count)` says what the
 * tracker does: it may `swap` them, and first lose both for `hidden` frames or swap them back `after` so many.
 */
export function* tracked(frames, plan) {
  const [tracks, hiddenUntil, touching, due] = [[], [], new Set(), new Map()];
  const swap = (a, b) => tracks.splice(b, 1, ...tracks.splice(a, 1, tracks[b]));
  let [frame, meetings] = [0, 0];
  for (const animals of frames) {
    for (const { who } of animals) tracks[who] ??= who;
    for (const pair of due.get(frame) ?? []) swap(...pair);
    for (const [a, b] of animals.flatMap((one) => animals.slice(0, one.who).map((other) => [one, other]))) {
      const [key, apart] = [`${a.who} ${b.who}`, Math.hypot(a.x - b.x, a.y - b.y)];
      if (apart > BODY) touching.delete(key);
      if (apart > BODY / 2 || touching.has(key)) continue;
      touching.add(key);
      const { swap: isSwapped, hidden = 0, after } = plan(meetings++);
      hiddenUntil[a.who] = hiddenUntil[b.who] = frame + hidden;
      if (isSwapped) swap(a.who, b.who);
      if (after) due.set(frame + after, [...(due.get(frame + after) ?? []), [a.who, b.who]]);
    }
    yield animals
      .filter(({ who }) => !(frame < hiddenUntil[who]))
      .map((one) => ({ ...one, frame, track: tracks[one.who] }));
    frame++;
  }
}

/** Yields the lines of DeepLabCut's CSV for several animals. */
export function* deepLabCutLines(frames, animals, parts) {
  const random = uniforms(1);
  const header = (name, cellOf) =>
    `${[name, ...range(animals).flatMap((one) => range(parts).flatMap((part) => range(3).map((at) => cellOf(one, part, at))))]}\n`;
  yield header('scorer', () => 'net');
  yield header('individuals', (one) => `animal${one}`);
  yield header('bodyparts', (_, part) => `part${part}`);
  yield header('coords', (_, __, at) => ['x', 'y', 'likelihood'][at]);
  let frame = 0;
  for (const seen of frames) {
    const cells = range(animals).flatMap((track) => {
      const animal = seen.find((one) => one.track === track);
      const points = animal && partsOf(animal, parts, random);
      return range(parts).map((part) =>
        points ? `${points[2 * part]},${points[2 * part + 1]},${0.9 + random() / 10}` : ',,',
      );
    });
    yield `${frame++},${cells}\n`;
  }
}

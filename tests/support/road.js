/** Made-up roads, on which each car passes once and has a number plate of its own. */
import { range } from './numbers.js';

/** Each car is seen for so many `frames`, and the next comes `every` so many. `isRead` says where its plate is read. */
export const ROADS = {
  'often read': { frames: 60, every: 15, misreadRate: 0.15, isRead: (_, random) => random() < 0.4 },
  'read twice': { frames: 10, every: 3, misreadRate: 0, isRead: (age) => age === 2 || age === 7 },
};

/** The rows as CSV, with the plate as the truth, and the list of plates. A misread has one character drawn anew. */
export function roadOf(cars, { frames, every, misreadRate, isRead }) {
  let state = 1;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const pick = (from) => from[Math.floor(random() * from.length)];
  const characterAt = (place) => pick(place === 2 || place === 3 ? '0123456789' : 'ABCDEFGHJKLMNPRSTUVWXYZ');
  const plates = new Set();
  while (plates.size < cars) plates.add(range(7).map(characterAt).join(''));
  const linesOfFrame = range(cars * every + frames).map(() => []);
  [...plates].forEach((plate, car) => {
    for (const age of range(frames)) {
      const place = pick(range(7));
      const text = random() < misreadRate ? [...plate].with(place, characterAt(place)).join('') : plate;
      const [left, top] = [(1200 * age) / frames + random(), 80 * (car % 3) + random()].map((one) => one.toFixed(1));
      const frame = car * every + age;
      linesOfFrame[frame].push(`${[frame, car, left, top, 90, 50, isRead(age, random) ? text : '', plate]}\n`);
    }
  });
  return {
    text: `frame,track,left,top,width,height,label,truth\n${linesOfFrame.flat().join('')}`,
    plates: [...plates],
  };
}

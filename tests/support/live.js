/** Feeds for a live tracker: made-up ones, and real tables with their ids taken off. */
import { idf1 } from '../../build-scripts/results/idf1.js';
import { range } from './numbers.js';
import { uniforms } from './rows.js';

/**
 * Yields the boxes of people who wander about a square, each with `who`. A detector misses one in twenty.
 * Each is replaced by a newcomer with this chance in each frame.
 */
export function* wander({ count, frames, seed = 1, turnover = 0 }) {
  const random = uniforms(seed);
  const side = 220 * Math.sqrt(count);
  let born = 0;
  const newcomer = () => ({ who: born++, x: side * random(), y: side * random(), heading: 7 * random() });
  const people = range(count).map(newcomer);
  for (let frame = 0; frame < frames; frame++) {
    for (const one of people) {
      if (random() < turnover) Object.assign(one, newcomer());
      const isOut = Math.min(one.x, one.y) < 0 || Math.max(one.x, one.y) > side;
      one.heading += isOut ? 0.1 : 0.1 * (random() - 0.5);
      one.x += 2 * Math.cos(one.heading);
      one.y += 2 * Math.sin(one.heading);
    }
    yield people
      .filter(() => random() > 0.05)
      .map(({ who, x, y }) => ({ who, left: x + 2 * random(), top: y + 2 * random(), width: 40, height: 90 }));
  }
}

/** A grey picture with a block of colour in each box. */
export function pictureOf(boxes, colourOf, width = 320, height = 180) {
  const data = new Uint8ClampedArray(4 * width * height).fill(128);
  for (const box of boxes) {
    for (let y = Math.max(0, Math.round(box.top)); y < Math.min(height, box.top + box.height); y++) {
      for (let x = Math.max(0, Math.round(box.left)); x < Math.min(width, box.left + box.width); x++)
        data.set(colourOf(box), 4 * (y * width + x));
    }
  }
  return { data, width, height };
}

/** The frames of a table, each with its rows and their observations. */
export function framesOf({ table, appearance }, { withIds = false } = {}) {
  const { frame, track, x, y, width, height } = table;
  const size = appearance && appearance.values.length / appearance.rows.length;
  const vectors = new Map(
    appearance?.rows.map((row, at) => [row, appearance.values.subarray(at * size, (at + 1) * size)]),
  );
  const frames = new Map();
  for (const row of range(table.rowCount).sort((a, b) => frame[a] - frame[b])) {
    if (!frames.has(frame[row])) frames.set(frame[row], { frame: frame[row], rows: [], boxes: [] });
    const box = width
      ? { left: x[row] - width[row] / 2, top: y[row] - height[row], width: width[row], height: height[row] }
      : { x: x[row], y: y[row] };
    frames.get(frame[row]).rows.push(row);
    frames.get(frame[row]).boxes.push({
      ...box,
      track: withIds ? track[row] : undefined,
      appearance: vectors.get(row),
      score: table.score?.[row],
    });
  }
  return [...frames.values()];
}

/** What a tracker makes of those frames, over the rows that have a truth. A row with no identity is wrong. */
export function scoreLive(tracker, table, frames) {
  const [numbers, lastOf] = [new Map(), new Map()];
  const identity = new Int32Array(table.rowCount).fill(-1);
  let [changes, sureness, scored] = [0, 0, 0];
  for (const { frame, rows, boxes } of frames) {
    tracker.step(boxes, { frame }).forEach(({ identity: name, confidence }, at) => {
      const [row, truth] = [rows[at], table.truth[rows[at]]];
      if (name === null) return;
      if (!numbers.has(name)) numbers.set(name, numbers.size);
      identity[row] = numbers.get(name);
      if (truth < 0) return;
      changes += Number((lastOf.get(truth) ?? name) !== name);
      lastOf.set(truth, name);
      [sureness, scored] = [sureness + confidence, scored + 1];
    });
  }
  tracker.dispose?.();
  return { idf1: idf1(table, identity), confidence: sureness / scored, changes: changes / lastOf.size };
}

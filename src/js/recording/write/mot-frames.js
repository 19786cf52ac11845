import { cameraStep } from '../clock.js';
import { countsFrames } from '../video/timing.js';

/** @import { TracksTable } from '../table.js' */

/**
 * The frame of each row, counted from 1 as scorers ask, with empty frames keeping their place. Scenes that overlap in
 * time are laid end to end.
 * @param {TracksTable} table
 * @param {import('../notices/index.js').Warn} warn
 */
export function motFrames(table, warn) {
  const { frame, scene } = table;
  const isTime = !countsFrames(table);
  const step = isTime ? cameraStep(table) : 1;

  /** @type {{ from: number, to: number, origin: number, first: number }[]} */
  const spans = [];
  frame.forEach((time, row) => {
    const span = spans[scene?.[row] ?? 0] ?? { from: time, to: time, origin: 0, first: 1 };
    spans[scene?.[row] ?? 0] = Object.assign(span, { from: Math.min(span.from, time), to: Math.max(span.to, time) });
  });
  const inTime = spans.filter(Boolean).sort((a, b) => a.from - b.from);
  const overlap = inTime.some(({ from }, at) => at > 0 && from <= inTime[at - 1].to);
  let next = 1;
  for (const span of spans.filter(Boolean)) {
    const { from } = overlap ? span : inTime[0];
    Object.assign(span, { origin: isTime ? from : Math.min(from, 1), first: overlap ? next : 1 });
    next += Math.round((span.to - span.origin) / step) + 1;
  }

  if (isTime) warn('times-to-frames', { step });
  else if (inTime[0]?.from < 1) warn('frames-moved', { first: inTime[0].from });
  if (overlap) warn('scenes-joined');
  return frame.map((time, row) => {
    const { origin, first } = spans[scene?.[row] ?? 0];
    return Math.round((time - origin) / step) + first;
  });
}

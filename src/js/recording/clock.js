/** What the times of a table's rows say about its frames. */
import { call, collect } from '../boundary.js';
import { keyOf } from './row-index.js';

/**
 * The rows from the earliest to the latest. Those of one time keep their order.
 * @param {Float64Array} time
 * @returns {Int32Array}
 */
export const rowsInTime = (time) => collect('rowsInTime', [time])[0];

/**
 * The time from one of the camera's frames to the next.
 * @param {Pick<import('./table.js').TracksTable, 'frame' | 'track' | 'scene'>} table
 * @returns {number}
 */
export function cameraStep({ frame, track, scene }) {
  const codes = new Map();
  const trackInScene = track.map((one, row) => {
    const key = keyOf(one, scene?.[row]);
    if (!codes.has(key)) codes.set(key, codes.size);
    return codes.get(key);
  });
  return call('cameraStep', [frame, trackInScene]);
}

/**
 * The rows of each scene in turn, from the earliest to the latest.
 * @param {Pick<import('./table.js').TrackColumns, 'frame' | 'scene'>} table
 */
export function rowsInOrder({ frame, scene }) {
  let sorted = 1;
  while (frame[sorted] >= frame[sorted - 1]) sorted++;
  // Most files are in order already, and the core's memory never shrinks once it has held their times.
  const rows =
    sorted < frame.length ? rowsInTime(Float64Array.from(frame)) : new Int32Array(frame.length).map((_, row) => row);
  return scene ? rows.sort((one, other) => scene[one] - scene[other]) : rows;
}

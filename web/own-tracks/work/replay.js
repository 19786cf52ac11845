import { countsFrames } from '#video';

/** The timeline has at most this many lanes. */
const mostLanes = 120;
/** Up to this many tracks, each has a lane of its own. */
const mostNamedLanes = 30;

/** @typedef {ReturnType<typeof replayOf>} Replay */

/**
 * A replay is a table as the views need it, with its rows in the order of time. A step is a frame's place among the frames, from 0.
 * @param {ReturnType<typeof import('permsphere/tracks').readTracks>} table
 */
export function replayOf(table) {
  const { rowCount, track, tracks, scenes = [], columns, readingColumns, notices, firstFrame, pose } = table;
  const { times, sceneOfStep, step } = stepsOf(table);

  /** The rows of a step are `rows[starts[step]]` up to `rows[starts[step + 1]]`, in the order of their tracks. */
  const starts = new Int32Array(times.length + 1);
  for (const one of step) starts[one + 1]++;
  for (let at = 1; at < starts.length; at++) starts[at] += starts[at - 1];
  const free = starts.slice();
  const rows = new Int32Array(rowCount);
  for (let row = 0; row < rowCount; row++) rows[free[step[row]]++] = row;
  for (let at = 0; at < times.length; at++)
    rows.subarray(starts[at], starts[at + 1]).sort((a, b) => track[a] - track[b]);

  /** The same track's row before this one in its scene, or -1. */
  const previous = new Int32Array(rowCount);
  const lastRow = new Int32Array(tracks.length).fill(-1);
  for (const row of rows) {
    const last = lastRow[track[row]];
    previous[row] = sceneOfStep[step[last]] === sceneOfStep[step[row]] ? last : -1;
    lastRow[track[row]] = row;
  }

  const roles = columns.map(({ role }) => role);
  // An image's y runs down, and a map's up.
  const isImage = Boolean(table.width || pose) || roles.filter((role) => role === 'y').length > 1;
  const { width: across, height: along, isCentred } = table;
  const middles = along && !isCentred ? table.y.map((bottom, row) => bottom - along[row] / 2) : table.y;
  const bodySize = pose ? bodySizeOf(pose) : 0;
  // An animal's outline reaches well past its middle.
  const body = pose && !across ? table.x.map(() => 2 * bodySize) : undefined;
  const [x, y] = [fromLeast(table.x, 1, body ?? across), fromLeast(middles, isImage ? 1 : -1, body ?? along)];
  const frames = { times, step, starts, rows, previous, track };
  return {
    ...frames,
    ...{ rowCount, tracks, scenes, sceneOfStep, columns, readingColumns, notices, firstFrame },
    ...{ x: x.offsets, y: y.offsets, width: x.extent, height: y.extent },
    /** What turns those back into the file's own x and y, as a video needs them. */
    origin: { x: x.least, y: y.least, sign: isImage ? 1 : -1 },
    boxes: across && along ? { width: new Float32Array(across), height: new Float32Array(along) } : undefined,
    countsFrames: countsFrames(table),
    pose,
    bodySize,
    hasBoxes: Boolean(across),
    hasReadings: table.labels.length > 0,
    unit: roles.includes('latitude') && !roles.includes('x') ? 'm' : isImage ? 'pixels' : 'of the file’s units',
    timeline: layOutTimeline(frames, lastRow),
  };
}

/**
 * The rows of one scene, and their columns in the file's own units again, as a video needs them.
 * @param {Replay} replay
 * @param {number} scene
 * @returns {{ rows: Int32Array, tracks: import('#video').Tracks }}
 */
export function tracksIn({ times, sceneOfStep, step, track, x, y, origin, boxes, columns, firstFrame }, scene) {
  const rows = step.map((_, row) => row).filter((row) => sceneOfStep[step[row]] === scene);
  const column = (/** @type {(row: number) => number} */ cellOf) => new Float64Array(rows).map(cellOf);
  const tracks = {
    frame: column((row) => times[step[row]]),
    track: rows.map((row) => track[row]),
    x: column((row) => x[row] + origin.x),
    y: column((row) => origin.sign * (y[row] + origin.y)),
    width: boxes && column((row) => boxes.width[row]),
    height: boxes && column((row) => boxes.height[row]),
  };
  return { rows, tracks: { ...tracks, isCentred: true, columns, firstFrame } };
}

/**
 * The usual distance across an animal's body parts, from a sample of the rows.
 * @param {NonNullable<import('permsphere/tracks').TracksTable['pose']>} pose
 */
function bodySizeOf({ parts, points }) {
  const [perRow, sampledRows] = [2 * parts.length, 500];
  const sizes = [];
  for (let at = 0; at < points.length; at += perRow * Math.ceil(points.length / perRow / sampledRows)) {
    const extents = [0, 1].map((axis) => {
      const values = points
        .subarray(at, at + perRow)
        .filter((value, place) => place % 2 === axis && !Number.isNaN(value));
      return Math.max(...values) - Math.min(...values);
    });
    if (Math.min(...extents) >= 0) sizes.push(Math.hypot(...extents));
  }
  return Float64Array.from(sizes).sort()[sizes.length >> 1] ?? 0;
}

/**
 * The frames of each scene in turn.
 * @param {import('permsphere/tracks').TracksTable} table
 */
function stepsOf({ frame, scene, scenes, track }) {
  /** @type {Map<number, number>[]} */
  const stepOfTime = Array.from({ length: scene ? (scenes?.length ?? 0) : 1 }, () => new Map());
  for (let row = 0; row < frame.length; row++) stepOfTime[scene?.[row] ?? 0].set(frame[row], 0);
  /** @type {number[][]} */
  const [times, sceneOfStep] = [[], []];
  stepOfTime.forEach((steps, one) => {
    for (const time of Float64Array.from(steps.keys()).sort()) {
      steps.set(time, times.push(time) - 1);
      sceneOfStep.push(one);
    }
  });
  const step = track.map((_, row) => stepOfTime[scene?.[row] ?? 0].get(frame[row]) ?? 0);
  return { times: Float64Array.from(times), sceneOfStep: Int32Array.from(sceneOfStep), step };
}

/**
 * Positions from the edge of the recording, which single precision then holds well enough.
 * @param {Float64Array} values
 * @param {1 | -1} sign
 * @param {Float64Array | null} [sizes] Of boxes around them.
 */
function fromLeast(values, sign, sizes) {
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  values.forEach((value, row) => {
    const reach = Math.abs(sizes?.[row] ?? 0) / 2;
    if (Number.isNaN(value + reach)) return;
    least = Math.min(least, sign * value - reach);
    most = Math.max(most, sign * value + reach);
  });
  const offsets = new Float32Array(values.length).map((_, row) => sign * values[row] - least);
  return { offsets, least, extent: Math.max(most - least, 0) };
}

/**
 * The lane of each track, and its length. Among many tracks, one takes the lane that another has left. If that still
 * makes too many lanes, neighbours share one.
 * @param {Record<'step' | 'rows' | 'track', Int32Array>} frames
 * @param {Int32Array} lastRow Of each track.
 */
function layOutTimeline({ step, rows, track }, lastRow) {
  const isNamed = lastRow.length <= mostNamedLanes;
  const laneOfTrack = lastRow.map((_, one) => (isNamed ? one : -1));
  const lengths = new Int32Array(lastRow.length);
  /** @type {number[]} */
  const takenUntil = [];
  for (const row of rows) {
    lengths[track[row]]++;
    if (laneOfTrack[track[row]] >= 0) continue;
    const free = takenUntil.findIndex((last) => last < step[row]);
    laneOfTrack[track[row]] = free < 0 ? takenUntil.length : free;
    takenUntil[laneOfTrack[track[row]]] = step[lastRow[track[row]]];
  }
  const needed = isNamed ? lastRow.length : takenUntil.length;
  const lanes = Math.min(needed, mostLanes);
  for (const [one, lane] of laneOfTrack.entries()) laneOfTrack[one] = Math.floor((lane * lanes) / needed);
  return { lanes, isNamed, isWhole: lanes === needed, laneOfTrack, lengths };
}

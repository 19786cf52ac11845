import { plainModel } from 'permsphere';
import { simulateFrame, simulateMotion } from 'permsphere/experiments';

/** The length of every episode. */
export const frames = 600;

/** The chance in a frame that two objects at the same place swap, as in the paper. */
const swapRate = 0.1;

/** Objects that the reader brings together stay so for this many frames, and take as many to part. */
const meetingFrames = 8;

/** @type {Record<string, { label: string, kind: 'flights' | 'football' | 'crowd', count: number }>} */
export const scenes = {
  flights6: { label: '6 flights', kind: 'flights', count: 6 },
  flights10: { label: '10 flights', kind: 'flights', count: 10 },
  players22: { label: '22 players', kind: 'football', count: 22 },
  players41: { label: '41 players', kind: 'football', count: 41 },
  crowd200: { label: 'Crowd of 200', kind: 'crowd', count: 200 },
};

/**
 * Everything that fixes an episode. `acts` lists what the reader did, joined by "_": "90r4" reveals track 4 in frame
 * 90, and "90s4-7" brings it to track 7 and swaps them. `repeat` is the chance that a track is read as in the frame
 * before, and a tracker that is `trusting` is not told of it.
 * @typedef {{ scene: string, seed: number, misread: number, missing: number, acts: string, repeat?: number,
 *   trusting?: boolean }} Script
 */

/**
 * Reads a list of acts. One that is malformed has NaN for its frame.
 * @param {string} text
 */
export function parseActs(text) {
  return (text ? text.split('_') : []).map((act) => {
    const [, frame, revealed, moved, other] = /^(\d+)(?:r(\d+)|s(\d+)-(\d+))$/.exec(act) ?? [];
    return { frame: Number(frame), track: Number(revealed ?? moved), other: other ? Number(other) : undefined };
  });
}

/**
 * Simulates the motion, the swaps and the readings of a whole episode. Every label is read correctly in frame 0.
 * @param {Script} script
 */
export function simulateEpisode({ scene, seed, misread, missing, acts: actsText, repeat = 0, trusting = false }) {
  const { kind, count } = scenes[scene];
  const motion = simulateMotion({ scene: kind, count, frames, seed });
  const { positions, swapDistance } = motion;
  const acts = parseActs(actsText);
  const meetings = acts.flatMap(({ frame, track, other }) => (other === undefined ? [] : [{ frame, track, other }]));
  for (const meeting of meetings) bringTogether(motion, meeting);

  const lineUp = Int32Array.from({ length: count }, (_, track) => track);
  /** @type {{ identityOfTrack: Int32Array, readings: Int32Array, swaps: ArrayLike<number>, revealed: number[] }[]} */
  const steps = [{ identityOfTrack: lineUp, readings: lineUp, swaps: [], revealed: [] }];
  /** @type {Int32Array | undefined} */
  let misreads;
  for (let frame = 1; frame < frames; frame++) {
    const identityOfTrack = steps[frame - 1].identityOfTrack.slice();
    const forced = meetings.filter((meeting) => meeting.frame === frame);
    for (const { track, other } of forced) {
      [identityOfTrack[track], identityOfTrack[other]] = [identityOfTrack[other], identityOfTrack[track]];
    }
    // Chance must not undo a swap that the reader asked for.
    const held = meetings.some((meeting) => frame >= meeting.frame && frame < meeting.frame + meetingFrames + 2);
    const step = simulateFrame({
      positions: positions.subarray(2 * count * frame, 2 * count * (frame + 1)),
      identityOfTrack,
      swapRate: held ? 0 : swapRate,
      swapDistance,
      misreadRate: misread,
      missingRate: missing,
      repeatRate: repeat,
      misreads,
      seed,
      frame,
    });
    misreads = step.misreads;
    const revealed = acts.filter((act) => act.frame === frame && act.other === undefined).map((act) => act.track);
    for (const track of revealed) step.readings[track] = step.identityOfTrack[track];
    steps.push({ ...step, swaps: [...step.swaps, ...forced.flatMap(({ track, other }) => [track, other])], revealed });
  }

  const names = Array.from(lineUp, (at) => (kind === 'flights' ? String.fromCharCode(65 + at) : String(at + 1)));
  // A tracker that took readings as infallible could never be corrected, so it always allows a little doubt.
  const plain = { misreadRate: Math.max(misread, 0.01), swapRate, swapDistance, driftRate: 0 };
  // An echo is of the last reading or two, however many frames that takes.
  const echoes = { echoRate: trusting ? 0 : repeat, echoFrames: 0.7 / Math.max(1 - missing, 0.05) };
  const model = { ...plainModel({ ...plain, ...echoes }), ...plain };
  return { ...motion, kind, names, model, steps };
}

/** @typedef {ReturnType<typeof simulateEpisode>} Episode */

/**
 * An episode as a table of tracks, a row for each track in each frame, with no truth in it.
 * @param {Episode} episode
 */
export function tableOf({ count, positions, names, steps }) {
  const rowCount = frames * count;
  const [frame, x, y] = [0, 1, 2].map(() => new Float64Array(rowCount));
  const [track, label] = [0, 1].map(() => new Int32Array(rowCount));
  for (let row = 0; row < rowCount; row++) {
    frame[row] = Math.floor(row / count);
    track[row] = row % count;
    x[row] = positions[2 * row];
    y[row] = positions[2 * row + 1];
    label[row] = steps[frame[row]].readings[track[row]];
  }
  return {
    rowCount,
    frame,
    track,
    tracks: names,
    x,
    y,
    label,
    labels: names,
    confidence: null,
    truth: null,
    truths: [],
  };
}

/**
 * @param {{ count: number, positions: Float64Array, swapDistance: number }} motion
 * @param {{ frame: number, track: number, other: number }} meeting
 */
function bringTogether({ count, positions, swapDistance }, { frame, track, other }) {
  for (let since = 0; since < 2 * meetingFrames && frame + since < frames; since++) {
    const pull = Math.min(1, 2 - (since + 1) / meetingFrames);
    const [own, target] = [track, other].map((one) => 2 * (count * (frame + since) + one));
    positions[own] += pull * (positions[target] + 0.6 * swapDistance - positions[own]);
    positions[own + 1] += pull * (positions[target + 1] - positions[own + 1]);
  }
}

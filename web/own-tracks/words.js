import { number, percent } from '../shared/format.js';

/** @import { Recording } from './recording.js' */
/** @import { Shown } from './session.js' */

/** Times from here on are taken for seconds since 1970, and from a thousand times this for milliseconds. */
const earliestDate = 2e8;

/**
 * "1 row", "6,069 rows".
 * @param {number} count
 * @param {string} one
 * @param {string} [many]
 */
export function counted(count, one, many = `${one}s`) {
  return `${number(count)} ${count === 1 ? one : many}`;
}

/** @param {Recording} recording */
export function isDated({ times }) {
  return times[0] >= earliestDate && times[times.length - 1] < 4e12;
}

/**
 * "frame 120", "time 4.5", or a time of day.
 * @param {Recording} recording
 * @param {number} step
 */
export function momentName(recording, step) {
  const time = recording.times[step];
  if (isDated(recording)) {
    return `${new Date(time < 1000 * earliestDate ? 1000 * time : time).toISOString().slice(11, 19)} UTC`;
  }
  const isFrame = recording.columns.some(({ name, role }) => role === 'frame' && /frame|step/i.test(name));
  return `${isFrame ? 'frame' : 'time'} ${Number(time.toPrecision(15))}`;
}

/**
 * The fitted model and the result, in plain words.
 * @param {Shown} shown
 */
export function modelInWords({ job, recording, outcome }) {
  if (outcome.readings === 0) return 'It has no readings, so there is nothing to learn a model from.';
  if (!job.model) return 'Choose our tracker, live or with hindsight, to learn a model from it.';
  const { misreadRate, swapRate, swapDistance, driftRate } = job.model;
  const share = outcome.readings / recording.rowCount;
  const sentences = [
    `${percent(share, share < 0.01 ? 2 : 0)} of its rows have a reading, and about ${percent(misreadRate)} of those seem to be wrong.`,
    `Two tracks that touch swap with a chance of ${percent(swapRate, swapRate < 0.01 ? 2 : 0)} a frame,`,
    `which fades once they are more than ${number(swapDistance)} ${recording.unit} apart.`,
    driftRate > 1e-5
      ? `A track slides onto someone unseen about once in ${number(Number((1 / driftRate).toPrecision(2)))} frames.`
      : 'A track hardly ever slides onto someone unseen.',
    `In this result, tracks change identity ${counted(outcome.changes, 'time')}.`,
  ];
  if (outcome.readings < 3 * outcome.identities.length) {
    sentences.push('With fewer than three readings an identity, these figures are little more than guesses.');
  }
  return sentences.join(' ');
}

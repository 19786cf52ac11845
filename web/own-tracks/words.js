import { number, percent } from '../shared/format.js';

/** @import { Replay } from './work/replay.js' */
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

/**
 * The page's words for an error or a warning about a file. They advise in terms of the menus over the columns.
 * @param {Pick<import('permsphere/tracks').Notice, 'text' | 'advice'>} notice
 */
export function inMenus({ text, advice }) {
  if (!advice) return text;
  const choices = Object.entries(advice.choice ?? {}).map(([role, column]) => {
    const named = typeof column === 'number' ? `column ${column + 1}` : `"${column}"`;
    return `${role}: ${column === null ? 'none' : named}`;
  });
  return `${text} ${advice.text} in the column menus${choices.length > 0 ? ` (${choices.join(', ')})` : ''}.`;
}

/** @param {Replay} replay */
export function isDated({ times }) {
  return times[0] >= earliestDate && times[times.length - 1] < 4e12;
}

/**
 * "frame 120", "time 4.5", or a time of day; after the scene, if there are several.
 * @param {Replay} replay
 * @param {number} step
 */
export function momentName(replay, step) {
  const time = replay.times[step];
  const scene = replay.scenes.length > 1 ? `scene ${replay.scenes[replay.sceneOfStep[step]]}, ` : '';
  if (isDated(replay)) {
    return `${scene}${new Date(time < 1000 * earliestDate ? 1000 * time : time).toISOString().slice(11, 19)} UTC`;
  }
  return `${scene}${replay.countsFrames ? 'frame' : 'time'} ${Number(time.toPrecision(15))}`;
}

/**
 * "frame 120, track 7".
 * @param {Replay} replay
 * @param {number} row
 */
export function rowName(replay, row) {
  return `${momentName(replay, replay.step[row])}, track ${replay.tracks[replay.track[row]]}`;
}

/**
 * @param {import('permsphere/tracks').Resolution['model']} model
 * @param {boolean} isRated Whether the readings come with a confidence, which then takes the place of one rate.
 */
function readerInWords({ misreadRate, echoRate, nearMissShare }, isRated) {
  const habits = [echoRate > 0.05 && 'come in runs', nearMissShare > 0.4 && 'are mostly near misses'].filter(Boolean);
  return [
    isRated
      ? 'Each is weighed by its confidence.'
      : `A fresh one is taken to be wrong ${percent(misreadRate)} of the time.`,
    habits.length > 0 ? `Misreads ${habits.join(' and ')}.` : 'Misreads seem not to repeat.',
  ];
}

/**
 * @param {import('permsphere/tracks').Resolution['model']} model
 * @param {Replay} replay
 */
function trackerInWords({ swapRate, swapDistance, boxSwapRate, boxSwapDistance, joltPower }, { hasBoxes, unit }) {
  const rate = hasBoxes ? boxSwapRate : swapRate;
  const reach = hasBoxes ? `${percent(boxSwapDistance)} of a box’s width` : `${number(swapDistance)} ${unit}`;
  if (rate < 1e-4) return ['Tracks hardly ever swap.'];
  return [
    `Two tracks that touch swap with a chance of about ${percent(rate, rate < 0.01 ? 2 : 0)} a frame,`,
    joltPower > 0.5 ? 'or more after a jolt,' : '',
    `which fades once they are more than ${reach} apart.`,
  ];
}

/**
 * What was found and mended.
 * @param {Shown} shown
 */
export function mendsInWords({ job, replay, outcome: { objects, changes, nobody, anonymous, warnings, readings } }) {
  if (objects === 0) return 'Nothing is mended until an object has a name.';
  const usesAppearance =
    (job.appearance ?? job.input.vectors) &&
    !job.experiment &&
    !warnings.some((one) => one.startsWith('The appearance was not used'));
  const evidence = ['motion', ...(usesAppearance ? ['appearance'] : []), ...(readings > 0 ? ['readings'] : [])];
  const basis = anonymous ? ` by ${new Intl.ListFormat('en-GB').format(evidence)}` : '';
  const found = `${counted(objects, 'object')} found in ${counted(replay.tracks.length, 'track')}${basis}`;
  const leftOut = anonymous && nobody > 0 ? ` ${counted(nobody, 'row is', 'rows are')} nobody.` : '';
  const kinds = Object.entries({ swap: 'swap', join: 'join', split: 'split', remove: 'removal' })
    .map(([kind, noun]) => counted(changes.filter((change) => change.kind === kind).length, noun))
    .filter((text) => !text.startsWith('0'));
  return `${found}: ${new Intl.ListFormat('en-GB').format(kinds) || 'no changes'}.${leftOut}`;
}

/**
 * A name as it is drawn where there is little room: "#7" for "object-7".
 * @param {string} name
 */
export const shortName = (name) => name.replace(/^object-(?=\d+$)/, '#');

/**
 * The fitted model and the result, in plain words.
 * @param {Shown} shown
 */
export function modelInWords({ job, replay, outcome }) {
  if (outcome.readings === 0) {
    return outcome.anonymous
      ? 'It has no readings, so its objects are told apart by how they move, and by how they look if there is a video. Give one a name, and it has that name throughout.'
      : 'It has no readings, so this method goes by your answers alone.';
  }
  if (!job.model) return 'Choose our tracker, live or smoothed, to learn a model from it.';
  const share = outcome.readings / replay.rowCount;
  const isRated =
    !job.experiment && [...replay.columns, ...(replay.readingColumns ?? [])].some(({ role }) => role === 'confidence');
  return [
    `${percent(share, share < 0.01 ? 2 : 0)} of its rows have a reading.`,
    ...readerInWords(job.model, isRated),
    ...trackerInWords(job.model, replay),
  ].join(' ');
}

/** The words for each thing that writing a file may have to change or make up. */
import { counted, withCommas } from '../error.js';
import { listed } from './warnings.js';

/** @type {Record<string, string>} */
const FATES = {
  untracked: 'written as untracked',
  'own-ids': 'given an id for each row, as scorers need one',
  'in-place': 'kept in place, as the format has no room for untracked rows',
};

/** @satisfies {Record<string, import('./index.js').Wording>} */
export const WRITING_WARNINGS = {
  'nothing-named': () => 'No row has a name, so no swap was undone.',
  nobody: ({ count, leftOut, fate }) => {
    const fates = [
      leftOut > 0 && `${withCommas(leftOut)} left out, as ruled out by a person or the count`,
      count > leftOut && `${withCommas(count - leftOut)} ${FATES[fate]}`,
    ];
    return `${counted(count, 'row')} ${count === 1 ? 'is' : 'are'} nobody: ${fates.filter(Boolean).join('; ')}.`;
  },
  'too-few-tracks': ({ identities }) =>
    `There are more names than tracks, so the rows of ${listed(identities, 5)} stay mixed with the rest. The CSV format has room for all.`,
  'formulas-guarded': ({ count }) =>
    `${counted(count, 'cell')} that a spreadsheet would run as a formula got an apostrophe in front.`,
  'times-to-frames': ({ step }) =>
    `Times became frames from 1, at a step of ${Number(step.toPrecision(6))}. Check that the ground truth starts at the same moment.`,
  'frames-moved': ({ first }) =>
    `Scorers count frames from 1, so frame ${first} became frame 1, and so on. The ground truth must count alike.`,
  'scenes-joined': () =>
    'MOTChallenge text holds one sequence, so the scenes were laid end to end. To score them apart, split the file.',
  'no-box': ({ count }) => `A scorer will count the ${counted(count, 'row')} with no position as false.`,
  'class-removed': ({ count }) =>
    `Scorers refuse a class above 1 in column 8, so in ${counted(count, 'row')} it became -1.`,
  'corner-assumed': () => [
    'Columns x and y were taken for the corner of each box.',
    'If they are its centre, name them',
  ],
  'squares-for-points': ({ side }) =>
    `There are no boxes, and scorers match boxes by overlap. Each point got a square of side ${side} that stands on it, so the scores mean something only if the ground truth has the same.`,
};

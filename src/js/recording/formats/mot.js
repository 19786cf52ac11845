import { cleanCell } from '../text/numbers.js';
import { fixedColumns } from './fixed-columns.js';

/** @import { Survey } from '../text/survey.js' */

const BOX = 'frame track left top width height detection_score';

const isNumber = (/** @type {string} */ cell) => /\d/.test(cell) || cleanCell(cell) === '';

/**
 * Whether the first so many cells are numbers, or all of them, and the fifth and sixth are sizes of at least so much.
 * @type {(least: number, numbers?: number) => (survey: Survey) => boolean}
 */
const hasSizesFrom = (least, numbers) => (survey) =>
  survey.mostly(
    (cells) =>
      cells.slice(0, numbers).every(isNumber) &&
      cells.slice(4, 6).every((cell) => Number(cell) === -1 || !(Number(cell) < least)),
  );

/**
 * A second corner lies beyond the first and moves with it, which a size does not.
 * @param {Survey} survey
 */
const hasCorners = (survey) =>
  survey.rows.every((cells) => [2, 3].every((at) => Number(cells[at + 2]) > Number(cells[at]))) &&
  2 * survey.extent((cells) => Number(cells[4]) - Number(cells[2])) < survey.extent((cells) => Number(cells[4]));

/** MOTChallenge text: with corners, in three dimensions, as results, as ground truth, and cut short or added to. */
export const mot = fixedColumns(
  'MOTChallenge',
  [
    {
      widths: [6, 7, 8, 9, 10],
      places: 'frame track left top right bottom detection_score',
      fits: (survey) => survey.rows.length >= 6 && hasCorners(survey) && hasSizesFrom(2)(survey),
      doubt: 'mot-corners',
    },
    {
      widths: [10],
      places: `${BOX} x y world_z`,
      fits: (survey) => survey.rows.every((cells) => Number(cells[4]) === -1),
    },
    { widths: [10], places: `${BOX} world_x world_y world_z`, fits: hasSizesFrom(0) },
    { widths: [9], places: `${BOX} class visibility`, fits: hasSizesFrom(0) },
    {
      widths: [6, 7, 8, 9, 10, 11, 12],
      places: BOX,
      fits: (survey) => hasSizesFrom(2, 6)(survey) && !survey.hasFractions(0),
      doubt: 'mot-assumed',
    },
  ],
  { isMot: true, firstFrame: 1 },
);

import { fixedColumns } from './fixed-columns.js';

/** The tracking labels and results of KITTI, whose third column is a word such as "Car". */
export const kitti = fixedColumns('KITTI', [
  {
    widths: [10, 11, 17, 18],
    places: 'frame track type truncated occluded alpha left top right bottom',
    fits: (survey) => !survey.isNumeric(2) && [6, 7, 8, 9].every((at) => survey.isNumeric(at)),
  },
]);

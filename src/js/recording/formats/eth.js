import { fixedColumns } from './fixed-columns.js';

/** The obsmat files of the ETH pedestrians, whose z is always 0. */
export const eth = fixedColumns('ETH obsmat', [
  {
    widths: [8],
    places: 'frame track x z y x_speed z_speed y_speed',
    fits: (survey) => [3, 6].every((at) => survey.numbers(at).every((value) => value === 0)) && survey.hasFractions(2),
  },
]);

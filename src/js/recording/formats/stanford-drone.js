import { fixedColumns } from './fixed-columns.js';

/** The annotations of the Stanford Drone Dataset, which end in three flags and a word. */
export const stanfordDrone = fixedColumns('Stanford Drone', [
  {
    widths: [10],
    places: 'track left top right bottom frame lost occluded generated type',
    fits: (survey) =>
      !survey.isNumeric(9) && [6, 7, 8].every((at) => survey.values(at).every((cell) => /^[01]$/.test(cell))),
  },
]);

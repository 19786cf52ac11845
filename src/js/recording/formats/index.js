/** The formats of text files. Those of HDF5 files are in src/js/files, as only that entry may load their library. */
import { bodyPartLines } from './body-part-lines.js';
import { deepLabCutCsv } from './deeplabcut-csv.js';
import { detections } from './detections.js';
import { eth } from './eth.js';
import { filePerObject } from './file-per-object.js';
import { kitti } from './kitti.js';
import { mot } from './mot.js';
import { plainTable } from './plain-table.js';
import { stanfordDrone } from './stanford-drone.js';
import { trc } from './trc.js';
import { ultralytics } from './ultralytics.js';
import { wideTable } from './wide-table.js';

/** @import { Source } from '../source/index.js' */

/**
 * What the reader asks of a format.
 * @typedef {object} Request
 * @property {'tracks' | 'readings'} kind
 * @property {import('./by-choice.js').ColumnChoice} choice The roles that the user gave.
 * @property {import('../notices/index.js').Warn} warn
 * @property {string[]} [sceneHeadings] For a file of readings, those of the tracks' scenes.
 * @property {import('../table.js').TracksColumn[]} columns Set as soon as they are known, so that an error has them.
 * @property {import('../text/input.js').FileFacts[]} files Likewise.
 */

/**
 * @template [Finding=any]
 * @template [Input=import('../text/input.js').TextInput]
 * @typedef {object} Format
 * @property {string} name
 * @property {(input: Input, request: Request) => Finding | false | undefined} recognise Gives what shows that the files
 *   are its own, or nothing.
 * @property {(input: Input, request: Request, finding: Finding) => Source} read
 * @property {(source: Source<any>, mending: import('../source/rewrite.js').Mending) => void | Promise<void>} write
 */

/** The first that recognises a file reads it. @type {Format[]} */
export const TEXT_FORMATS = [
  ultralytics,
  deepLabCutCsv,
  trc,
  filePerObject,
  bodyPartLines,
  wideTable,
  eth,
  kitti,
  stanfordDrone,
  mot,
  detections,
  plainTable,
];

/**
 * Has the first of some formats that recognises the input read it.
 * @template Input
 * @param {Format<any, Input>[]} formats
 * @param {Input} input
 * @param {Request} request
 * @returns {Source | undefined}
 */
export function readAs(formats, input, request) {
  for (const { name, recognise, read } of formats) {
    const finding = recognise(input, request);
    if (finding) return { ...read(input, request, finding), format: name };
  }
  return undefined;
}

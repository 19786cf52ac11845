import { parseArgs } from 'node:util';
import { quoted } from '../check.js';
import { limits } from '../limits.js';
import { withCommas } from '../recording/error.js';
import { READING_ROLES, ROLES, SHARED_ROLES } from '../recording/source/roles.js';

/** @import { ColumnRole } from '../recording/table.js' */
/** @import { ColumnChoice } from '../recording/formats/by-choice.js' */

export const HELP = `Usage: permsphere [options] [FILE…]

Mends the swaps and breaks in a tracker's output. It goes by motion, by the video
or by embeddings if you give them, and by any readings such as shirt numbers.
It reads tables, MOTChallenge text, the .h5 and .slp of DeepLabCut and SLEAP, and
gzip. Several files, or a folder, are one recording, unless you give --each. With no
FILE, or with -, it reads standard input. Warnings and a summary go to standard error.

  permsphere tracks.csv --video clip.mp4 -o mended.csv
  permsphere tracks.csv --appearance embeddings.npy > mended.csv
  permsphere mot.txt --readings ocr.csv --format mot -o mended.txt
  permsphere mice.h5 -o mended.h5
  permsphere tracks.csv --video clip.mp4 -o out.csv --report out.json --render out.mp4
  permsphere --each day*.h5 -f own -o mended
  python detect.py | permsphere --live
  permsphere labels/*.txt --format own -o mended-labels

Options:
  -o, --output FILE      Write here, and not to standard output. It is a folder for
                         several files in their own shape, and gzip if it ends in .gz.
  -f, --format FORMAT    csv  your rows, with the identity and its confidence (default)
                         mot  MOTChallenge text, for scorers
                         own  the file in its own shape, with the swaps undone
                              (default if the output ends in .h5, .slp or .trc)
      --report FILE      Write each change, the summary and the doubts here, as JSON.
      --render FILE      Write the video here with the identities drawn on it.
      --each             Each FILE is a recording, and its video is found by its name.
                         --output and --render are folders, and so is --video if the
                         videos lie elsewhere. summary.csv has a line for each.
      --video PATH       The video, or a folder of its frames. It needs ffmpeg.
      --first-frame N    The tracks' frame at the video's first picture. By default
                         their format says, or it is 1 if they start at 1, and else 0.
      --stride N         The tracker looked at one picture in N, as with vid_stride.
      --tracked-size WxH The size of the pictures that the tracker saw, such as 640x360.
                         These three are found from the video, where it is plain.
      --appearance FILE  An .npy of floats with a vector for each row, or NaN for none.
      --no-anonymous     Leave objects that have no name blank. By default they are
                         called object-1, object-2 and so on.
      --objects N        There are N objects, as in an arena. Rows beyond those are nobody.
      --readings FILE    Readings in a second file: frame, track, label.
      --roster FILE      The names that there are, one a line. Or a list: 7,9,10
      --answers FILE     The answers of a review, as the page downloads them.
  -c, --columns LIST     Say which column is which, where the headings do not:
                           label=ocr,track=3   by heading, or by index from 0
                           scene=none          no column has that role
                           track,frame,,x,y    every column in order
      --reading-columns LIST   The same, for the readings file.
      --live             Decide each frame from the past alone. From a pipe, each frame
                         is written once the next begins, or a blank line ends it.
  -q, --quiet            Leave out the summary.
  -h, --help             Show this.
  -v, --version          Show the version.

Roles: frame, track, scene, label, confidence, group, truth, x, y, latitude,
longitude, left, top, width, height, right, bottom.

The status is 0 on success, 1 for a bad file, and 2 for a bad option.`;

const OPTIONS = /** @type {const} */ ({
  output: { type: 'string', short: 'o' },
  format: { type: 'string', short: 'f' },
  report: { type: 'string' },
  render: { type: 'string' },
  each: { type: 'boolean' },
  video: { type: 'string' },
  'first-frame': { type: 'string' },
  stride: { type: 'string' },
  'tracked-size': { type: 'string' },
  appearance: { type: 'string' },
  anonymous: { type: 'boolean' },
  'no-anonymous': { type: 'boolean' },
  objects: { type: 'string' },
  readings: { type: 'string' },
  roster: { type: 'string' },
  answers: { type: 'string' },
  columns: { type: 'string', short: 'c', multiple: true },
  'reading-columns': { type: 'string', multiple: true },
  live: { type: 'boolean' },
  quiet: { type: 'boolean', short: 'q' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
});
const FORMATS = /** @type {const} */ (['csv', 'mot', 'own']);

export class UsageError extends Error {
  /** @param {string} problem */
  constructor(problem) {
    super(`${problem}; see permsphere --help.`);
  }
}

/**
 * @param {string[]} args
 * @param {boolean} inputIsTerminal
 */
export function parseFlags(args, inputIsTerminal) {
  const { values, positionals } = parseOrExplain(args);
  const files = positionals.length > 0 ? positionals : ['-'];
  const format = FORMATS.find((one) => one === values.format);
  if (!values.help && !values.version) {
    if (new Set(files).size < files.length)
      throw new UsageError('One file is named twice. It takes one file of tracks, or several that make one recording');
    if (positionals.length === 0 && inputIsTerminal) throw new UsageError('Name a file of tracks, or pipe one in');
    if ([...files, values.readings, values.roster, values.answers].filter((path) => path === '-').length > 1) {
      throw new UsageError('Only one file can come from standard input');
    }
    if (values['reading-columns'] && values.readings === undefined)
      throw new UsageError('--reading-columns needs --readings');
    checkMending(values);
    checkOutputs(values, files);
    if (!format && values.format !== undefined)
      throw new UsageError(`--format is ${quoted(values.format)}, and must be csv, mot or own`);
  }
  const columns = parseColumns('--columns', values.columns, ROLES);
  const readingColumns = parseColumns('--reading-columns', values['reading-columns'], READING_ROLES);
  return {
    ...values,
    files,
    anonymous: values['no-anonymous'] ? false : values.anonymous,
    alignment: alignmentOf(values),
    objectCount: objectCountOf(values),
    format,
    columns,
    readingColumns,
  };
}

/** @param {ReturnType<typeof parseOrExplain>['values']} values */
function checkMending({ video, appearance, objects, live }) {
  if (video !== undefined && appearance !== undefined) throw new UsageError('Give --video or --appearance, not both');
  if (video === '-' || appearance === '-') throw new UsageError('--video and --appearance cannot read standard input');
  if (live && objects !== undefined)
    throw new UsageError('--objects needs the whole recording, and so does not go with --live');
}

/**
 * @param {ReturnType<typeof parseOrExplain>['values']} values
 * @param {string[]} files
 */
function checkOutputs(values, files) {
  const { each, output = '-', report, render, video } = values;
  if (report === '-' || render === '-') throw new UsageError('--report and --render cannot write to standard output');
  if (each) {
    const own = /** @type {const} */ (['appearance', 'readings', 'answers']).find((flag) => flag in values);
    if (own) throw new UsageError(`--${own} is of one recording, and so does not go with --each`);
    if (output === '-' || files.includes('-')) throw new UsageError('--each needs files, and a folder as --output');
  } else if (render !== undefined) {
    if (video === undefined) throw new UsageError('--render needs --video');
    if (!/\.(?:mp4|mov|mkv)$/i.test(render)) throw new UsageError('--render must end in .mp4, .mov or .mkv');
  }
}

/**
 * @param {ReturnType<typeof parseOrExplain>['values']} values
 * @returns {Pick<import('../mend/options.js').MendOptions, 'firstFrame' | 'stride' | 'trackedSize'>}
 */
function alignmentOf(values) {
  /** @type {(flag: 'first-frame' | 'stride' | 'tracked-size', form: RegExp, expected: string) => number[]} */
  const numbersOf = (flag, form, expected) => {
    const text = values[flag];
    if (text === undefined) return [];
    if (values.video === undefined && !values.each) throw new UsageError(`--${flag} needs --video`);
    if (!form.test(text)) throw new UsageError(`--${flag} is ${quoted(text)}, and must be ${expected}`);
    return text.split(/x/i).map(Number);
  };
  const [firstFrame] = numbersOf('first-frame', /^-?\d+(?:\.\d+)?$/, 'a number');
  const [stride] = numbersOf('stride', /^(?=.*[1-9])\d{1,6}(?:\.\d+)?$/, 'a number above 0');
  const [width, height] = numbersOf('tracked-size', /^[1-9]\d*x[1-9]\d*$/i, 'a width and a height, such as 640x360');
  return { firstFrame, stride, trackedSize: width ? { width, height } : undefined };
}

/** @param {ReturnType<typeof parseOrExplain>['values']} values */
function objectCountOf({ objects }) {
  if (objects === undefined) return undefined;
  if (/^[1-9]\d*$/.test(objects) && Number(objects) <= limits.objects) return Number(objects);
  const most = withCommas(limits.objects);
  throw new UsageError(`--objects is ${quoted(objects)}, and must be a whole number from 1 to ${most}`);
}

/** @param {string[]} args */
function parseOrExplain(args) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(/** @type {Error} */ (error).message.split(/\.\s/)[0]);
  }
}

/**
 * @param {string} flag
 * @param {string[] | undefined} lists
 * @param {ColumnRole[]} roles
 * @returns {ColumnChoice}
 */
function parseColumns(flag, lists, roles) {
  const items = lists?.join(',').split(/,(?=[^,]*=)|(?<=^[^=]*),/) ?? [];
  /** @param {string} word */
  const roleOf = (word) => {
    const role = roles.find((one) => one === word.trim());
    if (!role) throw new UsageError(`${flag} has ${quoted(word)}, which is none of its roles`);
    return role;
  };
  if (items.length > 0 && !items.some((item) => item.includes('='))) {
    const inOrder = items.map((item) => (item.trim() ? roleOf(item) : null));
    const twice = inOrder.find((role, at) => role && inOrder.indexOf(role) < at);
    if (twice) throw new UsageError(`${flag} has ${twice} twice`);
    return inOrder;
  }

  /** @type {Partial<Record<ColumnRole, (string | number)[]>>} */
  const named = {};
  for (const item of items) {
    const [, word = item, column] = /^([^=]*)=(.*)$/.exec(item) ?? [];
    const role = roleOf(word);
    if (column === undefined) throw new UsageError(`${flag} gives no column for ${role}`);
    if (named[role] && !SHARED_ROLES.includes(role)) throw new UsageError(`${flag} has ${role} twice`);
    if (/^\d{10}/.test(column) && /^\d+$/.test(column))
      throw new UsageError(`${flag} has too large an index for ${role}`);
    named[role] = [
      ...(named[role] ?? []),
      ...(column === '' || column === 'none' ? [] : [/^\d+$/.test(column) ? Number(column) : column]),
    ];
  }
  return Object.fromEntries(
    Object.entries(named).map(([role, all]) => [role, all.length > 1 ? all : (all[0] ?? null)]),
  );
}

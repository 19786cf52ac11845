/** Chooses the format of the output, and refuses an output that would destroy an input or belie its own name. */
import { fstatSync, statSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { filesOf } from '../files/save.js';
import { pathsOf } from '../mend/node/files.js';
import { sourceOf } from '../recording/source/index.js';
import { UsageError } from './flags.js';

/** The endings that only a file in its own shape can have, and the formats that go under each. */
const OWN_ENDINGS = /** @type {Record<string, RegExp>} */ ({
  '.h5': /HDF5|analysis/,
  '.hdf5': /HDF5|analysis/,
  '.slp': /SLEAP labels/,
  '.trc': /TRC/,
});
const TEXT_ENDING = /^\.(?:csv|tsv|txt)$/;
/** Nothing is written in these formats. */
const OTHER_ENDING = /^\.(?:mp4|mov|avi|mkv|webm|jpe?g|png|bmp|tiff?|np[yz]|json|xlsx?|parquet)$/;

/** @param {string} path */
const endingOf = (path) => extname(path.replace(/\.gz$/i, '')).toLowerCase();

/**
 * What tells a file from all others, by whatever name or link it is reached. Undefined if it is no plain file.
 * @param {string | undefined} path
 */
export function identityOf(path) {
  try {
    const found = path === '-' ? fstatSync(0, { bigint: true }) : statSync(path ?? '', { bigint: true });
    return found.isFile() ? `${found.dev} ${found.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Refuses a report or a rendered video that would replace an input, or another output.
 * @param {import('./run.js').Flags} flags
 * @param {string[]} trackPaths
 */
export function checkExtras({ report, render, output, video, appearance, readings, roster, answers }, trackPaths) {
  const keyOf = (/** @type {string} */ path) => identityOf(path) ?? resolve(path);
  const others = [...trackPaths, video, appearance, readings, roster, answers, output];
  const taken = new Set(others.flatMap((path) => (path === undefined ? [] : keyOf(path))));
  for (const path of [report, render]) {
    if (path !== undefined && taken.size === taken.add(keyOf(path)).size)
      throw new UsageError(`${path} is an input or another output, and would be replaced. Name another file`);
  }
}

/**
 * The format to write: the one that was asked for, or that the output's ending calls for, or else CSV.
 * @param {import('./run.js').Flags} flags
 * @param {import('../recording/index.js').TracksTable} table
 */
export async function formatFor(flags, table) {
  const trackPaths = await pathsOf(flags.files);
  checkExtras(flags, trackPaths);
  const { output = '-', video, appearance, readings, roster, answers } = flags;
  const source = /** @type {import('../recording/source/index.js').Source} */ (sourceOf(table));
  const ending = endingOf(output);
  const format = flags.format ?? (ending in OWN_ENDINGS ? 'own' : 'csv');
  const files = filesOf(table, format);
  if (output === '-') {
    if (files.length > 1) {
      throw new UsageError('--format own makes a file for each one given, so name a folder for them with --output');
    }
    if (format === 'own' && source.isBinary && process.stdout.isTTY) {
      throw new UsageError('This format is not text, so name a file for it with --output');
    }
    return format;
  }

  const isLongTable = 'text' in source.rows && source.rows.headerLine !== null && !source.rows.wide;
  const isSameKind = format === 'own' || (trackPaths.length === 1 && (format === 'csv' ? isLongTable : source.isMot));
  const [others, tracks] = [[video, appearance, readings, roster, answers], trackPaths].map(
    (paths) => new Set(paths.map(identityOf)),
  );
  for (const path of files.length > 1 ? files.map(({ name }) => join(output, name)) : [output]) {
    const target = identityOf(path);
    if (!target || !(others.has(target) || (tracks.has(target) && !isSameKind))) continue;
    const advice = others.has(target) ? '' : ', or give --format own';
    throw new UsageError(
      `${path} is an input, and would be replaced by another kind of file. Name another output${advice}`,
    );
  }

  // Whoever asks for a .slp in its own shape may still call it by the ending of any HDF5 file.
  const suits =
    OWN_ENDINGS[ending]?.test(source.format ?? '') || (flags.format && source.isBinary && /^\.h/.test(ending));
  const isOwnEnding = format === 'own' && (ending === endingOf(files[0].name) || suits);
  const isForeign =
    ending in OWN_ENDINGS ||
    OTHER_ENDING.test(ending) ||
    (format === 'own' && source.isBinary && TEXT_ENDING.test(ending));
  if (files.length === 1 && isForeign && !isOwnEnding) {
    throw new UsageError(
      `These tracks cannot be written as ${ending}. End the output in .csv, or as the input ends with --format own`,
    );
  }
  return format;
}

/** Which recordings `--each` is given, the video of each, and where its results go. */
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { explain } from '../../mend/node/explain.js';
import { identityOf } from '../destination.js';
import { UsageError } from '../flags.js';

/** @typedef {Awaited<ReturnType<typeof recordingsOf>>[0]} Recording */

export const SUMMARY = 'summary.csv';
const VIDEO = /\.(?:mp4|m4v|mov|avi|mkv|webm|wmv|mpe?g|mts)$/i;
const TRACKS = /^[^.].*\.(?:csv|tsv|txt|trc|h5|hdf5|slp)(?:\.gz)?$/i;

/** @param {string} name */
const stemOf = (name) => name.replace(/(?:\.\w+)?(?:\.gz)?$/i, '');

/** @param {string} folder */
const namesIn = async (folder) => (await readdir(folder).catch(explain(`Cannot read ${folder}`))).sort();

/**
 * Trackers name their output after the video: clip.csv, clip.predictions.slp, clipDLC_resnet50.h5, or in SLEAP's
 * export labels.000_clip.analysis.h5. Of several videos that fit, the one with the longest name is meant.
 * @param {string} name
 * @param {string[]} beside
 */
function videoFor(name, beside) {
  const own = [name, name.replace(/^.*?\.\d{3}_/, '')];
  const fits = (/** @type {string} */ stem) =>
    own.some((one) => one.startsWith(stem) && /^(?:[^\p{L}\p{N}]|DLC|DeepCut|$)/u.test(one.slice(stem.length)));
  return beside
    .filter((one) => VIDEO.test(one) && fits(stemOf(one)))
    .sort((a, b) => stemOf(b).length - stemOf(a).length)[0];
}

/**
 * A folder is the recordings in it, unless it holds a text for each frame, as Ultralytics writes.
 * @param {string} path
 */
async function pathsAt(path) {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return VIDEO.test(path) ? [] : [path];
  const names = (await namesIn(path)).filter((name) => TRACKS.test(name) && name !== 'classes.txt');
  const isOfFrames = names.every((name) => /_\d+\.txt$/.test(name));
  return isOfFrames ? [path] : names.map((name) => join(path, name));
}

/**
 * The paths from the deepest folder that holds them all.
 * @param {string[]} paths
 */
function distinctParts(paths) {
  let folder = dirname(resolve(paths[0]));
  while (dirname(folder) !== folder && paths.some((path) => !resolve(path).startsWith(folder + sep)))
    folder = dirname(folder);
  return paths.map((path) => relative(folder, path));
}

/** @param {import('../run.js').Flags} flags */
export async function recordingsOf({ files, output = '', format = 'csv', video: videos, render, report, roster }) {
  const paths = (await Promise.all(files.map(pathsAt))).flat();
  if (paths.length === 0) throw new UsageError('--each needs files of tracks');
  const names = distinctParts(paths);
  const stems = names.map(stemOf);
  const recordings = [];
  for (const [at, path] of paths.entries()) {
    const folder = videos ?? dirname(path);
    const found = videoFor(
      basename(path),
      await namesIn(folder).catch((error) => (videos ? Promise.reject(error) : [])),
    );
    // mice.h5 and mice.slp must not both become mice.csv.
    const stem = stems.indexOf(stems[at]) === stems.lastIndexOf(stems[at]) ? stems[at] : names[at];
    recordings.push({
      path,
      video: found && join(folder, found),
      output: join(output, format === 'own' ? names[at] : `${stem}.${format === 'mot' ? 'txt' : 'csv'}`),
      render: found && render && join(render, `${stem}.mp4`),
    });
  }
  const keyOf = (/** @type {string | undefined} */ path) => (path ? [identityOf(path) ?? resolve(path)] : []);
  const taken = new Set([...recordings.flatMap(({ path, video }) => [path, video]), roster].flatMap(keyOf));
  for (const path of [...recordings.flatMap((one) => [one.output, one.render]), join(output, SUMMARY), report]) {
    if (path && taken.size === taken.add(keyOf(path)[0]).size)
      throw new UsageError(`${path} is an input or another output, and would be replaced. Name another folder or file`);
  }
  return recordings;
}

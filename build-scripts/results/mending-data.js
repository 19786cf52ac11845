/** The files behind the figures for mending with no readings. They lie beside the checkout and not in it. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTracks } from 'permsphere/tracks';
import { openVideoAt } from '../../src/js/mend/node/pictures.js';
import { readAppearance } from '../../src/js/mend/npy.js';
import { appearanceIn } from '../../src/js/mend/video.js';
import { dataFolder } from './data-sets.js';

/** @typedef {ReturnType<typeof clipsIn>[0]} Clip */
/** @typedef {'motion' | 'video' | 'vectors' | 'pictures'} Source The last is every picture of the video, as a live tracker gets them. */

export const FOLDERS = ['footage', 'embeddings', 'scenes', 'trackers'];
export const CORPUS = ['animals', 'poses', 'scenes', 'footage'].map((name) => `corpus/${name}`);

/** The clips of SoccerNet's three test matches are numbered from these on. */
const FIRST_CLIPS_OF_MATCHES = [116, 132, 187];

/**
 * What like sequences share: one match, one video, one tank, or one kind of animal from one laboratory.
 * @param {string} sequence
 */
function groupOf(sequence) {
  const name = sequence.replace('dance-', 'dancetrack').replace('zebrafish-07', 'zef');
  if (name.startsWith('SNMOT'))
    return `SNMOT-${FIRST_CLIPS_OF_MATCHES.findLast((one) => one <= Number(name.slice(6)))}`;
  return /^(?:zef|croaker|BEE24|flies|mice|thermal|GMOT-[a-z]+|KITTI-\d+|SportsMOT-.{11})/.exec(name)?.[0] ?? name;
}

/**
 * Each tracker's output in a folder, with the sequence that it is of and whatever shows its appearance.
 * @param {string} folder
 * @param {boolean} [isTrue] Gives the files of true tracks instead.
 */
export function clipsIn(folder, isTrue = false) {
  const pattern = isTrue ? /\.truth\.csv$/ : /(?<!\.truth|\.det)\.csv$/;
  const files = readdirSync(join(dataFolder, folder)).filter((file) => pattern.test(file));
  return files.sort().map((file) => {
    const name = file.slice(0, -4);
    // In trackers/ a name is a sport, a tracker and a number, and SoccerNet's clips are also in footage/.
    const sequence = folder === 'trackers' ? name.replace(/-\w+-/, '-').replace('soccer', 'SNMOT') : name.split('.')[0];
    const [path, vectors] = [file, `${name}.npy`].map((one) => join(dataFolder, folder, one));
    const video = join(dataFolder, folder.replace('poses', 'animals'), `${sequence}.mp4`);
    /** @type {Source[]} */
    const sources = ['motion'];
    if (existsSync(video)) sources.push('video');
    if (existsSync(vectors)) sources.push('vectors');
    return { folder, name, sequence, group: groupOf(sequence), isTrue, path, video, vectors, sources };
  });
}

/**
 * A clip's table, and its appearance as the command reads it.
 * @param {Clip} clip
 * @param {Source} source
 * @param {string} [label] The column of readings, if any is to be used.
 */
export async function openClip({ path, video, vectors, isTrue }, source, label) {
  const table = readTracks(readFileSync(path), { columns: { label } });
  if (isTrue) Object.assign(table, { truth: table.track, truths: table.tracks });
  if (source === 'video' || source === 'pictures') {
    const stated = { isLive: source === 'pictures' };
    return { table, ...(await appearanceIn(openVideoAt(video, console.error), table, stated)) };
  }
  return { table, appearance: source === 'vectors' ? await readAppearance(vectors, table) : undefined };
}

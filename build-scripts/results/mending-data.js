/** The files behind the figures for mending with no readings. They lie beside the checkout and not in it. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTracks } from 'permsphere/tracks';
import { openVideoAt } from '../../src/js/mend/node/pictures.js';
import { readAppearance } from '../../src/js/mend/npy.js';
import { appearanceIn } from '../../src/js/mend/video.js';
import { dataFolder } from './data-sets.js';

/** @typedef {ReturnType<typeof clipsIn>[0]} Clip */
/** @typedef {'motion' | 'video' | 'vectors'} Source */

export const FOLDERS = ['footage', 'embeddings', 'scenes', 'trackers'];

/**
 * Each tracker's output in a folder, with the sequence that it is of and whatever shows its appearance.
 * @param {string} folder
 */
export function clipsIn(folder) {
  const files = readdirSync(join(dataFolder, folder)).filter((file) => /(?<!\.truth)\.csv$/.test(file));
  return files.sort().map((file) => {
    const name = file.slice(0, -4);
    // In trackers/ a name is a sport, a tracker and a number, and SoccerNet's clips are also in footage/.
    const sequence = folder === 'trackers' ? name.replace(/-\w+-/, '-').replace('soccer', 'SNMOT') : name.split('.')[0];
    const [path, video, vectors] = [file, `${sequence}.mp4`, `${name}.npy`].map((one) => join(dataFolder, folder, one));
    /** @type {Source[]} */
    const sources = ['motion'];
    if (existsSync(video)) sources.push('video');
    if (existsSync(vectors)) sources.push('vectors');
    return { folder, name, sequence, path, video, vectors, sources };
  });
}

/**
 * A clip's table, and its appearance as the command reads it.
 * @param {Clip} clip
 * @param {Source} source
 * @param {string} [label] The column of readings, if any is to be used.
 */
export async function openClip({ path, video, vectors }, source, label) {
  const table = readTracks(readFileSync(path), { columns: { label } });
  if (source === 'video') return { table, appearance: await appearanceIn(openVideoAt(video, console.error), table) };
  return { table, appearance: source === 'vectors' ? await readAppearance(vectors, table) : undefined };
}

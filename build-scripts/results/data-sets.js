/** The data behind the published figures. It is other people's, so it lies beside the checkout and not in it. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withOtherHalvesHidden } from './halves.js';

/** @import { TracksTable } from 'permsphere/tracks' */

/**
 * Files that are scored together, by the mean of their figures. With `copiesOf`, each stands for the copies that it makes.
 * @typedef {{ name: string, files: string[], label?: string, roster?: string[],
 *   copiesOf?: (table: TracksTable) => TracksTable[] }} DataSet
 */

export const dataFolder = fileURLToPath(new URL('../../../shared/data/', import.meta.url));

/**
 * A roster is a name a line.
 * @param {string} path
 */
export const readRoster = (path) =>
  readFileSync(path, 'utf8')
    .split(/\r?\n/)
    .map((line) => line.trim())
    .filter(Boolean);

/** @returns {DataSet[]} */
export function dataSets() {
  const inFolder = (/** @type {string} */ name) => join(dataFolder, name);
  const trackers = readdirSync(inFolder('trackers')).map((file) => inFolder(`trackers/${file}`));
  const roster = readRoster(inFolder('real/plates-roster.txt'));
  /** @type {(folder: string) => (name: string) => DataSet} */
  const oneFileIn = (folder) => (name) => ({ name, files: [inFolder(`${folder}/${name}.csv`)] });
  const plates = ['plates-a', 'plates-b'].map(oneFileIn('real'));
  return [
    ...['runs', 'clicks', 'scatter'].map((label) => ({ name: `trackers, ${label}`, files: trackers, label })),
    oneFileIn('.')('two-teams'),
    ...plates.map((set) => ({ ...set, name: `${set.name}, roster`, roster })),
    ...plates,
    ...['mice', 'ants', 'pigs'].map(oneFileIn('real')),
    { ...oneFileIn('real')('ants'), name: 'ants, other halves', copiesOf: withOtherHalvesHidden },
    ...['football', 'football-rare-readings', 'flights', 'crowd', 'street'].map(oneFileIn('episodes')),
  ];
}

/** Files that have a place for every animal in every frame, as DeepLabCut's and SLEAP's analysis file do. */
import { limits } from '../../limits.js';
import { arraySource, roleOfPartColumn } from '../../recording/formats/sources.js';
import { refusal } from '../../recording/notices/index.js';
import { eachDataRow } from '../../recording/source/index.js';
import { exchangeOf } from '../../recording/source/wide.js';
import { readName } from '../../recording/text/names.js';
import { withHdf5 } from './file.js';

/** @import { Dataset, Hdf5File, Series } from './file.js' */

/**
 * @typedef {object} Grid
 * @property {number} frameCount
 * @property {(index: number) => number} frameAt
 * @property {string[]} fields What is read of each animal, such as "nose x". It may have more series, which only move.
 * @property {{ name: string, series: Series[] }[]} animals
 * @property {Dataset[]} datasets All that the series are of.
 * @property {[number, number][]} [edges]
 */

/**
 * Names that stay apart as tracks, though a file may give two the same name, or one that reads as a blank.
 * @param {string[]} names
 */
export function trackNames(names) {
  const taken = new Set(['', '-1']);
  return names.map((given, at) => {
    let name = readName(given);
    while (taken.has(name)) name = `${name === '' ? 'track' : name} ${at}`;
    taken.add(name);
    return name;
  });
}

/**
 * Makes a format from the function that finds a file's grid.
 * @param {string} name
 * @param {(file: Hdf5File) => Grid | undefined} gridOf
 * @returns {import('./index.js').Hdf5Format<Grid>}
 */
export const gridFormat = (name, gridOf) => ({
  name,
  recognise: gridOf,

  read({ bytes }, request, { frameCount, frameAt, fields, animals, edges }) {
    const xs = [...fields.keys()].filter((at) => roleOfPartColumn(fields[at]) === 'x');
    /** Each row's frame and animal, as one number. @type {number[]} */
    const slots = [];
    for (let frame = 0; frame < frameCount; frame++) {
      animals.forEach(({ series }, animal) => {
        if (xs.some((at) => Number.isFinite(series[at].get(frame)))) slots.push(frame * animals.length + animal);
      });
      if (slots.length > limits.rows) throw refusal('too-many-rows', { isWide: true });
    }
    const names = trackNames(animals.map((animal) => animal.name));
    /** @type {(valueAt: (frame: number, animal: number) => number) => Float64Array} */
    const column = (valueAt) =>
      Float64Array.from(slots, (slot) => valueAt(Math.floor(slot / animals.length), slot % animals.length));
    /** @type {import('../../recording/formats/sources.js').ArrayColumn[]} */
    const known = [
      { name: 'frame', role: 'frame', values: column(frameAt) },
      { name: 'track', role: 'track', fromHeadings: true, values: slots.map((slot) => names[slot % animals.length]) },
      ...fields.map((field, at) => ({
        name: field,
        role: roleOfPartColumn(field),
        values: column((frame, animal) => animals[animal].series[at].get(frame)),
      })),
    ];
    return { ...arraySource(request, known, { kept: { bytes, slots, names } }), hasSlots: true, edges };
  },

  async write(source, { nextTrack, emit, report }) {
    /** @type {{ bytes: Uint8Array, slots: number[], names: string[] }} */
    const { bytes, slots, names } = source.rows.kept;
    /** For each frame, its animals with the places that they go to. @type {Map<number, [number, number][]>} */
    const moves = new Map();
    /** @type {[frame: number, animal: number][]} */
    const leftOut = [];
    eachDataRow(source, { report }, (_, __, row = 0) => {
      const [frame, animal] = [Math.floor(slots[row] / names.length), slots[row] % names.length];
      const track = nextTrack();
      if (track === null) return void leftOut.push([frame, animal]);
      const place = names.indexOf(track ?? names[animal]);
      moves.set(frame, [...(moves.get(frame) ?? []), [animal, place < 0 ? animal : place]]);
    });
    const changed = [...moves].filter(([, found]) => found.some(([animal, place]) => animal !== place));
    if (changed.length + leftOut.length === 0) return emit(bytes, 0);
    const written = await withHdf5(bytes, { isWritable: true }, (file) => {
      const { animals, datasets } = /** @type {Grid} */ (gridOf(file));
      for (const [frame, animal] of leftOut) for (const series of animals[animal].series) series.set(frame, Number.NaN);
      for (const [frame, found] of changed) {
        const exchange = [...exchangeOf(animals.length, found).entries()].filter(([place, animal]) => place !== animal);
        const values = exchange.map(([, animal]) => animals[animal].series.map((series) => series.get(frame)));
        exchange.forEach(([place], at) => {
          for (const [field, series] of animals[place].series.entries()) series.set(frame, values[at][field]);
        });
      }
      for (const dataset of datasets) file.save(dataset);
    });
    emit(written.bytes, 0);
  },
});

/** DeepLabCut's .h5: a pandas store, fixed or a table, whose columns are the scorer, individual, part and coordinate. */
import { ownersOf } from '../../recording/formats/deeplabcut-csv.js';
import { objectsIn } from '../../recording/guess/wide.js';
import { gridFormat } from './grid.js';
import { columnNamesIn } from './pickle.js';

/** @import { Dataset, Hdf5File, Series } from './file.js' */

/**
 * A pandas frame. Each column's name has a text for each level.
 * @typedef {{ length: number, index?: Series, columns: { name: string[], series: Series }[], datasets: Dataset[] }} Frame
 */

/**
 * @param {Hdf5File} file
 * @param {string} group
 * @returns {Frame}
 */
function fixedFrame(file, group) {
  const held = file.names(group);
  const blocks = held.filter((name) => /^block\d+_values$/.test(name)).map((name) => name.split('_')[0]);
  /** @type {(block: string) => string[]} */
  const levelsOf = (block) => held.filter((name) => name.startsWith(`${block}_items_level`)).sort();
  const levelled = blocks.filter((block) => levelsOf(block).length > 0);
  const datasets = levelled.map((block) => file.dataset(`${group}/${block}_values`));
  const columns = levelled.flatMap((block, at) => {
    const levels = levelsOf(block).map((level) => {
      const texts = file.texts(`${group}/${level}`);
      return file.texts(`${group}/${level.replace('_level', '_label')}`).map((code) => texts[Number(code)] ?? '');
    });
    return levels[0].map((_, column) => ({
      name: levels.map((texts) => texts[column]),
      series: datasets[at].along(0, [0, column]),
    }));
  });
  const isNumbered = held.includes('axis1') && file.attribute(`${group}/axis1`, 'kind') === 'integer';
  return {
    length: datasets[0]?.shape[0] ?? 0,
    index: isNumbered ? file.dataset(`${group}/axis1`).along() : undefined,
    columns,
    datasets,
  };
}

/**
 * @param {Hdf5File} file
 * @param {string} group
 * @returns {Frame}
 */
function tableFrame(file, group) {
  const path = `${group}/table`;
  const table = file.dataset(path);
  const blocks = table.fields.map(({ name }) => name).filter((name) => name.startsWith('values_block_'));
  const columns = blocks.flatMap((block) => {
    const names = columnNamesIn(file.attributeBytes(path, `${block}_kind`));
    return names.flatMap((name, at) => (name.length > 0 ? [{ name, series: table.field(block, at) }] : []));
  });
  const isNumbered = file.attribute(path, 'index_kind') === 'integer';
  return { length: table.shape[0], index: isNumbered ? table.field('index') : undefined, columns, datasets: [table] };
}

/** So many frames are enough to show how the parts move. */
const SAMPLED_FRAMES = 1000;

/** @type {Record<string, typeof fixedFrame>} */
const STORES = { frame: fixedFrame, frame_table: tableFrame };

export const deepLabCut = gridFormat('DeepLabCut HDF5', (file) => {
  for (const group of file.names('/')) {
    const store = file.attribute(group, 'pandas_type') ?? '';
    if (!Object.hasOwn(STORES, store)) continue;
    const { length, index, columns, datasets } = STORES[store](file, group);
    if (!['x', 'y'].every((axis) => columns.some(({ name }) => name.at(-1) === axis))) continue;
    // Of three levels the first is the scorer, unless that was dropped and the individuals are left.
    const hasIndividuals = columns[0].name.length > 3 || new Set(columns.map(({ name }) => name.at(-3))).size > 1;
    const count = Math.min(length, SAMPLED_FRAMES);
    const sampled = Array.from({ length: count }, (_, at) => Math.floor((at * length) / count));
    const { fields, objects } = objectsIn(
      ownersOf(
        columns.map(({ name }) => ({
          individual: hasIndividuals ? name.at(-3) : undefined,
          part: name.at(-2) ?? '',
          coordinate: name.at(-1) ?? '',
        })),
        (column) => sampled.map((frame) => columns[column]?.series.get(frame)),
      ),
    );
    const animals = objects.map(({ name, columns: own }) => ({ name, series: own.map((at) => columns[at].series) }));
    return { frameCount: length, frameAt: index?.get ?? ((at) => at), fields, animals, datasets };
  }
  return undefined;
});

/** How well tracks are mended with no readings, as the command does it. */
import { resolveIdentities } from 'permsphere/tracks';
import { appearanceOfRows } from '../../src/js/recording/anonymous.js';
import { idf1 } from './idf1.js';
import { CORPUS, clipsIn, FOLDERS, openClip } from './mending-data.js';
import { formatTable } from './table.js';

/** @import { Source } from './mending-data.js' */
/** @typedef {{ folder: string, source: string, name: string, given: number, mended: number, expected: number }} Figures */

/** A file is harmed if it loses more than this, and too sure if its mean confidence is more than this above its score. */
const HARM = 0.02;
const TOO_SURE = 0.2;

/** @type {<T>(items: T[], of: (item: T) => number) => number} */
export const meanOf = (items, of) => items.reduce((sum, item) => sum + of(item), 0) / items.length;

/**
 * The rows that have a truth, each on its object's own track. There is then nothing to mend.
 * @param {Awaited<ReturnType<typeof openClip>>} clip
 */
function withTrueTracks({ table, appearance }) {
  const kept = [...table.frame.keys()].filter((row) => (table.truth?.[row] ?? -1) >= 0);
  const cut = Object.entries(table).map(([name, column]) => [
    name,
    column instanceof Int32Array || column instanceof Float64Array ? kept.map((row) => column[row]) : column,
  ]);
  const own = Object.fromEntries(cut);
  return {
    table: /** @type {typeof table} */ ({ ...own, rowCount: kept.length, track: own.truth, tracks: own.truths }),
    appearance: appearanceOfRows(appearance, table.rowCount, kept),
  };
}

/**
 * The IDF1 of each file of a folder that has this source, and what the confidence expects it to be.
 * @param {string} folder
 * @param {Source} source
 * @param {{ label?: string, isTrue?: boolean }} [options] A column of readings to use as well, and
 *   whether the true tracks take the place of the tracker's.
 * @returns {Promise<Figures[]>}
 */
export async function measureMending(folder, source, { label, isTrue = false } = {}) {
  const figures = [];
  const hasTrueFiles = CORPUS.includes(folder);
  for (const clip of clipsIn(folder, isTrue && hasTrueFiles).filter(({ sources }) => sources.includes(source))) {
    const opened = await openClip(clip, source, label);
    const { table, appearance } = isTrue && !hasTrueFiles ? withTrueTracks(opened) : opened;
    const { identity, confidence } = resolveIdentities(table, { appearance });
    const scored = [...confidence].filter((_, row) => (table.truth?.[row] ?? -1) >= 0);
    const [given, mended] = [table.track, identity].map((column) => idf1(table, column));
    figures.push({ folder, source, name: clip.name, given, mended, expected: meanOf(scored, (one) => one) });
  }
  return figures;
}

/**
 * How many files are harmed and too sure, and the mean distance of the confidence from the score.
 * @param {Figures[]} figures
 */
export const faultsOf = (figures) => ({
  harmed: figures.filter(({ given, mended }) => mended < given - HARM).length,
  tooSure: figures.filter(({ mended, expected }) => expected > mended + TOO_SURE).length,
  off: meanOf(figures, ({ mended, expected }) => Math.abs(expected - mended)),
});

/**
 * A line for each folder and source.
 * @param {Figures[]} figures
 */
export function tableOfMeans(figures) {
  const sets = new Set(figures.map(({ folder, source }) => `${folder}, ${source}`));
  const rows = [...sets].map((set) => {
    const own = figures.filter(({ folder, source }) => `${folder}, ${source}` === set);
    const means = /** @type {const} */ (['given', 'mended', 'expected']).map((key) => meanOf(own, (one) => one[key]));
    const [worst] = own.toSorted((a, b) => a.mended - a.given - (b.mended - b.given));
    const gain = worst.mended - worst.given;
    const { harmed, tooSure, off } = faultsOf(own);
    const cells = [...means, off].map((mean) => mean.toFixed(3));
    const least = `${gain < 0 ? '' : '+'}${gain.toFixed(3)}, ${worst.name}`;
    return [set, String(own.length), ...cells, String(tooSure), String(harmed), least];
  });
  return formatTable(
    ['data', 'files', 'as given', 'mended', 'expected', 'off', 'too sure', 'harmed', 'least gain'],
    rows,
  );
}

export async function printMending() {
  const figures = [];
  for (const folder of [...FOLDERS, ...CORPUS]) {
    for (const source of /** @type {const} */ (['motion', 'video', 'vectors'])) {
      figures.push(...(await measureMending(folder, source)));
    }
  }
  console.log(`Mean IDF1 with no readings.\n\n${tableOfMeans(figures)}\n`);
  const unspoilt = [
    ...(await measureMending('footage', 'motion', { isTrue: true })),
    ...(await measureMending('footage', 'video', { isTrue: true })),
  ];
  for (const folder of ['scenes', ...CORPUS])
    unspoilt.push(...(await measureMending(folder, 'motion', { isTrue: true })));
  console.log(`The same, given the true tracks.\n\n${tableOfMeans(unspoilt)}\n`);
  const rows = [];
  for (const label of ['runs', 'clicks']) {
    const results = [
      await measureMending('footage', 'motion', { label }),
      await measureMending('footage', 'video', { label }),
    ];
    rows.push([`footage, ${label}`, ...results.map((all) => meanOf(all, ({ mended }) => mended).toFixed(3))]);
  }
  console.log(`Mean IDF1 with readings.\n\n${formatTable(['data', 'motion', 'video'], rows)}\n`);
}

/** What is gained by telling the pipeline one more thing that is true. Each is taken from the truth, as a person would know it. */
import { Review, resolveIdentities } from 'permsphere/tracks';
import { idf1 } from './idf1.js';
import { meanOf } from './mending.js';
import { clipsIn, openClip } from './mending-data.js';
import { formatTable } from './table.js';

/** @import { ResolveOptions, TracksTable } from 'permsphere/tracks' */

/** @param {TracksTable} table */
const knownRows = ({ frame, truth }) => [...frame.keys()].filter((row) => (truth?.[row] ?? -1) >= 0);

/** @type {(table: TracksTable, row: number) => string} */
const truthOf = ({ truth, truths }, row) => truths[truth?.[row] ?? -1];

/** @type {Record<string, (table: TracksTable, options: ResolveOptions) => { identity: Int32Array }>} */
export const KNOWLEDGE = {
  nothing: (table, options) => resolveIdentities(table, options),
  count: (table, options) => resolveIdentities(table, { ...options, objectCount: table.truths.length }),
  roster: (table, options) => resolveIdentities(table, { ...options, identities: table.truths }),
  'one reading'(table, options) {
    const rows = knownRows(table);
    const row = rows[rows.length >> 1];
    return resolveIdentities(table, { ...options, corrections: [{ row, identity: truthOf(table, row) }] });
  },
  'five answers'(table, options) {
    const [rows, review] = [knownRows(table), new Review(table, options)];
    for (const share of [0.1, 0.3, 0.5, 0.7, 0.9]) {
      const row = rows[Math.floor(share * rows.length)];
      review.answer(row, truthOf(table, row));
    }
    const result = review.result();
    review.dispose();
    return result;
  },
};

/**
 * The mean IDF1 of some tables with each kind of knowledge.
 * @param {{ table: TracksTable, appearance?: ResolveOptions['appearance'] }[]} clips
 */
export function withKnowledge(clips) {
  const scoreOf = (/** @type {(typeof KNOWLEDGE)[string]} */ resolve) =>
    meanOf(clips, ({ table, appearance }) => idf1(table, resolve(table, { appearance }).identity));
  return Object.fromEntries(Object.entries(KNOWLEDGE).map(([name, resolve]) => [name, scoreOf(resolve)]));
}

/** @type {(folder: string, source: import('./mending-data.js').Source, label?: string) => Promise<Record<string, number>>} */
export async function measureKnowledge(folder, source, label) {
  const clips = [];
  for (const clip of clipsIn(folder)) clips.push(await openClip(clip, source, label));
  return withKnowledge(clips);
}

export async function printKnowledge() {
  const rows = [];
  for (const [folder, source, label] of /** @type {const} */ ([
    ['footage', 'motion'],
    ['footage', 'video'],
    ['footage', 'video', 'runs'],
    ['scenes', 'motion'],
    ['trackers', 'motion'],
    ['trackers', 'motion', 'runs'],
    ['episodes', 'motion'],
  ])) {
    const scores = Object.values(await measureKnowledge(folder, source, label));
    rows.push([[folder, source, label].filter(Boolean).join(', '), ...scores.map((score) => score.toFixed(3))]);
  }
  console.log(
    `Mean IDF1 with one more thing that is true.\n\n${formatTable(['data', ...Object.keys(KNOWLEDGE)], rows)}\n`,
  );
}

/** Other choices of which of the ants' readings are hidden, as one choice alone leaves much to chance. */
import { uniformStream } from '../uniform-stream.js';

/** @import { TracksTable } from 'permsphere/tracks' */

/** The published choice is not among them. */
const CHOICES = 20;

/**
 * Copies of a table in which each track has a label or a truth. In each copy about half of the tracks, chosen at random,
 * have that name as one reading in their middle, and the others have it as their truth.
 * @param {TracksTable} table
 * @returns {TracksTable[]}
 */
export function withOtherHalvesHidden(table) {
  /** @type {Map<number, { rows: number[], name?: string }>} */
  const tracks = new Map();
  table.track.forEach((track, row) => {
    const own = tracks.get(track) ?? { rows: [] };
    tracks.set(track, own);
    own.rows.push(row);
    own.name ??= table.labels[table.label[row]] ?? table.truths?.[table.truth?.[row] ?? -1];
  });
  const uniform = uniformStream(1);
  return Array.from({ length: CHOICES }, () => {
    const [readings, hidden] = [table.label, table.label].map((column) => ({
      column: column.map(() => -1),
      // Each column lists only its own names, so that no hidden name reaches the estimate.
      names: /** @type {string[]} */ ([]),
    }));
    for (const { rows, name } of tracks.values()) {
      const isRead = uniform() < 0.5;
      if (name === undefined) continue;
      const { column, names } = isRead ? readings : hidden;
      if (!names.includes(name)) names.push(name);
      for (const row of isRead ? [rows[rows.length >> 1]] : rows) column[row] = names.indexOf(name);
    }
    return { ...table, label: readings.column, labels: readings.names, truth: hidden.column, truths: hidden.names };
  });
}

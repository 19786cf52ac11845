/** Other choices of which of the ants' readings are hidden, as one choice alone leaves much to chance. */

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
  // This is Park and Miller's generator. With another, the published figure would be of other halves.
  const [multiplier, modulus] = [48271, 2 ** 31 - 1];
  let state = 1;
  return Array.from({ length: CHOICES }, () => {
    const [readings, hidden] = [table.label, table.label].map((column) => ({
      column: column.map(() => -1),
      // Each column lists only its own names, so that no hidden name reaches the estimate.
      names: /** @type {string[]} */ ([]),
    }));
    for (const { rows, name } of tracks.values()) {
      state = (state * multiplier) % modulus;
      if (name === undefined) continue;
      const isRead = state < modulus / 2;
      const { column, names } = isRead ? readings : hidden;
      if (!names.includes(name)) names.push(name);
      for (const row of isRead ? [rows[rows.length >> 1]] : rows) column[row] = names.indexOf(name);
    }
    return { ...table, label: readings.column, labels: readings.names, truth: hidden.column, truths: hidden.names };
  });
}

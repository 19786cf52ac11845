import { checkNamedColumn } from './table.js';

/** The tracks' names are coincidences if less than this share of the readings on those tracks agree with them. */
const LEAST_AGREEMENT = 0.25;

/**
 * The first row of each track whose own name is on a roster. Trackers number their tracks, and a number may be on the
 * roster by chance. So numbers count only if all the tracks are on it, and no name counts if the readings belie them.
 * @param {import('./table.js').TrackColumns} table
 * @param {Set<string>} listed
 * @returns {{ row: number, name: string }[]}
 */
export function namedStarts(table, listed) {
  const track = checkNamedColumn(table, 'track');
  const names = Array.from(table.tracks, String);
  const areAllListed = names.every((name) => listed.has(name));
  const isNamed = names.map((name) => listed.has(name) && (areAllListed || !/^-?\d+$/.test(name)));
  if (!isNamed.includes(true)) return [];
  /** @type {Map<number, number>} */
  const firstRows = new Map();
  let [read, agreeing] = [0, 0];
  track.forEach((own, row) => {
    if (!isNamed[own]) return;
    const first = firstRows.get(own);
    if (first === undefined || table.frame[row] < table.frame[first]) firstRows.set(own, row);
    read += Number(table.label[row] >= 0);
    agreeing += Number(table.label[row] >= 0 && String(table.labels[table.label[row]]) === names[own]);
  });
  return agreeing < LEAST_AGREEMENT * read ? [] : Array.from(firstRows, ([own, row]) => ({ row, name: names[own] }));
}

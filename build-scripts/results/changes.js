/** How often the listed changes are right, beside how sure they are. */
import { resolveIdentities } from 'permsphere/tracks';
import { listChanges, startsOfChanges } from '../../src/js/recording/changes.js';
import { meanOf } from './mending.js';
import { clipsIn, openClip } from './mending-data.js';
import { formatTable } from './table.js';

/** The rows right beside a change often match nobody or the other object, so each side's truth is a vote of so many. */
const VOTERS = 15;
const BANDS = [0, 0.5, 0.9, 1.01];
/** @type {Record<string, [string, import('./mending-data.js').Source][]>} */
const SETS = {
  people: [
    ['footage', 'vectors'],
    ['trackers', 'motion'],
    ['corpus/scenes', 'motion'],
  ],
  animals: [
    ['corpus/animals', 'motion'],
    ['corpus/poses', 'motion'],
  ],
};

/**
 * Each swap, join and split whose sides have a truth. It is right if all that it joins, and none that it cuts, is one object.
 * @param {Awaited<ReturnType<typeof openClip>>} clip
 */
function judge({ table, appearance }) {
  const result = resolveIdentities(table, { appearance });
  const { frame, track, truth } = table;
  /** @type {Map<string, number[]>} */
  const pieces = new Map();
  const keyOf = (/** @type {number} */ row) => `${track[row]} ${result.identity[row]}`;
  for (const row of frame.keys()) if (!pieces.get(keyOf(row))?.push(row)) pieces.set(keyOf(row), [row]);
  /** @type {(row: number, direction: number) => number | undefined} */
  const truthFrom = (row, direction) => {
    const onward = (pieces.get(keyOf(row)) ?? []).filter((one) => direction * (frame[one] - frame[row]) >= 0);
    const nearest = onward.sort((a, b) => direction * (frame[a] - frame[b])).slice(0, VOTERS);
    const votes = nearest.map((one) => truth?.[one] ?? -1).filter((one) => one >= 0);
    const count = (/** @type {number} */ wanted) => votes.filter((one) => one === wanted).length;
    return votes.toSorted((a, b) => count(b) - count(a))[0];
  };
  const changes = listChanges(table, result);
  return startsOfChanges(table, result).flatMap(({ kind, starts }, at) => {
    const verdicts = (kind === 'remove' ? [] : starts).flatMap(({ row, given, mended }) => {
      const sides = [truthFrom(row, 1), truthFrom(mended >= 0 ? mended : given, -1)];
      return sides.includes(undefined) ? [] : [(sides[0] === sides[1]) === mended >= 0];
    });
    return verdicts.length > 0 ? [{ confidence: changes[at].confidence, isRight: verdicts.every(Boolean) }] : [];
  });
}

export async function printChanges() {
  const rows = [];
  for (const [name, sets] of Object.entries(SETS)) {
    /** @type {ReturnType<typeof judge>} */
    const judged = [];
    for (const [folder, source] of sets) {
      for (const clip of clipsIn(folder)) judged.push(...judge(await openClip(clip, source)));
    }
    const cells = BANDS.slice(1).map((high, at) => {
      const band = judged.filter(({ confidence }) => confidence >= BANDS[at] && confidence < high);
      const [right, sure] = [meanOf(band, (one) => Number(one.isRight)), meanOf(band, (one) => one.confidence)];
      return `${right.toFixed(2)} (${sure.toFixed(2)}) of ${band.length}`;
    });
    rows.push([name, ...cells]);
  }
  const table = formatTable(['data', 'under 0.5', '0.5 to 0.9', '0.9 or more'], rows);
  console.log(`The share of changes that are right, by their confidence. Its mean is in brackets.\n\n${table}\n`);
}

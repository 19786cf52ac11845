/** What `--report` writes: enough to inspect a mending, and to describe it in a paper. */
import { readFileSync } from 'node:fs';
import { rowsInOrder } from '../recording/clock.js';
import { keyOf } from '../recording/row-index.js';
import { inFlags } from './sentences.js';

/** @import { Mended } from '../mend/index.js' */

/** @type {string} */
export const version = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')).version;

const FORMAT_VERSION = 1;
/** A row is in doubt below this confidence, as on the page, where its box is then dashed. */
const SURE = 0.9;
const MOST_DOUBTS = 20;

/** @param {number} probability */
const rounded = (probability) => Number(probability.toFixed(4));

/**
 * The runs of doubtful rows of one track and one identity. Those that are expected to have most wrong rows come first.
 * @param {Mended} mended
 */
function doubtsIn({ table, identity, identities, confidence }) {
  const { frame, track, tracks, scene, scenes } = table;
  /** @type {Map<number, { first: number, last: number, rows: number, wrong: number }>} */
  const open = new Map();
  const runs = [];
  for (const row of rowsInOrder(table)) {
    const key = keyOf(track[row], scene?.[row]);
    if (identity[open.get(key)?.first ?? row] !== identity[row] || confidence[row] >= SURE) open.delete(key);
    if (confidence[row] >= SURE) continue;
    const run = open.get(key) ?? { first: row, last: row, rows: 0, wrong: 0 };
    if (run.rows++ === 0) open.set(key, runs[runs.push(run) - 1]);
    run.last = row;
    run.wrong += 1 - confidence[row];
  }
  const worst = runs.sort((one, other) => other.wrong - one.wrong).slice(0, MOST_DOUBTS);
  return worst.map(({ first, last, rows, wrong }) => ({
    ...(scene && { scene: scenes?.[scene[first]] }),
    frame: frame[first],
    lastFrame: frame[last],
    track: tracks[track[first]],
    identity: identities[identity[first]] ?? null,
    rows,
    confidence: rounded(1 - wrong / rows),
  }));
}

/**
 * @param {import('./run.js').Flags} flags
 * @param {Mended} mended
 * @param {import('./summary.js').Summary} summary
 * @param {import('../recording/index.js').Notice[]} notices Those of the writing too.
 */
export function reportOf(flags, mended, summary, notices) {
  const { files, video, appearance, readings, roster, answers, objectCount, columns, readingColumns } = flags;
  const [mode, anonymous] = [flags.live ? 'live' : 'smooth', flags.anonymous !== false];
  return {
    format: 'permsphere-report',
    formatVersion: FORMAT_VERSION,
    version,
    files,
    options: {
      ...{ mode, anonymous, objectCount, video, ...mended.alignment, appearance },
      ...{ readings, roster, answers, columns, readingColumns },
    },
    summary,
    warnings: notices.map(inFlags),
    changes: mended.changes.map(({ row: _, earlierRow: __, ...change }) => ({
      ...change,
      confidence: rounded(change.confidence),
    })),
    doubts: doubtsIn(mended),
  };
}

/** @param {unknown} report */
export const asText = (report) => `${JSON.stringify(report, null, 1)}\n`;

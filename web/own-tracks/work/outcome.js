import { listChanges, scoreIdentities } from 'permsphere/tracks';

/** @import { Resolution, TracksTable } from 'permsphere/tracks' */
/** @import { Replay } from './replay.js' */

const mostPoints = 60;

/**
 * How a method did: its error, and that error over stretches of time, each of which starts at one of `steps`.
 * @typedef {{ error: number, steps: number[], curve: (number | null)[] }} Score
 */

/**
 * @typedef {ReturnType<typeof describeOutcome>} Findings
 * @typedef {Findings & { scores: Partial<Record<import('./job.js').Method, Score>> }} Outcome
 */

/**
 * For each identity that has rows, in the order in which they appear: its first and last step, its mean confidence, and
 * a row that shows it well. That is one that is sure, large, and far from the start of its track.
 * @param {Replay} replay
 * @param {Resolution} result
 */
function summariesOf({ rows, step, previous, boxes, x }, { identity, identities, confidence }) {
  /** An object is wholly in view once its track has so many rows. */
  const settledRows = 15;
  /** @type {Map<number, { name: string, first: number, last: number, rows: number, confidence: number, clearRow: number }>} */
  const summaries = new Map();
  const merits = new Float64Array(identities.length).fill(-1);
  const age = new Int32Array(step.length);
  for (const row of rows) {
    const one = identity[row];
    if (one < 0) continue;
    age[row] = identity[previous[row]] === one ? Math.min(settledRows, age[previous[row]] + 1) : 1;
    const summary = summaries.get(one) ?? {
      name: identities[one],
      first: step[row],
      last: 0,
      rows: 0,
      confidence: 0,
      clearRow: row,
    };
    summaries.set(one, summary);
    summary.last = step[row];
    summary.confidence += (confidence[row] - summary.confidence) / ++summary.rows;
    const merit = Number.isNaN(x[row])
      ? 0
      : age[row] * (confidence[row] || 1) ** 4 * Math.sqrt(boxes?.height[row] || 1);
    if (merit > merits[one]) [merits[one], summary.clearRow] = [merit, row];
  }
  return [...summaries.values()];
}

/**
 * A result with what the views say about it.
 * @param {TracksTable} table
 * @param {Replay} replay
 * @param {Resolution} result
 */
export function describeOutcome(table, replay, result) {
  const { identity } = result;
  const { sceneOfStep, step } = replay;
  const met = new Set();
  for (const [row, one] of identity.entries())
    if (one >= 0) met.add(sceneOfStep[step[row]] * result.identities.length + one);
  return {
    ...result,
    summaries: summariesOf(replay, result),
    objects: met.size,
    nobody: identity.reduce((sum, one) => sum + Number(one < 0), 0),
    confidence: new Float32Array(result.confidence),
    wrong: table.truth && scoreIdentities(table, result).wrong,
    changes: listChanges(table, result),
    readings: table.label.reduce((sum, label) => sum + Number(label >= 0), 0),
  };
}

/**
 * Scores against the truth; with none, the share that the method itself expects to have wrong.
 * @param {TracksTable} table
 * @param {Replay} replay
 * @param {Resolution} result
 * @returns {Score}
 */
export function score(table, { times, step }, result) {
  const { truth } = table;
  const loss = truth ? scoreIdentities(table, result).wrong : result.confidence.map((value) => 1 - value);
  const span = Math.ceil(times.length / mostPoints);
  const steps = Array.from({ length: Math.ceil(times.length / span) }, (_, point) => point * span);
  const sums = steps.map(() => 0);
  const counts = steps.map(() => 0);
  for (let row = 0; row < step.length; row++) {
    if (truth && truth[row] < 0) continue;
    sums[Math.floor(step[row] / span)] += loss[row];
    counts[Math.floor(step[row] / span)]++;
  }
  const total = (/** @type {number[]} */ values) => values.reduce((sum, value) => sum + value);
  const curve = sums.map((sum, point) => (counts[point] > 0 ? sum / counts[point] : null));
  return { error: total(sums) / total(counts), steps, curve };
}

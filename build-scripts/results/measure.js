import { readFileSync } from 'node:fs';
import { readTracks, resolveIdentities, scoreIdentities } from 'permsphere/tracks';
import { idf1 } from './idf1.js';
import { votesOn } from './votes.js';

/** @import { TracksTable } from 'permsphere/tracks' */

/**
 * @param {TracksTable} table
 * @param {{ identity: Int32Array, identities: string[], confidence?: Float64Array }} result
 */
function figuresOf(table, result) {
  const { error, wrong, scoredRows } = scoreIdentities(table, result);
  let [expected, sureAndWrong] = [0, 0];
  result.confidence?.forEach((confidence, row) => {
    if ((table.truth?.[row] ?? -1) >= 0) expected += (1 - confidence) / scoredRows;
    if (confidence >= 0.99) sureAndWrong += wrong[row] / scoredRows;
  });
  return { error, expected, sureAndWrong, idf1: idf1(table, result.identity) };
}

/**
 * How each method does on a set of files, in the mean over them. Only the best vote is tuned against the truth.
 * @param {import('./data-sets.js').DataSet} set
 */
export function measure({ files, label, roster: identities, copiesOf = (table) => [table] }) {
  const tables = files.flatMap((file) => copiesOf(readTracks(readFileSync(file), { columns: { label } })));
  if (!tables.every(({ truth }) => truth)) throw new Error('it has no truth column to score against');
  /** @param {Parameters<typeof figuresOf>[1][]} results */
  const mean = (results) => {
    const each = results.map((result, i) => figuresOf(tables[i], result));
    const of = (/** @type {keyof (typeof each)[0]} */ key) =>
      each.reduce((sum, one) => sum + one[key], 0) / each.length;
    return { error: of('error'), expected: of('expected'), sureAndWrong: of('sureAndWrong'), idf1: of('idf1') };
  };
  /** @param {(i: number) => import('permsphere/tracks').ResolveOptions} optionsOf */
  const run = (optionsOf) => tables.map((table, i) => resolveIdentities(table, { identities, ...optionsOf(i) }));
  const smoothed = run(() => ({}));
  const votes = votesOn(tables, identities);
  return {
    tracks: mean(tables.map(({ track, tracks }) => ({ identity: track, identities: tracks }))),
    lastReading: mean(run(() => ({ method: 'last-reading' }))),
    majority: mean(votes.majority),
    bestVote: mean(votes.best),
    paper: mean(run(() => ({ method: 'paper' }))),
    // What is scored is the name. Live, the confidence of a row that has none yet would be about its anonymous identity.
    live: mean(run((i) => ({ mode: 'live', anonymous: false, model: smoothed[i].model }))),
    smoothed: mean(smoothed),
  };
}

/** `npm run compare -- FILE…`: the error of each method on files that have a truth column. */
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { readTracks, resolveIdentities, scoreIdentities } from 'permsphere/tracks';
import { formatTable } from './table.js';

/** @param {string} file */
function compare(file) {
  const table = readTracks(readFileSync(resolve(process.env.INIT_CWD ?? '', file)));
  if (!table.truth?.some((truth) => truth >= 0)) throw new Error('it has no truth column to score against');
  const smoothed = resolveIdentities(table);
  const live = resolveIdentities(table, { mode: 'live', model: smoothed.model });
  const methods = /** @type {const} */ (['last-reading', 'majority-vote', 'paper']);
  const results = [...methods.map((method) => resolveIdentities(table, { method })), live, smoothed];
  const cells = results.map((result) => {
    const error = scoreIdentities(table, result).error.toFixed(3);
    const doubt = 1 - result.confidence.reduce((a, b) => a + b) / table.rowCount;
    return Number.isNaN(doubt) ? error : `${error} (${doubt.toFixed(3)})`;
  });
  return [basename(file, '.csv'), ...cells];
}

const files = process.argv.slice(2);
if (files.length === 0) {
  console.error('Usage: npm run compare -- FILE…\nEach file needs frame, track, x, y, label and truth columns.');
  process.exit(2);
}
const rows = files.flatMap((file) => {
  try {
    return [compare(file)];
  } catch (error) {
    console.error(`${file}: ${/** @type {Error} */ (error).message}`);
    process.exitCode = 1;
    return [];
  }
});
console.log(formatTable(['episode', 'last reading', 'majority vote', "paper's filter", 'live', 'smoothed'], rows));
console.log('\nThe share of rows named wrongly. In brackets, the share that the tracker itself expects.');

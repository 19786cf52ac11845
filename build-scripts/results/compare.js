/** `npm run compare`: how each method does on files that have a truth column. */
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { printChanges } from './changes.js';
import { dataFolder, dataSets, readRoster } from './data-sets.js';
import { printKnowledge } from './knowledge.js';
import { measure } from './measure.js';
import { printMending } from './mending.js';
import { formatTable } from './table.js';

const USAGE = `Usage: npm run compare -- [--label COLUMN] [--roster FILE] FILE…
Each file needs readings and a truth column. With no file, it scores the published data, from ../shared/data.`;

/** @param {string} path */
const fromCaller = (path) => resolve(process.env.INIT_CWD ?? '', path);

/** @returns {import('./data-sets.js').DataSet[]} */
function chosenSets() {
  const options = /** @type {const} */ ({ label: { type: 'string' }, roster: { type: 'string' } });
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals.length === 0 && !existsSync(dataFolder)) throw new Error('../shared/data is absent, so name a file.');
  if (positionals.length === 0) return dataSets();
  const roster = values.roster === undefined ? undefined : readRoster(fromCaller(values.roster));
  return positionals.map((file) => ({ name: basename(file, '.csv'), files: [fromCaller(file)], ...values, roster }));
}

/**
 * @template T
 * @param {() => T[]} work
 * @param {(message: string) => string} explain
 */
function orNothing(work, explain) {
  try {
    return work();
  } catch (error) {
    console.error(explain(/** @type {Error} */ (error).message));
    return [];
  }
}

const sets = orNothing(chosenSets, (message) => `${message}\n${USAGE}`);
if (sets.length === 0) process.exit(2);
if (process.argv.length === 2) await printMending().then(printChanges).then(printKnowledge);
const rows = sets.flatMap((set) =>
  orNothing(
    () => [{ name: set.name, ...measure(set) }],
    (message) => `${set.name}: ${message}`,
  ),
);
if (rows.length < sets.length) process.exitCode = 1;

/** @param {number} share */
const text = (share) => share.toFixed(3);

console.log('The share of rows named wrongly. In brackets, the share that the tracker itself expects.\n');
console.log(
  formatTable(
    ['data', 'last reading', "paper's filter", 'majority vote', 'best vote', 'live', 'smoothed', 'wrong at 0.99'],
    rows.map(({ name, lastReading, paper, majority, bestVote, live, smoothed }) => [
      name,
      ...[lastReading, paper, majority, bestVote].map(({ error }) => text(error)),
      ...[live, smoothed].map(({ error, expected }) => `${text(error)} (${text(expected)})`),
      text(smoothed.sureAndWrong),
    ]),
  ),
);
console.log('\nIDF1, over the rows that have a truth.\n');
console.log(
  formatTable(
    ['data', 'tracks as given', 'best vote', 'live', 'smoothed'],
    rows.map(({ name, tracks, bestVote, live, smoothed }) => [
      name,
      ...[tracks, bestVote, live, smoothed].map(({ idf1 }) => text(idf1)),
    ]),
  ),
);

/** `--each`: mends many recordings on all the cores, and says which need a look. */
import { fork } from 'node:child_process';
import { mkdir } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { onExit } from 'signal-exit';
import { explain } from '../../mend/node/explain.js';
import { counted } from '../../recording/error.js';
import { writeWholeFile } from '../output.js';
import { asText } from '../report.js';
import { changesInWords, percent } from '../summary.js';
import { say, warn } from '../terminal.js';
import { recordingsOf, SUMMARY } from './recordings.js';

/** @import { Outcome } from './one.js' */
/** @import { Recording } from './recordings.js' */

const COUNTS = /** @type {const} */ (['rows', 'tracks', 'objects', 'swaps', 'joins', 'splits', 'removals']);

/**
 * Each recording has a process, so that one which runs out of memory takes no other with it.
 * @param {import('../run.js').Flags} flags
 * @param {Recording} recording
 * @returns {Promise<Outcome>}
 */
function mendApart(flags, { path, ...own }) {
  const child = fork(new URL('./one.js', import.meta.url), { stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
  const forget = onExit(() => void child.kill());
  child.send({ ...flags, ...own, files: [path] });
  return new Promise((resolve) => {
    child.once('message', (outcome) => resolve(/** @type {Outcome} */ (outcome)));
    child.once('error', ({ message }) => resolve({ failure: message }));
    child.once('close', (status, signal) => {
      forget();
      resolve({ failure: `The work stopped (${signal ?? `status ${status}`}). It may have run out of memory.` });
    });
  });
}

/** @param {Recording & Outcome} result */
const lineOf = ({ path, output, report, failure }) => ({
  file: path,
  expected_error: report?.summary.expectedError.toFixed(4),
  ...Object.fromEntries(COUNTS.map((name) => [name, report?.summary[name]])),
  video: report?.options.video,
  output: report && output,
  warnings: report?.warnings.join(' '),
  error: failure,
});

/** @param {import('../run.js').Flags} flags */
export async function runEach(flags) {
  const { output = '', quiet } = flags;
  const recordings = await recordingsOf(flags);
  await mkdir(output, { recursive: true }).catch(explain(`Cannot write ${output}`));
  /** @type {(Recording & Outcome)[]} */
  const results = [];
  const waiting = recordings.entries();
  async function work() {
    for (const [at, recording] of waiting) {
      const { report, failure } = await mendApart(flags, recording);
      results[at] = { ...recording, report, failure };
      for (const warning of report?.warnings ?? []) warn(`${recording.path}: ${warning}`);
      if (!report) say(`permsphere: ${recording.path}: ${failure}`);
      if (!report || quiet) continue;
      const { summary } = report;
      say(`${recording.path}: expected error ${percent(summary.expectedError)}; changes: ${changesInWords(summary)}`);
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));

  const doubtOf = (/** @type {Outcome} */ { report }) => report?.summary.expectedError ?? -1;
  results.sort((one, other) => doubtOf(other) - doubtOf(one));
  const lines = Papa.unparse(results.map(lineOf), { newline: '\n', escapeFormulae: true });
  await writeWholeFile(join(output, SUMMARY), `${lines}\n`);
  const reports = results.flatMap(({ report }) => report ?? []);
  if (flags.report !== undefined) await writeWholeFile(flags.report, asText(reports));
  if (!quiet)
    say(
      `Mended ${reports.length} of ${counted(results.length, 'recording')}. ${join(output, SUMMARY)} has the most doubtful first.`,
    );
  if (reports.length < results.length) process.exitCode = 1;
}

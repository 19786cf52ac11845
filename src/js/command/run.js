/** Does what the flags ask: mends the tracks, and writes the result. */
import { mend } from '../mend/index.js';
import { rosterFrom } from './roster.js';
import { inFlags } from './sentences.js';
import { progress, say, warn } from './terminal.js';

/** @typedef {ReturnType<typeof import('./flags.js').parseFlags>} Flags */

/** @param {import('../recording/index.js').Notice} notice */
const onNotice = (notice) => warn(inFlags(notice));

/**
 * The writers are loaded late, so that `mend` has started ffmpeg by then.
 * @param {Flags} flags
 */
export async function run(flags) {
  const { files, output = '-', video, appearance, readings, answers, columns, readingColumns } = flags;
  /** @type {import('../recording/index.js').WriteOptions['format']} */
  let format;
  /** @type {import('../mend/index.js').MendTracks} */
  let tracks = files;
  if (flags.live && files.join() === '-') {
    const unfollowed = await (await import('./live.js')).followPipe(flags);
    if (!unfollowed) return;
    tracks = unfollowed;
  }
  const mended = await mend(tracks, {
    ...{ video, ...flags.alignment, appearance, readings, answers, columns, readingColumns, onNotice },
    identities: rosterFrom(flags.roster),
    objectCount: flags.objectCount,
    anonymous: flags.anonymous,
    mode: flags.live ? 'live' : 'smooth',
    onProgress: (fraction, task) => progress.stage(task)(fraction),
    async onTable(table) {
      format = await (await import('./destination.js')).formatFor(flags, table);
    },
  });
  // Rows that go to the terminal must not be mixed with a bar.
  progress.clear();
  const [{ writeOutput }, { summarize }] = await Promise.all([import('./output.js'), import('./summary.js')]);
  const onProgress = output === '-' && process.stdout.isTTY ? undefined : progress.stage('Writing');
  await writeOutput(output, mended.table, mended, { format, onNotice, onProgress });
  progress.clear();
  if (!flags.quiet) say(summarize(mended));
}

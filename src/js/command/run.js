/** Does what the flags ask for one recording: mends the tracks, and writes the result. */
import { mend } from '../mend/index.js';
import { rosterFrom } from './roster.js';
import { EACH_ADVICE, inFlags } from './sentences.js';
import { progress, say, warn } from './terminal.js';

/** @import { Notice, TracksTable } from '../recording/index.js' */
/** @typedef {ReturnType<typeof import('./flags.js').parseFlags>} Flags */

/**
 * Whether each of several files could be a whole recording. A file for each frame, or for each object, could not.
 * @param {Flags} flags
 * @param {TracksTable} table
 */
const mayBeSeveral = ({ files }, { scene, source }) =>
  files.length > 1 && !scene && !/Ultralytics|a file an object/.test(Object(source).format);

/**
 * The writers are loaded late, so that `mend` has started ffmpeg by then.
 * @param {Flags} flags
 * @param {import('../mend/index.js').MendTracks} tracks
 * @param {(notice: Notice) => void} onNotice
 */
export async function mendAndWrite(flags, tracks, onNotice) {
  const { output = '-', video, appearance, readings, answers, columns, readingColumns, render } = flags;
  /** @type {import('../recording/index.js').WriteOptions['format']} */
  let format;
  const mended = await mend(tracks, {
    ...{ video, ...flags.alignment, appearance, readings, answers, columns, readingColumns, onNotice },
    identities: rosterFrom(flags.roster),
    objectCount: flags.objectCount,
    anonymous: flags.anonymous,
    mode: flags.live ? 'live' : 'smooth',
    onProgress: (fraction, task) => progress.stage(task)(fraction),
    async onTable(table) {
      format = await (await import('./destination.js')).formatFor(flags, table);
      const text = `The ${flags.files.length} files were read as one recording. ${EACH_ADVICE}`;
      if (mayBeSeveral(flags, table)) onNotice({ code: 'one-recording', facts: {}, text });
    },
  });
  // Rows that go to the terminal must not be mixed with a bar.
  progress.clear();
  const [{ writeOutput }, { summaryOf }] = await Promise.all([import('./output.js'), import('./summary.js')]);
  const onProgress = output === '-' && process.stdout.isTTY ? undefined : progress.stage('Writing');
  await writeOutput(output, mended.table, mended, { format, onNotice, onProgress });
  if (render && video)
    await (await import('./render/index.js')).render(render, video, mended, progress.stage('Rendering'));
  progress.clear();
  return { mended, summary: summaryOf(mended) };
}

/** @param {Flags} flags */
export async function run(flags) {
  const isPiped = flags.live && flags.files.join() === '-';
  const tracks = isPiped ? await (await import('./live.js')).followPipe(flags) : flags.files;
  if (!tracks) return;
  /** @type {Notice[]} */
  const notices = [];
  const { mended, summary } = await mendAndWrite(flags, tracks, (notice) => {
    notices.push(notice);
    warn(inFlags(notice));
  });
  if (flags.report !== undefined) {
    const [{ writeWholeFile }, { asText, reportOf }] = await Promise.all([
      import('./output.js'),
      import('./report.js'),
    ]);
    await writeWholeFile(flags.report, asText(reportOf(flags, mended, summary, notices)));
  }
  if (!flags.quiet) say((await import('./summary.js')).summaryInWords(summary));
}

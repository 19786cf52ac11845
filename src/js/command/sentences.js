/** The command's words for an error or a warning about a file. They advise in terms of flags. */

/** @import { Notice } from '../recording/index.js' */

/** What the command adds to some notices, by their codes. @type {Record<string, string>} */
const HINTS = {
  'unlike-files': 'Readings come with --readings.',
  'no-ffmpeg': '--video needs ffmpeg, which is not on the PATH. Install it, or give --appearance instead.',
  'video-too-short': 'If it is a clip from the middle of them, give --first-frame.',
  'video-misfit': 'Check --tracked-size, --stride and --first-frame, or leave out --video.',
  'video-lined-up': 'You can state this with --tracked-size, --stride or --first-frame.',
};

/** @param {string} word */
const forShell = (word) => (/^[\w=,.:-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** @param {Notice} notice */
export function inFlags({ code, text, advice }) {
  if (!advice) return [text, HINTS[code]].filter(Boolean).join(' ');
  const flag = advice.option === 'columns' ? '--columns' : '--reading-columns';
  const list = Object.entries(advice.choice ?? {}).map(([role, column]) => `${role}=${column ?? 'none'}`);
  // No full stop follows a choice, so that it can be copied.
  return `${text} ${advice.text} with ${flag}${list.length > 0 ? ` ${forShell(list.join(','))}` : '.'}`;
}

/**
 * @param {Error & Partial<Notice> & { file?: string }} error
 * @param {string} file What to call the tracks, if they are one file.
 */
export function errorInFlags(error, file) {
  if (error.text === undefined) return error.message;
  const named = error.facts?.given ?? (error.file === 'tracks' && file);
  const where = named ? `${error.code === 'unlike-files' ? 'Cannot read ' : ''}${named}: ` : '';
  return where + inFlags(/** @type {Notice} */ (error));
}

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

export const EACH_ADVICE = 'If each file is a recording of its own, add --each.';
/** The errors that several recordings give when they are read as one. */
const SIGNS_OF_SEVERAL = ['unlike-files', 'track-twice', 'same-name', 'too-many-bytes', 'too-many-rows'];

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
 * @param {string[]} files Those of the tracks.
 */
export function errorInFlags(error, files) {
  const file = files.length === 1 && files[0].replace(/^-$/, 'standard input');
  const advice = files.length > 1 && SIGNS_OF_SEVERAL.includes(error.code ?? '') ? ` ${EACH_ADVICE}` : '';
  if (error.text === undefined) return error.message + advice;
  const named = error.facts?.given ?? (error.file === 'tracks' && file);
  const where = named ? `${error.code === 'unlike-files' ? 'Cannot read ' : ''}${named}: ` : '';
  return where + inFlags(/** @type {Notice} */ (advice ? { ...error, advice: undefined } : error)) + advice;
}

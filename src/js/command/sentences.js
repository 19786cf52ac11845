/** The command's words for an error or a warning about a file. They advise in terms of flags. */

/** @import { Notice } from '../recording/index.js' */

/** What the command adds to some notices, by their codes. @type {Record<string, string>} */
const HINTS = { 'unlike-files': 'Readings come with --readings.' };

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

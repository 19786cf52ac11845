/** What the command shows on standard error. */
import { createProgress } from './progress.js';

export const progress = createProgress(process.stderr);

/** @param {string} text */
export function say(text) {
  progress.clear();
  // A file's text must not be able to steer the terminal.
  console.error(text.replace(/[^\P{Cc}\n]/gu, '?'));
}

/** @param {string} warning */
export const warn = (warning) => say(`Warning: ${warning}`);

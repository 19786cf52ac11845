/** What the command shows on standard error. */
import { SingleBar } from 'cli-progress';

/** It shows on a terminal alone. The terminal's wrapping is left as it is, as Ctrl-C would not restore it. */
const bar = new SingleBar({
  format: '[{bar}] {task}… {percentage}%',
  barsize: 20,
  clearOnComplete: true,
  linewrap: true,
});

export const progress = {
  /** @type {(task: string) => (fraction: number) => void} */
  stage: (task) => (fraction) => (bar.isActive ? bar.update(fraction, { task }) : bar.start(1, fraction, { task })),
  clear: () => bar.stop(),
};

/** @param {string} text */
export function say(text) {
  progress.clear();
  // A file's text must not be able to steer the terminal.
  console.error(text.replace(/[^\P{Cc}\n]/gu, '?'));
}

/** @param {string} warning */
export const warn = (warning) => say(`Warning: ${warning}`);

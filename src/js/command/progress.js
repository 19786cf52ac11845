const BAR_WIDTH = 20;

/**
 * One line of progress that is written over, on a terminal alone.
 * @param {NodeJS.WriteStream} stream
 */
export function createProgress(stream) {
  let shown = '';
  /** @param {string} line */
  function show(line) {
    if (stream.isTTY && line !== shown) stream.write(`\r${line.padEnd(shown.length)}\r`);
    shown = line;
  }
  return {
    /** @type {(task: string) => (fraction: number) => void} */
    stage: (task) => (fraction) =>
      show(`[${'#'.repeat(BAR_WIDTH * fraction).padEnd(BAR_WIDTH)}] ${task}… ${Math.floor(100 * fraction)}%`),
    clear: () => show(''),
  };
}

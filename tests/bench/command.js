import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { OFFLINE, root } from '../../build-scripts/run.js';

export const output = join(root, 'build/bench/named.csv');

/** The time and the peak memory of the command, from start to exit, and its error against the file's truth. */
export function runCommand(flags) {
  const tellPeak = 'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';
  const args = ['--import', tellPeak, join(root, 'src/js/command/permsphere.js'), ...flags, '--output', output];
  mkdirSync(dirname(output), { recursive: true });
  const env = { ...process.env, ...OFFLINE };
  const start = performance.now();
  const { status, stdout, stderr: summary } = spawnSync(process.execPath, args, { encoding: 'utf8', env });
  const time = performance.now() - start;
  assert.equal(status, 0, summary);
  return { time, bytes: 1024 * Number(stdout), error: summary.match(/([\d.]+)% wrong/)?.[1] / 100, summary };
}

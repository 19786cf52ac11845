import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { root } from '../../build-scripts/run.js';
import { range } from '../support/numbers.js';
import { figure, formatTime, median } from './timing.js';

const FIRST_RESULT = `
  const start = performance.now();
  const { IdentityTracker } = await import('permsphere');
  new IdentityTracker({ identities: ['7', '9'] }).step([{ track: 'a', x: 1, y: 2, label: '7' }]);
  console.log(String(performance.now() - start));`;

export function benchStartup() {
  const run = () => Number(execFileSync(process.execPath, ['--input-type=module', '-e', FIRST_RESULT], { cwd: root }));
  const time = median(range(15).map(run));
  const bundle = { entryPoints: [`${root}src/js/index.js`], bundle: true, minify: true, format: 'esm', write: false };
  const bytes = gzipSync(buildSync(bundle).outputFiles[0].contents).length;
  return [
    figure('from import to first result', formatTime(time), 'under 50 ms', time < 50),
    figure(
      'the main entry, bundled, minified and gzipped',
      `${(bytes / 1e3).toFixed(0)} kB`,
      'under 150 kB',
      bytes < 150e3,
    ),
  ];
}

/**
 * `npm run learn [-- tracker | linker | review | live]`: learns constants from the published data, writes them as C++, and prints the
 * scores on files that were left out. It needs ffmpeg and a C++ compiler. Run `npm run build:wasm` afterwards.
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableOfMeans } from '../results/mending.js';
import { CORPUS, clipsIn, FOLDERS, openClip } from '../results/mending-data.js';
import { cmakeBuild, printedBy, root, run } from '../run.js';

const BUILD = 'build/learn';
const folder = join(root, BUILD, 'clips');

/** @param {import('../results/mending-data.js').Clip} clip */
const setOf = (clip) => clip.folder.replace('/', '-');

/**
 * Writes a clip as the arrays that clips.hpp reads.
 * @param {import('../results/mending-data.js').Clip} clip
 */
async function writeClip(clip) {
  const stem = join(folder, `${setOf(clip)}.${clip.name}`);
  const isFilmed = clip.sources.includes('video') && clip.folder.endsWith('footage') && !clip.isTrue;
  for (const source of [...clip.sources, ...(isFilmed ? /** @type {const} */ (['pictures']) : [])]) {
    const { table, appearance } = await openClip(clip, source);
    if (appearance) {
      writeFileSync(`${stem}.${source}.rows`, Int32Array.from(appearance.rows));
      writeFileSync(`${stem}.${source}.values`, appearance.values);
    } else {
      const columns = [table.frame, table.track, table.x, table.y, table.width, table.height, table.truth];
      const rows = Array.from(table.frame, (_, row) => columns.map((column) => column?.[row] ?? 0));
      writeFileSync(`${stem}.parts`, table.pose?.points ?? '');
      writeFileSync(`${stem}.table`, Float64Array.from(rows.flat()));
    }
  }
}

/**
 * The linker's program prints a line for each file.
 * @param {string} printed
 */
function tableOfLeftOut(printed) {
  const figures = printed
    .trim()
    .split('\n')
    .map((line) => {
      const [folder, source, name, ...scores] = line.split(' ');
      const [given, mended, expected] = scores.map(Number);
      return { folder, source, name, given, mended, expected };
    });
  return `Mean IDF1, with like sequences left out of the learning together.\n\n${tableOfMeans(figures)}`;
}

/** @type {Record<string, { output: string, report: (printed: string) => string }>} */
const PARTS = {
  tracker: { output: 'src/core/tracking/learnt_planner.cpp', report: String },
  linker: { output: 'src/core/linking/learnt.cpp', report: tableOfLeftOut },
  review: { output: 'src/core/linking/learnt_doubts.cpp', report: String },
  live: { output: 'src/core/live/learnt_settings.cpp', report: String },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!chosen.every((part) => Object.hasOwn(PARTS, part))) {
  console.error(`Usage: npm run learn [-- ${Object.keys(PARTS).join(' ')}]`);
  process.exit(2);
}
mkdirSync(folder, { recursive: true });
const clips = [
  ...FOLDERS.flatMap((one) => clipsIn(one)),
  ...CORPUS.flatMap((one) => [...clipsIn(one), ...clipsIn(one, true)]),
];
for (const clip of clips) await writeClip(clip);
writeFileSync(
  join(folder, 'clips.txt'),
  clips.map((one) => `${setOf(one)} ${one.group} ${one.name} ${Number(one.isTrue)}\n`).join(''),
);

run('cmake', ['-S', '.', '-B', BUILD, '--log-level=WARNING', '-DPERMSPHERE_LEARN=ON', '-DCMAKE_UNITY_BUILD=ON']);
for (const part of chosen) {
  // A part may rest on the constants that the one before it has just written.
  cmakeBuild(BUILD);
  const { output, report } = PARTS[part];
  console.log(`\n${report(printedBy(join(root, BUILD, `learn-${part}`), [folder, join(root, output)]))}`);
}

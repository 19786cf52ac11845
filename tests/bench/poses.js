/** An hour of four animals with 15 parts each, as DeepLabCut's CSV, from file to file through the command. */
import { mkdirSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { deepLabCutLines, tracked, walk } from '../support/arena.js';
import { output, runCommand } from './command.js';
import { formatTime } from './timing.js';

const [ANIMALS, PARTS, FRAMES] = [4, 15, 30 * 3600];

export async function benchPoses() {
  const path = join(dirname(output), 'poses.csv');
  mkdirSync(dirname(path), { recursive: true });
  const frames = tracked(walk({ animals: ANIMALS, frames: FRAMES, seed: 1 }), (count) => ({ swap: count % 10 === 0 }));
  await writeFile(path, deepLabCutLines(frames, ANIMALS, PARTS));
  return ['csv', 'own'].map((format) => {
    const { time, bytes } = runCommand([path, '--format', format]);
    return [
      `an hour of four animals with 15 parts, written as ${format}`,
      `${formatTime(time)}, ${(bytes / 1e6).toFixed(0)} MB`,
    ];
  });
}

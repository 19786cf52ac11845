import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { IdentityTracker } from 'permsphere';
import { root } from '../../build-scripts/run.js';
import { range } from '../support/numbers.js';
import { simulateScene } from '../support/scenes.js';
import { comparison, figure, formatTime, median } from './timing.js';

const quietly = (command, args, input) => execFileSync(command, args, { cwd: root, input, encoding: 'utf8' });

/** Tracks a scene from its first frame, `runs` times. */
function timeScene({ steps, identities, model }, runs) {
  let answers;
  const start = performance.now();
  for (let run = 0; run < runs; run++) {
    const tracker = new IdentityTracker({ identities, ...model });
    for (const { observations } of steps) answers = tracker.step(observations);
    tracker.dispose();
  }
  return [(performance.now() - start) / runs / steps.length, ...answers.map(({ identity }) => Number(identity ?? -1))];
}

function timeSceneNatively({ steps, identities, model }, runs) {
  const rows = steps.flatMap(({ observations, readings }) =>
    observations.map(({ x, y }, i) => `${x} ${y} ${readings[i]}`),
  );
  const head = [runs, identities.length, steps.length, model.misreadRate, model.swapRate, model.swapDistance];
  return quietly('build/bench/native-tracker', [], [...head, ...rows].join('\n'))
    .split(' ')
    .map(Number);
}

export function benchTracker() {
  quietly('cmake', ['-S', '.', '-B', 'build/bench', '-DPERMSPHERE_BENCH=ON', '-DCMAKE_BUILD_TYPE=Release']);
  quietly('cmake', ['--build', 'build/bench', '--parallel', '2']);
  return [
    [{ scene: 'football', count: 41, frames: 1000 }, 5],
    [{ scene: 'crowd', count: 1000, frames: 100 }, 1],
  ].map(([settings, runs]) => {
    const scene = simulateScene(settings);
    const rounds = range(7).map(() => [timeScene(scene, runs), timeSceneNatively(scene, runs)]);
    assert.deepEqual(rounds[0][0].slice(1), rounds[0][1].slice(1));
    const times = [0, 1].map((side) => median(rounds.map((round) => round[side][0])));
    return comparison(`a tracker step, ${settings.count} objects`, 'our core, native', 1 / 1.5, times);
  });
}

export function benchCapacity() {
  let fastest = 'under 500';
  let most = 0;
  for (let count = 500; count <= 2000; count += 100) {
    const scene = simulateScene({ scene: 'crowd', count, frames: 100 });
    const time = median(range(3).map(() => timeScene(scene, 1)[0]));
    if (time > 1000 / 60) break;
    most = count;
    fastest = `${count} (${formatTime(time)} a step)`;
  }
  return [figure('most objects at 60 steps a second', fastest, '1,000', most >= 1000)];
}

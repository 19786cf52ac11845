import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { IdentityTracker } from 'permsphere';
import { range } from '../support/numbers.js';
import { simulateScene } from '../support/scenes.js';
import { buildNativeTracker } from './rivals.js';
import { comparison, formatTime, median } from './timing.js';

/** Tracks a scene from its first frame, `runs` times. */
function timeScene({ steps, identities, model }, runs) {
  let answers;
  const start = performance.now();
  for (let run = 0; run < runs; run++) {
    const tracker = new IdentityTracker({ identities, anonymous: false, ...model });
    for (const { observations } of steps) answers = tracker.step(observations);
    tracker.dispose();
  }
  return [(performance.now() - start) / runs / steps.length, ...answers.map(({ identity }) => Number(identity ?? -1))];
}

function timeSceneNatively(program, { steps, identities, model }, runs) {
  const rows = steps.flatMap(({ observations, readings }) =>
    observations.map(({ x, y }, i) => `${x} ${y} ${readings[i]}`),
  );
  const head = [runs, identities.length, steps.length, model.misreadRate, model.swapRate, model.swapDistance];
  return execFileSync(program, { input: [...head, ...rows].join('\n'), encoding: 'utf8' })
    .split(' ')
    .map(Number);
}

export function benchTracker() {
  const program = buildNativeTracker();
  if (!program) return [];
  return [
    [{ scene: 'football', count: 41, frames: 1000 }, 5],
    [{ scene: 'crowd', count: 1000, frames: 100 }, 1],
  ].map(([settings, runs]) => {
    const scene = simulateScene(settings);
    const rounds = range(7).map(() => [timeScene(scene, runs), timeSceneNatively(program, scene, runs)]);
    assert.deepEqual(rounds[0][0].slice(1), rounds[0][1].slice(1));
    const times = [0, 1].map((side) => median(rounds.map((round) => round[side][0])));
    return comparison(`a tracker step, ${settings.count} objects`, 'our core, native', times);
  });
}

export function benchCapacity() {
  let fastest = 'under 500';
  for (let count = 500; count <= 2000; count += 100) {
    const scene = simulateScene({ scene: 'crowd', count, frames: 100 });
    const time = median(range(3).map(() => timeScene(scene, 1)[0]));
    if (time > 1000 / 60) break;
    fastest = `${count} (${formatTime(time)} a step)`;
  }
  return [['most objects at 60 steps a second', fastest]];
}

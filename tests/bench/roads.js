/** Roads of 1,000 and 10,000 cars, from file to file through the command. */
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROADS, roadOf } from '../support/road.js';
import { output, runCommand } from './command.js';
import { formatRatio, formatTime } from './timing.js';

function runRoad(cars, road, flags) {
  const path = join(dirname(output), 'road.csv');
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, roadOf(cars, road).text);
  const ran = runCommand([path, ...flags]);
  assert.ok(ran.error < 0.02, ran.summary);
  return ran;
}

export function benchRoads() {
  return [
    ['often read', ROADS['often read'], []],
    ['read twice', ROADS['read twice'], []],
    ['never read', ROADS['often read'], ['--columns', 'label=none']],
  ].map(([name, road, flags]) => {
    const [short, long] = [1000, 10_000].map((cars) => runRoad(cars, road, flags));
    const outcome = `${formatTime(long.time)}, ${(long.bytes / 1e6).toFixed(0)} MB, ${long.error.toFixed(3)} wrong`;
    return [`10,000 cars, ${name}`, `${outcome}; ${formatRatio(long.time / short.time)} the time of 1,000`];
  });
}

/** `detector | permsphere --live`. */
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { root } from '../../build-scripts/run.js';
import { range } from '../support/numbers.js';

const COMMAND = [join(root, 'src/js/command/permsphere.js'), '--live', '-q'];
const piped = (input, ...flags) => spawnSync(process.execPath, [...COMMAND, ...flags], { input, encoding: 'utf8' });
const identityIn = (line) => line.split(/[,;]/).find((cell) => /^(?:object-\d+|Red)$/.test(cell));

/** Each has a header or none, and the line of an object in a frame. */
const SHAPES = {
  'a table of detections': [
    'frame,left,top,width,height,score',
    (frame, who) => `${frame},${100 * who + frame},50,20,40,0.9`,
  ],
  "MOTChallenge's detections": [null, (frame, who) => `${frame},-1,${100 * who + frame},50,20,40,0.9,-1,-1,-1`],
  'points with ids that break': [
    'frame,track,x,y',
    (frame, who) => `${frame},${who + 2 * (frame >> 2)},${100 * who + frame},7`,
  ],
  'times, with semicolons': [
    'time;x;y',
    (frame, who) => `${String(frame / 25).replace('.', ',')};${100 * who + frame};7`,
  ],
};

for (const [name, [header, lineOf]] of Object.entries(SHAPES)) {
  test(`${name}: each frame comes out once the next begins, or a blank line ends it`, async () => {
    const child = spawn(process.execPath, COMMAND, { stdio: ['pipe', 'pipe', 'ignore'] });
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    const nextTwo = async () => [(await lines.next()).value, (await lines.next()).value].map(identityIn);
    child.stdin.write(`${header ? `${header}\n` : ''}${lineOf(1, 0)}\n`);
    for (const frame of range(9).slice(1)) {
      child.stdin.write(`${lineOf(frame, 1)}\n${frame < 8 ? lineOf(frame + 1, 0) : ''}\n`);
      if (frame === 1) assert.match((await lines.next()).value, /identity_confidence$/);
      assert.deepEqual(await nextTwo(), ['object-1', 'object-2']);
    }
    child.stdin.end();
    assert.deepEqual([(await lines.next()).done, await once(child, 'close')], [true, [0, null]]);
  });
}

const ROWS = range(40).flatMap((frame) =>
  range(2).map((who) => `${frame},${100 * who + frame},7,${frame === 9 && who === 0 ? 'Red,1' : ','},é`),
);
const TEXT = `frame,x,y,label,confidence,note\r\n${ROWS.join('\r\n')}`;

test('the rows come back whole, and a certain label names its object from then on', () => {
  const { stdout, status } = piped(TEXT);
  const lines = stdout.trimEnd().split(/\r?\n/).slice(1);
  assert.deepEqual([status, lines.length, lines.every((line, row) => line.startsWith(ROWS[row]))], [0, 80, true]);
  assert.deepEqual(
    [16, 18, 78, 79].map((row) => identityIn(lines[row])),
    ['object-1', 'Red', 'Red', 'object-2'],
  );
});

test('input that cannot be followed as it comes is read to its end', () => {
  const text = `frame,track,x,y\n${range(20)
    .map((row) => `${row >> 1},${row % 2},${9 * (row % 2)},0`)
    .join('\n')}`;
  assert.equal(piped(gzipSync(text)).stdout, piped(text).stdout);
});

test('a bad line is named by its number, and frames that go back are refused', () => {
  const lines = range(30_000).map((row) => `${row >> 1},${row % 2},${9 * (row % 2)},0`);
  const failed = (changed) => piped(`frame,track,x,y\n${lines.with(25_000, changed).join('\n')}\n`);
  assert.match(failed('12500,0,left,0').stderr, /ine 25,?002\b/);
  const { status, stderr, stdout } = failed('3,2,0,0');
  assert.match(stderr, /needs the frames in order/);
  assert.ok(status === 1 && stdout.split('\n').length > 10_000);
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readTracks, simulateReadings } from 'permsphere/tracks';
import { range } from '../support/numbers.js';
import { resolved } from '../support/rows.js';
import { assertRefused } from '../support/tracks.js';

const HEADER = 'game_id,playId,frame,track,x,y,label\n';
/** Tracks a and b, in the same frames and places in each play, are other people each time. */
const play = (game, number, names, isRead = true) =>
  range(40)
    .map(
      (row) =>
        `${game},${number},${row >> 1},${'ab'[row % 2]},${row},${50 * (row % 2)},${isRead && row % 8 < 2 ? names[row % 2] : ''}\n`,
    )
    .join('');
const PLAYS = [play(1, 10, ['7', '9']), play(1, 20, ['9', '4']), play(2, 10, ['4', '7'])];

test('each scene is resolved as if it were a file of its own', () => {
  const table = readTracks(HEADER + PLAYS.join(''));
  assert.deepEqual(table.scenes, ['1 / 10', '1 / 20', '2 / 10']);
  assert.match(table.warnings[0], /3 scenes/);
  for (const options of [{}, { mode: 'live' }, { method: 'majority-vote' }, { identities: ['4', '7', '9', '1'] }]) {
    const apart = PLAYS.map((one) => resolved(readTracks(HEADER + one), options));
    const whole = resolved(table, options);
    assert.deepEqual(
      whole.names,
      apart.flatMap(({ names }) => names),
    );
    assert.deepEqual(
      [...whole.confidence],
      apart.flatMap(({ confidence }) => [...confidence]),
    );
    assert.equal(new Set(whole.identities).size, whole.identities.length);
  }
});

test('a correction holds in its own scene, and a scene with no readings has no names', () => {
  const table = readTracks(HEADER + PLAYS[0] + play(1, 20, [], false) + play(1, 30, [], false));
  const { names } = resolved(table, { corrections: [{ row: 41, identity: 'Ada' }] });
  assert.deepEqual([names[1], names[79], names[119]], ['9', 'Ada', 'object-3']);
});

test('a readings file is joined by scene too', () => {
  const tracks = HEADER + play(1, 10, [], false) + play(1, 20, [], false);
  const table = readTracks(tracks, { readings: 'game_id,playId,frame,track,label\n1,20,0,b,7' });
  assert.deepEqual([table.label.indexOf(0), table.label.lastIndexOf(0)], [41, 41]);
  assertRefused(tracks, { readings: 'frame,track,label\n0,b,7', cause: 'missing-column', message: /several scenes/ });
});

test('an experiment starts anew in each scene', () => {
  const table = readTracks(HEADER + PLAYS[0] + PLAYS[1].replaceAll(',a,', ',c,'));
  assert.deepEqual(simulateReadings(table, { swapRate: 0 }).truth, table.track);
});

test('scenes that are alike get noise of their own', () => {
  const { label } = simulateReadings(readTracks(HEADER + PLAYS[0] + PLAYS[1]));
  assert.notDeepEqual(label.subarray(0, 40), label.subarray(40));
});

test('the model is that of the scene with most readings', () => {
  const unread = (number) => play(1, number, [], false);
  const modelOf = (text) => resolved(readTracks(HEADER + text)).model;
  assert.notDeepEqual(modelOf(PLAYS[1]), modelOf(unread(10)));
  assert.deepEqual(modelOf(unread(10) + PLAYS[1] + unread(30)), modelOf(PLAYS[1]));
});

test("the name of each frame's picture is no scene", () => {
  const rows = range(20).map((row) => `img${row >> 1}.png,${row >> 1},${row % 2},${row},0`);
  assert.equal(readTracks(`file_name,frame,track,x,y\n${rows.join('\n')}`).scene, null);
});

test('a few readings are enough to show their scenes, under whatever heading the tracks have', () => {
  const tracks = HEADER.replace('playId', 'go') + play(1, 10, [], false) + play(1, 20, [], false);
  const readings = 'go,frame,track,who\n10,0,a,7\n20,0,a,9\n';
  const { label } = readTracks(tracks, { columns: { scene: 'go' }, readings });
  assert.deepEqual([label[0], label[40]], [0, 1]);
});

test('frames that start again under an unknown heading get a warning', () => {
  const text = HEADER.replace('playId', 'go') + PLAYS[0] + PLAYS[1].replaceAll(',a,', ',c,').replaceAll(',b,', ',d,');
  assert.match(readTracks(text).warnings.join(), /start again.*scene: "go"/);
});

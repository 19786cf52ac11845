import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import Papa from 'papaparse';
import { readTracks, resolveIdentities, simulateReadings, writeTracks } from 'permsphere/tracks';
import { resultOf, rowsOf } from '../support/tracks.js';

const OWN = 'Note,frame,track,x,y,label,confidence\n"a, ""b""\nc",1,b,-1.50,2,7.0,0.9\n,0,a,3,-4e-2,NA,\n';
const RESULT = resultOf(['7', null], [0.98765, 0.25]);

/** Writes a table, and checks that the text reads back as it and is written again unchanged. */
function written(table, result) {
  const text = writeTracks(table, result);
  const again = readTracks(text);
  assert.deepEqual(rowsOf(again), rowsOf(table));
  assert.equal(writeTracks(again, result), text);
  return text;
}

test("the user's rows and cells are kept as they were, with two columns added", () => {
  assert.equal(
    written(structuredClone(readTracks(OWN)), RESULT),
    'Note,frame,track,x,y,label,confidence,identity,identity_confidence\n' +
      '"a, ""b""\nc",1,b,-1.50,2,7.0,0.9,7,0.9877\n' +
      ',0,a,3,-4e-2,NA,,,0.25\n',
  );
});

test("an earlier run's columns are replaced, and a user's own identity column is not", () => {
  const earlier = readTracks('frame,track,x,y,identity,identity_confidence\n0,a,1,2,old,0.1');
  assert.match(written(earlier, resultOf(['new'])), /identity_confidence\n0,a,1,2,new,0.5\n$/);
  const own = readTracks('frame,track,x,y,Identity\n0,a,1,2,mine');
  assert.match(written(own, resultOf(['new'])), /Identity,identity_2,identity_2_confidence\n0,a,1,2,mine,new,0.5\n$/);
});

test('semicolons and decimal commas are given back, and other separators become commas', () => {
  const lastLine = (text) => written(readTracks(text), resultOf(['7'])).split('\n')[1];
  assert.equal(lastLine('frame;track;x;y\n0;a;1,5;-2,5'), '0;a;1,5;-2,5;7;0,5');
  assert.equal(lastLine('frame\ttrack\tx\ty\n0\ta\t1.5\t-2.5'), '0,a,1.5,-2.5,7,0.5');
});

test('a file with no header gets one', () => {
  assert.match(written(readTracks('a 0 1 2 9.5'), resultOf(['7'])), /^track,frame,x,y,column_5,identity,/);
  assert.match(written(readTracks('1,5,10,20,4,8,0.7,-1,-1,-1'), resultOf(['7'])), /^frame,track,left,top,width,/);
});

test('a formula stays text in a spreadsheet and comes back as it was', () => {
  const labels = ['=1+1', '+A1', '-2+3', '@SUM(A1)', '=HYPERLINK("x","y")', '<img src=x>', "'tis", '-7'];
  const rows = labels.map((label, frame) => [frame, '=t', -1.5, '-2e3', label, ` ${label}`]);
  const table = readTracks(Papa.unparse([['frame', 'track', 'x', 'y', 'label', '=note'], ...rows]));
  assert.deepEqual(
    rowsOf(table).map((row) => row[4]),
    labels,
  );
  const cells = Papa.parse(written(table, resultOf(labels))).data.flat();
  const signed = new Set(cells.map((cell) => cell.trim()).filter((cell) => /^[=+\-@]/.test(cell)));
  assert.deepEqual([...signed], ['-1.5', '-2e3', '-7']);
});

test('readings from a second file or a simulation are written with the rows', () => {
  const tracks = 'frame,track,x,y,confidence\n0,a,0,0,0.3\n0,b,1,1,0.4';
  for (const readings of ['frame,track,label,confidence\n0,b,7,0.8', 'frame,track,label\n0,b,7']) {
    assert.match(written(readTracks(tracks, { readings }), RESULT), /\n0,b,1,1,0.4,7,/);
  }
  const experiment = simulateReadings(readTracks(OWN), { missingRate: 0, seed: 1 });
  assert.match(written(experiment, resolveIdentities(experiment)), /,label,confidence,truth,identity,/);
});

test('a table built by hand is written from its arrays', () => {
  const { source, columns, ...byHand } = readTracks(OWN);
  assert.match(written(byHand, RESULT), /^frame,track,x,y,label,label_confidence,identity,.*\n1,b,-1.5,2,7,0.9,7,/);
});

const mot = (text, result) => writeTracks(readTracks(text), result, { format: 'mot' });

test('MOTChallenge text keeps its cells and gets the identities as ids', () => {
  const text = '1,1,10.5,20,4,8,0.7,3,0.25\n2,1,11,20,4,8,1,3,1\n2,2,50,20,4,8,1,3,1\n';
  const expected = '1,9,10.5,20,4,8,0.7,3,0.25\n2,23,11,20,4,8,1,3,1\n2,9,50,20,4,8,1,3,1\n';
  assert.equal(mot(text, resultOf(['9', '23', '9'])), expected);
});

test('other tables become MOTChallenge text that reads back with the same places', () => {
  const corners = 'time,id,x1,y1,x2,y2\n0.5,a,0.1,20,0.3,28\n0.25,a,1,2,3,4';
  assert.equal(mot(corners, resultOf(['Ann', 'Ann'])), '2,1,0.1,20,0.2,8,1,-1,-1,-1\n1,1,1,2,2,2,1,-1,-1,-1\n');
  const points = readTracks(mot('frame,id,x,y\n0,a,1.5,-2\n1,a,,', resultOf(['Ann', 'Ann'])));
  assert.deepEqual(
    rowsOf(points).map((row) => row.slice(0, 4)),
    [
      [0, '1', 1.5, -2],
      [1, '1', null, null],
    ],
  );
});

test('no id is twice in a frame, and an unnamed track keeps one id', () => {
  const text = `frame,id,x,y\n${[0, 1].flatMap((frame) => [...'abcd'].map((id) => `${frame},${id},0,0`)).join('\n')}`;
  const result = resultOf(['2', '2', null, '2', '2', '1', null, null], [0.2, 0.9, 1, 0.5, 1, 1, 1, 1]);
  assert.deepEqual(mot(text, result).match(/(?<=^\d,)\d+/gm), ['3', '2', '5', '6', '2', '1', '5', '6']);
});

test('a result or an option that does not fit is named', () => {
  const table = readTracks(OWN);
  assert.throws(() => writeTracks(table), { name: 'TypeError', message: /result/ });
  assert.throws(() => writeTracks(table, resultOf(['7'])), { name: 'RangeError', message: /result.identity has/ });
  assert.throws(() => writeTracks(table, RESULT, { format: 'xlsx' }), { name: 'RangeError', message: /"xlsx"/ });
  const cut = { ...readTracks('frame,track,x,y\n0,a,0,0'), source: table.source };
  assert.throws(() => writeTracks(cut, resultOf(['7'])), { name: 'RangeError', message: /its file has 2 rows/ });
});

test('a file written in format version 1 opens whole', () => {
  const text = readFileSync(new URL('../fixtures/written-v1.csv', import.meta.url), 'utf8');
  const table = readTracks(text);
  assert.deepEqual(rowsOf(table), [
    [0, 'a', -1.5, 2, '7', null, null],
    [0, 'b', 4, 2, '=9', null, null],
    [1, 'a', -1, 2, null, null, null],
  ]);
  assert.equal(writeTracks(table, resultOf(['7', '=9', null], [0.9, 0.75, 0.5])), text);
});

test('whole-number times become MOTChallenge frames from 1', () => {
  for (const text of ['time,id,x,y\n0,a,0,0\n40,a,0,0', 'frame,id,x,y\n10:00:00,a,0,0\n10:00:01,a,0,0']) {
    assert.deepEqual(mot(text, resultOf(['7', '7'])).match(/^\d+/gm), ['1', '2']);
  }
});

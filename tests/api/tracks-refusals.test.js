import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readTracks } from 'permsphere/tracks';
import { assertRefused, rolesOf } from '../support/tracks.js';

const after = (rows) => `# a comment\nframe,track,x,y,label,confidence\n0,a,1.5,2,7,1\n\n${rows}\n`;

const refusals = {
  'a track twice in a frame': [after('0.0,a,3,4,,'), 'duplicate-row', 5, /"a" is in frame 0 twice.*line 3/],
  'a row again with another reading': [after('0,a,1.5,2,9,1'), 'duplicate-row', 5, /two rows differ/],
  'text in a number column': [after('1,a,left,4,,'), 'bad-value', 5, /"left" in column "x" is not a number/],
  'a hexadecimal number': [after('1,a,0x10,4,,'), 'bad-value', 5, /"0x10"/],
  'an infinite number': [after('1,a,3,1e999,,'), 'bad-value', 5, /column "y" is too large/],
  "a spreadsheet's error in the first column": [after('#REF!,a,3,4,,'), 'bad-value', 5, /"#REF!"/],
  'a mark that could be decimal or thousands': [after('1,a,"1,234",4,,'), 'bad-value', 5, /thousands/],
  'a blank frame': [after(',a,3,4,,'), 'bad-value', 5, /needs a frame/],
  'no track in any row': ['frame,track,x,y\n0,NA,3,4', 'bad-value', 2, /needs a track/],
  'a date with the day or the month first': [after('01/02/2024,a,3,4,,'), 'bad-value', 5, /year first/],
  'a date that never was': [after('2023-02-29,a,3,4,,'), 'bad-value', 5, /not a real time/],
  'a confidence above 1': [after('1,a,3,4,7,85'), 'bad-value', 5, /from 0 to 1/],
  'too many cells': [after('1,a,3,5,4,5,7,1'), 'malformed-row', 5, /8 cells.*6 columns/],
  'too few cells': [after('1,a,3'), 'malformed-row', 5, /3 cells/],
  'an open quote': [after('1,a,3,4,"7,\n2,a,3,4,,'), 'malformed-row', 5, /quote/],
  'a blank among lined-up cells': [
    't  id  x  y  label  truth\n0  1  2  3  7  7\n1  1  2  3         7',
    'malformed-row',
    3,
    /NA/,
  ],
  'data above the header': ['0,1,2,3\nframe,track,x,y\n1,1,2,3', 'malformed-row', 1, /above the header/],
  'a second table with other columns': ['t,id,x,y\n0,1,2,3\nt,id,x,y,label\n1,1,2,3,7', 'malformed-row', 4, /5 cells/],
  'a latitude past the pole': ['time,id,lat,lon\n0,a,91,0', 'bad-value', 2, /latitude in degrees/],
  'a missing column': ['Title\nframe,track,x\n0,1,2', 'missing-column', 2, /position's y.*"frame", "track", "x"/],
  'unknown headings': ['a,b,c,d\n0,1,2,3', 'missing-column', 1, /columns option/],
  'a heading twice': ['frame,track,x,y,X\n0,1,2,3,4', 'ambiguous', null, /"x" and "X"/],
  'an empty file': [new Uint8Array(), 'not-a-table', null, /empty/],
  'a header alone': ['frame,track,x,y\n', 'not-a-table', null, /no rows/],
  prose: ['Dear all,\nthe file is attached.', 'not-a-table', null, /No table/],
  'a path': ['data/match.csv', 'not-a-table', null, /name of a file/],
  JSON: ['[{"frame": 0, "track": 1, "x": 2, "y": 3}]', 'not-a-table', null, /JSON/],
  'a workbook': [Buffer.from('PK\x03\x04\x14\0\x06\0', 'latin1'), 'not-a-table', null, /workbook.*CSV/],
  'an old workbook': [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'not-a-table', null, /workbook.*CSV/],
  'other binary data': [Uint8Array.from({ length: 512 }, (_, at) => at), 'not-a-table', null, /not text/],
};
for (const [name, [contents, cause, line, message]] of Object.entries(refusals)) {
  test(`refuses ${name}`, () => void assertRefused(contents, { cause, line, message }));
}

test('refuses what is past the limits before it parses a row', () => {
  const onProgress = () => assert.fail('parsing began');
  assertRefused(new Uint8Array(500_000_001), { cause: 'too-large', message: /limit is 500 MB/, onProgress });
  const rows = `frame,track,x,y\n${'0,1,2,3\n'.repeat(5_000_001)}`;
  assertRefused(rows, { cause: 'too-large', message: /limit of 5 million/, onProgress });
});

test('an error carries the columns as far as they were understood', () => {
  const error = assertRefused('frame,who,x,y\n0,a,2,3', { cause: 'missing-column', line: 1, message: /the track/ });
  assert.deepEqual(rolesOf(error), ['frame', null, 'x', 'y']);
  assert.deepEqual(error.columns[1].examples, ['a']);
  assertRefused(after(''), { columns: { label: 'ocr' }, cause: 'missing-column', message: /no column named "ocr"/ });
});

test('a bad argument is named', () => {
  const text = after('');
  assert.throws(() => readTracks(7), { name: 'TypeError', message: /contents is 7/ });
  assert.throws(() => readTracks(new Blob([text])), { name: 'TypeError', message: /arrayBuffer/ });
  assert.throws(() => readTracks(text, { colums: [] }), { name: 'TypeError', message: /colums/ });
  assert.throws(() => readTracks(text, { readings: {} }), { name: 'TypeError', message: /readings/ });
  assert.throws(() => readTracks(text, { columns: ['frame', 'who'] }), { name: 'RangeError', message: /"who"/ });
  assert.throws(() => readTracks(text, { columns: ['x', 'x'] }), { name: 'RangeError', message: /once/ });
  assert.throws(() => readTracks(text, { columns: { x: -1 } }), { name: 'RangeError', message: /columns\.x/ });
});

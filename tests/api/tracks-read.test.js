import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { readRoster, readTracks } from 'permsphere/tracks';
import { rolesOf, rowsOf } from '../support/tracks.js';

const CELLS = [
  ['frame', 'track', 'x', 'y', 'label', 'confidence', 'truth'],
  ['0', '10', '1.5', '-2.25', '7', '0.9', '7'],
  ['0', '2', '1200.5', '3', '', '', 'Šimé'],
  ['1', '10', '1.75', '-2.5', 'Šimé', '0.5', '7'],
  ['1', '2', '1201.125', '3.5', '00', '', '0'],
];
const ROWS = [
  [0, '10', 1.5, -2.25, '7', 0.9, '7'],
  [0, '2', 1200.5, 3, null, null, 'Šimé'],
  [1, '10', 1.75, -2.5, 'Šimé', 0.5, '7'],
  [1, '2', 1201.125, 3.5, '00', null, '0'],
];
const joined = (separator, change = (cell) => cell) =>
  `${CELLS.map((cells) => cells.map(change).join(separator)).join('\n')}\n`;
const CLEAN = joined(',');
const decimalCommas = (cell) => cell.replace('.', ',');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) => Buffer.from(text.replaceAll('Š', '\x8a'), 'latin1');

test('a clean table gives its rows, with names in natural order', () => {
  const table = readTracks(CLEAN);
  assert.deepEqual(rowsOf(table), ROWS);
  assert.deepEqual(
    [table.tracks, table.labels, table.truths],
    [
      ['2', '10'],
      ['00', '7', 'Šimé'],
      ['0', '7', 'Šimé'],
    ],
  );
  assert.deepEqual(table.warnings, []);
  assert.deepEqual(table.columns[2], { name: 'x', role: 'x', examples: ['1.5', '1200.5', '1.75', '1201.125'] });
  assert.deepEqual(structuredClone(table), table);
});

describe('a file as people save it reads as the clean one', () => {
  const forms = {
    'UTF-8 bytes': Buffer.from(CLEAN),
    'an ArrayBuffer': new TextEncoder().encode(CLEAN).buffer,
    'a view into a larger buffer': Buffer.from(`junk${CLEAN}junk`).subarray(4, -4),
    'a byte-order mark': Buffer.from(`\ufeff${CLEAN}`),
    'a byte-order mark left in text': `\ufeff${CLEAN}`,
    'UTF-16, little end first': utf16(`\ufeff${joined('\t')}`),
    'UTF-16, big end first': utf16(`\ufeff${CLEAN}`).swap16(),
    'Windows-1252': windows1252(CLEAN),
    'accents apart from their letters': CLEAN.normalize('NFD'),
    semicolons: joined(';'),
    'semicolons and decimal commas': joined(';', decimalCommas),
    'tabs and decimal commas': joined('\t', decimalCommas),
    'single spaces': joined(' '),
    'spaces and decimal commas': joined(' ', decimalCommas),
    'columns lined up with spaces': joined(' ', (cell) => (cell || 'NA').padStart(11)),
    bars: joined('|'),
    'every cell in quotes': joined(',', (cell) => `"${cell}"`),
    'a space before each quote': joined(', ', (cell) => `"${cell}"`),
    'thousands marks': joined(';', decimalCommas).replace('1200,', '1.200,').replace('1201,', '1\u00a0201,'),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    CR: CLEAN.replaceAll('\n', '\r'),
    'mixed line ends': CLEAN.replace('\n', '\r\n').trimEnd(),
    'a title': `Cup final, camera 2,,,,,\n,,,,,,\nfps,25\n${CLEAN}`,
    'a title with a stray quote': `"Cup" final\n${CLEAN}`,
    "Excel's separator line": `sep=;\n${joined(';')}`,
    comments: `# made on Monday\n${CLEAN.replace('\n1,10', '\n# half time,"oops\n#1,9,0,0,,,\n1,10')}`,
    'a long preamble of comments': `${'# setting\n'.repeat(900)}${CLEAN}`,
    'the header as a comment': `# ${joined(' ', (cell) => cell || 'nan')}`,
    'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
    'empty rows': `\n\n${CLEAN.replace('\n1,10', '\n\n  \n,,,,,,\n1,10')}\n,,,,,,\n`,
    'a separator at the end of each row': CLEAN.replaceAll('\n', ',\n'),
    'the header again half-way': CLEAN.replace('\n1,10', `\n${CELLS[0]}\n1,10`),
    'a pandas index': CELLS.map((cells, row) => [row ? row - 1 : '', ...cells]).join('\n'),
    'NA for a blank': joined(',', (cell) => cell || 'NA'),
    'NaN for a blank': joined(',', (cell) => cell || 'NaN'),
    '-1 for a blank': joined(',', (cell) => cell || '-1'),
    '7.0 for 7': joined(',', (cell) => (/^(\d|10)$/.test(cell) ? `${cell}.0` : cell)),
    exponents: joined(',', (cell) => (Number(cell) ? Number(cell).toExponential(18).replace(/\d$/, '0$&') : cell)),
    percentages: CLEAN.replace('0.9', '90%').replace(',0.5', ',50%'),
    'a typographic minus': CLEAN.replaceAll('-', '−'),
    'columns in reverse': CELLS.map((cells) => cells.toReversed()).join('\n'),
    'other usual headings': CLEAN.replace(/.*/, 'Time (s), Track ID ,X [m],y_m,Jersey,CONF,Ground Truth'),
  };
  for (const [name, contents] of Object.entries(forms)) {
    test(name, () => assert.deepEqual(rowsOf(readTracks(contents)), ROWS));
  }
});

test('the order of the rows changes only the order of the rows', () => {
  const table = readTracks([CELLS[0], ...CELLS.slice(1).reverse()].join('\n'));
  const clean = readTracks(CLEAN);
  assert.deepEqual(rowsOf(table), ROWS.toReversed());
  assert.deepEqual([table.tracks, table.labels], [clean.tracks, clean.labels]);
});

test('a text is read rightly or refused, however it starts and wherever its accents are', () => {
  assert.deepEqual(readRoster(Buffer.from('BMW\nŠkoda\n')), readRoster('BMW\nŠkoda\n'));
  const late = `frame,track,x,y\n${'0,a,1,2\n'.repeat(50_000)}1,Šimé,1,2\n`;
  for (const bytes of [Buffer.from(late), windows1252(late)]) assert.deepEqual(readTracks(bytes).tracks, ['a', 'Šimé']);
  const numbers = utf16(`frame,track,x,y\n${'10,1,27.5,3.25\n'.repeat(9999)}`);
  for (const bytes of [numbers, Buffer.concat([Buffer.from('\ufeff'), windows1252(late)])]) {
    assert.throws(() => readTracks(bytes), /not text in UTF-8.*Save the table as CSV/);
  }
});

test('what is assumed or skipped is said', () => {
  assert.match(readTracks(windows1252(CLEAN)).warnings[0], /Windows-1252/);
  assert.match(readTracks(`Cup final\nCamera 2\n${CLEAN}`).warnings[0], /Lines 1 to 2 were skipped/);
  assert.match(readTracks(`${CLEAN}2,2,5,5`).warnings[0], /Line 6 ends early/);
  assert.match(readTracks('frame,id,player,x,y\n0,1,Ann,0,0').warnings[0], /"id" and "player"/);
  assert.match(readTracks('frame,id,x,y,label\n0,1,0,0,person\n0,2,1,1,person').warnings[0], /a class/);
  const unplaced = readTracks(CLEAN.replace('1.75', 'NA'));
  assert.deepEqual(rowsOf(unplaced)[2].slice(0, 5), [1, '10', null, null, 'Šimé']);
  assert.match(unplaced.warnings[0], /Line 4 has no position/);
});

test('ISO, epoch and clock times become seconds', () => {
  const times = (...cells) => [
    ...readTracks(`time;id;x;y\n${cells.map((t, id) => `${t};${id};0;0\n`).join('')}`).frame,
  ];
  const instant = Date.parse('2024-02-29T23:30:05.040Z') / 1000;
  const spellings = [
    '2024-02-29T23:30:05.04Z',
    '2024-02-29 23:30:05.040',
    '2024-03-01T01:00:05.04+01:30',
    '2024-02-29T20:00:05.04-03:30',
    '2024-02-29T18:30:05.04-0500',
  ];
  assert.deepEqual(times(...spellings, '1709249405.04'), Array(spellings.length + 1).fill(instant));
  assert.deepEqual(times('01:02:03.5', '90:00', '1e-3', '-2'), [3723.5, 5400, 0.001, -2]);
  assert.deepEqual(times('1969-12-31T23:59:58.25Z', '1969-12-31T23:59:59.75Z'), [-1.75, -0.25]);
});

test('a name is not mistaken for a number or a comment', () => {
  const table = readTracks('icao24,time,x,y\n4e1234,0,0,0\n400e14,0,1,1\n007,0,2,2\n#7,0,3,3\n# note');
  assert.deepEqual(table.tracks.toSorted(), ['#7', '007', '400e14', '4e1234']);
});

test('latitude and longitude become metres', () => {
  const { x, y } = readTracks('time,icao24,lat,lon\n0,a,60,10\n0,b,60.01,10\n0,c,60,10.02');
  // A degree of latitude is 111.2 km, and at 60° north one of longitude is half that.
  assert.ok(Math.abs(y[1] - y[0] - 1112) < 5, `north: ${y[1] - y[0]}`);
  assert.ok(Math.abs(x[2] - x[0] - 1112) < 5, `east: ${x[2] - x[0]}`);
});

test('a box of any usual form stands on the middle of its bottom edge', () => {
  const forms = [
    'frame,id,bb_left,bb_top,bb_width,bb_height,conf,x,y,z\n1,5,10,20,4,8,0.7,-1,-1,-1',
    'frame,id,x,y,w,h\n1,5,10,20,4,8',
    'frame,id,x1,y1,x2,y2\n1,5,10,20,14,28',
    '1,5,10,20,4,8,0.7,-1,-1,-1',
    '1,5,10,20,4,8,0.7,-1,-1,-1,',
    '1 5 10 20 4 8 1 1 0.25',
  ];
  for (const form of forms) assert.deepEqual(rowsOf(readTracks(form)), [[1, '5', 12, 28, null, null, null]], form);
});

test('in MOTChallenge text -1 is none, and no row is lost', () => {
  const table = readTracks(
    '0,1,0,0,2,2,1,-1,-1,-1\n0,-1,8,0,2,2,1,-1,-1,-1\n0,-1,4,0,2,2,1,-1,-1,-1\n1,1,-1,-1,-1,-1,1,-1,-1,-1',
  );
  assert.deepEqual(
    rowsOf(table).map((row) => row.slice(0, 3)),
    [
      [0, '1', 1],
      [0, 'untracked 2', 9],
      [0, 'untracked 1', 5],
      [1, '1', null],
    ],
  );
  assert.match(table.warnings[0], /Line 2 has the id -1 \(2 rows/);
});

test("a detector's confidence is not taken for a reading's", () => {
  assert.equal(readTracks('frame,id,x,y,confidence\n0,1,0,0,37').confidence, null);
  assert.equal(readTracks('frame,id,x1,y1,x2,y2,conf,jersey\n0,1,0,0,1,1,0.3,7').confidence, null);
  assert.deepEqual([...readTracks('frame,id,x,y,confidence,label,label_conf\n0,1,0,0,0.3,7,0.8').confidence], [0.8]);
});

test('the columns option names some columns or all', () => {
  const text = 'Match 3\ntick,who,east,north,OCR,label\n4,a,1,2,9,person';
  const expected = [[4, 'a', 1, 2, '9', null, null]];
  const columns = { frame: 'tick', track: 'who', x: 2, y: 'north', label: 'ocr' };
  assert.deepEqual(rowsOf(readTracks(text, { columns })), expected);
  assert.deepEqual(rowsOf(readTracks(text, { columns: ['frame', 'track', 'x', 'y', 'label'] })), expected);
  assert.deepEqual(rolesOf(readTracks(CLEAN, { columns: { truth: null } })).slice(4), ['label', 'confidence', null]);
  const both = readTracks('frame,id,x,y,lat,lon\n0,1,5,5,50,8', { columns: { latitude: 'lat', longitude: 'lon' } });
  assert.deepEqual(rolesOf(both).slice(2), [null, null, 'latitude', 'longitude']);
});

test('a long file is read whole, with cells that span lines, and reports progress', () => {
  const note = `"one\r\ntwo, ""three""${'\n.'.repeat(20)}"`;
  const lines = Array.from({ length: 4000 }, (_, row) => `${row},a,${row},0,${note}`);
  const text = `frame,track,x,y,note\n${lines.join('\n')}\n`;
  const fractions = [];
  const table = readTracks(text, { onProgress: (fraction) => fractions.push(fraction) });
  assert.deepEqual([...table.x], [...lines.keys()]);
  assert.deepEqual(
    fractions,
    fractions.toSorted((a, b) => a - b),
  );
  assert.ok(fractions.length > 3 && fractions.at(-1) === 1);
  assert.throws(() => readTracks(`${text}oops,a,0,0,`), { line: 2 + 4000 * 22 });

  const controller = new AbortController();
  const cancelled = { signal: controller.signal, onProgress: () => controller.abort() };
  assert.throws(() => readTracks(text, cancelled), { name: 'AbortError' });
  const unheard = { signal: controller.signal, onProgress: () => assert.fail('it began though it was cancelled') };
  assert.throws(() => readTracks(text, unheard), { name: 'AbortError' });
});

test('a row that starts with # is kept, or else the warnings say that it was skipped', () => {
  for (const text of [
    'jersey,time,track,x,y\n,2024-01-01 10:00:00 UTC,b,5,0\n#7,2024-01-01 10:00:00 UTC,a,0,0\n',
    'track,frame,x,y,label\nA,0,0,0,1,\n#7,0,0,0,7,\n',
    'track frame x y label\nA 0 0 0 1\n#7 0 5 0\n',
  ]) {
    assert.equal(readTracks(text).rowCount, 2, text);
  }
  const table = readTracks('track,frame,x,y\na,0,0,0\n# a,1,500,0\n# half time\na,1,1,0');
  assert.deepEqual(table.tracks, ['a']);
  assert.deepEqual(table.warnings, ['Line 3 looks like a row, but was skipped as a comment (1 line in all).']);
});

test('clock times on both sides of midnight get a warning', () => {
  assert.match(readTracks('time,track,x,y\n23:59:59,a,0,0\n00:00:00,a,1,0').warnings.join(), /past midnight/);
});

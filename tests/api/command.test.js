import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { Review, readTracks, resolveIdentities, writeTracks } from 'permsphere/tracks';
import { root } from '../../build-scripts/run.js';
import { range } from '../support/numbers.js';

const { bin, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
after(() => rmSync(folder, { recursive: true }));
const put = (name, text) => writeFileSync(join(folder, name), text);
const get = (name) => readFileSync(join(folder, name), 'utf8');
const run = (args, input = '') =>
  spawnSync(process.execPath, [join(root, bin.permsphere), ...args], {
    cwd: folder,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });

/** Two walkers who meet half way, where their tracks swap. */
const TRACKS = `frame,track,x,y,label,truth\n${range(82)
  .map((row) => {
    const [frame, who] = [row >> 1, row % 2];
    const name = ['7', '9'][who];
    return `${frame},${'ab'[frame > 20 ? 1 - who : who]},${who ? 40 - frame : frame},${who},${name},${name}\n`;
  })
  .join('')}`;
put('tracks.csv', TRACKS);

function expected({ format, ...options } = {}, text = TRACKS, reading = {}) {
  const table = readTracks(text, reading);
  return writeTracks(table, resolveIdentities(table, options), { format });
}

test('from a file or standard input, it prints what writeTracks gives, and a summary apart', () => {
  for (const { status, stdout, stderr } of [
    run(['tracks.csv']),
    run([], TRACKS),
    run(['-'], Buffer.from(`\ufeff${TRACKS}`, 'utf16le')),
  ]) {
    assert.deepEqual([status, stdout], [0, expected()]);
    assert.match(
      stderr,
      /^Read: +82 rows of 2 tracks\nNames: +2 \(7, 9\)\nChanges: +1 swap\nExpected error: 0\.\d%.*\nScore: +0\.0% wrong/,
    );
  }
  assert.equal(run(['-q', 'tracks.csv']).stderr, '');
});

test('each flag is an option of the package', () => {
  const readings = 'f,track,seen\n0,a,Ada\n40,b,Ada\n0,b,Bo\n';
  put('readings.csv', readings);
  put('roster.txt', '\ufeff9\r\n7\r\n\r\n4\r\n');
  put('teams.csv', 'Team,Number\nred,7\nblue,9\n');
  const columns = { label: null, truth: null };
  for (const [args, text] of [
    [['--live'], expected({ mode: 'live' })],
    [['--format', 'mot'], expected({ format: 'mot' })],
    [['-f', 'own'], expected({ format: 'own' })],
    [['--roster', 'roster.txt'], expected({ identities: ['9', '7', '4'] })],
    [['--roster', '17,19'], expected({ identities: ['17', '19'] })],
    [
      ['--roster', 'teams.csv'],
      expected({
        identities: [
          { label: 7, group: 'red' },
          { label: 9, group: 'blue' },
        ],
      }),
    ],
    [['--objects', '1'], expected({ objectCount: 1 })],
    [['--columns', 'frame,track,x,y,,'], expected({ anonymous: true }, TRACKS, { columns })],
    [
      ['-c', 'label=,x=2', '-c', 'truth=none', '--readings', 'readings.csv', '--reading-columns', 'frame=f,label=seen'],
      expected({}, TRACKS, { columns, readings, readingColumns: { frame: 'f', label: 'seen' } }),
    ],
  ]) {
    assert.equal(run(['tracks.csv', ...args]).stdout, text, args.join(' '));
  }
  assert.equal(run(['--version']).stdout, `${version}\n`);
  assert.match(run(['--help']).stdout, /^Usage: permsphere/);
});

test('a remedy comes as a flag, which works', () => {
  const text = TRACKS.replace('track', 'who');
  const [, list] = run([], text).stderr.match(/ --columns (\S+)\n$/);
  assert.equal(run(['--columns', list], text).status, 0);
  assert.match(run(['-f', 'mot', 'tracks.csv']).stderr, /^Warning: .*frame 0 became frame 1/m);
});

test('a fault gives one line and a status, and leaves the output file as it was', () => {
  put('out.csv', 'precious');
  const before = readdirSync(folder);
  for (const [args, input, status, message] of [
    [[], `${TRACKS}41,a,left,0,,`, 1, /standard input: Line 84: "left"/],
    [[], '', 1, /empty/],
    [['--objects', '2.5'], TRACKS, 2, /--objects is "2.5", and must be a whole number/],
    [['--objects', '2', '--live'], TRACKS, 2, /does not go with --live/],
    [['absent.csv'], '', 1, /Cannot read absent.csv: no such file/],
    [['.'], '', 1, /Cannot read \./],
    [['tracks.csv', '--roster', 'absent.txt'], '', 1, /absent.txt/],
    [['tracks.csv', '-o', 'absent/out.csv'], '', 1, /Cannot write/],
    [['tracks.csv', '--format', 'xlsx'], '', 2, /"xlsx"/],
    [['tracks.csv', '--colums', 'x=1'], '', 2, /--colums/],
    [['tracks.csv', '--columns', 'who=1'], '', 2, /"who"/],
    [['tracks.csv', 'tracks.csv'], '', 2, /one file/],
  ]) {
    const result = run(['-o', 'out.csv', ...args], input);
    assert.deepEqual([result.status, result.stdout], [status, ''], result.stderr);
    assert.match(result.stderr, /^permsphere: [^\n]+\n$/);
    assert.match(result.stderr, message);
  }
  assert.deepEqual([get('out.csv'), readdirSync(folder)], ['precious', before]);
});

test('an output file is replaced whole, through a link too', () => {
  put('old.csv', 'old');
  symlinkSync('old.csv', join(folder, 'link.csv'));
  assert.equal(run(['tracks.csv', '--output', 'link.csv']).stdout, '');
  assert.equal(get('old.csv'), expected());
  assert.ok(lstatSync(join(folder, 'link.csv')).isSymbolicLink());
});

test('an output file that is replaced keeps its permissions', () => {
  put('shared.csv', 'old');
  const path = join(folder, 'shared.csv');
  chmodSync(path, 0o662);
  const { mode } = lstatSync(path);
  run(['tracks.csv', '--output', 'shared.csv']);
  assert.deepEqual([get('shared.csv'), lstatSync(path).mode], [expected(), mode]);
});

test('progress goes to a terminal alone, and is wiped', () => {
  const asTerminal = ['--import', 'data:text/javascript,process.stderr.isTTY = true'];
  const { stderr } = spawnSync(process.execPath, [...asTerminal, join(root, bin.permsphere), 'tracks.csv', '-q'], {
    cwd: folder,
  });
  assert.match(String(stderr), /\] Reading… \d+%/);
  assert.ok(String(stderr).endsWith('\x1b[2K'));
  assert.equal(run(['tracks.csv', '-q']).stderr, '');
});

test('it takes the answers of a review, and refuses those about other tracks', () => {
  const review = new Review(readTracks(TRACKS, { columns: { label: null } }));
  review.answer(0, 'Ada');
  put('answers.json', JSON.stringify(review));
  assert.equal(
    run(['tracks.csv', '-c', 'label=none', '--answers', 'answers.json']).stdout,
    writeTracks(readTracks(TRACKS), review.result()),
  );
  assert.match(
    run(['--answers', 'answers.json'], TRACKS.replace('0,a,0', '0,a,5')).stderr,
    /^permsphere: answers.json: .*other tracks/,
  );
});

test('answers bring the anonymous identities and the number of objects of their review', () => {
  const review = new Review(readTracks(TRACKS, { columns: { label: null } }), { objectCount: 1 });
  review.answer(1, 'Bo');
  put('answers.json', JSON.stringify(review));
  assert.equal(
    run(['tracks.csv', '-c', 'label=none', '--answers', 'answers.json']).stdout,
    writeTracks(readTracks(TRACKS), review.result()),
  );
});

test('a file too large to be held gives the same text, in any encoding, and a fault in it keeps its line', () => {
  const notes = { 7: 'Zoë', 3000: '"two\r\nlines"', 5001: '=1+1', 9998: 'é'.repeat(40_000) };
  const rows = range(10_000).map(
    (row) => `${row >> 1},${row % 2},${row % 2},${row},${row % 2},${notes[row] ?? 'n'.repeat(420)}`,
  );
  const text = `frame,track,x,y,label,note\r\n${rows.join('\r\n')}\r\n`;
  for (const [bytes, format] of [
    [Buffer.from(`\ufeff${text}`), 'csv'],
    [Buffer.from(text), 'own'],
    [Buffer.from(text, 'latin1'), 'csv'],
  ]) {
    put('large.csv', bytes);
    assert.ok(run(['large.csv', '--format', format]).stdout === expected({ format }, bytes));
  }
  put('large.csv', `${text}5000,0,oops,0,0,n`);
  assert.match(run(['large.csv']).stderr, /Line 10003: "oops"/);
});

/** The command's report, its rendered video, and many recordings in one run. */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import Papa from 'papaparse';
import { mend } from 'permsphere/mend';
import { root } from '../../build-scripts/run.js';
import { FRAMES, HEIGHT, ROWS, tracksText, WIDTH, writeSteadyVideo, writeVideo } from '../support/meeting.js';
import { sharedData, withoutSharedData } from '../support/shared-data.js';

const { bin, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
after(() => rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);
const run = (...args) =>
  spawnSync(process.execPath, [join(root, bin.permsphere), ...args], { cwd: folder, encoding: 'utf8' });
const linesOf = (name) => Papa.parse(readFileSync(at(name), 'utf8').trim(), { header: true }).data;

for (const name of ['day1.sort.csv', 'day10.csv', 'upset.csv']) writeFileSync(at(name), tracksText());
writeFileSync(at('bad.csv'), 'no table');
writeSteadyVideo(at('day1.mp4'));
writeVideo(at('upset.mp4'), '-vf', 'vflip');

test('the report has the changes that `mend` gives, and the video has each object in one colour throughout', async () => {
  writeFileSync(at('read.csv'), 'frame,track,label,confidence\n0,1,{\\an5}Zoë,1\n');
  const given = ['day1.sort.csv', '--video', 'day1.mp4', '--readings', 'read.csv', '-o', 'out.csv'];
  const { status, stderr } = run(...given, '--report', 'report.json', '--render', 'labelled.mp4');
  assert.equal(status, 0, stderr);
  const report = JSON.parse(readFileSync(at('report.json'), 'utf8'));
  const mended = await mend(at('day1.sort.csv'), { video: at('day1.mp4'), readings: at('read.csv') });
  const brief = ({ kind, frame, tracks, rows }) => [kind, frame, tracks.toSorted().join(), rows];
  assert.deepEqual(report.changes.map(brief), mended.changes.map(brief));
  assert.deepEqual(
    report.changes.map(({ kind }) => kind),
    ['swap', 'join'],
  );
  assert.deepEqual(
    [report.version, report.formatVersion, report.options.video, report.options.stride, report.summary.objects],
    [version, 1, 'day1.mp4', 1, 3],
  );

  const decode = ['-v', 'error', '-i', at('labelled.mp4'), '-f', 'rawvideo', '-pix_fmt', 'rgb24', '-'];
  const pixels = execFileSync('ffmpeg', decode, { maxBuffer: 2 ** 28 });
  assert.equal(pixels.length, 3 * WIDTH * HEIGHT * FRAMES);
  /** The colour in the margin of an object's name. */
  const tagOf = (who, frame) => {
    const { left, top } = ROWS.find((row) => row.who === who && row.frame === frame);
    return [...pixels.subarray(3 * ((frame * HEIGHT + top - 7) * WIDTH + left + 1)).subarray(0, 3)];
  };
  const distance = (one, other) => Math.hypot(...one.map((value, channel) => value - other[channel]));
  for (const who of [0, 1, 2]) {
    assert.ok(distance(tagOf(who, 20), tagOf(who, 160)) < 30, `${who} changes colour`);
    assert.ok(distance(tagOf(who, 20), tagOf((who + 1) % 3, 20)) > 40);
  }
});

test('neither replaces an input or the output', () => {
  for (const flags of [
    ['--report', 'day10.csv'],
    ['--report', 'same', '-o', 'same'],
    ['--video', 'day1.mp4', '--render', './day1.mp4'],
    ['--render', 'alone.mp4'],
    ['--each', '-o', '.'],
    ['--each'],
  ]) {
    assert.equal(run('day10.csv', ...flags).status, 2, String(flags));
  }
  assert.equal(readFileSync(at('day10.csv'), 'utf8'), tracksText());
});

test('--each finds each video by its name, goes on past a bad file, and lists the most doubtful first', () => {
  const { status, stderr } = run(
    '--each',
    'bad.csv',
    'day1.sort.csv',
    'day1.mp4',
    'day10.csv',
    'upset.csv',
    '-o',
    'all',
    '--report',
    'all.json',
  );
  assert.equal(status, 1, stderr);
  const lines = linesOf('all/summary.csv');
  const lineOf = (file) => lines.find((line) => line.file === file);
  assert.deepEqual(lines.map(({ file, video }) => `${file} ${video}`).sort(), [
    'bad.csv ',
    'day1.sort.csv day1.mp4',
    'day10.csv ',
    'upset.csv ',
  ]);
  const errors = lines.slice(0, -1).map((line) => Number(line.expected_error));
  assert.deepEqual(
    errors,
    errors.toSorted((a, b) => b - a),
  );
  assert.match(lineOf('upset.csv').warnings, /The video was not used/);
  assert.ok(lines.at(-1).error && !existsSync(at('all/bad.csv')));
  assert.equal(readFileSync(at('all/day1.sort.csv'), 'utf8'), run('day1.sort.csv', '--video', 'day1.mp4').stdout);
  const [{ summary }] = JSON.parse(readFileSync(at('all.json'), 'utf8'));
  assert.equal(String(summary.joins), lines[0].joins);
});

test('the doubts of a report are after a meeting that nothing can settle, and leave a bystander out', () => {
  const lines = ['frame,track,x,y'];
  for (let frame = 0; frame < 200; frame++) {
    const apart = 3 * Math.max(0, Math.abs(frame - 100) - 15);
    lines.push(`${frame},a,${-apart},0`, `${frame},b,${apart},0`, `${frame},far,${frame},900`);
  }
  writeFileSync(at('meet.csv'), lines.join('\n'));
  assert.equal(run('meet.csv', '--report', 'meet.json').status, 0);
  const { doubts } = JSON.parse(readFileSync(at('meet.json'), 'utf8'));
  assert.deepEqual([...new Set(doubts.map(({ track }) => track))].sort(), ['a', 'b']);
  assert.ok(
    doubts.every(({ confidence, frame, lastFrame, rows }) => confidence < 0.9 && rows === lastFrame - frame + 1),
  );
});

test('files of one name keep their folders, and without --each they get advice to add it', () => {
  for (const name of ['a', 'b']) {
    mkdirSync(at(name));
    writeFileSync(at(`${name}/tracks.csv`), tracksText());
  }
  assert.equal(run('--each', 'a', 'b/tracks.csv', '-f', 'mot', '-o', 'both').status, 0);
  assert.ok(['a', 'b'].every((name) => existsSync(at(`both/${name}/tracks.txt`))));
  writeFileSync(at('later.csv'), tracksText(1000));
  writeFileSync(at('moved.csv'), tracksText(3));
  for (const files of [
    ['a/tracks.csv', 'b/tracks.csv'],
    ['day10.csv', 'later.csv'],
    ['day10.csv', 'moved.csv'],
  ])
    assert.match(run(...files).stderr, /add --each/, String(files));
});

test('--each mends a folder of real pose files in their own shapes', { skip: withoutSharedData }, () => {
  const poses = join(sharedData, 'poses');
  assert.equal(run('--each', poses, '-f', 'own', '-o', 'poses').status, 0);
  assert.deepEqual(readdirSync(at('poses')), [
    ...readdirSync(poses).filter((name) => name !== 'clip.mp4'),
    'summary.csv',
  ]);
  assert.equal(linesOf('poses/summary.csv').filter(({ video }) => video).length, 1);
});

/** Which column is which, in files of other shapes than the usual. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readTracks, writeTracks } from 'permsphere/tracks';
import { range } from '../support/numbers.js';
import { resultOf, rolesOf, rowsOf } from '../support/tracks.js';

/** Two tracks over six frames. Each letter of `cells` picks what a column holds. */
function file(header, cells) {
  const rows = range(12).map((row) => {
    const [frame, track] = [row >> 1, row % 2];
    const [x, y] = [10.5 + frame + 200 * track, 20.5 + frame / 2 + 90 * track];
    const label = frame % 2 ? '' : 7 + track;
    const kinds = { f: frame, t: track + 1, x, y, X: x + 40, Y: y + 90, w: 40, h: 90, l: label, n: row, N: `ID${row}` };
    const others = { 0: 0, c: 0.35, C: label && 0.8, v: -0.25, s: 'car', _: '', g: 'AB'[track], p: x / 20, q: y / 20 };
    return [...cells].map((letter) => ({ ...kinds, ...others })[letter]).join();
  });
  return `${header}\n${rows.join('\n')}\n`;
}
const roles = (text, columns) =>
  rolesOf(readTracks(text, { columns }))
    .map((role) => role ?? '-')
    .join(' ');

for (const [header, cells, expected, warning] of [
  ['FrameNr,TrackID,Position X (microns),Position Y (microns),ocrText', 'ftxyl', 'frame track x y label'],
  ['video_frame,global_track_id,x_in_metres,y_in_metres,shirt_pred', 'ftxyl', 'frame track x y label'],
  ['time_seconds,trk,world_x,world_y,x_speed,y_speed', 'ftxyvv', 'frame track x y - -'],
  ['frame,class_id,fish_id,x,y,track_length', 'f0txyw', 'frame class track x y -'],
  ['frame,id,tracklet_no,x,y', 'fntxy', 'frame - track x y'],
  ['frame,track,icao24,x,y', 'fxtxy', 'frame - track x y'],
  ['frame,track,x,y,true_jersey,jersey_read,predicted_team', 'ftxytlg', 'frame track x y truth label group'],
  ['frame,track,x,y,jersey_gt', 'ftxyt', 'frame track x y truth'],
  ['frame,track,x,y,label,jersey', 'ftxyNl', 'frame track x y - label'],
  ['frame,track,x,y,label', 'ftxyN', 'frame track x y -', /different in every row/],
  ['frame,track,x,y,guess', 'ftxyl', 'frame track x y -', /"guess" may hold them/],
  ['frame,track,x,y,z', 'ftx0y', 'frame track x - y', /"y" never changes/],
  ['frame,track,x,y,pos_z', 'ftxyp', 'frame track x y -', /"pos_z" is not used/],
  ['frame,track,x,y,z', 'ftxy0', 'frame track x y -'],
  ['frame,id,pitch_x,pitch_y,image_x,image_y', 'ftpqxy', 'frame track x y - -', /Both "pitch_x" and "image_x"/],
  ['frame,id,nose_x,nose_y,tail_x,tail_y', 'ftxyXY', 'frame track x y x y'],
  ['frame,id,x1,y1,x2,y2,x3,y3', 'ftxyXYxY', 'frame track x y x y x y'],
  ['frame,id,cx,cy,w,h,confidence,plate', 'ftxywhcl', 'frame track x y width height - label', /detector's/],
  ['frame,id,x1,y1,x2,y2,confidence,plate', 'ftxyXYCl', 'frame track left top right bottom confidence label'],
  ['frame,id,x,y,det_conf,plate_text,plate_bbox_score,plate_score', 'ftxyclcC', 'frame track x y - label - confidence'],
  ['frame,id,x,y\n,,[m],[m]', 'ftxy', 'frame track x y', /Line 2 was skipped as more headings or units/],
  ['a,b,c,d,e,when_frame,who_id,g,h,i,gps_x,gps_y', '_____ft___xy', '- - - - - frame track - - - x y'],
  ['frame,id,x0,y0,x1,y1', 'ftxyXY', 'frame track left top right bottom'],
  ['frame,id,x_left,y_top,width,height', 'ftxywh', 'frame track left top width height'],
  ['frame,track,center.x,center.y,center.score,nose.x,nose.y,nose.score', 'ftxycXYc', 'frame track x y - x y -'],
  ['frame,track,x,y,label,jersey_guess', 'ftxysl', 'frame track x y class label'],
  ['frame,track,x,y,attacking_team,half', 'ftxyfg', 'frame track x y - -'],
  ['', 'ftxywhcs', 'frame track left top width height - -', /MOTChallenge/],
  ['', 'ftx0yv', 'frame track x - y -', /Column 4 never changes/],
  ['', 'ftsxy', 'frame track - x y'],
  ['', 'ftxyvv', 'frame track x y - -', /only kept/],
  ['', 'ftxywh', 'frame track left top width height', /MOTChallenge/],
  ['', 'ftxyXYc', 'frame track left top right bottom -', /far corner/],
  ['', 'txyXYf000s', 'track left top right bottom frame - - - class'],
]) {
  test(`${header || `no header, ${cells}`}`.replace('\n', ' / '), () => {
    const text = file(header, cells);
    assert.equal(roles(text), expected);
    const { warnings } = readTracks(text);
    if (warning) assert.match(warnings.join('\n'), warning);
    else assert.deepEqual(warnings, []);
  });
}

test('naming some columns leaves the others to be found', () => {
  assert.equal(roles(file('', 'txyf'), { frame: 3 }), 'track x y frame');
  assert.equal(roles(file('', 'ftlxy'), { label: 2 }), 'frame track label x y');
  assert.equal(roles(file('', 'ftvvxy'), { x: 4 }), 'frame track - - x y');
  assert.equal(roles(file('', 'ftsxywh'), { left: 3 }), 'frame track - left top width height');
  assert.equal(roles(file('', 'ftxywhl'), { label: 6 }), 'frame track left top width height label');
  assert.equal(roles(file('', 'ftxywh'), { x: 2 }), 'frame track x y - -');
  assert.equal(roles(file('f,id,a_x,a_y,b_x,b_y', 'ftpqxy'), { frame: 'f', x: 'b_x' }), 'frame track - - x y');
  assert.equal(roles(file('frame,id,a,b,c,d', 'ftxyXY'), { x: ['a', 'c'], y: ['b', 'd'] }), 'frame track x y x y');
});

test('each remedy that a refusal suggests works', () => {
  const twice = `arena,frame,id,x,y\n${range(12)
    .map((row) => `${'AB'[Math.floor(row / 6)]},${row % 6},1,${row},0`)
    .join('\n')}`;
  for (const [text, cause, message, remedy] of [
    [file('frame,id,who,x,y', 'fntxy'), 'missing-column', /numbers the rows/, { track: 'who' }],
    [file('frame,speed,who,x,y', 'fvtxy'), 'missing-column', /no column holds the track/, { track: 'who' }],
    [file('tick,id,x,y', 'ftxy'), 'missing-column', /no column holds the frame/, { frame: 'tick' }],
    [twice, 'duplicate-row', /twice/, { scene: 'arena' }],
    [file('frame,id,x,y,X', 'ftxyX'), 'ambiguous', /"x" and "X"/, { x: 2 }],
  ]) {
    assert.throws(
      () => readTracks(text),
      (error) => {
        assert.equal(error.cause, cause);
        assert.match(error.message, message);
        assert.deepEqual(JSON.parse(error.message.match(/\{.*\}/)[0].replace(/(\w+):/, '"$1":')), remedy);
        return true;
      },
    );
    assert.equal(readTracks(text, { columns: remedy }).rowCount, 12);
  }
});

test('repeats and rows with no track are passed over, and kept in the output', () => {
  const text = 'n,frame,id,x,y\n1,0,a,1,1\n2,0,,5,5\n3,0,a,1,1\n4,1,a,2,1\n5,0,a,1,1\n6,total,NA,,\n';
  const table = readTracks(text);
  assert.deepEqual(
    rowsOf(table).map((row) => row.slice(0, 3)),
    [
      [0, 'a', 1],
      [1, 'a', 2],
    ],
  );
  assert.match(table.warnings.join('\n'), /Line 3 has no track \(2 rows.*\nLine 4 repeats line 2 \(2 repeats/);
  const result = resultOf(['A', 'B']);
  const added = ['identity,identity_confidence', 'A,0.5', ',', 'A,0.5', 'B,0.5', 'A,0.5', ','];
  assert.equal(
    writeTracks(table, result),
    text.replace(/$(?=\n)/gm, () => `,${added.shift()}`),
  );
  assert.equal(writeTracks(table, result, { format: 'mot' }).split('\n').length, 3);
});

test('among points -1 is a track, unless it is in a frame twice', () => {
  assert.deepEqual(readTracks('frame,id,x,y\n0,-1,0,0\n0,1,5,5\n1,-1,1,0').tracks, ['-1', '1']);
  assert.deepEqual(readTracks('frame,id,x,y\n0,-1,0,0\n0,1,5,5\n0,-1,1,0').tracks, ['1', 'untracked 1', 'untracked 2']);
});

test('a column is judged by all of a long file, and not by its start', () => {
  const rows = range(6000).map(
    (row) => `${Math.floor(row / 1000)},${row % 1000},${row},0,${row < 3000 ? 0 : row},N${row % 1000}`,
  );
  assert.equal(roles(`frame,id,x,y,z,label\n${rows.join('\n')}`), 'frame track x - y label');
});

test('UTF-16 past the 256 MB at which Node 20 stops decoding it', () => {
  const [head, tail] = ['\ufeffframe,track,x,y\n0,a,1,2\n', '1,😀,3,4\n'].map((text) => Buffer.from(text, 'utf16le'));
  const comment = Buffer.from(`#${'-'.repeat(4998)}\n`, 'utf16le');
  assert.deepEqual(readTracks(Buffer.concat([head, Buffer.alloc(280e6, comment), tail])).tracks, ['a', '😀']);
});

/** Stepping through the changes, edits that do just what they say, and downloads that are what is shown. */
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { ROWS, tracksText, writeVideo } from '../support/meeting.js';
import { assertAccessible, downloadFrom, launchBrowser } from './harness.js';
import { column, file, withView } from './own-view.js';
import { videoBy, withDecoder } from './videos.js';

const browser = await launchBrowser();
after(() => browser.close());
const video = videoBy(writeVideo);
const tracks = file('meeting.csv', tracksText());
const drop = (root, files) => root.locator('[data-file="tracks"]').setInputFiles(files);
const cardOf = (root, name) => root.locator(`.identities [data-name="${name}"]`);
/** Which rows go together, whatever they are called. */
const grouping = (names) => names.map((name) => names.indexOf(name));

test('one key steps through the changes, one is taken back, and all three downloads have that', () =>
  withView(browser, {}, async ({ page, root, text, open, work, save }) => {
    await open([tracks, video]);
    const sentences = [];
    for (const _ of [1, 2]) {
      await page.keyboard.press('v');
      sentences.push(await text('change'));
    }
    assert.match(
      sentences.toSorted().join(),
      /^Track 4 starts at frame 110.*,Tracks \d and \d are taken to have swapped/,
    );
    const [given, mended] = await Promise.all(
      ['.given-stage', '.field-stage'].map((one) => root.locator(one).boundingBox()),
    );
    assert.ok(given.y === mended.y && given.x + given.width <= mended.x);
    await assertAccessible(page);
    for (const _ of [1, 2])
      await work(async () => page.keyboard.press(/swapped/.test(await text('change')) ? 'z' : 'a'));
    assert.deepEqual(
      [await text('change'), await text('checked')],
      ['Every change is checked.', '1 kept, 1 taken back, 0 to check'],
    );

    await page.reload();
    await open([tracks, video]);
    await page.keyboard.press('v');
    assert.equal(await text('checked'), '1 kept, 1 taken back, 0 to check');
    const expected = grouping(ROWS.map(({ track }) => Math.min(track, 3)));
    assert.deepEqual(grouping(column(await save(), 'identity')), expected);
    assert.deepEqual(grouping(column(await save('Download in the file’s own shape'), 'track')), expected);
    const ids = new Map(
      (await save('Download MOTChallenge text'))
        .trim()
        .split('\n')
        .map((line) => {
          const [frame, id, left, top] = line.split(',').map(Number);
          return [`${frame - 1} ${left} ${top}`, id];
        }),
    );
    assert.deepEqual(grouping(ROWS.map(({ frame, left, top }) => ids.get(`${frame} ${left} ${top}`))), expected);
  }));

test('an edit asks before it merges, a slip of the hand does nothing, and any entry of the list is undone', () =>
  withView(browser, {}, async ({ page, root, button, text, open, work, press, save }) => {
    await open([tracks, video]);
    const before = column(await save(), 'identity');
    async function edit(name, key, typed, frame) {
      await work(() => cardOf(root, name).click());
      if (frame) await root.getByRole('slider', { name: 'Frame' }).fill(String(frame));
      await page.keyboard.press(key);
      await root.getByLabel('Another name').fill(typed);
      await work(() => page.keyboard.press('Enter'));
    }
    await edit('object-1', 'e', '#2');
    assert.equal(await text('question'), 'Merge #1 into #2?');
    await press('Merge them');
    assert.match(await text('reply'), /both in view in 180 frames/);
    await work(() => root.locator('[data-do="cancel-edit"]').click());
    assert.equal(await text('after'), '');

    // Number 3 is away in frame 80, and number 1 is not.
    await edit('object-3', 'w', '1', 80);
    assert.match(await root.locator('.answers').textContent(), /^frame 80,/);
    await edit('object-2', 'e', 'Bo');
    await work(() =>
      root
        .locator('.answers')
        .getByRole('button', { name: /^Undo.*swapped/ })
        .click(),
    );
    assert.deepEqual(
      column(await save(), 'identity'),
      before.map((name) => name.replace('object-2', 'Bo')),
    );

    await work(() => cardOf(root, 'Bo').click());
    await root.getByRole('slider', { name: 'Frame' }).fill('30');
    await work(() => button('Split here').dblclick({ delay: 150 }));
    await page.keyboard.press('Space');
    await button('Pause').waitFor();
    assert.equal(await text('after'), 'after 2 answers');
  }));

test('a video can come before its tracks and be taken away, and a download that is early says so', () =>
  withView(browser, { prepare: withDecoder(false) }, async ({ page, root, button, text, open, work, press, save }) => {
    await open(file('other.csv', 'frame,track,x,y\n0,a,5,5\n1,a,6,5\n'));
    await drop(root, video);
    await root.getByRole('progressbar', { name: 'Looking at the video' }).waitFor();
    await drop(root, tracks);
    await root.getByRole('heading', { name: 'meeting.csv' }).waitFor();
    await save();
    await root.getByText('The video was still being looked at').waitFor();
    await page.evaluate(() => Object.assign(window, { isDecoderMended: true }) && null);
    await button('Go on without it').click();
    await press('Use the video too');
    assert.match(await text('mends'), /and appearance/);

    await page.evaluate(() => Object.assign(window, { isDecoderMended: false }) && null);
    await drop(root, video);
    await button('Go on without it').click();
    await root.getByText('tracks by motion: ').waitFor();
    await work(() => button('Remove the video').click());
    assert.ok(await root.locator('.timing').isHidden());
  }));

test('a roster and a count survive a reload and an experiment, whose files are not called mended', () =>
  withView(browser, {}, async ({ page, root, button, open, work, press }) => {
    const [count, roster] = ['How many are there?', 'Who there is'].map((name) => root.getByLabel(name));
    const fields = async () => [await count.inputValue(), await roster.inputValue()];
    await open([tracks, file('squad.txt', 'Ada\nBo\nCy\n')]);
    await work(() => count.fill('3').then(() => count.press('Enter')));
    await page.reload();
    await open(tracks);
    assert.deepEqual(await fields(), ['3', 'Ada, Bo, Cy']);
    await press('Make it an experiment');
    const { name } = await downloadFrom(page, () => button('Download in the file’s own shape').click());
    assert.equal(name, 'meeting-simulated.csv');
    await press('Majority vote');
    assert.ok(await count.isDisabled());
    await press('Leave the experiment');
    assert.deepEqual(await fields(), ['3', 'Ada, Bo, Cy']);

    await root.evaluate((node) => {
      node
        .querySelector('[name="objectCount"]')
        .addEventListener('change', () => node.querySelector('[data-do="cancel"]').click());
    });
    await work(() => count.fill('2').then(() => count.press('Enter')));
    assert.deepEqual(await fields(), ['3', 'Ada, Bo, Cy']);
  }));

test('files that are dropped together are sorted, and two recordings are asked about', () =>
  withView(browser, {}, async ({ root, text, open, press, save }) => {
    const header = `{'descr': '<f4', 'fortran_order': False, 'shape': (${ROWS.length}, 3), }`.padEnd(117);
    const vectors = Float32Array.from(
      ROWS.flatMap(({ who }, row) => [0, 1, 2].map((one) => Number(one === who) + Math.sin(row * (one + 1)) / 9)),
    );
    const npy = Buffer.concat([
      Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}\n`, 'latin1'),
      Buffer.from(vectors.buffer),
    ]);
    const readings = file(
      'ocr.csv',
      `frame,track,label,confidence,note\n0,1,Ada,1,${'n'.repeat(15_000)}\n0,2,Bo,1,\n0,3,Cy,1,\n`,
    );
    await open([file('list.txt', 'Ada\nBo\nCy\nDi'), readings, file('vectors.npy', npy), tracks]);
    assert.match(await text('mends'), /by motion, appearance and readings/);
    assert.match(await text('roster'), /has 4 names/);
    assert.deepEqual(column(await save(), 'identity').slice(-3), ['Ada', 'Bo', 'Cy']);

    await drop(root, [file('day1.csv', tracksText()), file('day2.csv', tracksText(1000))]);
    await press('Open day2.csv');
    assert.match(await text('understood'), /: 500 rows/);
    await drop(root, [file('part1.csv', tracksText()), file('part2.csv', tracksText(1000))]);
    await press('They are one recording');
    assert.match(await text('understood'), /2 files, 1,000 rows/);
  }));

test('the timeline zooms, in the full window too', () =>
  withView(browser, {}, async ({ page, root, button, text, open, work }) => {
    await open(tracks);
    await root.locator('.ask').focus();
    await page.keyboard.press('f');
    await root.getByRole('slider', { name: 'Frame' }).fill('90');
    for (const _ of [1, 2]) await button('Zoom the timeline in').click();
    const { y, width, height } = await root.locator('.timeline canvas').boundingBox();
    assert.ok(y + height <= 800);
    await work(() => root.locator('.timeline canvas').click({ position: { x: width - 3, y: 3 } }));
    assert.equal(await text('frame'), 'frame 112');
  }));

test('on a phone the picture stays in view with the edit buttons, and a frame is stepped back', () =>
  withView(browser, { viewport: { width: 375, height: 667 }, hasTouch: true }, async ({ root, button, text, open }) => {
    await open([tracks, video]);
    await root.getByRole('slider', { name: 'Frame' }).fill('50');
    await button('Step back').tap();
    assert.equal(await text('frame'), 'frame 49');
    await button('Remove').scrollIntoViewIfNeeded();
    const [picture, edits] = await Promise.all(
      ['.field-stage', '.identity-tools'].map((one) => root.locator(one).boundingBox()),
    );
    assert.ok(picture.y >= 40 && picture.y + picture.height <= edits.y && edits.y + edits.height <= 667);
  }));

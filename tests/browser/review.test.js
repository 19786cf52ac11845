/** Proofreading on the page, against a video that ffmpeg makes. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { range } from '../support/numbers.js';
import { assertAccessible, downloadFrom, launchBrowser } from './harness.js';
import { column, file, withView } from './own-view.js';

let browser;
before(async () => {
  browser = await launchBrowser();
});
after(() => browser.close());

const [WIDTH, HEIGHT, SIDE, FRAMES] = [640, 360, 40, 90];
const COLOURS = ['red', 'green', 'blue'];
/** Each square moves 6 pixels a frame, so a box on another frame is plainly off. Red and green meet half way. */
const cornerOf = (who, frame) =>
  [
    [30 + 6 * frame, 100],
    [570 - 6 * frame, 144],
    [30 + 6 * frame, 290],
  ][who];

function makeVideo(name, ...flags) {
  const pixels = Buffer.alloc(3 * WIDTH * HEIGHT * FRAMES);
  for (const [frame, who] of range(3 * FRAMES).map((at) => [Math.floor(at / 3), at % 3])) {
    const [left, top] = cornerOf(who, frame);
    for (const at of range(SIDE * SIDE))
      pixels[3 * ((frame * HEIGHT + top + Math.floor(at / SIDE)) * WIDTH + left + (at % SIDE)) + who] = 255;
  }
  const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
  try {
    const source = `-v error -f rawvideo -pix_fmt rgb24 -s ${WIDTH}x${HEIGHT} -r 30000/1001 -i - -pix_fmt yuv420p`;
    execFileSync('ffmpeg', [...source.split(' '), ...flags, join(folder, name)], { input: pixels });
    return { name, mimeType: '', buffer: readFileSync(join(folder, name)) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** MOTChallenge text, from frame 1. Red and green swap tracks as they pass, and blue's track breaks. */
const tracksFrom = (first) =>
  file(
    'squares.txt',
    range(3 * FRAMES)
      .map((at) => {
        const [frame, who] = [Math.floor(at / 3), at % 3];
        const track = who === 2 ? 3 + Number(frame >= 70) : 1 + (frame > 45 ? 1 - who : who);
        return [frame + first, track, ...cornerOf(who, frame), SIDE, SIDE, 1, -1, -1, -1];
      })
      .join('\n'),
  );

/**
 * From the pixels on the page alone: the colour under the marked box, and how far the box of blue is from blue.
 * It runs in the page.
 */
function look() {
  const [ground, overlay] = [...document.querySelectorAll('.result .field-stage canvas')].map((canvas) =>
    canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height),
  );
  const middleOf = ({ width, height, data }, holds, from = 0, to = 1) => {
    const [xs, ys] = [[], []];
    for (let at = Math.floor(from * height) * width; at < Math.floor(to * height) * width; at++) {
      if (holds(...data.subarray(4 * at, 4 * at + 4)))
        [xs[xs.length], ys[ys.length]] = [at % width, Math.floor(at / width)];
    }
    return xs.length > 0 && [xs, ys].map((all) => (Math.min(...all) + Math.max(...all)) / 2);
  };
  const marked = middleOf(
    overlay,
    (red, green, blue, alpha) => alpha > 250 && red === 255 && green === 243 && blue === 160,
  );
  const at = marked && 4 * (Math.round(marked[1] + 8) * ground.width + Math.round(marked[0] - 4));
  const blue = middleOf(ground, (red, _, level) => level > 200 && red < 60);
  const line = blue && blue[1] / ground.height;
  // The box is looked for below its middle, where its trail is not.
  const box = blue && middleOf(overlay, (...pixel) => pixel[3] > 128, line + 0.015, line + 0.04);
  return {
    who: marked && [0, 1, 2].find((channel) => ground.data[at + channel] > 200),
    off: box ? Math.abs(box[0] - blue[0]) : null,
  };
}

/** Waits until the picture on show is that of the frame that the page names. */
const settled = (page, first = 1) =>
  page.waitForFunction(
    ([first, width]) => {
      const canvas = document.querySelector('.result .field-stage canvas');
      const frame = Number(document.querySelector('.result [data-out="frame"]').textContent.match(/\d+/)) - first;
      const scale = Math.min(canvas.width / width, canvas.height / 360);
      const y = (canvas.height - 360 * scale) / 2 + 310 * scale;
      const isBlue = (x) =>
        canvas.getContext('2d').getImageData((canvas.width - width * scale) / 2 + x * scale, y, 1, 1).data[2] > 200;
      return isBlue(33 + 6 * frame) && isBlue(67 + 6 * frame);
    },
    [first, WIDTH],
  );

/** Answers by keyboard from what is in the picture: a name by its key, but red by typing it. */
async function answerByEye({ page, root, work }) {
  await settled(page);
  const { who, off } = await page.evaluate(look);
  assert.ok(off !== null && off < 3, `the box is ${off} pixels off`);
  const guess = root.locator(`.guesses [title="${COLOURS[who]}"]`);
  if (who > 0) return work(async () => page.keyboard.press(await guess.getAttribute('data-key')));
  await page.keyboard.type(`t${COLOURS[who]}`);
  await work(() => page.keyboard.press('Enter'));
}

const mp4 = makeVideo('squares.mp4');

test('a video with swapped tracks is proofread by keyboard, across a reload', () =>
  withView(browser, {}, async (view) => {
    const { page, root, text, open, save } = view;
    await open([mp4, tracksFrom(1)]);
    const values = await Promise.all(
      ['Frames a second', 'First frame'].map((name) => root.getByLabel(name).inputValue()),
    );
    assert.deepEqual(values, ['29.97', '1']);
    // With a name to spare, the last square is still to be asked about after two answers.
    await root.getByLabel('Who there is').fill([...COLOURS, 'yellow'].join());
    await view.press('Use as the roster');
    await root.locator('.ask').focus();
    for (const _ of range(2)) await answerByEye(view);

    await page.reload();
    assert.match(await text('waiting'), /2 answers about squares.txt/);
    await open([tracksFrom(1), mp4]);
    assert.equal(await text('after'), 'after 2 answers');
    // Each name comes with its picture from before the reload.
    await page.waitForFunction(() => {
      const cards = [...document.querySelectorAll('.guesses > button:has(canvas):not([title^="object"])')];
      const levelOf = (card) =>
        card.querySelector('canvas').getContext('2d').getImageData(80, 80, 1, 1).data[
          ['red', 'green', 'blue'].indexOf(card.title)
        ];
      return cards.length === 2 && cards.every((card) => levelOf(card) > 200);
    });
    await assertAccessible(page);
    let count = 0;
    for (; (await text('question')) === 'Who is this?'; count++) await answerByEye(view);
    assert.ok(count < 15, `${count} more questions`);
    assert.deepEqual(
      column(await save(), 'identity'),
      range(3 * FRAMES).map((at) => COLOURS[at % 3]),
    );
  }));

for (const [name, ...flags] of [
  ['squares.mp4'],
  ['squares.webm', '-deadline', 'realtime', '-b:v', '1M'],
  ['uneven.mp4', '-vf', 'setpts=(N+N*N/90)/30/TB', '-fps_mode', 'passthrough', '-video_track_timescale', '30000'],
]) {
  test(`${name}: each box is on its own frame, step by step and while it plays`, () =>
    withView(browser, {}, async ({ page, root, button, open }) => {
      await open([makeVideo(name, ...flags), tracksFrom(1)]);
      for (const frame of [0, 1, 2, 44, 87, 88]) {
        await root.getByRole('slider', { name: 'Frame' }).fill(String(frame));
        await settled(page);
        assert.ok(((await page.evaluate(look)).off ?? Infinity) < 3, `frame ${frame}`);
      }
      await button('Reset').click();
      await button('Play').click();
      const offs = [];
      while ((await button('Pause').count()) > 0) offs.push((await page.evaluate(look)).off ?? Infinity);
      assert.ok(offs.length > 1 && Math.max(...offs) < 3, String(offs));
    }));
}

test('a video can come later, and its first frame be corrected', () =>
  withView(browser, {}, async ({ page, root, open }) => {
    await open(tracksFrom(-5));
    await root.locator('[data-file="tracks"]').setInputFiles(mp4);
    await root.getByLabel('First frame').fill('-10');
    await root.getByLabel('First frame').blur();
    const isOff = (wanted) =>
      page.waitForFunction(`(({ off }) => off !== null && off > 20 === ${wanted})((${look})())`);
    await isOff(true);
    await root.getByLabel('First frame').fill('-5');
    await root.getByLabel('First frame').blur();
    await isOff(false);
  }));

test('a video that cannot be played gets a remedy, and the tracks open without it', () =>
  withView(browser, {}, async ({ root, text, open }) => {
    await open([makeVideo('old.avi'), tracksFrom(1)]);
    await root
      .getByRole('alert')
      .getByText(/cannot play old.avi. Convert it to an MP4 with H.264/)
      .waitFor();
    assert.match(await text('mends'), /found in 4 tracks by motion: /);
  }));

test('the sample is answered by touch, an answer is contradicted and undone, and the answers travel as a file', () =>
  withView(
    browser,
    { viewport: { width: 375, height: 667 }, hasTouch: true },
    async ({ page, root, button, text, open, press, work, save }) => {
      await press('Try the sample');
      // The sample is mended whole, so nothing is asked until a track is picked.
      const pick = (index) => work(() => root.getByLabel('Name track').selectOption({ index }));
      await pick(1);
      const asked = await text('asked');
      await work(() => button('Someone new: A').tap());
      await pick(3);
      await work(() => button('Someone new: B').tap());
      assert.match(await root.locator('.answers').textContent(), /: B \(changed \d+ rows\)/);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
      await assertAccessible(page);
      const mended = await save();

      await root.locator('.answers .jump').last().tap();
      await pick(2);
      await work(() => root.locator('.guesses [title="A"]').tap());
      assert.match(await text('reply'), new RegExp(`goes against your answer A at ${asked}`));
      await work(() => root.locator('[data-do="undo"]').tap());
      assert.equal(await save(), mended);

      const saved = await downloadFrom(page, () => button('Download the answers').tap());
      page.once('dialog', (dialog) => dialog.accept());
      await press('Start again');
      assert.equal(await text('after'), '');
      await open(file(saved.name, saved.bytes));
      assert.equal(await save(), mended);
      await root.locator('[data-file="tracks"]').setInputFiles([tracksFrom(1), file(saved.name, saved.bytes)]);
      await root
        .getByRole('alert')
        .getByText(/other tracks: "aquarium.csv"/)
        .waitFor();
    },
  ));

test('a click on a box asks about it', () =>
  withView(browser, {}, async ({ page, root, text, open, work }) => {
    await open([mp4, tracksFrom(1)]);
    await root.getByRole('slider', { name: 'Frame' }).fill('80');
    await settled(page);
    const { width, height } = await root.locator('.field-stage').boundingBox();
    const scale = Math.min(width / WIDTH, height / HEIGHT);
    const position = { x: width / 2 + scale * (530 - WIDTH / 2), y: height / 2 + scale * (310 - HEIGHT / 2) };
    await work(() => root.locator('.field-stage').click({ position }));
    assert.equal(await text('asked'), 'frame 81, track 4');
  }));

test('no answer is lost to an older file, a second tab or a bad file, and the roster is kept with them', () =>
  withView(browser, {}, async ({ page, root, button, text, open, press, work, save }) => {
    await open([mp4, tracksFrom(1)]);
    await root.getByLabel('Who there is').fill(COLOURS.join());
    await press('Use as the roster');
    await work(() => root.locator('.guesses [title="red"]').click());
    const older = await downloadFrom(page, () => button('Download the answers').click());
    await work(() => root.locator('.guesses [title="blue"]').click());
    await open(file('renamed.json', older.bytes));
    assert.equal(await text('after'), 'after 2 answers');
    await open([{ ...mp4, name: 'other.mp4' }, file('bad.csv', 'no table')]);
    assert.equal(await text('video'), 'squares.mp4');
    await settled(page);

    const tab = await page.context().newPage();
    await tab.goto(page.url());
    await tab.locator('[data-file="tracks"]').setInputFiles(tracksFrom(1));
    await tab.getByText('Your roster has 3 names').waitFor();
    await tab.locator('[data-do="skip"]').click();
    await root.getByText('after 3 answers').waitFor();
    assert.match(await root.getByLabel('Who there is').inputValue(), /red\W+green\W+blue/);
    assert.ok(column(await save(), 'identity').includes('green'));
  }));

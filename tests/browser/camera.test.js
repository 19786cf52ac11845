/** Lesson 8, on its drawn scenes, on Chromium's fake camera and on a video. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { figure, useBrowser } from './figure.js';
import { launchBrowser, WHOLE_BROWSERS, withPage } from './harness.js';

const open = useBrowser();
const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
after(() => rmSync(folder, { recursive: true }));

/** Red comes from the left and crosses blue. It leaves on the right, and then comes back from the left. */
function film(name, ...encoding) {
  const path = join(folder, name);
  const source = (colour, size) => ['-f', 'lavfi', '-i', `color=${colour}:s=${size}:r=15:d=60`];
  const moves = [
    "[0][1]overlay=y=60:x='if(lt(t,3),-99,if(lt(t,11),50*(t-3)-30,min(50*(t-11)-30,60+20*sin(2*t))))'[red]",
    "[red][2]overlay=y=66:x='if(lt(t,4),999,max(320-50*(t-4),200+20*sin(t)))'",
  ];
  const inputs = [...source('gray', '320x180'), ...source('red', '30x70'), ...source('blue', '30x70')];
  execFileSync('ffmpeg', [
    '-v',
    'error',
    ...inputs,
    '-filter_complex',
    moves.join(';'),
    '-t',
    '30',
    '-pix_fmt',
    'yuv420p',
    ...encoding,
    path,
  ]);
  return path;
}

const seenAt = (link) => {
  let text;
  return open({ link: `?v=1&${link}` }, async (page) => {
    text = await (await figure(page, 'camera')).text('seen');
  }).then(() => text);
};

test('a meeting spreads the belief, and only colours that differ gather it again', async () => {
  assert.match(await seenAt('camera.frame=148'), /only \d+% sure/);
  assert.equal(await seenAt('camera.frame=200'), 'In view: 1, 2, 3. It is sure of each.');
  assert.match(await seenAt('camera.frame=200&camera.colours=0'), /1, 2, 3\. It is only/);
  assert.match(await seenAt('camera.frame=200&camera.scene=twins'), /1, 2, 3\. It is only/);
});

test('a click names someone, who still has the name after an absence', () =>
  open({ link: '?v=1&camera.scene=absence&camera.frame=80' }, async (page) => {
    const lesson = await figure(page, 'camera');
    await lesson.root.getByRole('textbox').fill('<b>Red');
    const canvas = lesson.root.locator('.camera-stage canvas');
    const { width, height } = await canvas.boundingBox();
    await canvas.click({ position: { x: (130 / 480) * width, y: height / 2 + (60 / 480) * width } });
    assert.match(await lesson.text('seen'), /^In view: <b>Red, \d, \d\./);
    const stepBy = (count) =>
      lesson.root
        .locator('[data-action="step"]')
        .evaluate((button, left) => Array.from({ length: left }, () => button.click()), count);
    await stepBy(120);
    assert.match(await lesson.text('seen'), /^In view: \d, \d\./);
    await stepBy(100);
    assert.match(await lesson.text('seen'), /^In view: <b>Red, \d, \d\./);
  }));

/** Waits for one, then both, then one and both again, and gives every list of those in view that was shown. */
async function listsShown(lesson) {
  return lesson.root.locator('[data-out="seen"]').evaluate(async (node) => {
    const lists = [];
    for (
      const start = performance.now();
      performance.now() - start < 16_000;
      await new Promise(requestAnimationFrame)
    ) {
      const list = /^In view: (.*?)\./.exec(node.textContent)?.[1];
      if (list && list !== lists.at(-1)) lists.push(list);
    }
    return lists;
  });
}

test('on the camera, two who cross and one who returns keep their ids, and it stops when the lesson is left', async () => {
  const flags = [
    '--use-fake-ui-for-media-stream',
    '--use-fake-device-for-media-stream',
    `--use-file-for-fake-video-capture=${film('camera.y4m')}`,
  ];
  const browser = await launchBrowser(flags, WHOLE_BROWSERS);
  const prepare = (page) =>
    page.addInitScript(() => {
      const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      window.streams = [];
      navigator.mediaDevices.getUserMedia = async (wanted) =>
        window.streams[window.streams.push(await ask(wanted)) - 1];
    });
  try {
    await withPage(browser, { link: '?v=1&camera.frame=0', prepare }, async (page) => {
      const lesson = await figure(page, 'camera');
      assert.equal(await page.evaluate(() => window.streams.length), 0);
      await lesson.press('Use the camera');
      const lists = await listsShown(lesson);
      assert.deepEqual([lists[0], ...lists.slice(-2)], ['1', '2', '1, 2'], String(lists.join(' | ')));
      assert.ok(
        lists.every((list) => ['1', '2', '1, 2'].includes(list)),
        lists.join(' | '),
      );
      await page.evaluate(() => window.scrollTo({ top: 0, behavior: 'instant' }));
      await page.waitForFunction(() => window.streams[0].getTracks().every(({ readyState }) => readyState === 'ended'));
    });
  } finally {
    await browser.close();
  }
});

test('with no camera the drawn scene plays, a video can take its place, and a file that is no video is named as such', () =>
  open(
    {
      prepare: (page) =>
        page.addInitScript(() =>
          Object.assign(navigator.mediaDevices, { getUserMedia: () => Promise.reject(new Error()) }),
        ),
    },
    async (page) => {
      const lesson = await figure(page, 'camera');
      await lesson.press('Use the camera');
      await lesson.root.getByText('There is no camera').waitFor();
      assert.match(await lesson.text('seen'), /^In view: 1, 2, 3\./);
      await lesson.root
        .locator('[type="file"]')
        .setInputFiles(film('clip.webm', '-deadline', 'realtime', '-c:v', 'libvpx'));
      await lesson.root.getByText('Nothing differs').waitFor();
      await lesson.root.getByText(/^In view: 1\./).waitFor();
      await lesson.root
        .locator('[type="file"]')
        .setInputFiles({ name: 'notes.mp4', mimeType: 'video/mp4', buffer: Buffer.from('notes') });
      await lesson.root.getByText('cannot play that file').waitFor();
    },
  ));

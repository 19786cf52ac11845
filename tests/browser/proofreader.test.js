/** The panel of identities and the viewer, on a made-up video whose tracks motion alone cannot mend. */
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { HEIGHT, ROWS, shareRight, tracksText, WIDTH, writeSteadyVideo, writeVideo } from '../support/meeting.js';
import { range } from '../support/numbers.js';
import { assertAccessible, launchBrowser } from './harness.js';
import { column, file, withView } from './own-view.js';
import { videoBy, withDecoder } from './videos.js';

const browser = await launchBrowser();
after(() => browser.close());
const video = videoBy(writeVideo);
const tracks = file('meeting.csv', tracksText());
const byMotion = { prepare: withDecoder(false) };

/** Opens the tracks with their video, but does not let the video mend them. */
async function openUnmended({ root, press }, opened = tracks) {
  await root.locator('[data-file="tracks"]').setInputFiles([opened, video]);
  await press('Go on without it');
}

const cardOf = (root, name) => root.locator(`.identities [data-name="${name}"]`);
const namesIn = (root) =>
  root.locator('.identities [data-name]').evaluateAll((all) => all.map((one) => one.dataset.name));
const seek = (root, frame) => root.getByRole('slider', { name: 'Frame' }).fill(String(frame));

/** The middle of the pixels of the picture that have an object's colour, in shares of the stage, and their number. */
const patchOf = (root, channel) =>
  root
    .locator('.field-stage canvas')
    .first()
    .evaluate((canvas, own) => {
      const { data, width, height } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const patch = { x: 0, y: 0, count: 0 };
      for (let at = 0; at < width * height; at++) {
        if (data[4 * at + own] < 170 || data[4 * at + ((own + 1) % 3)] > 90) continue;
        patch.count++;
        patch.x += ((at % width) / width - patch.x) / patch.count;
        patch.y += (Math.floor(at / width) / height - patch.y) / patch.count;
      }
      return patch;
    }, channel);

/** Clicks the blue object where the picture shows it, in frame 30, and returns what is then asked about. */
async function clickBlue({ root, text, work }) {
  await seek(root, 30);
  const stage = root.locator('.field-stage');
  const { width, height } = await stage.boundingBox();
  const scale = Math.min(width / WIDTH, height / HEIGHT);
  const { left, top } = ROWS.find((row) => row.frame === 30 && row.who === 2);
  const position = { x: width / 2 + scale * (left + 15 - WIDTH / 2), y: height / 2 + scale * (top + 25 - HEIGHT / 2) };
  for (let tries = 0; Math.abs((await patchOf(root, 2)).x * width - position.x) > 3; tries++) assert.ok(tries < 1000);
  await work(() => stage.click({ position }));
  return text('asked');
}

test('identities are renamed, split, merged and removed by key, across a reload, and the download is right', () =>
  withView(browser, byMotion, async (view) => {
    const { page, root, text, work, save } = view;
    const select = (name) => work(() => cardOf(root, name).click());
    const key = (name) => work(() => page.keyboard.press(name));
    async function withName(name, edit, other) {
      await select(name);
      await page.keyboard.press(edit);
      await root.getByLabel('Another name').fill(other);
      await key('Enter');
    }
    async function split(name) {
      const before = await namesIn(root);
      await select(name);
      await seek(root, 91);
      await key('c');
      assert.equal(await text('frame'), 'frame 91', 'the view stays where it was');
      return (await namesIn(root)).find((one) => !before.includes(one));
    }
    await openUnmended(view);
    const [first, second, third] = await namesIn(root);
    await withName(first, 'e', 'Red');
    await withName(second, 'e', 'Green');
    await withName(third, 'e', 'Blue');
    const laterGreen = await split('Red');

    await page.reload();
    await openUnmended(view);
    assert.equal(await text('after'), 'after 4 answers');
    const laterRed = await split('Green');
    await withName(laterGreen, 'm', 'Red');
    await key('u');
    await withName(laterGreen, 'm', 'Blue');
    await withName(laterRed, 'm', 'Blue');
    assert.match(await text('reply'), /both in view in 89 frames/);
    await key('Escape');
    await key('u');
    await withName(laterGreen, 'm', 'Green');
    await withName(laterRed, 'm', 'Red');
    await select((await namesIn(root)).find((name) => name.startsWith('object-')));
    await key('Delete');
    assert.deepEqual(await namesIn(root), ['Red', 'Green', 'Blue']);
    for (const [name, count] of [
      ['u', 4],
      ['r', 3],
      ['u', 4],
    ]) {
      await key(name);
      assert.equal((await namesIn(root)).length, count);
    }
    await select((await namesIn(root)).at(-1));
    await page.keyboard.press('m');
    await assertAccessible(page);
    await select('Blue');
    assert.deepEqual(
      column(await save(), 'identity'),
      ROWS.map(({ who }) => ['Red', 'Green', 'Blue'][who]),
    );
  }));

test('by touch, two identities are swapped from a frame on, and two others merged by their pictures', () =>
  withView(browser, { ...byMotion, viewport: { width: 375, height: 667 }, hasTouch: true }, async (view) => {
    const { page, root, button, work, save } = view;
    await openUnmended(view);
    const names = await namesIn(root);
    for (const [edit, own, other] of [
      ['Swap from here', 0, 1],
      ['Merge', 3, 2],
    ]) {
      await work(() => cardOf(root, names[own]).tap());
      await seek(root, 91);
      await button(edit).tap();
      await work(() => root.locator(`.guesses [title="${names[other]}"]:has(canvas)`).tap());
    }
    assert.equal(shareRight(column(await save(), 'identity')), 1);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
  }));

test('"Are these the same?" is answered from its two pictures, and its moment is looped', () =>
  withView(browser, { ...byMotion, reducedMotion: 'no-preference' }, async (view) => {
    const { page, root, text, work, save } = view;
    // Blue comes back by the way that it left, which motion alone cannot tell from someone new.
    const rows = ROWS.map((row) => (row.track === 4 ? { ...row, left: WIDTH - row.width - row.left } : row));
    await openUnmended(view, file('meeting.csv', tracksText(0, rows)));
    assert.equal(await text('question'), 'Are these the same?');
    const moment = Number((await text('asked')).match(/\d+/));
    const frames = [];
    while (!frames.some((frame, at) => frame < frames[at - 1])) {
      assert.ok(frames.push(Number((await text('frame')).match(/\d+/))) < 600, 'it never went back');
      await page.waitForTimeout(50);
    }
    assert.ok(
      frames.every((frame) => Math.abs(frame - moment) <= 40),
      String(frames),
    );
    await assertAccessible(page);

    const whoIs = async (part) => ROWS[await root.locator(`.${part} canvas`).getAttribute('data-row')].who;
    let count = 0;
    for (; (await text('question')) === 'Are these the same?' && count < 10; count++) {
      const isSame = (await whoIs('subject')) === (await whoIs('partner'));
      await work(() => page.keyboard.press(isSame ? 'y' : 'd'));
    }
    const blue = column(await save(), 'identity').filter((_, row) => ROWS[row].who === 2);
    assert.equal(new Set(blue).size, 1);
  }));

test('the picture zooms, pans and fills the window, and one key lists the keys', () =>
  withView(browser, {}, async (view) => {
    const { page, root, text, open, work } = view;
    await open([tracks, video]);
    assert.equal(await clickBlue(view), 'frame 30, track 3');
    const whole = await patchOf(root, 2);
    for (const _ of range(2)) await page.keyboard.press('+');
    const near = await patchOf(root, 2);
    assert.ok(near.count > 6 * whole.count, `${near.count} pixels, from ${whole.count}`);

    const stage = await root.locator('.field-stage').boundingBox();
    const [x, y] = [stage.x + near.x * stage.width, stage.y + near.y * stage.height];
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 80, y, { steps: 4 });
    await page.mouse.up();
    assert.ok(Math.abs(((await patchOf(root, 2)).x - near.x) * stage.width - 80) < 3);
    await root.getByLabel('Another name').fill('Blue');
    await work(() => page.keyboard.press('Enter'));
    assert.deepEqual([await text('frame'), await text('asked')], ['frame 30', 'frame 30, track 3']);

    await page.keyboard.press('f');
    assert.deepEqual(await root.locator('.workbench').boundingBox(), { x: 0, y: 0, width: 1280, height: 800 });
    await page.keyboard.press(']');
    assert.equal(await root.getByLabel('Speed').inputValue(), '2');
    await page.keyboard.press('?');
    assert.match(await root.getByRole('dialog').innerText(), /Split it from this frame on/);
    await assertAccessible(page);
  }));

test('tracks of another size are scaled so that the boxes sit on their objects, and the page says so', async () => {
  for (const factor of [2, 2 / 3]) {
    const rows = ROWS.map((row) => ({
      ...row,
      ...Object.fromEntries(['left', 'top', 'width', 'height'].map((name) => [name, factor * row[name]])),
    }));
    await withView(browser, {}, async (view) => {
      await view.open([file('scaled.csv', tracksText(0, rows)), videoBy(writeSteadyVideo)]);
      assert.match(await view.text('misfit'), new RegExp(`pictures of ${Math.round(factor * WIDTH)} × `));
      assert.equal(await clickBlue(view), 'frame 30, track 3');
      assert.ok(shareRight(column(await view.save(), 'identity')) > 0.99);
    });
  }
});

test('boxes sit on their objects in a video whose pixels are not square', () =>
  withView(browser, {}, async (view) => {
    const stored = videoBy((path) => writeVideo(path, '-vf', 'scale=240:270,setsar=2'));
    const rows = ROWS.map((row) => ({ ...row, left: row.left / 2, width: row.width / 2 }));
    await view.open([file('narrow.csv', tracksText(0, rows)), stored]);
    assert.ok(await view.root.locator('.misfit').isHidden());
    assert.equal(await clickBlue(view), 'frame 30, track 3');
    assert.ok(shareRight(column(await view.save(), 'identity')) > 0.99);
  }));

test("a pose file's body parts are drawn", () =>
  withView(browser, {}, async ({ root, open }) => {
    const inkOf = async (parts) => {
      const lines = range(20).flatMap((frame) => parts.map(([x, y], part) => `${frame},a,p${part},${x},${y}`));
      await open(file('pose.csv', `frame,track,node,x,y\n${lines.join('\n')}\n0,b,p0,0,0\n0,b,p1,300,200`));
      await seek(root, 10);
      return root
        .locator('.field-stage canvas')
        .last()
        .evaluate((canvas) => canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data[3]);
    };
    const ends = [
      [120, 80],
      [180, 120],
    ];
    assert.ok((await inkOf([...ends, [150, 100]])) > 200);
    assert.ok((await inkOf([...ends, [130, 115], [170, 85]])) < 100);
  }));

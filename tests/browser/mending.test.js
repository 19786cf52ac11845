/** Tracks that are dropped with their video are mended before any question. */
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { ROWS, shareRight, tracksText, writePhoneVideo, writeVideo } from '../support/meeting.js';
import { assertAccessible, launchBrowser } from './harness.js';
import { column, file, withView } from './own-view.js';
import { videoBy, withDecoder } from './videos.js';

let browser;
before(async () => {
  browser = await launchBrowser();
});
after(() => browser.close());

const plain = videoBy(writeVideo);
const tracksFrom = (first) => file('meeting.csv', tracksText(first));
const MENDED = '3 objects found in 4 tracks by motion and appearance: 1 swap and 1 join.';

for (const [name, first, video, prepare] of [
  ['frames from 0', 0, plain],
  ['frames from 1', 1, plain],
  ["a phone's rotated video", 1, videoBy(writePhoneVideo)],
  ['a browser that decodes nothing in a worker', 0, plain, withDecoder(true)],
]) {
  test(`the video mends the tracks, with ${name}`, () =>
    withView(browser, { prepare }, async ({ text, open, save }) => {
      await open([tracksFrom(first), video]);
      assert.equal(await text('mends'), MENDED);
      assert.ok(shareRight(column(await save(), 'identity')) > 0.99);
    }));
}

test('a video that does not fit is not used, and the page says why', () =>
  withView(browser, {}, async ({ page, text, open }) => {
    await open([tracksFrom(0), videoBy((path) => writeVideo(path, '-vf', 'vflip'))]);
    assert.match(await text('misfit'), /do not follow objects.*another recording.*was not used/);
    assert.match(await text('mends'), /tracks by motion: /);
    await assertAccessible(page);
  }));

test('a video in which all look alike is not said to have helped', () =>
  withView(browser, {}, async ({ root, text, open }) => {
    // With no noise, as from no camera, the way that its edges fall on the pixels would tell each object.
    const filter = 'format=rgb24,lutrgb=g=0:b=0:r=255*lt(abs(val-128)\\,20),format=yuv420p,noise=alls=30:allf=t';
    const alike = videoBy((path) => writeVideo(path, '-vf', filter));
    await open([tracksFrom(0), alike]);
    assert.match(await root.locator('.reasons').textContent(), /The appearance was not used/);
    assert.match(await text('mends'), /tracks by motion: /);
  }));

test('a stride is found, and the frames under a heading such as t stay frames', () =>
  withView(browser, {}, async ({ root, text, open }) => {
    const rows = ROWS.filter(({ frame }) => frame % 3 === 0).map((row) => ({ ...row, frame: row.frame / 3 }));
    await open([file('thinned.csv', tracksText(0, rows).replace('frame', 't')), plain]);
    assert.match(await text('misfit'), /a stride of 3 pictures/);
    assert.equal(await root.getByLabel('Frames a second').inputValue(), '10');
    assert.equal(await text('mends'), MENDED);
  }));

test("motion's result shows meanwhile, and the video can be cancelled and then used after all", () =>
  withView(browser, { prepare: withDecoder(false) }, async ({ page, root, button, text, press, save }) => {
    await root.locator('[data-file="tracks"]').setInputFiles([tracksFrom(0), plain]);
    await root.getByRole('progressbar', { name: 'Looking at the video' }).waitFor();
    assert.match(await text('mends'), /tracks by motion: /);
    assert.ok(await root.locator('.ask').isHidden());
    await assertAccessible(page);
    await press('Go on without it');
    assert.ok(await root.locator('.ask').isVisible());
    assert.ok(shareRight(column(await save(), 'identity')) < 0.7);

    await page.evaluate(() => Object.assign(window, { isDecoderMended: true }) && null);
    await press('Use the video too');
    assert.equal(await text('mends'), MENDED);
    assert.ok(await button('Use the video too').isHidden());
  }));

test('the number of objects joins what motion cannot, and can be taken back', () =>
  withView(browser, {}, async ({ page, root, text, work, open, save }) => {
    await open([tracksFrom(0)]);
    const field = root.getByLabel('How many are there?');
    const enter = (count) => work(() => field.fill(count).then(() => field.press('Enter')));
    assert.match(await text('mends'), /^4 objects/);
    await enter('3');
    assert.match(await text('mends'), /^3 objects.* join\.$/);
    assert.equal(new Set(column(await save(), 'identity')).size, 3);
    await enter('2');
    assert.match(await text('mends'), /^2 objects.* 140 rows are nobody\.$/);
    await assertAccessible(page);
    await enter('');
    assert.match(await text('mends'), /^4 objects/);
  }));

test('one switch shows the tracks as given and as mended', () =>
  withView(browser, {}, async ({ page, root, button, open }) => {
    await open([tracksFrom(0), plain]);
    /** Whether the first track's bar has one colour from end to end. */
    const isOneObject = () =>
      root.locator('.timeline canvas').evaluate(async (canvas) => {
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
        const colourAt = (share) => String(canvas.getContext('2d').getImageData(share * canvas.width, 3, 1, 1).data);
        return colourAt(0.25) === colourAt(0.85);
      });
    const seen = [await isOneObject()];
    for (const side of ['As given', 'Mended']) {
      await button(side).click();
      seen.push(await isOneObject());
    }
    assert.deepEqual(seen, [false, true, false]);
    await assertAccessible(page);
  }));

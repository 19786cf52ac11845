import assert from 'node:assert/strict';
import { test } from 'node:test';
import { colors, countPixels, drag, figure, frames, middleOf, useBrowser } from './figure.js';

const open = useBrowser();
const frameOf = (page, name) => page.locator(`[data-figure="${name}"] [data-out="frame"]`).textContent();

for (const [width, height, parts] of [
  [1280, 720, '.lead p, #opening .belief-stage, .first-figure > .figure'],
  [1280, 800, '.lead p, #opening .belief-stage, .first-figure > .figure'],
  [375, 667, '.lead p, #opening .belief-stage, #opening .field-stage'],
]) {
  test(`the first screen at ${width}×${height} holds the sentence, the sphere and the tracking`, () =>
    open({ viewport: { width, height } }, async (page) => {
      await page.evaluate(() => document.fonts.ready);
      const boxes = await page.locator(parts).evaluateAll((all) => all.map((one) => one.getBoundingClientRect()));
      assert.equal(boxes.length, 3);
      for (const box of boxes) assert.ok(box.bottom <= height && box.right <= width, JSON.stringify(box));
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }));
}

test('the field and the belief move with no click, and only while they are on screen', () =>
  open({ reducedMotion: 'no-preference' }, async (page) => {
    const live = await figure(page, 'live');
    const start = await live.number('frame');
    const before = await live.picture('.belief-stage');
    await page.waitForFunction((first) => document.querySelector('[data-out="frame"]').textContent > first + 2, start);
    assert.notEqual(await live.picture('.belief-stage'), before);
    assert.equal(await frameOf(page, 'who'), '', 'a figure that was never on screen has not started');

    await page.locator('#partial-readings .figure').scrollIntoViewIfNeeded();
    await frames(page, 5);
    const left = await frameOf(page, 'live');
    await frames(page, 30);
    assert.equal(await frameOf(page, 'live'), left);
  }));

test('with reduced motion the figures wait; play, pause, step and reset work', () =>
  open({}, async (page) => {
    const sphere = await figure(page, 'sphere');
    const live = await figure(page, 'live');
    const still = await sphere.picture('.stage');
    await frames(page, 20);
    assert.equal(await sphere.picture('.stage'), still);
    assert.equal(await live.number('frame'), 115);

    await live.press('Step');
    assert.equal(await live.number('frame'), 116);
    await live.press('Play');
    await page.waitForFunction(() => document.querySelector('[data-out="frame"]').textContent > 118);
    await live.press('Pause');
    const paused = await live.number('frame');
    await frames(page, 20);
    assert.equal(await live.number('frame'), paused);
    await live.press('Reset');
    assert.equal(await live.number('frame'), 0);
  }));

test('wrong identities are marked, and the sliders decide how many there are', () =>
  open({}, async (page) => {
    const live = await figure(page, 'live');
    const marked = () => countPixels(live.root.locator('.field-stage canvas').last(), colors.alarm);
    const { lastReading, paper, live: ours } = await live.scores();
    assert.ok(ours < paper && paper < lastReading, `${ours}, ${paper}, ${lastReading}`);
    assert.ok((await countPixels(live.root.locator('.matrix canvas'), colors.blue)) > 100);
    assert.ok((await countPixels(live.root.locator('.errors canvas'), colors.blue)) > 100);

    await live.slide('Missing readings', '100%');
    assert.ok((await live.number('wrong')) > 0);
    assert.ok((await marked()) > 100);
    await live.slide('Wrong readings', '0%');
    await live.slide('Missing readings', '0%');
    assert.equal(await live.text('wrong'), '0 of 22');
    assert.equal(await marked(), 0);
    assert.equal((await live.scores()).lastReading, 0);
  }));

test('the mean follows the pointer and the keys, the sphere turns, and κ changes the samples', () =>
  open({}, async (page) => {
    const sphere = await figure(page, 'sphere');
    const handle = sphere.root.getByRole('button', { name: /the mean/ });
    const setting = async (key) => Number(new URL((await sphere.share()).link).searchParams.get(`sphere.${key}`));
    await frames(page);
    const centre = await middleOf(sphere.root.locator('.stage'));

    const target = { x: centre.x - 70, y: centre.y + 60 };
    await drag(page, await middleOf(handle), target);
    await frames(page);
    const landed = await middleOf(handle);
    assert.ok(Math.hypot(landed.x - target.x, landed.y - target.y) < 4, JSON.stringify(landed));

    const latitude = await setting('latitude');
    await handle.press('ArrowUp');
    assert.equal(await setting('latitude'), latitude + 5);

    await drag(page, centre, { x: centre.x + 80, y: centre.y });
    await frames(page);
    assert.ok((await middleOf(handle)).x > landed.x + 30, 'turning carries the mean along');
    assert.equal(await setting('latitude'), latitude + 5);

    const before = await sphere.picture('.stage');
    await sphere.slide('Concentration κ', '0');
    assert.notEqual(await sphere.picture('.stage'), before);
  }));

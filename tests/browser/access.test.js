import assert from 'node:assert/strict';
import { test } from 'node:test';
import { colors, countPixels, figure, frames, useBrowser } from './figure.js';
import { assertAccessible, launchBrowser, withPage } from './harness.js';

const open = useBrowser();

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 1280],
  ['light', 375],
]) {
  test(`axe-core finds nothing in the ${colorScheme} theme at ${width} pixels`, () =>
    open({ colorScheme, viewport: { width, height: 800 }, link: '?not.valid=1' }, async (page) => {
      for (const name of ['live', 'bell', 'orders', 'filter', 'partial', 'who', 'class', 'camera'])
        await figure(page, name);
      await page.evaluate(() => scrollTo(0, 0));
      await assertAccessible(page);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }));
}

test('the theme follows the system, can be switched, and reaches the canvases', () =>
  open({ colorScheme: 'dark' }, async (page) => {
    const live = await figure(page, 'live');
    const brightness = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    const lightBlue = () => countPixels(live.root.locator('.matrix canvas'), colors.blue);
    assert.ok((await brightness()) < 50);
    assert.equal(await lightBlue(), 0);
    await page.getByRole('button', { name: 'Switch between light and dark' }).click();
    assert.ok((await brightness()) > 200);
    assert.ok((await lightBlue()) > 100);
  }));

test('the spheres are drawn without WebGL', async (context) => {
  const browser = await launchBrowser(['--disable-3d-apis']);
  context.after(() => browser.close());
  await withPage(browser, {}, async (page) => {
    for (const name of ['sphere', 'bell', 'filter']) {
      const { root } = await figure(page, name);
      await frames(page);
      assert.ok((await countPixels(root.locator('.turnable canvas'), colors.blue)) > 100, name);
    }
  });
});

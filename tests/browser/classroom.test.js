import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { figure, useBrowser } from './figure.js';
import { assertAccessible, pagePath } from './harness.js';

const open = useBrowser();
const shownFigures = (page) =>
  page.locator('[data-figure]:visible').evaluateAll((all) => all.map(({ dataset }) => dataset.figure));

test('presenter mode shows one figure, large and full screen, and is driven by keys', () =>
  open({}, async (page) => {
    const live = await figure(page, 'live');
    const typeSize = () => live.root.evaluate((root) => Number.parseFloat(getComputedStyle(root).fontSize));
    const usual = await typeSize();
    await live.press('Present');
    await page.waitForFunction(() => document.fullscreenElement);
    assert.deepEqual(await shownFigures(page), ['live']);
    assert.ok((await typeSize()) > 1.2 * usual);
    assert.match(page.url(), /present=live/);

    await page.keyboard.press('r');
    await page.keyboard.press('s');
    assert.equal(await live.number('frame'), 1);
    await live.press('Step');
    await page.waitForFunction(() => document.activeElement.id === 'solo-bar');
    await page.keyboard.press('Space');
    await live.root.getByRole('button', { name: 'Pause' }).waitFor();
    await page.keyboard.press('PageDown');
    assert.deepEqual(await shownFigures(page), ['sphere']);
    await page.keyboard.press('PageDown');
    assert.deepEqual(await shownFigures(page), ['bell']);
    assert.equal(await page.getByRole('heading').innerText(), 'A bell curve can live on a sphere');
    for (const _ of [1, 2]) await page.keyboard.press('p');
    assert.deepEqual(await shownFigures(page), ['live']);

    await page.keyboard.press('Escape');
    assert.equal((await shownFigures(page)).length, 10);
    assert.doesNotMatch(page.url(), /present=/);
  }));

test('every figure fits a projector of 1024×768 or 1280×720', () =>
  open({ link: '?present=sphere' }, async (page) => {
    const figures = await page.locator('[data-figure]').count();
    for (const viewport of [
      { width: 1024, height: 768 },
      { width: 1280, height: 720 },
    ]) {
      await page.setViewportSize(viewport);
      for (let count = 0; count < figures; count++) {
        const [name] = await shownFigures(page);
        await figure(page, name);
        const size = await page.locator('html').evaluate((html) => [html.scrollWidth, html.scrollHeight]);
        assert.deepEqual(size, [viewport.width, viewport.height], name);
        await page.keyboard.press('n');
      }
    }
    await assertAccessible(page);
  }));

test('the copied snippet puts one live figure, with its settings, in another page', async (context) => {
  let post = '';
  const server = createServer((request, response) => {
    response.setHeader('content-type', 'text/html; charset=utf-8');
    response.end(request.url.startsWith('/permsphere.html') ? readFileSync(pagePath) : post);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.after(() => server.close());
  const origin = `http://127.0.0.1:${server.address().port}`;

  await open(
    { link: `${origin}/permsphere.html`, permissions: ['clipboard-read', 'clipboard-write'] },
    async (page) => {
      const partial = await figure(page, 'partial');
      await partial.press('Read one more');
      await partial.press('Share');
      assert.ok(await page.getByText('This address works only on your own computer').isVisible());
      await page.getByRole('button', { name: 'Copy snippet' }).click();
      await page.getByText('The snippet is copied').waitFor();
      await assertAccessible(page);
      post = await page.evaluate(() => navigator.clipboard.readText());
      assert.match(post, /^<iframe [^\n]+<\/iframe>$/);

      await page.goto(`${origin}/post.html`);
      const embedded = page.frameLocator('iframe');
      await embedded.getByText('6 of 720').waitFor();
      assert.deepEqual(await shownFigures(embedded), ['partial']);
      await embedded.getByRole('button', { name: 'Read one more' }).click();
      await embedded.getByText('2 of 720').waitFor();
      const whole = await embedded.getByRole('link', { name: 'Open the whole lesson' }).getAttribute('href');
      assert.match(whole, /partial\.readings=2C5A1B[^#]*#partial-readings$/);
      assert.doesNotMatch(whole, /embed/);
    },
  );
});

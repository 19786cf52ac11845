import assert from 'node:assert/strict';
import { test } from 'node:test';
import { colors, countPixels, figure, useBrowser } from './figure.js';

const open = useBrowser();

function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

/** A(κ) in three dimensions, in closed form. */
const langevin = (kappa) => 1 / Math.tanh(kappa) - 1 / kappa;

test('lesson 1: the fit closes in, and in 2,401 dimensions samples lie at the equator', () =>
  open({}, async (page) => {
    const bell = await figure(page, 'bell');
    const bars = () => countPixels(bell.root.locator('.histogram canvas'), colors.blue);
    await bell.press('Clear');
    assert.equal(await bell.text('kappa'), '–');
    assert.equal(await bars(), 0);
    await bell.press('Draw 1');
    await bell.press('Draw 1');
    assert.equal(await bell.number('count'), 2);
    const early = await bell.number('offset');
    for (let times = 0; times < 3; times++) await bell.press('Draw 1,000');
    assert.equal(await bell.number('count'), 3000);
    assert.ok((await bell.number('offset')) < Math.min(early, 1.5));
    assertNear(await bell.number('kappa'), 10, 0.6);
    assert.ok((await bars()) > 5000);

    await bell.slide('Concentration κ', '1');
    assertNear(await bell.number('length'), langevin(1), 0.0005);
    await page.getByRole('button', { name: '2,401 dimensions' }).click();
    assertNear(await bell.number('length'), 10 / 2401, 0.0005);
    assert.match(await bell.text('projection'), /projection from 2,401 dimensions/);
  }));

test('lesson 2: reordering moves the matrix and the point, and samples snap', () =>
  open({}, async (page) => {
    const orders = await figure(page, 'orders');
    const matrix = async () => (await orders.root.locator('.matrix th ~ td').allTextContents()).join('');
    assert.equal(await orders.text('order'), 'ACBD');
    assertNear(await orders.number('angle'), (Math.acos(1 / 3) * 180) / Math.PI, 0.05);
    const before = await orders.picture('.projection');
    await orders.press('A');
    await orders.press('D');
    assert.equal(await orders.text('order'), 'DCBA');
    assert.equal(await matrix(), '0001001001001000');
    assertNear(await orders.number('angle'), (Math.acos(-1 / 3) * 180) / Math.PI, 0.05);
    const moved = await orders.picture('.projection');
    assert.notEqual(moved, before);
    await orders.root.getByLabel('Snap to the nearest order').check();
    assert.notEqual(await orders.picture('.projection'), moved);

    await orders.slide('Samples', '1,000');
    await orders.slide('Concentration κ', '100');
    assert.equal(await orders.text('hits'), '1,000 of 1,000');
    await orders.slide('Concentration κ', '0');
    assertNear(await orders.number('hits'), 1000 / 24, 22);

    await orders.press('3 objects, 6 orders');
    assert.match(await orders.text('projection'), /projection from 4 dimensions to 2/);
    assert.equal(await matrix(), '001010100');
    assert.equal(await orders.root.locator('.point td').count(), 4);
    assert.deepEqual(await page.locator('.growth tbody tr:nth-child(4) td').allTextContents(), [
      '10',
      '3,628,800',
      '81',
    ]);
  }));

test('lesson 3: arrows add, then κ shrinks, one step at a time', () => {
  const rightAngle = 'filter.longitude=-45&filter.latitude=0&filter.seenLongitude=45&filter.seenLatitude=0';
  return open({ link: `?filter.prior=30&filter.observation=40&${rightAngle}` }, async (page) => {
    const filter = await figure(page, 'filter');
    const lastNumber = async () => Number(/([\d.]+)\.$/.exec(await filter.text('story'))[1]);
    const phase = () => filter.root.locator('[aria-current]').allTextContents();
    await filter.press('Reset');
    assert.equal(await lastNumber(), 30);
    await filter.press('Step');
    assert.match(await filter.text('story'), /observation arrives/);
    await filter.press('Step');
    assert.equal(await lastNumber(), 50);
    assert.deepEqual(await phase(), ['Multiply']);
    await filter.press('Step');
    assertNear(langevin(await lastNumber()), langevin(50) ** 2, 1e-4);
    assert.deepEqual(await phase(), ['Forget']);

    await page.getByRole('button', { name: 'contradict the prior' }).click();
    assertNear(await lastNumber(), 40 * Math.cos((75 * Math.PI) / 180), 0.05);
    await filter.press('Play');
    await filter.root.getByText('Time passes').waitFor();
  });
});

test('lesson 4: readings rule out rows and columns, and κ grows', () =>
  open({}, async (page) => {
    const partial = await figure(page, 'partial');
    const cell = (name) => partial.root.locator(`button[value="${name}"]`);
    const counted = (status) => partial.root.locator(`[data-status="${status}"]`).count();
    await partial.press('Clear');
    assert.equal(await partial.text('left'), '720 of 720');
    assert.equal(await partial.number('kappa'), 0);
    assert.deepEqual(new Set(await partial.root.locator('.mean th ~ td').allTextContents()), new Set(['0.17']));

    await cell('3D').click();
    assert.equal(await partial.text('left'), '120 of 720');
    assert.deepEqual([await counted('read'), await counted('ruled out'), await counted('unknown')], [1, 10, 25]);
    // One cell, less its row and column means, has length 5/6; the sphere's radius is √5.
    const one = Math.log((0.9 * 5) / 0.1) * (5 / 6) * Math.sqrt(5);
    assertNear(await partial.number('kappa'), one, 0.01);

    await cell('4D').click();
    assert.equal(await partial.text('left'), '0 of 720');
    assert.match(await partial.text('conclusion'), /same name/);
    await cell('4D').click();
    for (let more = 0; more < 4; more++) await partial.press('Read one more');
    assert.match(await partial.text('conclusion'), /Only one order fits.*ABDCEF/);
    assert.ok((await partial.number('kappa')) > 2 * one);
  }));

test('every "try it" button sets its figure, and every formula is MathML', () =>
  open({}, async (page) => {
    for (const button of await page.locator('[data-preset]').all()) {
      const [name, preset] = await button.evaluate((node) => [
        node.closest('section').querySelector('[data-figure]').dataset.figure,
        node.dataset.preset,
      ]);
      await button.click();
      const wanted = [...new URLSearchParams(preset)];
      await page.waitForURL((url) => wanted.every(([key, text]) => url.searchParams.get(`${name}.${key}`) === text));
    }
    assert.equal(await page.locator('section:has(.formula math):has(.try [data-preset])').count(), 8);
    assert.doesNotMatch(await page.locator('main').innerText(), /[$\\]/);
  }));

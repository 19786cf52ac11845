import assert from 'node:assert/strict';
import { test } from 'node:test';
import { figure, useBrowser } from './figure.js';

const open = useBrowser();

// Version 1 of a link, for every figure: first its defaults, then a sample. People have stored links that rely on
// both, so neither may change. (Figures do not play in these tests, which ask for reduced motion.)
const version1 = {
  sphere: [
    'kappa=15&longitude=18&latitude=28&seed=1&playing=0',
    'kappa=2.5&longitude=-40&latitude=-5&seed=8&playing=0',
  ],
  live: ['misread=0.3&missing=0.8&seed=1&frame=115&playing=0', 'misread=0.5&missing=0.2&seed=3&frame=40&playing=0'],
  bell: [
    'kappa=10&dimension=3&count=1000&longitude=20&latitude=25&seed=1',
    'kappa=50&dimension=25&count=7&longitude=0&latitude=90&seed=2',
  ],
  orders: ['size=4&order=ACBD&kappa=15&count=100&snap=0&seed=1', 'size=3&order=CADB&kappa=3&count=30&snap=1&seed=4'],
  filter: [
    'prior=20&observation=40&transition=50&longitude=-28&latitude=30&seenLongitude=28&seenLatitude=12&seed=1&step=2&playing=0',
    'prior=0&observation=5&transition=200&longitude=1&latitude=2&seenLongitude=3&seenLatitude=4&seed=5&step=9&playing=0',
  ],
  partial: ['readings=2C5A&misread=0.1', 'readings=6A1F3B&misread=0.3'],
  who: [
    'scene=flights10&method=live&hindsight=0&misread=0.3&missing=0.8&seed=1&frame=115&playing=0&acts=',
    'scene=players22&method=paper&hindsight=1&misread=0.1&missing=0.9&seed=6&frame=50&playing=0&acts=20s3-14_45r3',
  ],
  results: ['experiment=flights10&repeats=10&seed=1', 'experiment=fixed25&repeats=2&seed=9'],
  class: [
    'things=Curry%7CPizza%7CSalad%7CTacos&votes=ABDC1ADBC1BADC4BDAC7BDCA3CBDA1DBAC3&curves=1',
    'things=Tea%7CMilk%7CJuice&votes=BAC3CAB1&curves=2',
  ],
  camera: ['scene=meeting&colours=1&frame=90&playing=0', 'scene=twins&colours=0&frame=20&playing=0'],
};
/** Settings that came later, as they stand in a link that does not name them: off. */
const withLater = (settings) =>
  settings
    .replace(
      /&(who|live)\.playing=0/,
      (found, name) => `${found}&${name}.three=${name === 'live' ? '&live.paper=0' : ''}`,
    )
    .replace(/&(\w+\.)acts=/, '&$1repeat=0&$1trusting=0$&');
const queryOf = (name, settings) => settings.replace(/(^|&)/g, `$1${name}.`);

test('a link of version 1 that names nothing means these defaults', () =>
  open({ link: '?v=1' }, async (page) => {
    assert.equal(await page.locator('[data-figure]').count(), Object.keys(version1).length);
    for (const [name, [defaults]] of Object.entries(version1)) {
      const { link } = await (await figure(page, name)).share();
      assert.equal(new URL(link).search, `?v=1&${withLater(queryOf(name, defaults))}`);
    }
  }));

test('a stored link of version 1 sets every setting', () => {
  const stored = Object.entries(version1).map(([name, [, sample]]) => queryOf(name, sample));
  return open({ link: `?v=1&${stored.join('&')}&utm_source=mail` }, async (page) => {
    assert.ok(await page.locator('#link-notice').isHidden());
    for (const [index, name] of Object.keys(version1).entries()) {
      assert.equal(new URL((await (await figure(page, name)).share()).link).search, `?v=1&${withLater(stored[index])}`);
    }
    assert.equal(await (await figure(page, 'bell')).number('count'), 7);
    assert.equal(await (await figure(page, 'orders')).text('order'), 'CAB');
    assert.equal(await (await figure(page, 'partial')).text('left'), '6 of 720');
    const who = await figure(page, 'who');
    assert.equal(await who.number('frame'), 50);
    assert.equal(await who.root.getByLabel('Missing readings').getAttribute('aria-valuetext'), '90%');
  });
});

test('the address shows the same run, however the figure got there, and another seed does not', () =>
  open({ link: '#who-is-who' }, async (page) => {
    const who = await figure(page, 'who');
    await who.press('22 players');
    await who.press('Play');
    await page.waitForFunction(() => document.querySelector('#who-is-who [data-out="frame"]').textContent > 118);
    await who.slide('Wrong readings', '20%');
    await who.press('Step');
    const frame = await who.text('frame');
    await page.waitForURL((url) => url.searchParams.get('who.frame') === frame && url.search.includes('playing=0'));
    const seen = async () => ({
      scores: await who.scores(),
      field: await who.root
        .locator('.field-stage canvas')
        .last()
        .evaluate((canvas) => canvas.toDataURL()),
    });
    const before = await seen();

    const address = page.url();
    await page.goto('about:blank');
    await page.goto(address);
    assert.ok(Math.abs((await who.root.boundingBox()).y) < 100, 'it opens at the figure');
    assert.deepEqual(await seen(), before);
    await who.root.getByLabel('Seed').fill('2');
    await page.keyboard.press('Enter');
    assert.notDeepEqual((await seen()).scores, before.scores);
  }));

test('a broken link keeps what it can, falls back for the rest, and says so', () =>
  open({}, async (page) => {
    const notice = page.locator('#link-notice');
    for (const [query, named] of [
      ['bell.count=12&bell.kappa=NaN&bell.dimension=3.5&no.such=1', /bell.kappa=NaN, bell.dimension=3.5, no.such=1/],
      ['bell.count=12&who.scene=constructor&who.acts=5r10&partial.readings=1A1B&live.frame=600', /5r10.*1 more/],
      ['bell.count=12&present=<img src=x>&orders.order=AABC', /orders.order=AABC, present=<img src=x>/],
    ]) {
      await page.goto(new URL(`?v=1&${query}`, page.url()).href);
      assert.match(await notice.innerText(), named);
      const bell = await figure(page, 'bell');
      assert.deepEqual([await bell.number('count'), await bell.text('length')], [12, '0.900']);
    }
    await page.goto(new URL('?v=2&bell.count=12', page.url()).href);
    assert.match(await notice.innerText(), /v=2/);
    assert.equal(await (await figure(page, 'bell')).number('count'), 1000);
    await notice.getByRole('button', { name: 'Dismiss' }).click();
    assert.equal(await notice.count(), 0);
  }));

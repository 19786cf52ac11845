/** The live belief, and what a teacher needs of presenter mode, links and keys. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { range } from '../support/numbers.js';
import { colors, countPixels, figure, frames, useBrowser } from './figure.js';
import { assertAccessible } from './harness.js';

const open = useBrowser();

test('a crossing is stepped through with a sentence for each event, for any three and either filter', () =>
  open({}, async (page) => {
    const live = await figure(page, 'live');
    const sentences = [];
    for (const _ of range(2)) {
      await live.press('Next event');
      sentences.push(await live.text('event'));
    }
    assert.match(sentences.join('\n'), /^Tracks p and q come close.*\nTrack [pq] is read as/);
    const dotsOf = async (colour) => {
      await live.picture('.belief-stage');
      return countPixels(live.root.locator('.belief-stage canvas'), colour);
    };
    assert.ok((await dotsOf(colors.blue)) > 100);
    await live.root.getByLabel('The paper’s filter').check();
    assert.deepEqual([(await dotsOf(colors.orange)) > 20, await dotsOf(colors.blue)], [true, 0]);

    await live.root.getByLabel('The third object to follow').selectOption({ value: '1' });
    assert.match(await live.text('true-order'), /^The true order, 3 · 6 · 2,/);
    assert.match((await live.share()).link, /live.three=3-6-2&live.paper=1/);
  }));

test("presenter mode has the lesson's formula, exercise and presets, each with a key", () =>
  open({ link: '?v=1&present=orders' }, async (page) => {
    const orders = await figure(page, 'orders');
    const [formula, exercise] = ['math', '.try'].map((part) => page.locator(`#solo-bar ${part}`).first());
    assert.deepEqual([await formula.isVisible(), await exercise.isVisible()], [true, false]);
    for (const key of '1tf') await page.keyboard.press(key);
    assert.equal(await orders.text('dimension'), '4');
    assert.deepEqual([await formula.isVisible(), await exercise.isVisible()], [false, true]);
    await assertAccessible(page);
  }));

for (const name of ['who', 'sphere']) {
  test(`a shared link to "${name}" lands on the figure`, () =>
    open({ viewport: { width: 375, height: 667 } }, async (page) => {
      const { link } = await (await figure(page, name)).share();
      const other = await page.context().newPage();
      await other.goto(link);
      await frames(other, 20);
      const { y } = await other.locator(`[data-figure="${name}"]`).boundingBox();
      assert.ok(y >= 40 && y < 100, `it is at ${y}`);
    }));
}

test("lesson 2 draws no sample outside its sphere's outline", async () => {
  for (const size of [3, 4]) {
    await open({ link: `?v=1&orders.size=${size}&orders.kappa=0&orders.count=1000` }, async (page) => {
      const orders = await figure(page, 'orders');
      await orders.picture('.projection');
      const furthest = await orders.root.locator('.projection canvas').evaluate((canvas) => {
        const { data, width, height } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        let most = 0;
        for (let at = 0; at < width * height; at++) {
          if (data[4 * at + 3] < 40 || data[4 * at] - data[4 * at + 2] < 100) continue;
          most = Math.max(most, Math.hypot((at % width) - width / 2, at / width - height / 2));
        }
        return most / (Math.min(width, height) / 2);
      });
      assert.ok(furthest > 0.8 && furthest < 0.91, String(furthest));
    });
  }
});

test("lesson 4's grid is one stop of the Tab key, and the arrow keys move in it", () =>
  open({ link: '?v=1&partial.readings=' }, async (page) => {
    const partial = await figure(page, 'partial');
    await partial.root.locator('.readings button').first().focus();
    for (const key of ['ArrowUp', 'ArrowDown', 'ArrowRight', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
    assert.match((await partial.share()).link, /readings=2C&/);
    assert.deepEqual(
      await partial.root.locator('.readings [tabindex="0"]').evaluateAll((all) => all.map(({ value }) => value)),
      ['2C'],
    );
  }));

test("lesson 7 takes a form's file of ten things, and gives the length of each camp's mean", () =>
  open({}, async (page) => {
    const poll = await figure(page, 'class');
    const things = range(10).map((at) => `Thing ${at}`);
    const placesOf = (person) => {
      const places = range(10).map((at) => (person % 2 ? 10 - at : at + 1));
      const at = (person >> 1) % 9;
      return places.toSpliced(at, 2, places[at + 1], places[at]);
    };
    const lines = [
      ['Timestamp', ...things.map((thing) => `Rank them [${thing}]`)],
      ...range(30).map((person) => [`2026/01/${person + 1}`, ...placesOf(person)]),
    ];
    const dataTransfer = await page.evaluateHandle((text) => {
      const data = new DataTransfer();
      data.items.add(new File([text], 'form.csv'));
      return data;
    }, lines.join('\r\n'));
    await poll.root.dispatchEvent('drop', { dataTransfer });
    await poll.root.getByText('30 rankings').waitFor();
    await poll.press('Use these');
    assert.deepEqual([await poll.number('people'), await poll.root.locator('.ballot button').count()], [30, 10]);
    const camps = (await poll.text('conclusion')).match(/0\.\d\d/g).map(Number);
    assert.ok(camps.length === 2 && Math.min(...camps) > 1.4 * (await poll.number('agreement')), String(camps));
    assert.ok(await page.locator('#own-tracks .result').isHidden());
  }));

test('a link keeps the turn of a sphere, and a preset resets it', async () => {
  for (const [name, stage, preset] of [
    ['orders', '.projection', 'snap a vague belief'],
    ['who', '.belief-stage', 'six flights with no readings'],
  ]) {
    await open({}, async (page) => {
      const own = await figure(page, name);
      const apply = () => page.getByRole('button', { name: preset, exact: true }).click();
      const picture = async () => {
        await own.picture(stage);
        const greens = (canvas) =>
          canvas
            .getContext('2d')
            .getImageData(0, 0, canvas.width, canvas.height)
            .data.filter((_, at) => at % 4 === 1)
            .join();
        return (await own.root.locator(`${stage} canvas`).evaluate(greens)).split(',').map(Number);
      };
      // One view that is reached in two ways differs by rounding, which shades a few pixels a little.
      const looksLike = async (other) => (await picture()).every((green, at) => Math.abs(green - other[at]) < 32);
      await apply();
      await page.goto((await own.share()).link);
      const usual = await picture();
      for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowDown']) await own.root.locator(stage).press(key);
      const { link } = await own.share();
      await page.goto(link);
      assert.ok(!(await looksLike(usual)), name);
      assert.equal((await own.share()).link, link);
      await apply();
      assert.ok(await looksLike(usual), name);
      assert.doesNotMatch((await own.share()).link, /turn/);
    });
  }
});

test('on a phone, each preset shows its picture, and the top bar leads to the last lesson', () =>
  open({ viewport: { width: 375, height: 667 } }, async (page) => {
    const isOnScreen = (locator) =>
      locator.evaluate(
        (node) => node.getBoundingClientRect().top >= 40 && node.getBoundingClientRect().bottom <= innerHeight,
      );
    for (const preset of await page.locator('main [data-preset]').all()) {
      await preset.click();
      await frames(page);
      const section = preset.locator('xpath=ancestor::section');
      const pictures = [section.locator('.readings, .stage').first()];
      if ((await section.getAttribute('id')) === 'who-is-who')
        pictures.push(...['.field-stage', '.event', '[data-action="event"]'].map((part) => section.locator(part)));
      for (const picture of pictures) {
        if ((await picture.count()) > 0) assert.ok(await isOnScreen(picture), await preset.textContent());
      }
    }
    const later = page.getByRole('button', { name: 'Later lessons' });
    for (let presses = 0; await later.isVisible(); presses++) {
      assert.ok(presses < 10);
      await later.click();
      await frames(page);
    }
    const { x, width } = await page.locator('#contents a').last().boundingBox();
    assert.ok(x + width <= 375);
  }));

test('presented at 1280×720, ten things leave the buttons clear, and the belief has a large sphere', () =>
  open(
    {
      link: '?present=class&class.things=A|B|C|D|E|F|G|H|I|J&class.votes=ABCDEFGHIJ3BADCFEHGJI2',
      viewport: { width: 1280, height: 720 },
    },
    async (page) => {
      const poll = await figure(page, 'class');
      await poll.root.locator('.consensus li').first().waitFor();
      const bottoms = await poll.root
        .locator('.panel > :visible')
        .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().bottom));
      const controls = await poll.root.locator('.controls').boundingBox();
      assert.ok(Math.max(...bottoms) <= controls.y && controls.y + controls.height <= 720, String(bottoms));
      await page.goto(new URL('?present=who', page.url()).href);
      const { width, height } = await (await figure(page, 'who')).root.locator('.belief-stage').boundingBox();
      assert.ok(Math.min(width, height) > 280, `${width} by ${height}`);
    },
  ));

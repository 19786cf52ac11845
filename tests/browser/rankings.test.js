import assert from 'node:assert/strict';
import { test } from 'node:test';
import { colors, countPixels, drag, figure, middleOf, useBrowser } from './figure.js';
import { assertAccessible } from './harness.js';

const open = useBrowser();
const cardOf = (poll, name) => poll.root.locator('.ballot button', { hasText: name });

async function consensusOf(poll) {
  await poll.settle();
  return (await poll.root.locator('.consensus ol').allTextContents()).map((text) => text.replace(/[A-Z][a-z]+/g, ''));
}

test('lesson 7: rankings are dragged or keyed in, and the length of their mean is the agreement', () =>
  open({}, async (page) => {
    const poll = await figure(page, 'class');
    await poll.press('Clear');
    assert.equal(await poll.text('agreement'), '–');
    await drag(page, await middleOf(cardOf(poll, 'Tacos')), await middleOf(cardOf(poll, 'Curry')));
    await poll.press('Add this ranking');
    assert.deepEqual(await consensusOf(poll), ['DABC']);
    assert.equal(await poll.text('agreement'), '1.00');

    await cardOf(poll, 'Tacos').focus();
    for (let times = 0; times < 3; times++) await page.keyboard.press('ArrowDown');
    assert.equal(await poll.text('said'), 'Tacos is now in place 4.');
    await poll.press('Add this ranking');
    // The two agree nowhere, so their cosine is −1/3.
    assert.equal(await poll.text('agreement'), Math.sqrt(1 / 3).toFixed(2));
    await cardOf(poll, 'Pizza').click();
    assert.equal(await poll.text('said'), 'Pizza is now in place 1.');

    for (const people of [1, 0, 20]) {
      await poll.press('Undo');
      assert.equal(await poll.number('people'), people);
    }
  }));

test('lesson 7: one curve gives a split class a consensus that nobody holds, and two find its camps', () =>
  open({}, async (page) => {
    const poll = await figure(page, 'class');
    assert.match(await poll.text('conclusion'), /no clear gain/);
    await page.getByRole('button', { name: 'split class' }).click();
    assert.match(await poll.text('conclusion'), /split: 2 curves/);
    assert.equal(await poll.root.locator('.consensus .note').textContent(), 'Nobody gave just this order.');
    await poll.press('Two');
    assert.deepEqual(await consensusOf(poll), ['ABCDE', 'EDCBA']);
    await poll.picture('.sphere');
    assert.ok((await countPixels(poll.root.locator('.sphere canvas'), colors.orange)) > 300);
  }));

test('lesson 7: answers are pasted while presenting, stay text, and come back from the link', () =>
  open({ link: '?present=class' }, async (page) => {
    const poll = await figure(page, 'class');
    await page.keyboard.press('s');
    assert.equal(await poll.number('people'), 21);
    await poll.press('Use your own class…');
    await page.keyboard.type('Pears, Nuts');
    assert.match(await poll.text('reading'), /3 to 10 things, not 2/);
    await page.locator('#own-class').fill('Pupil\t<b>Tea</b>\tA|B\tCola\np1\t2\t3\t1\np2\t2\t2\t1\np3\t2\t3\t1');
    assert.match(
      await poll.text('reading'),
      /^2 rankings.* Cola, then <b>Tea<\/b>, then A\|B\. Left out: row 3 has “2” twice/,
    );
    await assertAccessible(page);
    await poll.press('Use these');
    await page.waitForURL(/votes=CAB2/);
    assert.doesNotMatch(page.url(), /p1/);
    await page.reload();
    const again = await figure(page, 'class');
    assert.deepEqual(await again.root.locator('.consensus li').allTextContents(), ['CCola', 'A<b>Tea</b>', 'BA/B']);
    assert.equal(await again.number('people'), 2);
  }));

test('lesson 7: votes that do not fit the things are named, and the figure still works', () =>
  open({ link: '?class.things=X|Y|Z&class.votes=ABCD3' }, async (page) => {
    const poll = await figure(page, 'class');
    assert.match(await page.locator('#link-notice').textContent(), /class\.votes=ABCD3/);
    await poll.press('Add this ranking');
    assert.equal(await poll.number('people'), 1);
  }));

test('lesson 7: of two questions the teacher chooses one, by its button or by its columns', () =>
  open({ viewport: { width: 375, height: 667 } }, async (page) => {
    const poll = await figure(page, 'class');
    await poll.root.locator('[type="file"]').setInputFiles('tests/fixtures/forms/g_twoq.csv');
    await poll.root.getByText('There are several rankings').waitFor();
    assert.ok(await poll.root.getByRole('button', { name: 'Use these' }).isDisabled());
    await poll.press('Pizza, Sushi, Tacos, Curry');
    assert.match(await poll.text('reading'), /The first is Tacos, then Pizza/);
    await assertAccessible(page);
    for (const box of await poll.root.locator('.columns input').all())
      await box.setChecked((await box.evaluate((one) => one.parentNode.textContent)).startsWith('Drink'));
    await poll.press('Use these');
    await page.waitForURL(/things=Tea/);
  }));

test('lesson 7: a tie is shown as a tie', () =>
  open({ link: '?class.things=X|Y|Z&class.votes=ABC1CBA1' }, async (page) => {
    const poll = await figure(page, 'class');
    await poll.root.getByText('No consensus: all are tied').waitFor();
    await poll.press('Add this ranking');
    await poll.root.getByText('The consensus', { exact: true }).waitFor();
  }));

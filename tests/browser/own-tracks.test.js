import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { readTracks, resolveIdentities, scoreIdentities, writeTracks } from 'permsphere/tracks';
import { sharedData, withoutSharedData } from '../support/shared-data.js';
import { assertAccessible, downloadFrom, launchBrowser } from './harness.js';
import { column, file, withView } from './own-view.js';

let browser;
before(async () => {
  browser = await launchBrowser();
});
after(() => browser.close());

/** Two tracks that walk side by side for 12 frames. `tail(frame, track)` gives the rest of a row. */
const pair = (tail = () => []) =>
  Array.from({ length: 24 }, (_, row) => [
    row >> 1,
    'ab'[row % 2],
    row >> 1,
    20 * (row % 2),
    ...tail(row >> 1, row % 2),
  ]).join('\n');
const LABELLED = `frame,track,x,y,label\n${pair((_, track) => [7 + track])}`;

test('from the sample file, picked in the opening, to the download', () =>
  withView(browser, {}, async ({ page, button, work, error, save }) => {
    const sample = await downloadFrom(page, () => button('Download the sample').click());
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#opening [data-pick-tracks]')]);
    await work(() => chooser.setFiles(file(sample.name, sample.bytes)));

    const table = readTracks(sample.bytes);
    const result = resolveIdentities(table);
    assert.ok(Math.abs((await error('smoothed')) - scoreIdentities(table, result).error) < 0.001);
    assert.ok((await error('smoothed')) < (await error('lastReading')) / 3);
    assert.equal(await save(), writeTracks(table, result));
    assert.equal(await save('Download MOTChallenge text'), writeTracks(table, result, { format: 'mot' }));
    await assertAccessible(page);
  }));

test('the replay plays, steps, scrubs and resets, and the timeline jumps', () =>
  withView(browser, {}, async ({ page, root, button, text, open, work }) => {
    await open(file('pair.csv', LABELLED));
    await button('Reset').click();
    await button('Step').click();
    assert.equal(await text('frame'), 'frame 1');
    await root.getByRole('slider', { name: 'Frame' }).press('ArrowRight');
    assert.equal(await text('frame'), 'frame 2');
    await button('Play').click();
    await root.locator('[data-out="frame"]', { hasText: 'frame 11' }).waitFor();
    await button('Reset').click();
    assert.equal(await text('frame'), 'frame 0');

    const timeline = root.locator('.timeline canvas');
    const { width, height } = await timeline.boundingBox();
    await work(() => timeline.click({ position: { x: width - 5, y: 0.75 * height } }));
    assert.equal(await text('frame'), 'frame 11');
    assert.equal(await page.locator('.pick option:checked').textContent(), 'b');
  }));

test('a file is dropped or pasted anywhere, or typed in', () =>
  withView(browser, {}, async ({ page, root, button, text, work, press }) => {
    const dataTransfer = await page.evaluateHandle((rows) => {
      const data = new DataTransfer();
      data.items.add(new File([rows], 'dropped.csv'));
      return data;
    }, LABELLED);
    await work(() => page.dispatchEvent('h1', 'drop', { dataTransfer }));
    assert.equal(await text('name'), 'dropped.csv');
    assert.ok(await root.locator('.field-stage').evaluate((node) => node.getBoundingClientRect().top < innerHeight));

    const paste = (rows) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', rows);
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    };
    await work(() => page.evaluate(paste, 'frame\ttrack\tx\ty\n0\ta\t1\t2\n1\ta\t1\t3'));
    assert.match(await text('understood'), /2 rows, 1 track, 2 frames/);

    await button('Paste rows').click();
    await root.getByLabel('Rows to track').fill(LABELLED);
    await press('Track these rows');
    assert.match(await text('understood'), /24 rows/);
  }));

test('a bad file gets its line and cause, and the last result stands', () =>
  withView(browser, {}, async ({ page, root, text, open, save }) => {
    await open(file('good.csv', LABELLED));
    await open(file('bad.csv', `${LABELLED}\n12,a,far,0,7`));
    assert.equal(await root.getByRole('alert').textContent(), 'bad.csv: Line 26: "far" in column "x" is not a number.');
    await assertAccessible(page);
    assert.equal(await text('name'), 'good.csv');
    assert.equal(column(await save(), 'identity').join(''), '78'.repeat(12));
  }));

test('columns are corrected in the preview, and readings added from a second file', () =>
  withView(browser, {}, async ({ root, text, open, press, work, save }) => {
    await open(file('odd.csv', `frame,who,x,y\n${pair()}`));
    assert.match(await text('problem'), /no column holds the track.*column menus \(track: "who"\)/);
    await root.getByLabel('Role of column who').selectOption('track');
    await press('Use these columns');
    assert.equal(await text('problem'), '');

    const readings = file(
      'ocr.csv',
      `frame,track,seen\n${[0, 4, 8].map((at) => `${at},a,7\n${at},b,8\n`).join('')}99,a,7`,
    );
    await work(() => root.locator('[data-file="readings"]').setInputFiles(readings));
    await root.getByLabel('Role of column seen').selectOption('label');
    await press('Use these columns');
    assert.match(await root.locator('.warnings').textContent(), /Line 8: .*frame 99/);
    assert.equal(column(await save(), 'identity').join(''), '78'.repeat(12));
  }));

test('a wide file with scenes is mended in its own shape, and what a format changes is said', () =>
  withView(browser, {}, async ({ root, text, open, press, save }) => {
    const rows = (isSwapped) =>
      Array.from({ length: 20 }, (_, row) => {
        const animals = [`${row},0,A`, `${row},50,B`];
        return `${1 + Math.floor(row / 10)},${row % 10},${isSwapped && row >= 10 ? animals.reverse() : animals}\n`;
      }).join('');
    const header = 'trial,frame,A_x,A_y,A_tag,B_x,B_y,B_tag\n';
    await open(file('pair.csv', header + rows(true)));
    await root.getByLabel('Role of column tag').selectOption('label');
    await press('Use these columns');
    assert.match(await text('understood'), /40 rows, 2 tracks, 20 frames, 2 scenes/);
    assert.equal(await save('Download in the file’s own shape'), header + rows(false));
    await save('Download MOTChallenge text');
    assert.match(await root.locator('.save-notes').textContent(), /end to end/);
  }));

test('a recording with no readings becomes an experiment', () =>
  withView(browser, {}, async ({ root, open, press, error, save }) => {
    await open(file('plain.csv', `frame,track,x,y\n${pair()}`));
    for (const name of ['Swaps on contact', 'Wrong readings', 'Missing readings']) {
      await root.getByRole('slider', { name }).press('Home');
    }
    await press('Make it an experiment');
    assert.equal(await error('smoothed'), 0);
    const csv = await save();
    for (const name of ['label', 'truth', 'identity']) assert.equal(column(csv, name).join(''), 'ab'.repeat(12));
  }));

test('long work shows its progress and can be cancelled, with nothing lost', () =>
  withView(browser, {}, async ({ page, root, text, open, work, save }) => {
    await open(file('good.csv', LABELLED));
    // Cancelling from inside the page, on the first progress, leaves no race with the end of the work.
    await root.evaluate((node) => {
      const bar = node.querySelector('.working progress');
      const observer = new MutationObserver(() => {
        if (bar.value === 0) return;
        observer.disconnect();
        node.querySelector('[data-do="cancel"]').click();
      });
      observer.observe(bar, { attributes: true });
    });
    const rows = Array.from({ length: 20_000 }, (_, row) => `${row},a,0,0,7`);
    await work(() =>
      root.locator('[data-file="tracks"]').setInputFiles(file('long.csv', `frame,track,x,y,label\n${rows.join('\n')}`)),
    );
    assert.deepEqual([await text('status'), await text('name')], ['Cancelled.', 'good.csv']);
    assert.ok(await page.locator('.working').isHidden());
    assert.equal(column(await save(), 'identity').length, 24);
  }));

test('markup stays text, on a dark phone that nothing overflows', () =>
  withView(
    browser,
    { viewport: { width: 375, height: 667 }, colorScheme: 'dark', hasTouch: true },
    async ({ page, root, open, save }) => {
      const markup = '<img src=x onerror=console.error(1)>';
      await open(
        file('<b>.csv', `frame,track,x,y,label,${markup}\n${pair((_, track) => [track ? markup : '=1+1', 'é'])}`),
      );
      assert.equal(await root.locator('img, h3 b').count(), 0);
      assert.equal(await root.getByRole('cell', { name: markup, exact: true }).count(), 2);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
      await assertAccessible(page);
      const csv = await save();
      assert.equal(csv[0], '\ufeff');
      assert.deepEqual(column(csv, 'identity').slice(0, 2), ["'=1+1", markup]);
    },
  ));

test("the paper's filter tracks real players at an error of 0.12 or less", { skip: withoutSharedData }, () =>
  withView(browser, {}, async ({ root, open, press, work, error }) => {
    await open(join(sharedData, 'episodes/football.csv'));
    await press('Paper’s filter');
    assert.ok((await error('paper')) <= 0.12, `the error is ${await error('paper')}`);
    assert.equal((await error('lastReading')).toFixed(3), '0.329');
    await work(() => root.getByRole('slider', { name: /Memory/ }).press('Home'));
    assert.ok((await error('paper')) > 0.3, 'with no memory it should do no better than the last reading');
  }),
);

test('every real recording and episode opens', { skip: withoutSharedData }, () =>
  withView(browser, {}, async ({ text, open }) => {
    for (const folder of ['recordings', 'episodes']) {
      for (const name of readdirSync(join(sharedData, folder))) {
        await open(join(sharedData, folder, name));
        assert.deepEqual([await text('problem'), await text('name')], ['', name]);
      }
    }
  }),
);

test('a doubtful result says why, and a roster can be given and taken back', () =>
  withView(browser, {}, async ({ page, root, open, press, save }) => {
    const doubts = root.getByRole('list', { name: 'Reasons to doubt this result' });
    const roster = root.getByLabel('Who there is');
    await open(file('pair.csv', LABELLED));
    assert.ok(await doubts.isHidden());
    assert.equal(await roster.inputValue(), '7, 8');

    await roster.fill('<b>Ada</b>\nBen');
    await press('Use as the roster');
    assert.match(await doubts.innerText(), /No reading matches.*"<b>Ada<\/b>"/);
    await assertAccessible(page);
    await press('Find the names again');
    assert.ok(await doubts.isHidden());
    assert.deepEqual(new Set(column(await save(), 'identity')), new Set(['7', '8']));

    await open(file('unread.csv', `frame,track,x,y\n${pair()}`));
    assert.ok(await doubts.isHidden());
    assert.equal(await roster.inputValue(), '');
  }));

test('the page gives the published figures on real readings and on teams', { skip: withoutSharedData }, () =>
  withView(browser, {}, async ({ root, open, press, error }) => {
    await open(join(sharedData, 'two-teams.csv'));
    assert.ok((await error('smoothed')) < 0.05 && (await error('majority')) < 0.2);
    await open(join(sharedData, 'real/plates-a.csv'));
    assert.ok((await error('smoothed')) < 0.19);
    await root.getByLabel('Who there is').fill(readFileSync(join(sharedData, 'real/plates-roster.txt'), 'utf8'));
    await press('Use as the roster');
    assert.ok((await error('smoothed')) < 0.005);
  }),
);

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runExperiment } from 'permsphere/experiments';
import { colors, countPixels, figure, frames, useBrowser } from './figure.js';
import { assertAccessible, downloadFrom } from './harness.js';

const open = useBrowser();

test('lesson 6: workers fill in the plots, and the files hold what the package computes', () =>
  open({ link: '?results.experiment=players41&results.repeats=2&results.seed=7#opening' }, async (page) => {
    await frames(page, 10);
    assert.equal(page.workers().length, 0, 'nothing runs before the figure is on screen');
    const results = await figure(page, 'results');
    assert.ok(await results.root.getByRole('button', { name: 'Download CSV' }).isDisabled());
    await page.waitForFunction(() => document.querySelector('#experiments progress').value > 0);

    await results.press('6 flights');
    await results.root.getByText('Done').waitFor({ timeout: 180_000 });
    assert.equal(await results.root.locator('progress').getAttribute('value'), '1');
    assert.equal(await results.root.locator('.legend li').count(), 4);
    const plots = await results.root.locator('canvas').all();
    assert.equal(plots.length, 4);
    for (const plot of plots) {
      for (const color of [colors.blue, colors.orange]) assert.ok((await countPixels(plot, color)) > 100);
    }
    await assertAccessible(page);

    const csv = await downloadFrom(page, () => results.press('Download CSV'));
    const [header, ...lines] = csv.bytes.toString().trim().split('\n');
    assert.equal(csv.name, 'permsphere-flights6.csv');
    assert.equal(
      header,
      'experiment,size,repeats,seed,misreadRate,missingRate,noiseKappa,transitionKappa,method,error,deviation',
    );
    assert.equal(lines.length, 9 * 4 * 4);
    const [row] = runExperiment('flights', { size: 6, misreadRates: [0.3], missingRates: [0.4], repeats: 2, seed: 7 });
    for (const [method, { mean, deviation }] of Object.entries(row.errors)) {
      const line = ['flights,6,2,7,0.3,0.4', row.noiseKappa, row.transitionKappa, method, mean, deviation].join();
      assert.ok(lines.includes(line), line);
    }

    const { bytes } = await downloadFrom(page, () => results.press('Download image'));
    assert.equal(bytes.toString('latin1', 1, 4), 'PNG');
    assert.ok(bytes.readUInt32BE(16) > 1000 && bytes.length > 20_000, 'the picture is wide, and not blank');
  }));

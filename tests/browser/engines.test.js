/** One tour of the built page, in each engine, from file:// and from a server. */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { openTracks } from 'permsphere/files';
import { readTracks, resolveIdentities, writeTracks } from 'permsphere/tracks';
import { range } from '../support/numbers.js';
import { engines } from './engines.js';
import { pagePath, pageUrl } from './harness.js';
import { createReader } from './reader.js';

/** Two tracks that meet in frame 10 and leave with each other's number. */
const crossing = ['frame,track,x,y,label']
  .concat(
    range(40).map((row) => {
      const [frame, track] = [row >> 1, row % 2];
      return [frame, 'ab'[track], frame, (2 * track - 1) * Math.abs(frame - 10), 7 + (track ^ (frame > 10))];
    }),
  )
  .join('\n');
const table = readTracks(crossing);
const expected = writeTracks(table, resolveIdentities(table));

const mice = readFileSync(new URL('../fixtures/native/dlc-fixed.h5', import.meta.url));
const miceTable = await openTracks([{ name: 'mice.h5', bytes: mice }]);
const expectedMice = writeTracks(miceTable, resolveIdentities(miceTable, { anonymous: true }));

const [page, library] = [pagePath, join(pagePath, '../permsphere-hdf5.js')].map((path) => readFileSync(path));
const server = createServer(({ url }, response) =>
  url.endsWith('.js')
    ? response.setHeader('Content-Type', 'text/javascript').end(library)
    : response.setHeader('Content-Type', 'text/html').end(page),
);
const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
writeFileSync(join(folder, 'picked.csv'), crossing);
await once(server.listen(0, '127.0.0.1'), 'listening');
after(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

const addresses = { 'file://': pageUrl, 'a server': `http://127.0.0.1:${server.address().port}/permsphere.html` };
const smallRuns = '?v=1&who.scene=flights6&results.experiment=flights6&results.repeats=2';

for (const [name, start] of Object.entries(engines)) {
  describe(name, () => {
    let browser;
    before(async () => {
      browser = await start();
    });
    after(() => browser?.close());
    const reader = (action, ...args) => browser.evaluate(`reader.${action}(...${JSON.stringify(args)})`);

    for (const [place, address] of Object.entries(addresses)) {
      test(`from ${place}`, async (t) => {
        await browser.goto(address + smallRuns);
        await browser.evaluate(`void (window.reader = (${createReader})())`);
        const figures = await reader('figures');
        assert.ok(figures.length >= 8, String(figures));

        await t.test('the opening plays', () => reader('watch'));
        await t.test("the formulas' symbols are drawn from the page's own font, the root sign too", async () => {
          const { count, undrawn } = await reader('undrawnSymbols');
          assert.deepEqual([count >= 4, undrawn], [true, []]);
          await browser.evaluate(
            "document.querySelector('.root').scrollIntoView({ block: 'center', behavior: 'instant' })",
          );
          assert.ok((await reader('inkIn', await browser.screenshot('.root > mtext'))) > 8);
        });
        await t.test('the workers of the lessons answer', async () => {
          assert.match(await reader('smoothed'), /^\d+(\.\d)?%$/);
          assert.equal((await reader('experiment')).length, 4);
        });
        for (const figure of figures) {
          await t.test(`the figure "${figure}" is drawn, and answers a control`, () => reader('work', figure));
        }
        await t.test('the sample is tracked', async () => {
          await reader('press', 'Try the sample');
          assert.match(await reader('result', 'aquarium.csv'), /^.*,identity,identity_confidence\r?\n(.+\r?\n){1000}/);
        });
        await t.test('a dropped file and a picked one come back as the package writes them', async () => {
          await reader('drop', 'dropped.csv', crossing);
          assert.equal(await reader('result', 'dropped.csv'), expected);
          await browser.upload('[data-file="tracks"]', join(folder, 'picked.csv'));
          assert.equal(await reader('result', 'picked.csv'), expected);
        });
        await t.test('so does an HDF5 file', async () => {
          await reader('drop', 'mice.h5', [...mice]);
          assert.equal(await reader('result', 'mice.h5'), expectedMice);
        });
      });
    }
  });
}

/** Files that are not one text, on the page. */
import assert from 'node:assert/strict';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { root as checkout } from '../../build-scripts/run.js';
import { filesAt, poseFiles } from '../support/pose-files.js';
import { sharedData, withoutSharedData } from '../support/shared-data.js';
import { downloadFrom, launchBrowser, pagePath } from './harness.js';
import { withView } from './own-view.js';

const browser = await launchBrowser();
const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
after(() => {
  rmSync(folder, { recursive: true });
  return browser.close();
});
poseFiles('make', folder);
const native = (name) => join(checkout, 'tests/fixtures/native', name);
const ownShape = ({ page, button }) => downloadFrom(page, () => button('Download in the file’s own shape').click());

const undoesSwap = (path, start) => () =>
  withView(browser, {}, async (view) => {
    poseFiles('swap', path, join(folder, 'mice.h5'), start);
    await view.open(join(folder, 'mice.h5'));
    const { name, bytes } = await ownShape(view);
    writeFileSync(join(folder, name), bytes);
    assert.deepEqual(poseFiles('differences', path, join(folder, 'mice-mended.h5')), []);
  });
test("a swap in DeepLabCut's file is undone", undoesSwap(join(folder, 'table.h5'), 40));
test('so is one in a real file', { skip: withoutSharedData }, undoesSwap(join(sharedData, 'poses/mice.h5'), 70));

test('a dropped folder of labels is one recording, and comes back as a zip archive', () =>
  withView(browser, {}, async (view) => {
    const protocol = await view.page.context().newCDPSession(view.page);
    const data = { items: [], files: [native('ultralytics-labels')], dragOperationsMask: 1 };
    await view.work(async () => {
      for (const type of ['dragEnter', 'dragOver', 'drop']) {
        await protocol.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
      }
    });
    assert.match(await view.text('understood'), /8 files, 16 rows, 2 tracks/);
    const { name, bytes } = await ownShape(view);
    assert.equal(name, 'clip-mended.zip');
    const given = filesAt(native('ultralytics-labels')).map((file) => [file.name, new Uint8Array(file.bytes)]);
    assert.deepEqual({ ...unzipSync(new Uint8Array(bytes)) }, Object.fromEntries(given));
  }));

test('the library is fetched for the first HDF5 file alone', () =>
  withView(browser, {}, async (view) => {
    const requests = [];
    view.page.on('request', (request) => request.url().endsWith('.js') && requests.push(request));
    await view.open(native('tracks.csv.gz'));
    assert.equal((await ownShape(view)).name, 'tracks-mended.csv.gz');
    assert.equal(requests.length, 0);
    await view.open(join(folder, 'other.h5'));
    assert.match(await view.text('problem'), /^other.h5: This HDF5 file is not DeepLabCut's/);
    await view.open(native('sleap.analysis.h5'));
    assert.match(await view.text('understood'), /16 rows, 2 tracks/);
    assert.equal(requests.length, 1);
  }));

test('a page without the library beside it says what it needs', async () => {
  copyFileSync(pagePath, join(folder, 'alone.html'));
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(folder, 'alone.html')).href);
  await page.setInputFiles('[data-file="tracks"]', native('dlc-fixed.h5'));
  assert.match(await page.textContent('#own-tracks .problem:not(:empty)'), /needs permsphere-hdf5.js beside it/);
  await page.close();
});

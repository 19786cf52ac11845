import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { test } from 'node:test';
import { stripVTControlCharacters } from 'node:util';
import { launchBrowser, withPage } from '../browser/harness.js';
import { scratchFolder, snapshot, withoutToolchain } from './outside.js';

const folder = scratchFolder();

test('npm start, in a fresh clone with Node alone, prints an address at which the page runs', async (t) => {
  const server = spawn('npm', ['start'], { cwd: snapshot(folder), env: withoutToolchain(folder), detached: true });
  t.after(() => process.kill(-server.pid));
  let printed = '';
  const link = await new Promise((resolve, reject) => {
    server.on('exit', () => reject(new Error(printed)));
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (text) => {
        printed += stripVTControlCharacters(String(text));
        const address = printed.match(/http:\/\/localhost:\d+\//);
        if (address) resolve(address[0]);
      });
    }
  });
  const browser = await launchBrowser();
  t.after(() => browser.close());
  await withPage(browser, { link, reducedMotion: 'no-preference' }, async (page) => {
    const counter = page.locator('[data-out="frame"]').first();
    await counter.filter({ hasText: /^[1-9]\d/ }).waitFor();
    assert.match(await page.title(), /permsphere/);
  });
});

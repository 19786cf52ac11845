import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { stripVTControlCharacters } from 'node:util';
import { launchBrowser, withPage } from '../browser/harness.js';
import { output, scratchFolder, snapshot, withoutToolchain } from './outside.js';

const folder = scratchFolder();
const [clone, env] = [snapshot(folder), withoutToolchain(folder)];

test('npm start, in a fresh clone with Node alone, prints an address at which the page runs', async (t) => {
  const server = spawn('npm', ['start'], { cwd: clone, env, detached: true });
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

test("the README's commands run as typed, and give each of the sample's fish one identity", () => {
  const readme = readFileSync(join(clone, 'README.md'), 'utf8');
  for (const [, commands] of readme.matchAll(/^```sh\n(.*?)^```/gms)) output(clone, 'sh', ['-ec', commands], env);
  const [, ...lines] = readFileSync(join(clone, 'mended.csv'), 'utf8').trim().split('\n');
  const rows = lines.map((line) => line.split(','));
  const distinct = (column) => new Set(rows.map((row) => row[column])).size;
  assert.deepEqual([distinct(1) > 8, distinct(6)], [true, 8], 'there are seven fish and a snail');
});

import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { which } from '../../build-scripts/run.js';

/** The built page: `npm run build` writes it, and $PERMSPHERE_PAGE names another. */
export const pagePath =
  process.env.PERMSPHERE_PAGE ?? fileURLToPath(new URL('../../dist/permsphere.html', import.meta.url));

/** Its file:// address. */
export const pageUrl = pathToFileURL(pagePath).href;

/** With no GPU, Chromium imitates one, which costs a fifth of the time of loading the page. */
const WITHOUT_GPU = ['--disable-gpu', '--disable-software-rasterizer'];

/** The whole browser, as readers have it. */
export const WHOLE_BROWSERS = ['chromium', 'chromium-browser', 'google-chrome'];

/**
 * Starts the Chromium named by $CHROMIUM, or the first of these programs on the PATH. The headless shell has the same
 * engine, but builds no window and no address bar for each test, which is over half the cost of opening the page.
 */
export function launchBrowser(args = [], programs = ['chromium-headless-shell', ...WHOLE_BROWSERS]) {
  const executablePath = process.env.CHROMIUM ?? programs.map(which).find(Boolean);
  assert.ok(executablePath, 'Chromium was not found: install it, or set CHROMIUM to its path.');
  return chromium.launch({ executablePath, args: [...WITHOUT_GPU, ...args] });
}

/**
 * Opens the built page, runs `use(page)`, and then fails if the page logged an error or asked for anything but itself
 * and its HDF5 library. `link` is what follows the file name, or a whole address. `prepare(page)` runs before the page loads. Other options
 * are Playwright's. Motion is reduced unless a test asks for it, so that figures stand still.
 */
export async function withPage(browser, { link = '', prepare, ...options }, use) {
  assert.ok(existsSync(pagePath), `${pagePath} is missing: run "npm run build" first.`);
  const url = new URL(link, pageUrl);
  const viewport = { width: 1280, height: 800 };
  const context = await browser.newContext({ viewport, reducedMotion: 'reduce', ...options });
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(`uncaught: ${error.stack}`));
  page.on('console', (message) => message.type() === 'error' && problems.push(`console: ${message.text()}`));
  context.on('request', (request) => {
    const { protocol, origin, pathname } = new URL(request.url());
    const own =
      protocol === 'file:'
        ? [url, new URL('permsphere-hdf5.js', url)].some((one) => one.pathname === pathname)
        : origin === url.origin;
    if (!own && !['blob:', 'data:'].includes(protocol)) problems.push(`request: ${request.url()}`);
  });
  try {
    await prepare?.(page);
    await page.goto(url.href);
    await use(page);
  } catch (error) {
    throw problems.length ? new Error(problems.join('\n'), { cause: error }) : error;
  } finally {
    await context.close();
  }
  assert.deepEqual(problems, []);
}

/** Fails on any finding of axe-core in the page as it stands. */
export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'], preload: false }));
  const findings = violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
  assert.deepEqual(findings, []);
}

/** Runs `act`, which must start a download, and returns the file's name and bytes. */
export async function downloadFrom(page, act) {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

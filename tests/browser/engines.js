/** The three browser engines behind one small interface: `goto`, `evaluate`, `upload`, `screenshot` and `close`. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { which } from '../../build-scripts/run.js';
import { launchBrowser, WHOLE_BROWSERS } from './harness.js';

const viewport = { width: 1280, height: 800 };

async function startChromium() {
  const browser = await launchBrowser([], WHOLE_BROWSERS);
  const page = await browser.newPage({ viewport });
  return {
    goto: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    upload: (selector, path) => page.setInputFiles(selector, path),
    screenshot: async (selector) => (await page.locator(selector).screenshot()).toString('base64'),
    close: () => browser.close(),
  };
}

async function startFirefox() {
  const executablePath = process.env.FIREFOX ?? ['firefox-esr', 'firefox'].map(which).find(Boolean);
  assert.ok(executablePath, 'Firefox was not found: install it, or set FIREFOX to its path.');
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: viewport,
    timeout: 120_000,
  });
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url, { timeout: 120_000 }),
    evaluate: (expression) => page.evaluate(expression),
    upload: async (selector, path) => (await page.$(selector)).uploadFile(path),
    screenshot: async (selector) => (await page.$(selector)).screenshot({ encoding: 'base64' }),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Safari's engine, through plain WebDriver. It runs with the language "C", as on a system that has none set. */
async function startWebKit() {
  assert.ok(
    which('WebKitWebDriver') && which('xvfb-run'),
    'WebKit was not found: install webkit2gtk-driver, xvfb and xauth.',
  );
  const port = await freePort();
  const driver = spawn('xvfb-run', ['-a', 'WebKitWebDriver', `--port=${port}`, '--host=127.0.0.1'], {
    detached: true,
    stdio: 'ignore',
    env: {
      ...process.env,
      LC_ALL: 'C.UTF-8',
      // The display has no GPU, and imitating one is several times slower than drawing without.
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
      WEBKIT_SKIA_ENABLE_CPU_RENDERING: '1',
      // With few cores, the optimising tier of its WebAssembly compiler can hold up workers and navigation for a minute.
      JSC_useOMGJIT: 'false',
    },
  });
  // The display, the driver and the browser are one group of processes, which an interrupt of ours would not reach.
  const stop = () => driver.exitCode ?? driver.signalCode ?? process.kill(-driver.pid);
  process.once('exit', stop).once('SIGINT', () => process.exit(130));

  async function send(path, body, method = 'POST') {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  while (!(await send('/status', undefined, 'GET').catch(() => false))) {
    assert.equal(driver.exitCode, null, 'WebKitWebDriver stopped as it started.');
    await sleep(100);
  }
  driver.unref();
  const { sessionId } = await send('/session', { capabilities: { alwaysMatch: { timeouts: { script: 180_000 } } } });
  const session = `/session/${sessionId}`;
  await send(`${session}/window/rect`, viewport);
  const elementAt = async (value) =>
    `${session}/element/${Object.values(await send(`${session}/element`, { using: 'css selector', value }))[0]}`;
  return {
    goto: (url) => send(`${session}/url`, { url }),
    evaluate: (expression) => send(`${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
    upload: async (selector, path) => send(`${await elementAt(selector)}/value`, { text: path }),
    screenshot: async (selector) => send(`${await elementAt(selector)}/screenshot`, undefined, 'GET'),
    close: () => send(session, undefined, 'DELETE').finally(stop),
  };
}

/** What starts each engine. `evaluate` takes the text of an expression, and awaits its value. */
export const engines = { Chromium: startChromium, Firefox: startFirefox, WebKit: startWebKit };

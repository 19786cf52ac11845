import { launchBrowser, WHOLE_BROWSERS, withPage } from '../browser/harness.js';

/**
 * The built page's script time for each frame drawn, while lesson 5 plays its 41 players, as Chromium's own
 * ScriptDuration counts it. That covers the methods' steps, in WebAssembly, and all calls that draw.
 */
export async function measurePage() {
  const browser = await launchBrowser([], WHOLE_BROWSERS);
  const link = '?v=1&who.scene=players41&who.frame=0#who-is-who';
  let millisecondsPerFrame;
  try {
    await withPage(browser, { link, reducedMotion: 'no-preference' }, async (page) => {
      await page.locator('[data-figure="who"]').scrollIntoViewIfNeeded();
      const session = await page.context().newCDPSession(page);
      await session.send('Performance.enable');
      const scriptSeconds = async () =>
        (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ScriptDuration').value;
      /** Waits for a frame of the episode, and returns how many frames the screen drew meanwhile. */
      const playUntil = (last) =>
        page.locator('#who-is-who [data-out="frame"]').evaluate(async (counter, last) => {
          let drawn = 0;
          for (; Number(counter.textContent) < last; drawn++) await new Promise(requestAnimationFrame);
          return drawn;
        }, last);

      await playUntil(20);
      const before = await scriptSeconds();
      const drawn = await playUntil(120);
      millisecondsPerFrame = (1000 * ((await scriptSeconds()) - before)) / drawn;
    });
  } finally {
    await browser.close();
  }
  return { millisecondsPerFrame };
}

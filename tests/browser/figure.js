import { after, before } from 'node:test';
import { launchBrowser, withPage } from './harness.js';

/** Starts one browser for a file's tests, and returns `withPage` for it. */
export function useBrowser(args) {
  let browser;
  before(async () => {
    browser = await launchBrowser(args);
  });
  after(() => browser.close());
  return (options, use) => withPage(browser, options, use);
}

/** Waits until `count` more frames have been drawn. */
export function frames(page, count = 3) {
  return page.evaluate(async (left) => {
    while (left--) await new Promise(requestAnimationFrame);
  }, count);
}

/** Scrolls to a figure, and returns the ways in which a reader works it and reads it. */
export async function figure(page, name) {
  const root = page.locator(`[data-figure="${name}"]`);
  async function settle() {
    await root.scrollIntoViewIfNeeded();
    await root.and(page.locator(':not([aria-busy="true"])')).waitFor();
  }
  await settle();
  return {
    root,
    settle,
    async text(output) {
      await settle();
      return (await root.locator(`[data-out="${output}"]`).textContent()).trim();
    },
    async number(output) {
      return Number.parseFloat((await this.text(output)).replaceAll(',', ''));
    },
    /** Each method's mean error so far, in per cent. */
    async scores() {
      await settle();
      const shown = await root
        .locator('[data-score]:visible')
        .evaluateAll((all) => all.map((one) => [one.dataset.score, Number.parseFloat(one.textContent)]));
      return Object.fromEntries(shown);
    },
    press: (label) => root.getByRole('button', { name: label, exact: true }).click(),
    /** Moves a slider with the keys until it reads `text`. */
    async slide(label, text) {
      const slider = root.getByRole('slider', { name: label });
      await slider.press('Home');
      for (let stop = 0; (await slider.getAttribute('aria-valuetext')) !== text; stop++) {
        if (stop > 30) throw new Error(`${label} never reads ${text}.`);
        await slider.press('ArrowRight');
      }
    },
    /** A screenshot of one part, once it is drawn. */
    async picture(selector) {
      await settle();
      await frames(page);
      return (await root.locator(selector).screenshot()).toString('base64');
    },
    /** The link and the snippet that the figure offers. */
    async share() {
      await this.press('Share');
      const [link, snippet] = await page.locator('#share input').evaluateAll((all) => all.map(({ value }) => value));
      await page.keyboard.press('Escape');
      return { link, snippet };
    },
  };
}

/** How many pixels of a 2-D canvas are close to a colour. */
export function countPixels(canvas, [red, green, blue]) {
  return canvas.evaluate(
    (node, wanted) => {
      const { data } = node.getContext('2d').getImageData(0, 0, node.width, node.height);
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 3] > 100 && wanted.every((value, channel) => Math.abs(data[at + channel] - value) < 12)) count++;
      }
      return count;
    },
    [red, green, blue],
  );
}

/** Drags the mouse between two places on the page. */
export async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
}

/** The middle of an element, on the page. */
export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** Colours of the light theme. */
export const colors = { blue: [26, 95, 192], orange: [181, 74, 5], alarm: [255, 160, 64] };

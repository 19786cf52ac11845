/** Writes the README's sample, which is the page's drawn aquarium, and its picture of before and after. It needs Chromium. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { readTracks, resolveIdentities, writeTracks } from 'permsphere/tracks';
import { chromium } from 'playwright-core';
import { root, which } from './run.js';

/** The frame that is shown. It comes after most of the swaps, and the fish are apart in it. */
const SHOWN_FRAME = 310;

/**
 * Runs in the browser. Each id has the colour of the fish that it began on, and an id that began later is grey.
 * @param {{ rows: string[][], frame: number }} mended
 */
function drawPanels({ rows, frame }) {
  const { width, height, withPicture } = Reflect.get(globalThis, 'aquarium').aquariumFootage();
  const colours = ['#ff8a3d', '#ffd93b', '#4f9dff', '#f4f6f8', '#e8453c', '#b487ff', '#62e0b8'];
  const [gap, heading, trailFrames] = [24, 84, 60];
  const canvas = Object.assign(document.createElement('canvas'), { width: 2 * width + gap, height: height + heading });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  context.fillStyle = '#fff';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.translate(0, heading);
  for (const [title, column] of /** @type {const} */ ([
    ['Before: ids have moved to other fish', 1],
    ['After: each fish has its first id again', 6],
  ])) {
    withPicture(frame, (/** @type {any} */ picture) => picture.draw(context));
    Object.assign(context, { fillStyle: '#20242c', font: 'bold 44px sans-serif' });
    context.fillText(title, 8, -26);
    const firstIds = rows.slice(0, colours.length).map((row) => row[column]);
    for (const row of rows) {
      const [at, , left, top, wide, high] = row.map(Number);
      if (at > frame || at < frame - trailFrames) continue;
      const colour = colours[firstIds.indexOf(row[column])] ?? '#aab0b8';
      Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineWidth: 6, font: 'bold 32px sans-serif' });
      if (at < frame) {
        context.fillRect(left + wide / 2 - 2, top + high / 2 - 2, 4, 4);
        continue;
      }
      context.strokeRect(left - 4, top - 4, wide + 8, high + 8);
      context.fillRect(left - 7, top - 42, 52, 38);
      context.fillStyle = '#111';
      context.fillText(row[column].replace('object-', ''), left - 2, top - 11);
    }
    context.translate(width + gap, 0);
  }
  return canvas.toDataURL('image/jpeg', 0.85);
}

const entryPoints = [join(root, 'web/own-tracks/footage/aquarium.js')];
const [script] = buildSync({ entryPoints, bundle: true, write: false, globalName: 'aquarium' }).outputFiles;
const browser = await chromium.launch({ executablePath: which('chromium') });
const page = await browser.newPage();
await page.addScriptTag({ content: script.text });

const text = await page.evaluate(() => Reflect.get(globalThis, 'aquarium').aquariumFile().text());
writeFileSync(join(root, 'samples/aquarium.csv'), text);
const table = readTracks(text);
const lines = String(writeTracks(table, resolveIdentities(table))).split('\n');
const rows = lines.slice(1, -1).map((line) => line.split(','));

const picture = await page.evaluate(drawPanels, { rows, frame: SHOWN_FRAME });
writeFileSync(join(root, 'docs/images/before-and-after.jpg'), Buffer.from(picture.split(',')[1], 'base64'));
await browser.close();

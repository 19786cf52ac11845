/** Shows the picture with its boxes, the belief matrix and the sphere, and lets the reader pick someone. */
import { createBeliefMatrix } from '../../shared/belief-matrix.js';
import { createCanvas } from '../../shared/canvas.js';
import { element, find, show } from '../../shared/dom.js';
import { percent } from '../../shared/format.js';
import { drawBoxes } from '../../shared/objects.js';
import { color } from '../../shared/theme.js';
import { createBeliefPicture } from '../../shared/tracking/belief/picture.js';
import { shortName } from './watcher.js';

/** @import { Seen, Watcher } from './watcher.js' */

/** A tag says when a box is less sure than this, by its dashes. The sentence says so too. */
const sureEnough = 0.9;

/** @param {Seen[]} seen */
function inWords(seen) {
  if (seen.length === 0) return 'Nothing differs from the background.';
  const [least] = seen.toSorted((a, b) => a.confidence - b.confidence);
  const names = seen
    .slice(0, 8)
    .map(({ identity }) => shortName(identity))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const doubt =
    least.confidence < sureEnough
      ? `It is only ${percent(Math.floor(100 * least.confidence + 0.1) / 100)} sure of ${shortName(least.identity)}.`
      : 'It is sure of each.';
  return `In view: ${names.join(', ')}${seen.length > names.length ? ' and more' : ''}. ${doubt}`;
}

/**
 * @param {HTMLElement} root
 * @param {HTMLCanvasElement} picture
 * @param {(one: Seen) => void} onPick
 * @returns {(watcher: Watcher, isPlaying: boolean) => void}
 */
export function createView(root, picture, onPick) {
  /** @type {Seen[]} */
  let seen = [];
  /** Where the picture lies on the stage. @param {{ width: number, height: number }} stage */
  function placeOn({ width, height }) {
    const scale = Math.min(width / picture.width, height / picture.height);
    return { scale, left: (width - scale * picture.width) / 2, top: (height - scale * picture.height) / 2 };
  }

  const label = 'The picture, with a box and a name for each object that is found';
  const { canvas, surface, redraw } = createCanvas(find(root, '.camera-stage'), label, (stage) => {
    const { scale, left, top } = placeOn(stage);
    stage.context.drawImage(picture, left, top, scale * picture.width, scale * picture.height);
    const markers = seen.map((one) => ({
      x: left + scale * (one.left + one.width / 2),
      y: top + scale * (one.top + one.height / 2),
      label: shortName(one.identity),
      confidence: one.confidence,
      box: { width: scale * one.width, height: scale * one.height, tint: color('chalk') },
    }));
    drawBoxes(stage, markers);
  });
  canvas.addEventListener('click', ({ offsetX, offsetY }) => {
    const { scale, left, top } = placeOn(surface);
    const [x, y] = [(offsetX - left) / scale, (offsetY - top) / scale];
    const one = seen.find(
      (box) => x >= box.left && x <= box.left + box.width && y >= box.top && y <= box.top + box.height,
    );
    if (one) onPick(one);
  });

  const menu = /** @type {HTMLSelectElement} */ (find(root, '.naming select'));
  menu.addEventListener('change', () => {
    const one = seen.find(({ identity }) => identity === menu.value);
    menu.value = '';
    if (one) onPick(one);
  });
  const showMatrix = createBeliefMatrix(find(root, '.matrix'));
  const showSphere = createBeliefPicture(find(root, '.belief-stage'));
  const even = { probabilities: Array(6).fill(1 / 6), labels: Array(6).fill('') };

  return (watcher, isPlaying) => {
    ({ seen } = watcher);
    redraw();
    showMatrix(watcher.matrix());
    const orders = watcher.orders();
    showSphere({
      ...(orders ?? even),
      truth: 0,
      truthIs: orders ? 'answer' : '',
      tint: 'blue',
      seed: watcher.frame + 1,
      isPlaying,
    });
    find(root, '[data-out="seen"]').ariaLive = isPlaying ? 'off' : 'polite';
    show(root, { seen: inWords(seen) });
    const identities = seen.map(({ identity }) => identity).sort();
    const [first, ...listed] = menu.options;
    if (String(identities) !== String(listed.map(({ value }) => value)))
      menu.replaceChildren(first, ...identities.map((value) => element('option', { value }, shortName(value))));
  };
}

import { find } from '../../shared/dom.js';

const mostZoom = 16;
/** A button or a key zooms by this factor, and a key pans by this share of what is in view. */
const zoomStep = 1.6;
const panStep = 0.25;
/** A pointer that moves further than this many pixels is dragging, and not clicking. */
const dragPixels = 6;
/** A region is framed at no more than this zoom, as a video then shows only its pixels. */
const mostFramingZoom = 5;

/** @typedef {{ x: number, y: number, width: number, height: number }} Region Its middle and its size, in shares of the picture. */

/**
 * Zooming and panning of the picture, by wheel, fingers, buttons and keys, and the filling of the window.
 * @param {HTMLElement} root
 * @param {import('../../shared/tracking/field.js').Field} field
 * @param {{ onChange(): void, onClick(x: number, y: number): void, focusPoint(): { x: number, y: number } | undefined }} viewer
 *   The buttons zoom towards `focusPoint`, which is in shares of the picture.
 */
export function createViewport(root, field, { onChange, onClick, focusPoint }) {
  const [stage, bench, fill] = ['.field-stage', '.workbench', '[data-do="fill"]'].map((one) => find(root, one));
  let view = { zoom: 1, x: 0.5, y: 0.5 };
  /** @type {Map<number, { x: number, y: number }>} */
  const pointers = new Map();
  let travelled = 0;
  /** What is kept in view as the stage changes size, until the reader moves it. @type {Region | undefined} */
  let framed;

  /** @param {Partial<typeof view>} changes */
  function set(changes) {
    framed = undefined;
    const { x, y, zoom: wanted } = { ...view, ...changes };
    const zoom = Math.min(mostZoom, Math.max(1, wanted));
    const whole = field.sizeAt(zoom);
    /** @type {(centre: number, seen: number) => number} */
    const within = (centre, seen) =>
      seen >= 1 || zoom === 1 ? 0.5 : Math.min(1 - seen / 2, Math.max(seen / 2, centre));
    view = { zoom, x: within(x, stage.clientWidth / whole.width), y: within(y, stage.clientHeight / whole.height) };
    stage.classList.toggle('zoomed', zoom > 1);
    onChange();
  }

  /**
   * Zooms by a factor, and takes what was under one pixel of the stage to another.
   * @param {number} factor
   * @param {{ x: number, y: number }} from
   */
  function move(factor, from, to = from) {
    const zoom = Math.min(mostZoom, Math.max(1, view.zoom * factor));
    const [before, after] = [field.sizeAt(view.zoom), field.sizeAt(zoom)];
    const [middleX, middleY] = [stage.clientWidth / 2, stage.clientHeight / 2];
    set({
      zoom,
      x: view.x + (from.x - middleX) / before.width - (to.x - middleX) / after.width,
      y: view.y + (from.y - middleY) / before.height - (to.y - middleY) / after.height,
    });
  }

  /** @param {MouseEvent} event */
  function placeOf({ clientX, clientY }) {
    const { left, top } = stage.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** The middle of the first two pointers, and the distance between them. */
  function grip() {
    const [a, b = a] = pointers.values();
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: Math.hypot(a.x - b.x, a.y - b.y) || 1 };
  }

  stage.addEventListener('pointerdown', (event) => {
    if (event.button) return;
    travelled = pointers.size > 0 ? Infinity : 0;
    pointers.set(event.pointerId, placeOf(event));
    stage.setPointerCapture(event.pointerId);
  });
  stage.addEventListener('pointermove', (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = grip();
    pointers.set(event.pointerId, placeOf(event));
    const after = grip();
    travelled += Math.hypot(after.x - before.x, after.y - before.y);
    move(after.span / before.span, before, after);
  });
  for (const type of /** @type {const} */ (['pointerup', 'pointercancel'])) {
    stage.addEventListener(type, ({ pointerId }) => pointers.delete(pointerId));
  }
  stage.addEventListener('click', (event) => {
    const { x, y } = placeOf(event);
    if (travelled <= dragPixels) onClick(x, y);
  });
  stage.addEventListener(
    'wheel',
    (event) => {
      // A plain wheel scrolls the page, unless the picture has the window or is zoomed already.
      if (!event.ctrlKey && view.zoom === 1 && !isFilling()) return;
      event.preventDefault();
      move(zoomStep ** Math.max(-1, Math.min(1, -event.deltaY / (event.ctrlKey ? 40 : 150))), placeOf(event));
    },
    { passive: false },
  );

  /** @param {Region} region */
  function frame(region) {
    const { width, height } = field.sizeAt(1);
    const fits = [stage.clientWidth / (region.width * width), stage.clientHeight / (region.height * height)];
    set({ x: region.x, y: region.y, zoom: Math.min(mostFramingZoom, ...fits) || 1 });
    framed = region;
  }

  new ResizeObserver(() => (framed ? frame(framed) : set({}))).observe(stage);

  const isFilling = () => bench.classList.contains('filling');
  /** @param {boolean} isWanted */
  function fillWindow(isWanted) {
    bench.classList.toggle('filling', isWanted);
    fill.ariaPressed = String(isWanted);
    if (!isWanted) bench.scrollIntoView({ block: 'nearest' });
  }
  fill.addEventListener('click', () => fillWindow(!isFilling()));
  for (const [name, factor] of Object.entries({ 'zoom-in': zoomStep, 'zoom-out': 1 / zoomStep })) {
    find(root, `[data-do="${name}"]`).addEventListener('click', () =>
      set({ ...focusPoint(), zoom: view.zoom * factor }),
    );
  }

  return {
    view: () => view,
    set,
    frame,
    /** Moves the view to a point, unless it has that well inside already. @param {{ x: number, y: number }} point */
    reveal(point) {
      const { width, height } = field.sizeAt(view.zoom);
      const offsets = [
        ((point.x - view.x) * width) / stage.clientWidth,
        ((point.y - view.y) * height) / stage.clientHeight,
      ];
      if (offsets.some((offset) => Math.abs(offset) > 0.45)) set(point);
    },
    isFilling,
    fillWindow,
    /** @type {(right: number, down: number) => void} */
    pan: (right, down) => set({ x: view.x + (right * panStep) / view.zoom, y: view.y + (down * panStep) / view.zoom }),
  };
}

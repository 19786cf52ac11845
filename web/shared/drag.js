/** @typedef {{ x: number, y: number }} Place In CSS pixels from the top left corner of the stage. */

/**
 * Follows a drag by mouse, pen or finger. A touch that `start` turns down scrolls the page as usual.
 * @param {HTMLElement} target
 * @param {HTMLElement} stage
 * @param {{ start?(place: Place): boolean, move(place: Place, before: Place): void, end?(done: boolean): void }} drag
 *   `end` is told whether the drag was finished, rather than taken over by the browser.
 */
export function onDrag(target, stage, { start, move, end }) {
  /** @type {Place | undefined} */
  let before;

  /** @param {PointerEvent} event */
  function placeOf({ clientX, clientY }) {
    const { left, top } = stage.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** @param {PointerEvent} event */
  function finish({ type }) {
    if (before) end?.(type === 'pointerup');
    before = undefined;
  }

  target.addEventListener('pointerdown', (event) => {
    if (event.button || !event.isPrimary || (start && !start(placeOf(event)))) return;
    event.stopPropagation();
    before = placeOf(event);
    target.setPointerCapture(event.pointerId);
  });
  target.addEventListener('pointermove', (event) => {
    if (!before || !event.isPrimary) return;
    const place = placeOf(event);
    move(place, before);
    before = place;
  });
  target.addEventListener('pointerup', finish);
  target.addEventListener('pointercancel', finish);
  if (start) target.addEventListener('touchstart', (event) => before && event.preventDefault(), { passive: false });
}

/**
 * Calls back with the direction of each arrow key pressed on `target` itself: x to the right, y downwards.
 * @param {HTMLElement} target
 * @param {(x: number, y: number) => void} listener
 */
export function onArrowKey(target, listener) {
  target.addEventListener('keydown', (event) => {
    const x = Number(event.key === 'ArrowRight') - Number(event.key === 'ArrowLeft');
    const y = Number(event.key === 'ArrowDown') - Number(event.key === 'ArrowUp');
    if (event.target !== target || event.altKey || event.metaKey || !(x || y)) return;
    event.preventDefault();
    listener(x, y);
  });
}

import { onArrowKey, onDrag } from '../../shared/drag.js';
import { percent } from '../../shared/format.js';

/** @import { Place } from '../../shared/drag.js' */

/** A pointer within this many pixels of an object is on it. */
const reach = 26;

/** A press that moves fewer pixels than this is a click. */
const slack = 6;

/**
 * Lets the reader reveal an object or swap two, by pointer or by keys.
 * @param {HTMLElement} stage
 * @param {import('../../shared/tracking/field.js').Field} field
 * @param {{ reveal(track: number): void, swap(track: number, other: number): void, say(text: string): void }} actions
 */
export function attachPointer(stage, { picked, markers, redraw }, { reveal, swap, say }) {
  /** @type {(one: Place, other: Place) => number} */
  const distance = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);

  /** @type {(place: Place, within: number, except?: number) => number} The nearest track, or -1. */
  const nearest = (place, within, except) => {
    const distances = markers().map((marker, track) => (track === except ? Infinity : distance(marker, place)));
    const least = Math.min(...distances);
    return least < within ? distances.indexOf(least) : -1;
  };

  let pressed = { x: 0, y: 0 };
  let dragged = false;
  onDrag(stage, stage, {
    start(place) {
      picked.track = nearest(place, reach);
      picked.place = markers()[picked.track];
      pressed = place;
      dragged = false;
      redraw();
      return picked.track >= 0;
    },
    move(place) {
      dragged ||= distance(place, pressed) > slack;
      if (dragged) picked.place = place;
      redraw();
    },
    end(done) {
      const other = nearest(picked.place ?? pressed, reach, picked.track);
      picked.place = undefined;
      redraw();
      if (!done) return;
      if (!dragged) reveal(picked.track);
      else if (other >= 0) swap(picked.track, other);
      else say('Drop it on another object to swap the two.');
    },
  });

  const keys = 'Arrow keys pick an object, Enter reveals it, and X swaps it with its nearest neighbour.';
  Object.assign(stage, { tabIndex: 0, role: 'application', ariaLabel: `The scene. ${keys}` });
  stage.addEventListener('focus', () => stage.matches(':focus-visible') && say(keys));
  onArrowKey(stage, (x, y) => {
    picked.track = (Math.max(picked.track, x + y > 0 ? -1 : 0) + x + y + markers().length) % markers().length;
    redraw();
    const { label, confidence, wrong } = markers()[picked.track];
    const sureness = confidence === undefined ? '' : `, ${percent(confidence)} sure`;
    say(`This one is taken for ${label}${sureness}, which is ${wrong ? 'wrong' : 'right'}.`);
  });
  stage.addEventListener('keydown', ({ key }) => {
    const marker = markers()[picked.track];
    if (marker && key === 'Enter') reveal(picked.track);
    if (marker && key.toLowerCase() === 'x') swap(picked.track, nearest(marker, Infinity, picked.track));
  });
}

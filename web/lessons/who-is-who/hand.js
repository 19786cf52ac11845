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
export function attachHand(stage, { hand, markers, redraw }, { reveal, swap, say }) {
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
      hand.track = nearest(place, reach);
      hand.place = markers()[hand.track];
      pressed = place;
      dragged = false;
      redraw();
      return hand.track >= 0;
    },
    move(place) {
      dragged ||= distance(place, pressed) > slack;
      if (dragged) hand.place = place;
      redraw();
    },
    end(done) {
      const other = nearest(hand.place ?? pressed, reach, hand.track);
      hand.place = undefined;
      redraw();
      if (!done) return;
      if (!dragged) reveal(hand.track);
      else if (other >= 0) swap(hand.track, other);
      else say('Drop it on another object to swap the two.');
    },
  });

  const keys = 'Arrow keys pick an object, Enter reveals it, and X swaps it with its nearest neighbour.';
  Object.assign(stage, { tabIndex: 0, role: 'application', ariaLabel: `The scene. ${keys}` });
  stage.addEventListener('focus', () => stage.matches(':focus-visible') && say(keys));
  onArrowKey(stage, (x, y) => {
    hand.track = (Math.max(hand.track, x + y > 0 ? -1 : 0) + x + y + markers().length) % markers().length;
    redraw();
    const { label, confidence, wrong } = markers()[hand.track];
    const sureness = confidence === undefined ? '' : `, ${percent(confidence)} sure`;
    say(`This one is taken for ${label}${sureness}, which is ${wrong ? 'wrong' : 'right'}.`);
  });
  stage.addEventListener('keydown', ({ key }) => {
    const marker = markers()[hand.track];
    if (marker && key === 'Enter') reveal(hand.track);
    if (marker && key.toLowerCase() === 'x') swap(hand.track, nearest(marker, Infinity, hand.track));
  });
}

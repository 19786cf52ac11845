import { circle, setFont } from '../../canvas.js';
import { element, find, findAll, show } from '../../dom.js';
import { percent } from '../../format.js';
import { color } from '../../theme.js';
import { parseActs } from '../episode.js';
import { orders, probabilitiesOf } from './orders.js';
import { createBeliefPicture } from './picture.js';
import { chooseObjects, eventInWords, followObjects, placeNames } from './trio.js';

/** @import { Episode } from '../episode.js' */

/** An event's sentence stays for so many frames, unless another comes. */
const eventFrames = 12;
/** The play slows to this share of its speed within so many frames of an event, so that it can be followed. */
const [slowShare, slowFrames] = [0.3, 2];

/**
 * Whether a text names three objects of so many, as "3-7-12" does. They count from 1.
 * @param {string} text
 * @param {number} count
 */
export const namesThree = (text, count) =>
  text === '' ||
  (/^[1-9]\d*(?:-[1-9]\d*){2}$/.test(text) &&
    new Set(text.split('-').filter((one) => Number(one) <= count)).size === 3);

/**
 * The panel that shows a running filter's belief about three objects, and says what happens to them.
 * @param {HTMLElement} root
 * @param {import('../../settings.js').State<{ three: { default: string }, frame: { default: number }, playing: { default: boolean } }>} state
 */
export function createBeliefPanel(root, state) {
  const stage = find(root, '.belief-stage');
  const showPicture = createBeliefPicture(stage);
  const menus = /** @type {HTMLSelectElement[]} */ (findAll(root, '.three select'));
  /** @type {{ episode: Episode, three: string, trio: import('./trio.js').Trio } | undefined} */
  let followed;

  /** @type {(episode: Episode, acts: string) => import('./trio.js').Trio} */
  function trioOf(episode, acts) {
    const { three } = state.values;
    if (followed?.episode === episode && followed.three === three) return followed.trio;
    const swap = parseActs(acts).findLast(({ other }) => other !== undefined);
    const objects = three
      ? three.split('-').map((number) => Number(number) - 1)
      : chooseObjects(episode, swap && { frame: swap.frame, tracks: [swap.track, swap.other ?? 0] });
    followed = { episode, three, trio: followObjects(episode, objects) };
    menus.forEach((menu, at) => {
      menu.replaceChildren(
        ...episode.names.map((name, value) => element('option', { value, selected: value === objects[at] }, name)),
      );
    });
    return followed.trio;
  }

  menus.forEach((menu, at) => {
    menu.addEventListener('change', () => {
      const before = followed?.trio.objects ?? [];
      const chosen = Number(menu.value);
      // An object that is chosen twice changes places with the one that it replaces.
      const objects = before.map((object, place) => (place === at ? chosen : object === chosen ? before[at] : object));
      state.set({ three: objects.map((object) => object + 1).join('-') });
    });
  });
  find(root, '[data-action="event"]').addEventListener('click', () => {
    const { events = [] } = followed?.trio ?? {};
    const next = events.find(({ frame }) => frame > state.values.frame) ?? events[0];
    state.set({ playing: false, ...(next && { frame: next.frame }) });
  });

  return {
    /** The share of its speed at which a frame is to be played. @param {number} frame */
    paceAt: (frame) =>
      followed?.trio.events.some((event) => Math.abs(event.frame - frame) <= slowFrames) ? slowShare : 1,

    /**
     * @param {import('../run.js').Run} run
     * @param {{ isPaper: boolean, acts: string }} shown
     */
    show({ episode, frame, tracker, paper }, { isPaper, acts }) {
      const trio = trioOf(episode, acts);
      const { tracks, order, staying } = trio.frames[frame];
      const probabilities = probabilitiesOf((isPaper ? paper.filter : tracker).belief(), tracks, trio.objects);
      const labels = orders.map((one) => one.map((object) => episode.names[trio.objects[object]]).join(' · '));
      const truth = orders.findIndex((one) => String(one) === String(order));
      showPicture({
        probabilities,
        labels,
        truth,
        tint: isPaper ? 'orange' : 'blue',
        seed: frame,
        isPlaying: state.values.playing,
      });

      const latest = trio.events.findLast((event) => event.frame <= frame && event.frame > frame - eventFrames);
      const events = trio.events.filter((event) => event.frame === latest?.frame).slice(0, 2);
      if (staying && !(latest && frame - latest.frame < slowFrames))
        events.splice(0, 2, { frame, kind: 'stay', places: staying });
      const said = events.map((event) => eventInWords(event, trio, episode.names, !isPaper)).join(' ');
      const told = find(root, '[data-out="event"]');
      told.ariaLive = state.values.playing ? 'off' : 'polite';
      show(root, {
        believer: isPaper ? 'the paper’s filter' : 'our tracker',
        event:
          said ||
          (trio.events.length > 0 ? 'None of the three is crossing another.' : 'These three never cross. Pick others.'),
        'true-order': `The true order, ${labels[truth]}, has ${percent(probabilities[truth])}.`,
      });
    },

    /**
     * Marks the three on the field.
     * @param {import('../field.js').Scene} scene
     * @param {number} frame
     * @returns {import('../field.js').Scene}
     */
    marked: (scene, frame) => ({
      ...scene,
      drawOver(context, radius, pixel) {
        scene.drawOver?.(context, radius, pixel);
        const size = Math.max(1.5 * radius, 12 * pixel);
        followed?.trio.frames[frame].tracks.forEach((track, place) => {
          const { x, y } = scene.objects[track];
          Object.assign(context, { strokeStyle: color('flash'), fillStyle: color('flash'), lineWidth: radius / 4 });
          circle(context, x, y, 1.85 * radius);
          context.stroke();
          // Each letter has a side of its own, so that they stay apart when the three meet.
          const angle = -Math.PI / 2 + ((place - 1) * 2 * Math.PI) / 3;
          const reach = 1.85 * radius + 0.55 * size;
          context.save();
          context.translate(x + reach * Math.cos(angle), y + reach * Math.sin(angle));
          context.scale(pixel, pixel);
          circle(context, 0, 0, (0.6 * size) / pixel);
          context.fill();
          setFont(context, size / pixel, 700);
          Object.assign(context, { fillStyle: color('night') }).fillText(placeNames[place], 0, 0);
          context.restore();
        });
      },
    }),
  };
}

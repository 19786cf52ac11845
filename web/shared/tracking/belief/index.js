import { element, find, findAll, show } from '../../dom.js';
import { percent } from '../../format.js';
import { parseActs } from '../episode.js';
import { drawBadges } from './badges.js';
import { orders } from './orders.js';
import { createBeliefPicture } from './picture.js';
import { tell } from './story.js';
import { chooseObjects, followObjects } from './trio.js';

/** @import { Episode } from '../episode.js' */

/** Below this chance that the three are on their three tracks, that is made to stand out. */
const leastSurePresence = 0.9;
/** While it plays, an event's sentence stays for so many frames, unless another comes. */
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
  /** The last event that was on show. @type {{ trio: import('./trio.js').Trio, frame: number, said: string } | undefined} */
  let latest;
  const presence = find(root, '.presence');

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
     * @param {{ method: string, acts: string }} shown The method is the one whose answers the scene shows.
     */
    show(run, { method, acts }) {
      const { episode, frame } = run;
      const { playing: isPlaying, frame: wanted } = state.values;
      const isPaper = method === 'paper';
      const trio = trioOf(episode, acts);
      const { probabilities, shown, truth, said, isEvent } = tell(run, trio, isPaper);
      const labels = orders.map((one) => one.map((object) => episode.names[trio.objects[object]]).join(' · '));
      showPicture({ probabilities, shown, labels, truth, tint: isPaper ? 'orange' : 'blue', seed: wanted, isPlaying });

      if (isEvent) latest = { trio, frame, said };
      const age = isPlaying && latest?.trio === trio ? frame - latest.frame : -1;
      const isRecent = age > 0 && age < (trio.frames[frame].staying ? slowFrames : eventFrames);
      const present = shown.reduce((sum, one) => sum + one);
      find(root, '[data-out="event"]').ariaLive = isPlaying ? 'off' : 'polite';
      presence.classList.toggle('astray', present < leastSurePresence);
      show(root, {
        believer: isPaper ? 'the paper’s filter' : `our ${method === 'live' ? '' : 'live '}tracker`,
        event: isRecent ? `Frame ${latest?.frame}: ${latest?.said}` : said,
        presence: `On these three tracks: ${percent(present)}${method === 'live' || isPaper ? '' : ', live'}`,
        'true-order': `The true order, ${labels[truth]}, has ${percent(shown[truth])}.`,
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
        drawBadges(context, scene.objects, followed?.trio.frames[frame].tracks ?? [], radius, pixel);
      },
    }),
  };
}

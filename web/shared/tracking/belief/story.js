/** What the sphere shows of a run's present frame, and the sentence that goes with it. */
import { orders, outrightOf, probabilitiesOf } from './orders.js';
import { eventInWords, shiftInWords } from './trio.js';

/** @import { Run } from '../run.js' */

/** The sentence tells of at most so many events. */
const mostEvents = 2;

/**
 * @param {Run} run
 * @param {import('./trio.js').Trio} trio
 * @param {boolean} isPaper
 */
export function tell(run, trio, isPaper) {
  const { frame, episode } = run;
  const { objects } = trio;
  const { tracks, order, staying } = trio.frames[frame];
  const truth = orders.findIndex((one) => String(one) === String(order));
  /** @param {ReturnType<Run['beliefOf']>} believed */
  function chancesIn({ belief, marginal }) {
    const probabilities = probabilitiesOf(belief, tracks, objects);
    return { probabilities, shown: outrightOf(probabilities, marginal, tracks, objects) };
  }
  const now = chancesIn(run.beliefOf(isPaper));

  const all = trio.events.filter((event) => event.frame === frame);
  // A parting changes no belief, so it gives way to any other event.
  const events = all
    .filter(({ kind }, at) => kind !== 'part' || (at === 0 && all.every((one) => one.kind === kind)))
    .slice(0, mostEvents);
  const sentences = events.map((event) => eventInWords(event, trio, episode.names, !isPaper));
  const before = run.before?.[Number(isPaper)];
  if (before && events.some(({ kind }) => kind === 'meet' || kind === 'read')) {
    const { readings } = episode.steps[frame];
    const isRead = tracks.some((track) => readings[track] >= 0) || objects.some((object) => readings.includes(object));
    sentences.push(shiftInWords(chancesIn(before).shown, now.shown, truth, isRead));
  }
  const lasting = staying && eventInWords({ frame, kind: 'stay', places: staying }, trio, episode.names, !isPaper);
  const quiet =
    trio.events.length > 0 ? 'None of the three is crossing another.' : 'These three never cross. Pick others.';
  return { ...now, truth, said: sentences.join(' ') || (lasting ?? quiet), isEvent: events.length > 0 };
}

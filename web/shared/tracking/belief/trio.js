/** Three objects of an episode: which they are, where they are, and what happens to them. */

/** @import { Episode } from '../episode.js' */

/**
 * Something that bears on who is who among the three. `places` index their tracks.
 * @typedef {{ frame: number, kind: 'meet' | 'stay' | 'swap' | 'part' | 'read', places: number[], label?: number }} Event
 */

/** Two tracks are crossing while they are within so many swap distances. */
const crossingReach = 2;
/** After a crossing, so many readings of its two tracks are events. */
const readingsAfter = 4;
/** With no choice made, the three are picked for these frames, which are those that the page opens with. */
const [firstWatched, lastWatched] = [115, 150];
/** A reading of either of two tracks leaves about this share of the doubt between them. */
const doubtAfterReading = 0.3;

/** @type {(episode: Episode, frame: number, one: number, other: number) => number} In swap distances. */
function gapBetween({ positions, count, swapDistance }, frame, one, other) {
  const [a, b] = [one, other].map((track) => 2 * (count * frame + track));
  return Math.hypot(positions[a] - positions[b], positions[a + 1] - positions[b + 1]) / swapDistance;
}

/**
 * Three objects worth watching. Two are those of the meeting, or else two that cross away from the others and then go
 * unread for a while. The third keeps clear of them at first, and comes near later.
 * @param {Episode} episode
 * @param {{ frame: number, tracks: number[] }} [meeting]
 */
export function chooseObjects(episode, meeting) {
  const { count, steps } = episode;
  const all = [...Array(count).keys()];
  /** @type {(one: number, other: number, frame: number) => number} */
  const nearness = (one, other, frame) => Math.exp(-(gapBetween(episode, frame, one, other) ** 2) / 2);
  /** @type {(one: number, other: number, from: number, to: number) => number} */
  const timeNear = (one, other, from, to) =>
    steps.slice(from, to).reduce((sum, _, at) => sum + nearness(one, other, from + at), 0);
  /** @type {<T>(items: T[], merit: (item: T) => number) => T} */
  const best = (items, merit) =>
    items.map((item) => ({ item, merit: merit(item) })).reduce((a, b) => (b.merit > a.merit ? b : a)).item;

  /** A rough sum over the frames of the doubt between two tracks. It counts against them if it is there from the start. @param {number[]} tracks */
  function doubtBetween([one, other]) {
    let [doubt, sum] = [0, 0];
    for (let frame = firstWatched - 10; frame < lastWatched; frame++) {
      const { readings } = steps[frame];
      doubt =
        (doubt + (nearness(one, other, frame) * (1 - doubt)) / 4) *
        (Math.max(readings[one], readings[other]) < 0 ? 1 : doubtAfterReading);
      sum += frame < firstWatched + 4 || frame >= lastWatched - 4 ? -doubt : doubt;
    }
    return sum;
  }
  /** @type {(track: number, others: number[]) => number} */
  const crowdingOf = (track, others) =>
    others.reduce((sum, other) => sum + timeNear(track, other, firstWatched, lastWatched), 0);
  const restOf = (/** @type {number[]} */ some) => all.filter((track) => !some.includes(track));
  const pairs = all.flatMap((one) => all.slice(0, one).map((other) => [other, one]));
  const pair =
    meeting?.tracks ??
    best(
      pairs.filter((two, at) => at === 0 || doubtBetween(two) > 0.1),
      (two) => doubtBetween(two) / (3 + crowdingOf(two[0], restOf(two)) + crowdingOf(two[1], restOf(two))),
    );
  const third = best(
    restOf(pair),
    (track) =>
      pair.reduce((sum, own) => sum + timeNear(own, track, lastWatched, steps.length), 0) /
      (0.1 + crowdingOf(track, restOf([track]))),
  );
  const { identityOfTrack } = steps[meeting?.frame ?? firstWatched];
  return [...pair, third].map((track) => identityOfTrack[track]).sort((a, b) => a - b);
}

/**
 * Follows three objects through an episode. They keep three places. A place stays with its track when two of the
 * three swap, and goes with its object when that swaps with any other.
 * @param {Episode} episode
 * @param {number[]} objects
 */
export function followObjects(episode, objects) {
  /** @type {{ tracks: number[], order: number[], staying?: number[] }[]} */
  const frames = [];
  /** @type {Event[]} */
  const events = [];
  /** For each place, how many more of its readings are events. */
  const watched = [0, 0, 0];
  const isCrossing = [false, false, false];
  episode.steps.forEach(({ identityOfTrack, readings }, frame) => {
    const own = objects.map((object) => identityOfTrack.indexOf(object));
    const before = frames.at(-1) ?? { tracks: own, order: [0, 1, 2] };
    const arrived = own.filter((track) => !before.tracks.includes(track));
    const tracks = before.tracks.map((track) => (own.includes(track) ? track : (arrived.shift() ?? track)));
    const order = tracks.map((track) => own.indexOf(track));
    frames.push({ tracks, order });

    for (const first of [0, 1, 2]) {
      const places = [first, (first + 1) % 3].sort();
      const isClose = gapBetween(episode, frame, tracks[places[0]], tracks[places[1]]) < crossingReach;
      if (isClose !== isCrossing[first]) events.push({ frame, kind: isClose ? 'meet' : 'part', places });
      if (isClose && isCrossing[first]) frames[frame].staying = places;
      if (order[places[0]] === before.order[places[1]] && order[places[1]] === before.order[places[0]]) {
        events.push({ frame, kind: 'swap', places });
      }
      isCrossing[first] = isClose;
      if (isClose) for (const place of places) watched[place] = readingsAfter / 2;
    }
    tracks.forEach((track, place) => {
      if (watched[place] === 0 || !objects.includes(readings[track])) return;
      watched[place]--;
      events.push({ frame, kind: 'read', places: [place], label: readings[track] });
    });
  });
  return { objects, frames, events };
}

/** @typedef {ReturnType<typeof followObjects>} Trio */

export const placeNames = ['p', 'q', 'r'];

/**
 * @param {Event} event
 * @param {Trio} trio
 * @param {string[]} names
 * @param {boolean} seesPositions False for the paper's filter.
 */
export function eventInWords({ frame, kind, places, label = -1 }, { objects, frames }, names, seesPositions) {
  const [one, other] = places.map((place) => placeNames[place]);
  const both = `Tracks ${one} and ${other}`;
  if (kind === 'meet')
    return `${both} come close and may swap${seesPositions ? '' : ', which the paper’s filter cannot see'}.`;
  if (kind === 'stay') return `${both} are still close, so they may swap at any time.`;
  if (kind === 'swap') return `${both} do swap, and no filter is told.`;
  if (kind === 'part') return `${both} part. Only readings can tell which is which.`;
  return `Track ${one} is ${objects[frames[frame].order[places[0]]] === label ? 'read' : 'misread'} as ${names[label]}.`;
}

/** A probability that moves by less than this does not show on the sphere, where it is a whole percentage. */
const leastShift = 0.01;

/**
 * What the belief did in a frame, from the probabilities of the orders before and after it.
 * @param {number[]} before
 * @param {number[]} after
 * @param {number} truth
 * @param {boolean} isRead Whether any track was read as one of the three, or one of their tracks as anyone.
 */
export function shiftInWords(before, after, truth, isRead) {
  const [towards, sharpens] = [after[truth] - before[truth], Math.max(...after) - Math.max(...before)];
  if (isRead && Math.abs(towards) >= leastShift)
    return `What is read pulls the belief ${towards > 0 ? 'towards the truth' : 'the wrong way'}.`;
  if (Math.abs(sharpens) < leastShift) return 'The belief hardly changes.';
  return `The belief ${sharpens > 0 ? 'sharpens' : 'spreads'}.`;
}

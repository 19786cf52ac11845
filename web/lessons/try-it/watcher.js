/** Runs the detector and the tracker on picture after picture, and gives what the lesson shows of them. */
import { describeAppearance, IdentityTracker, lift } from 'permsphere';
import { Foreground } from '#foreground';
import { orders, probabilitiesOf } from '../../shared/tracking/belief/orders.js';

/** @typedef {{ left: number, top: number, width: number, height: number }} Box */
/** @typedef {Box & { identity: string, confidence: number, sharedFrames: number }} Seen */

/** An identity with less probability than this on every track has no column in the matrix. */
const leastShown = 0.02;

/** @param {string} identity */
export const shortName = (identity) => identity.replace(/^object-/, '');

/** @type {(a: Box, b: Box) => number} */
const distanceBetween = (a, b) =>
  Math.hypot(a.left - b.left + (a.width - b.width) / 2, a.top - b.top + (a.height - b.height) / 2);

/** Two who have run together are taken to share a box for at most so many frames. */
const mostSharedFrames = 75;

/** @type {(outer: Box, inner: Box) => boolean} Whether it holds the middle of the other, and is not far larger. */
const holds = (outer, inner) =>
  Math.abs(2 * (inner.left - outer.left) + inner.width - outer.width) < outer.width &&
  Math.abs(2 * (inner.top - outer.top) + inner.height - outer.height) < outer.height &&
  outer.width * outer.height < 4 * inner.width * inner.height;

/**
 * The detector gives one box to two who touch, and its colours are then nobody's own. This says for how many more frames
 * each box is taken to be such a one.
 * @param {Box[]} boxes
 * @param {Seen[]} before
 */
const sharedFramesOf = (boxes, before) =>
  boxes.map((box) => {
    const [one, other] = before.filter((earlier) => holds(box, earlier));
    if (other) return mostSharedFrames;
    const hasParted = one && boxes.filter((part) => holds(one, part)).length > 1;
    return one && !hasParted && box.width > 0.7 * one.width ? Math.max(0, one.sharedFrames - 1) : 0;
  });

export class Watcher {
  #detector = new Foreground();
  #tracker = new IdentityTracker();
  /** The belief after the last step. The picture, the matrix and the sphere all show it, and so agree. */
  #probabilities = this.#tracker.probabilities({ of: 'objects' });
  /** @type {{ box: Box, label: string } | undefined} */
  #naming;
  /** @type {string[]} The three identities that were seen last, the latest first. */
  #latest = [];
  /** @type {Seen[]} */
  seen = [];
  frame = -1;

  /** @param {boolean} usesColours */
  constructor(usesColours) {
    this.usesColours = usesColours;
  }

  /** @param {ImageData} picture */
  step(picture) {
    const boxes = this.#detector.detect(picture);
    const { box: clicked, label } = this.#naming ?? {};
    const [named] = clicked ? boxes.toSorted((a, b) => distanceBetween(a, clicked) - distanceBetween(b, clicked)) : [];
    const shared = sharedFramesOf(boxes, this.seen);
    const vectors = describeAppearance(picture, boxes);
    const size = vectors.length / boxes.length;
    const observations = boxes.map((box, at) => ({
      ...box,
      ...(this.usesColours && shared[at] === 0 && { appearance: vectors.subarray(at * size, (at + 1) * size) }),
      ...(box === named && { label, confidence: 1 }),
    }));
    const answers = this.#tracker.step(observations);
    this.#probabilities = this.#tracker.probabilities({ of: 'objects' });
    this.seen = boxes.map((box, at) => {
      const identity = String(answers[at].identity);
      const confidence = this.#cell(at, this.#probabilities.identities.indexOf(identity));
      return { ...box, sharedFrames: shared[at], identity, confidence };
    });
    const inView = this.seen
      .toSorted((a, b) => b.width * b.height - a.width * a.height)
      .map(({ identity }) => identity);
    const staying = this.#latest.filter((identity) => inView.includes(identity));
    this.#latest = [...new Set([...staying, ...inView, ...this.#latest])].slice(0, 3);
    this.#naming = undefined;
    this.frame++;
  }

  /**
   * The next step gives this name to whoever is nearest to a box.
   * @param {Box} box
   * @param {string} label
   */
  name(box, label) {
    this.#naming = { box, label };
  }

  /**
   * The probability that a box of the last step has an identity.
   * @param {number} row
   * @param {number} column
   */
  #cell(row, column) {
    const { identities, values } = this.#probabilities;
    return values[row * (identities.length + 1) + column];
  }

  /** The tracks in view, from left to right, against the identities that any of them may have. */
  matrix() {
    const { identities } = this.#probabilities;
    const rows = [...this.seen.keys()].sort((a, b) => this.seen[a].left - this.seen[b].left);
    const columns = [...identities.keys()].filter(
      (column) => this.#latest.includes(identities[column]) || rows.some((row) => this.#cell(row, column) > leastShown),
    );
    return {
      rows: rows.length,
      columns: columns.length,
      values: rows.flatMap((row) => columns.map((column) => this.#cell(row, column))),
      names: columns.map((column) => shortName(identities[column])),
    };
  }

  /** The probabilities of the six orders of three identities, on the tracks that most likely have them. */
  orders() {
    const { identities } = this.#probabilities;
    if (identities.length === 0) return undefined;
    const belief = this.#tracker.belief({ of: 'objects' });
    const weights = lift(belief.mean);
    const all = [...Array(Math.sqrt(weights.length)).keys()];
    // Until three have been seen, identities that are yet to come make up the number.
    const chosen = all.filter((column) => this.#latest.includes(identities[column]));
    const objects = [...chosen, ...all.slice(identities.length)].slice(0, 3);
    const tracks = objects.map((column) => this.seen.findIndex(({ identity }) => identity === identities[column]));
    objects.forEach((column, at) => {
      const free = all.filter((row) => row >= this.seen.length && !tracks.includes(row));
      if (tracks[at] < 0)
        [tracks[at]] = free.sort((a, b) => weights[b * all.length + column] - weights[a * all.length + column]);
    });
    return {
      probabilities: probabilitiesOf(belief, tracks, objects),
      labels: orders.map((order) => order.map((at) => shortName(identities[objects[at]] ?? '?')).join(' · ')),
    };
  }

  dispose() {
    this.#detector.dispose();
    this.#tracker.dispose();
  }
}

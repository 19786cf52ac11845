import { circle, createCanvas, setFont } from '../../canvas.js';
import { percent } from '../../format.js';
import { frameLoop } from '../../loop.js';
import { paintBall } from '../../sphere/ball.js';
import { drawCloud, drawGraticule } from '../../sphere/globe.js';
import { createOrbit, sphereRadius } from '../../sphere/orbit.js';
import { between, clamp } from '../../sphere/vector.js';
import { color, reducedMotion } from '../../theme.js';
import { bellCurveOf, placesOfOrders, project } from './orders.js';

/** @typedef {{ probabilities: number[], shown?: number[], labels: string[], truth: number, truthIs?: string, tint: string, seed: number, isPlaying: boolean }} Belief
 *   The probabilities sum to 1. Those that are `shown` allow for the three being elsewhere, and the samples thin out with them. */

/** The samples are replaced a few at a time, all of them within so many seconds. */
const [sampleCount, sampleSeconds] = [500, 0.3];
/** The sphere turns towards the belief at this rate a second, but not for so many seconds after the reader has turned it. */
const [turningRate, restSeconds] = [2.5, 4];

/**
 * The six orders on a sphere, with samples of the belief about them.
 * @param {HTMLElement} stage
 * @returns {(belief: Belief) => void}
 */
export function createBeliefPicture(stage) {
  /** @type {Belief | undefined} */
  let belief;
  const samples = new Float32Array(3 * sampleCount);
  /** The samples of the present belief, and how many of them are not yet on show. */
  let [fresh, waiting] = [/** @type {Float64Array} */ (new Float64Array()), 0];
  let [next, rest, isNew] = [0, 0, true];

  /** Turns the point between the belief and the truth towards the reader. Returns whether it has far to go. @param {number} share */
  function turnTowards(share) {
    if (!belief) return false;
    const mean = project(bellCurveOf(belief.probabilities).mean);
    const [x, y, z] = between(mean, placesOfOrders[belief.truth], 0.4);
    return orbit.face([x, y, z], share) > 0.01;
  }

  const wake = frameLoop(stage, (seconds) => {
    const isAtOnce = isNew || reducedMotion.matches;
    const count = Math.min(waiting, isAtOnce ? sampleCount : Math.ceil((sampleCount * seconds) / sampleSeconds));
    for (const last = waiting - count; waiting > last; next = (next + 1) % sampleCount) {
      samples.set(project(fresh.subarray(4 * --waiting)), 3 * next);
    }
    if (belief?.isPlaying) rest -= seconds;
    const isTurning = rest <= 0 && turnTowards(isAtOnce ? 1 : 1 - Math.exp(-turningRate * seconds));
    isNew &&= !belief;
    redraw();
    return waiting > 0 || isTurning;
  });
  const orbit = createOrbit(stage, 'The belief about three objects', () => {
    rest = restSeconds;
    wake();
  });
  stage.addEventListener('turn', (event) => {
    if (!(/** @type {CustomEvent<string>} */ (event).detail)) rest = 0;
  });

  const label = 'A sphere with the six orders of three objects on it, and samples of the belief';
  const { redraw } = createCanvas(stage, label, (surface) => {
    paintBall(surface);
    drawGraticule(surface, orbit);
    if (!belief) return;
    const { shown = belief.probabilities } = belief;
    const count = Math.round(sampleCount * shown.reduce((sum, one) => sum + one));
    drawCloud(surface, orbit, { points: samples.subarray(0, 3 * count), color: belief.tint, size: 0.34 });
    const { context, width, height } = surface;
    const em = clamp(sphereRadius(width, height) / 8, 10.5, surface.em);
    const seen = placesOfOrders.map((place, order) => ({ ...orbit.project(place, surface), order }));
    for (const { x, y, z, order } of seen.sort((a, b) => a.z - b.z)) {
      const [isTrue, isNear, probability] = [order === belief.truth, z > -0.15, shown[order]];
      const tint = isTrue ? 'green' : isNear ? 'ink' : 'muted';
      Object.assign(context, { fillStyle: color(tint), strokeStyle: color('lit'), lineWidth: em / 6 });
      circle(context, x, y, em * (isNear ? 0.3 : 0.17));
      context.stroke();
      context.fill();
      if (isTrue) {
        circle(context, x, y, 0.62 * em);
        Object.assign(context, { strokeStyle: color(tint) }).stroke();
      }
      const below = [
        isTrue && (belief.truthIs ?? 'true'),
        (probability >= 0.02 || (isTrue && belief.shown)) && percent(probability),
      ]
        .filter(Boolean)
        .join(', ');
      setFont(context, isNear ? em : 0.82 * em, isNear ? 700 : 400);
      for (const [text, down] of /** @type {const} */ ([
        [belief.labels[order], probability > 0.5 ? -2.1 : -1.3],
        [below, probability > 0.5 ? 2.15 : 1.35],
      ])) {
        const half = context.measureText(text).width / 2 + 1;
        /** @type {[number, number]} */
        const place = [clamp(x, half, width - half), clamp(y + down * em, 0.6 * em, height - 0.6 * em)];
        // A label that is on the far side would only clutter those in front of it.
        if (!isNear && seen.some((one) => one.z > -0.15 && Math.hypot((one.x - x) / 4, (one.y - y) / 3) < em)) continue;
        context.fillStyle = color('lit', isNear && text ? 0.85 : 0);
        context.beginPath();
        context.roundRect(place[0] - half - 1, place[1] - 0.58 * em, 2 * half + 2, 1.12 * em, em / 3);
        context.fill();
        context.fillStyle = color(tint);
        context.fillText(text, ...place);
      }
    }
  });

  return (now) => {
    if (!now.isPlaying && belief && String([now.seed, now.labels]) !== String([belief.seed, belief.labels])) rest = 0;
    belief = now;
    fresh = bellCurveOf(now.probabilities).sample(sampleCount, { seed: now.seed });
    waiting = sampleCount;
    wake();
  };
}

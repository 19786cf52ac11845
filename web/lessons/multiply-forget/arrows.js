import { Vector2, Vector3 } from 'three';
import { createCanvas, line, setFont } from '../../shared/canvas.js';
import { number } from '../../shared/format.js';
import { color } from '../../shared/theme.js';

/** @import { Layer } from './index.js' */

/**
 * Lays arrows out in the plane that they share. An observation starts at the tip of the prior, so that the posterior
 * closes the triangle, and the whole is turned until the posterior is level.
 * @param {Layer[]} layers
 */
function layOut(layers) {
  const means = layers.map(({ of }) => new Vector3().fromArray(of.mean));
  const arrows = layers.map(({ of, label }, index) => ({
    tail: new Vector2(label === 'observation' ? layers[0].of.kappa : 0, 0),
    vector: new Vector2(of.kappa, 0).rotateAround(new Vector2(), means[index].angleTo(means[0])),
  }));
  const tilt = arrows[1]?.tail.clone().add(arrows[1].vector).angle() ?? 0;
  for (const point of arrows.flatMap(({ tail, vector }) => [tail, vector])) point.rotateAround(new Vector2(), -tilt);
  return arrows;
}

/**
 * Each distribution as an arrow of length κ.
 * @param {HTMLElement} stage
 * @returns {(layers: Layer[], longest: number) => void} `longest` is the greatest length that must fit.
 */
export function createArrows(stage) {
  /** @type {Layer[]} */
  let layers = [];
  let longest = 1;

  const { redraw } = createCanvas(stage, 'The distributions as arrows', ({ context, width, height, em }) => {
    const arrows = layOut(layers);
    const tips = arrows.map(({ tail, vector }) => tail.clone().add(vector));
    const leftmost = Math.min(0, ...tips.map(({ x }) => x));
    const depth = Math.max(...tips.map(({ y }) => Math.abs(y)));
    const scale = Math.min((width - 10 * em) / (longest - leftmost), (height - 2 * em) / depth);
    setFont(context, em, 600);
    context.textAlign = 'left';
    context.lineWidth = em / 6;

    arrows.forEach(({ tail, vector }, index) => {
      const { of, label, color: token, dash = [] } = layers[index];
      const row = 1.4 * em * (index - (layers.length - 1) / 2);
      const length = scale * of.kappa;
      context.strokeStyle = context.fillStyle = color(token);
      context.fillText(`${label} ${number(of.kappa)}`, 0, height / 2 + row);
      context.save();
      // Arrows along one line would hide each other, so each then keeps to the row of its label.
      const top = scale * depth < 1 ? height / 2 + row : (height + scale * depth) / 2;
      context.translate(9 * em + scale * (tail.x - leftmost), top + scale * tail.y);
      context.rotate(vector.angle());
      context.setLineDash(dash);
      line(context, 0, 0, Math.max(0, length - em / 2), 0);
      context.fill(new Path2D(`M${length} 0l${-0.7 * em} ${0.3 * em}v${-0.6 * em}z`));
      context.restore();
    });
  });

  return (nextLayers, nextLongest) => {
    [layers, longest] = [nextLayers, nextLongest];
    redraw();
  };
}

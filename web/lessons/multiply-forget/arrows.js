import { createCanvas, line, setFont } from '../../shared/canvas.js';
import { number } from '../../shared/format.js';
import { color } from '../../shared/theme.js';

/** @import { Layer } from './index.js' */

/**
 * Each distribution as an arrow of length κ, drawn in the plane that they share. An observation starts at the tip of
 * the prior, so that the posterior closes the triangle.
 * @param {HTMLElement} stage
 * @returns {(layers: Layer[], longest: number) => void} `longest` is the greatest length that must fit.
 */
export function createArrows(stage) {
  /** @type {Layer[]} */
  let layers = [];
  let longest = 1;

  const { redraw } = createCanvas(stage, 'The distributions as arrows', ({ context, width, height, em }) => {
    const first = layers[0]?.of.mean ?? [];
    const arrows = layers.map((layer) => {
      const cosine = layer.of.mean.reduce((sum, coordinate, axis) => sum + coordinate * first[axis], 0);
      const angle = Math.acos(Math.max(-1, Math.min(1, cosine)));
      const start = layer.label === 'observation' ? layers[0].of.kappa : 0;
      const [x, y] = [start + layer.of.kappa * Math.cos(angle), layer.of.kappa * Math.sin(angle)];
      return { ...layer, start, angle, x, y };
    });
    const leftmost = Math.min(0, ...arrows.map(({ x }) => x));
    const highest = Math.max(...arrows.map(({ y }) => y));
    const scale = Math.min((0.62 * width) / (longest - leftmost), (height - 2 * em) / highest);

    arrows.forEach(({ of, label, color: token, dash = [], start, angle }, index) => {
      const length = scale * of.kappa;
      context.strokeStyle = context.fillStyle = color(token);
      context.lineWidth = em / 6;
      context.save();
      // Arrows that point the same way, before and after forgetting, lie one above the other.
      const raised = label === 'next prior' ? 1.2 * em : 0;
      context.translate(em + scale * (start - leftmost), (height + scale * highest) / 2 + raised);
      context.rotate(-angle);
      context.setLineDash(dash);
      line(context, 0, 0, Math.max(0, length - em / 2), 0);
      context.fill(new Path2D(`M${length} 0l${-0.7 * em} ${0.3 * em}v${-0.6 * em}z`));
      context.restore();
      setFont(context, em, 600);
      context.textAlign = 'right';
      context.fillText(
        `${label} ${number(of.kappa)}`,
        width - em,
        height / 2 + 1.4 * em * (index - (layers.length - 1) / 2),
      );
    });
  });

  return (nextLayers, nextLongest) => {
    [layers, longest] = [nextLayers, nextLongest];
    redraw();
  };
}

import { setFont } from '../../shared/canvas.js';
import { element } from '../../shared/dom.js';
import { color } from '../../shared/theme.js';

/** @typedef {ReturnType<typeof import('permsphere/experiments').runExperiment>[number]} Row */

/**
 * The results as a table, a line for each method at each point. Columns are only ever added, at the end.
 * @param {string} experiment
 * @param {{ repeats: number, seed: number }} settings
 * @param {Row[]} rows
 */
export function toCsv(experiment, { repeats, seed }, rows) {
  const header =
    'experiment,size,repeats,seed,misreadRate,missingRate,noiseKappa,transitionKappa,method,error,deviation';
  const lines = rows.flatMap(({ size, misreadRate, missingRate, noiseKappa, transitionKappa, errors }) => {
    const point = [experiment, size, repeats, seed, misreadRate, missingRate, noiseKappa, transitionKappa];
    return Object.entries(errors).map(([method, { mean, deviation }]) => [...point, method, mean, deviation].join());
  });
  return new Blob([`${[header, ...lines].join('\n')}\n`], { type: 'text/csv' });
}

/**
 * The plots in a row, under a title and a legend, as one picture.
 * @param {string} title
 * @param {{ label: string, color: string, dash: number[] }[]} legend
 * @param {{ title: string, canvas: HTMLCanvasElement }[]} plots
 * @returns {Promise<Blob | null>}
 */
export function toImage(title, legend, plots) {
  const { width, height } = plots[0].canvas;
  const em = width / 19;
  const canvas = element('canvas', { width: plots.length * width + 2 * em, height: height + 8 * em });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  /** @type {(text: string, x: number, y: number, size: number, weight?: number) => number} Returns its width. */
  const write = (text, x, y, size, weight) => {
    setFont(context, size, weight);
    context.textAlign = 'left';
    context.fillText(text, x, y);
    return context.measureText(text).width;
  };
  context.fillStyle = color('card');
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.fillStyle = color('ink');
  write(title, em, 1.6 * em, 1.3 * em, 600);

  let left = em;
  for (const { label, color: token, dash } of legend) {
    context.strokeStyle = color(token);
    context.lineWidth = em / 7;
    context.setLineDash(dash.map((length) => (length * em) / 14));
    context.stroke(new Path2D(`M${left} ${3.5 * em}h${2 * em}`));
    left += 4 * em + write(label, left + 2.5 * em, 3.5 * em, em);
  }
  plots.forEach((plot, index) => {
    write(plot.title, em + index * width, 5.8 * em, em, 600);
    context.drawImage(plot.canvas, em + index * width, 7 * em, width, height);
  });
  return new Promise((resolve) => canvas.toBlob(resolve));
}

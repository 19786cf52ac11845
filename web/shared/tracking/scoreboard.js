import { swatch } from '../chart.js';
import { element, find } from '../dom.js';
import { percent } from '../format.js';
import { createErrorChart, methods } from '../methods.js';

/** @import { Method } from '../methods.js' */

/** The chart averages over this many frames, as the error of one frame jumps about. */
const span = 25;

/** @param {number[]} values */
function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** @param {number[]} errors */
function movingAverage(errors) {
  let sum = 0;
  return errors.map((error, frame) => {
    sum += error - (errors[frame - span] ?? 0);
    return Math.max(0, sum) / Math.min(frame + 1, span);
  });
}

/**
 * The methods' errors over time in `.errors`, and their means so far in `.scores`.
 * @param {HTMLElement} root
 * @returns {(errors: Record<Method, number[] | undefined>) => void} Shows each method's error in each frame so far.
 */
export function createScoreboard(root) {
  const showChart = createErrorChart(find(root, '.errors'), Object.values(methods));
  const rows = Object.entries(methods).map(([key, method]) => {
    const value = element('b', { 'data-score': key });
    const row = element('li', { hidden: true }, swatch(method), `${method.label} `, value);
    find(root, '.scores').append(row);
    return { key: /** @type {Method} */ (key), row, value };
  });

  return (errors) => {
    const frames = (errors.live ?? []).map((_, frame) => frame);
    const columns = rows.map(({ key, row, value }) => {
      const own = errors[key];
      row.hidden = !own;
      if (own) value.textContent = percent(mean(own), 1);
      return own ? movingAverage(own) : frames.map(() => null);
    });
    showChart([frames, ...columns]);
  };
}

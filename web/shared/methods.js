import { createChart } from './chart.js';
import { percent } from './format.js';

/** The ways to tell who is who, each with the name and the line that it has all over the page. */
export const methods = {
  lastReading: { label: 'Last reading', color: 'muted', dash: [2, 3] },
  paper: { label: 'Paper’s filter', color: 'orange', dash: [7, 3] },
  live: { label: 'Our tracker', color: 'blue', dash: [] },
  smoothed: { label: 'With hindsight', color: 'green', dash: [14, 3] },
};

/** @typedef {keyof typeof methods} Method */

/**
 * A chart of the share of wrong identities against time. It takes the frames, then one column for each series.
 * @param {HTMLElement} container
 * @param {import('./chart.js').Series[]} series Such as `[methods.paper, methods.live]`.
 */
export function createErrorChart(container, series) {
  return createChart(container, {
    label: 'Share of identities that are wrong, frame by frame',
    x: { range: (first, last) => [first, Math.max(last, first + 1)] },
    y: { format: percent, range: (_, worst) => [0, Math.min(1, Math.max(0.2, Math.ceil(worst * 10) / 10))] },
    series,
  });
}

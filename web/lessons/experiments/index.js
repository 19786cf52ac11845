import { createChart, swatch } from '../../shared/chart.js';
import { element, find, findAll, show } from '../../shared/dom.js';
import { download } from '../../shared/download.js';
import { percent } from '../../shared/format.js';
import { frameLoop } from '../../shared/loop.js';
import { methods } from '../../shared/methods.js';
import { seed } from '../../shared/settings.js';

import { toCsv, toImage } from './files.js';
import './lesson.css';
import { createPool } from './pool.js';

/** @import { Row } from './files.js' */

/** @type {Record<string, { label: string, kind: string, size: number }>} */
const variants = {
  fixed25: { label: 'Fixed order of 25', kind: 'fixed', size: 25 },
  fixed50: { label: 'Fixed order of 50', kind: 'fixed', size: 50 },
  flights6: { label: '6 flights', kind: 'flights', size: 6 },
  flights10: { label: '10 flights', kind: 'flights', size: 10 },
  players41: { label: '41 players', kind: 'football', size: 41 },
};
const misreadRates = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
const missingRates = [0, 0.2, 0.4, 0.6];
const lines = Object.entries({
  ...methods,
  paperAfter10: { label: 'Paper’s filter, after only 10 readings', color: 'purple', dash: [4, 4] },
});

const settings = {
  experiment: {
    label: 'Experiment',
    default: 'flights10',
    options: Object.fromEntries(Object.entries(variants).map(([key, { label }]) => [key, label])),
  },
  repeats: { label: 'Repeats', default: 10, stops: [2, 3, 5, 10, 20, 30], whole: true },
  seed,
};

/** @type {(row: Row | undefined, method: string) => { mean: number, deviation: number } | undefined} */
const errorOf = (row, method) => Object.entries(row?.errors ?? {}).find(([key]) => key === method)?.[1];

/**
 * The plot for one share of missing readings.
 * @param {HTMLElement} container
 * @param {number} missingRate
 */
function createPlot(container, missingRate) {
  const title = missingRate ? `${percent(missingRate)} missing` : 'No readings missing';
  const stage = element('div', { class: 'stage' });
  container.append(element('div', { class: 'panel' }, element('p', { class: 'title' }, title), stage));
  const showChart = createChart(stage, {
    label: `Error against the share of wrong readings. ${title}. The CSV file holds the numbers.`,
    x: { label: 'wrong readings', format: percent, steps: [0.2, 0.4], range: () => [0.08, 0.92] },
    y: { label: 'error', format: percent, steps: [0.2, 0.5], range: () => [0, 1] },
    series: lines.flatMap(([, line]) => [
      { ...line, shape: 'edge' },
      { ...line, shape: 'edge' },
      { ...line, shape: 'dots' },
    ]),
  });
  return {
    title,
    stage,
    /** @param {Row[]} rows */
    show(rows) {
      const own = rows.filter((row) => row.missingRate === missingRate);
      const columns = lines.flatMap(([method]) =>
        [1, -1, 0].map((side) =>
          misreadRates.map((rate) => {
            const error = errorOf(
              own.find((row) => row.misreadRate === rate),
              method,
            );
            return error ? error.mean + side * error.deviation : null;
          }),
        ),
      );
      showChart([misreadRates, ...columns]);
    },
  };
}

/** Lesson 6: the paper's experiments, run by workers one share of wrong readings at a time, while on screen. */
export const experiments = {
  name: 'results',
  settings,
  /** @type {(root: HTMLElement, state: import('../../shared/settings.js').State<typeof settings>) => void} */
  mount(root, state) {
    const { values } = state;
    const plots = missingRates.map((missingRate) => createPlot(find(root, '.panels'), missingRate));
    const bar = find(root, 'progress');
    /** @type {Row[]} */
    let rows = [];
    /** @type {ReturnType<typeof createPool> | undefined} */
    let pool;
    const wake = frameLoop(root, () => pool?.fill());
    const legend = () => lines.filter(([method]) => errorOf(rows[0], method)).map(([, line]) => line);

    /** @param {Row[]} next */
    function showRows(next) {
      rows = next.toSorted((one, other) => one.misreadRate - other.misreadRate);
      const finished = rows.length === misreadRates.length * missingRates.length;
      for (const plot of plots) plot.show(rows);
      find(root, '.legend').replaceChildren(...legend().map((line) => element('li', {}, swatch(line), line.label)));
      for (const button of findAll(root, '[data-download]')) button.toggleAttribute('disabled', !finished);
      show(root, { status: finished ? 'Done' : 'Running…' });
      wake();
    }

    function restart() {
      const { experiment, repeats, seed } = values;
      const { kind, size } = variants[experiment];
      const jobs = misreadRates.map((rate) => ({
        kind,
        options: { size, misreadRates: [rate], missingRates, repeats, seed },
      }));
      pool?.stop();
      pool = createPool(jobs, {
        onRows: (more) => showRows([...rows, ...more]),
        onProgress: (share) => bar.setAttribute('value', String(share)),
        onError: (message) => show(root, { status: `The experiment failed: ${message}` }),
      });
      bar.setAttribute('value', '0');
      showRows([]);
    }

    find(root, '[data-download="csv"]').addEventListener('click', () => {
      download(`permsphere-${values.experiment}.csv`, toCsv(variants[values.experiment].kind, values, rows));
    });
    find(root, '[data-download="png"]').addEventListener('click', async () => {
      const { experiment, repeats, seed } = values;
      const title = `${variants[experiment].label}, simulated: mean and standard deviation of ${repeats} repeats, seed ${seed}`;
      const drawn = plots.map(({ title, stage }) => ({ title, canvas: stage.getElementsByTagName('canvas')[0] }));
      const image = await toImage(title, legend(), drawn);
      if (image) download(`permsphere-${experiment}.png`, image);
    });
    state.onChange(restart);
    restart();
  },
};

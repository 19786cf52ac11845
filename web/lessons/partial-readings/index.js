import { lift, PaperFilter } from 'permsphere';
import { createChart } from '../../shared/chart.js';
import { element, find, show } from '../../shared/dom.js';
import { onArrowKey } from '../../shared/drag.js';
import { factorial, number, percent } from '../../shared/format.js';
import { fillGrid, letters, numberCell } from '../../shared/grid.js';
import { drawOnChange } from '../../shared/loop.js';
import './lesson.css';

const size = 6;
const settings = {
  // In the order made, at most one a track: "2C5A" reads track 2 as C, then track 5 as A.
  readings: { default: '2C5A', accepts: (/** @type {string} */ text) => /^(?!.*(\d).*\1)([1-6][A-F])*$/.test(text) },
  misread: {
    label: 'Wrong readings, ν',
    default: 0.1,
    stops: [0.01, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.8],
    format: percent,
  },
};
const symbols = { read: '✓', 'ruled out': '×', unknown: '?' };

/** @type {(track: number, identity: number) => string} */
const cellName = (track, identity) => `${track + 1}${letters[identity]}`;

/**
 * Gives the readings to the paper's filter, one at a time.
 * @param {string[]} readings
 * @param {number} misreadRate
 */
function believe(readings, misreadRate) {
  const filter = new PaperFilter({ size, misreadRate });
  const kappas = [0];
  for (const [track, letter] of readings) {
    filter.update(letters.slice(0, size).map((_, at) => (at + 1 === Number(track) ? letters.indexOf(letter) : -1)));
    kappas.push(filter.belief().kappa);
  }
  const { mean, kappa } = filter.belief();
  const order = Array.from(filter.estimate(), (identity) => letters[identity]).join('');
  filter.dispose();
  // A belief with no concentration has no direction, and lies at the centre of the sphere.
  return { kappas, kappa, order, matrix: lift(kappa ? mean : mean.fill(0)) };
}

/** Lesson 4: what a few readings rule out, and what they add to the belief. */
export const partialReadings = {
  name: 'partial',
  settings,
  /** @type {(root: HTMLElement, state: import('../../shared/settings.js').State<typeof settings>) => void} */
  mount(root, state) {
    /** @returns {string[]} */
    const current = () => state.values.readings.match(/../g) ?? [];
    /** @type {(cell: string) => keyof typeof symbols} */
    const statusOf = (cell) => {
      if (current().includes(cell)) return 'read';
      return current().some(([track, letter]) => track === cell[0] || letter === cell[1]) ? 'ruled out' : 'unknown';
    };
    /** @param {string} cell */
    function toggle(cell) {
      const others = current().filter(([track]) => track !== cell[0]);
      state.set({ readings: others.join('') + (current().includes(cell) ? '' : cell) });
    }

    /** @type {Map<string, HTMLButtonElement>} */
    const buttons = new Map();
    fillGrid(find(root, '.readings'), size, (track, identity) => {
      const cell = cellName(track, identity);
      const button = element('button', {
        type: 'button',
        'aria-label': cell,
        value: cell,
        tabindex: track + identity === 0 ? 0 : -1,
        onclick: () => toggle(cell),
      });
      buttons.set(cell, button);
      // The grid is one stop for the Tab key, at the cell that last had the focus.
      button.addEventListener('focus', () => {
        for (const other of buttons.values()) other.tabIndex = other === button ? 0 : -1;
      });
      onArrowKey(button, (x, y) => buttons.get(cellName(track + y, identity + x))?.focus());
      return element('td', {}, button);
    });
    find(root, '[data-action="reset"]').addEventListener('click', () => state.set({ readings: '' }));
    find(root, '[data-action="step"]').addEventListener('click', () => {
      const open = [...buttons.keys()].find((cell) => statusOf(cell) === 'unknown');
      if (open) toggle(open);
    });
    const showChart = createChart(find(root, '.growth-of-kappa'), {
      label: 'The concentration after each reading',
      x: { label: 'readings', steps: [1, 2], range: () => [0, size] },
      y: { range: (_, top) => [0, Math.max(20, 1.1 * top)] },
      series: [{ color: 'blue', shape: 'dots' }],
    });

    drawOnChange(root, state, () => {
      const readings = current();
      const { kappas, kappa, order, matrix } = believe(readings, state.values.misread);
      for (const [cell, button] of buttons) {
        const status = statusOf(cell);
        button.textContent = symbols[status];
        button.dataset.status = status;
        button.ariaLabel = `Track ${cell[0]} is ${cell[1]}: ${status}`;
      }
      fillGrid(find(root, '.mean'), size, (track, identity) => numberCell(matrix[track * size + identity], 1 / size));
      showChart([kappas.map((_, count) => count), kappas]);

      const unread = size - readings.length;
      const clash = new Set(readings.map(([, letter]) => letter)).size < readings.length;
      let conclusion = `${unread} tracks are unread: the same puzzle is left, with ${unread} objects.`;
      if (unread <= 1) conclusion = `Only one order fits, and it is the filter’s estimate: ${order}.`;
      if (clash) conclusion = 'Two tracks carry the same name, so a reading must be wrong. The filter weighs both.';
      const left = `${clash ? 0 : factorial(unread)} of ${factorial(size)}`;
      show(root, { left, kappa: number(kappa), conclusion });
    });
  },
};

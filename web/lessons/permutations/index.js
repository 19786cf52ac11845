import { embed, nearestPermutation, VonMisesFisher } from 'permsphere';
import { element, find, show } from '../../shared/dom.js';
import { factorial, number } from '../../shared/format.js';
import { fillGrid, letters, numberCell, ordersOf } from '../../shared/grid.js';
import { drawOnChange } from '../../shared/loop.js';
import { seed } from '../../shared/settings.js';
import './lesson.css';
import { createProjection, projectionOf } from './projection.js';

const settings = {
  size: { label: 'Objects', default: '4', options: { 3: '3 objects, 6 orders', 4: '4 objects, 24 orders' } },
  // With three objects, D is passed over.
  order: { default: 'ACBD', accepts: (/** @type {string} */ text) => [...text].sort().join('') === 'ABCD' },
  kappa: { label: 'Concentration κ', default: 15, stops: [0, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 100] },
  count: { label: 'Samples', default: 100, stops: [0, 1, 10, 30, 100, 300, 1000], whole: true },
  snap: { label: 'Snap to the nearest order', default: false },
  seed,
};

/** @param {string} order */
const pointOf = (order) => embed([...order].map((letter) => letters.indexOf(letter)));

/** @param {number} size */
function growthRow(size) {
  const orders = factorial(size);
  const [digits, exponent] = orders.toExponential(1).split('e+');
  const written = orders < 1e9 ? [number(orders)] : [`${digits} × 10`, element('sup', {}, exponent)];
  const coordinates = embed(Array.from({ length: size }, (_, place) => place)).length;
  const cells = [[String(size)], written, [number(coordinates)]];
  return element('tr', {}, ...cells.map((contents) => element('td', {}, ...contents)));
}

/** Lesson 2: an order, its matrix and its point among all the others. */
export const permutations = {
  name: 'orders',
  settings,
  /** @type {(root: HTMLElement, state: import('../../shared/settings.js').State<typeof settings>) => void} */
  mount(root, state) {
    const { values } = state;
    const showProjection = createProjection(find(root, '.projection'));
    find(document, '.growth tbody').append(...[3, 4, 6, 10, 22, 50].map(growthRow));
    const currentOrder = () => (values.size === '3' ? values.order.replace('D', '') : values.order);

    let picked = -1;
    /** @param {number} place */
    function pick(place) {
      if (picked >= 0) {
        const [one, other] = [currentOrder()[picked], currentOrder()[place]];
        const swapped = [...values.order].map((letter) => (letter === one ? other : letter === other ? one : letter));
        state.set({ order: swapped.join('') });
      }
      mark(picked >= 0 ? -1 : place);
    }
    /** @param {number} place */
    function mark(place) {
      picked = place;
      for (const [at, card] of cards.entries()) card.ariaPressed = String(at === picked);
    }
    const cards = [0, 1, 2, 3].map((at) => element('button', { type: 'button', onclick: () => pick(at) }, letters[at]));
    find(root, '.cards').append(...cards);
    state.onChange(() => mark(-1));
    mark(-1);

    drawOnChange(root, state, () => {
      const order = currentOrder();
      const size = order.length;
      const side = size - 1;
      const point = pointOf(order);
      const names = ordersOf(size);
      const corners = names.map((name) => ({ name, place: projectionOf(pointOf(name), size), hits: 0 }));
      const drawn = new VonMisesFisher(point, values.kappa).sample(values.count, { seed: values.seed });
      const samples = Array.from({ length: values.count }, (_, index) => {
        const sample = drawn.subarray(index * point.length, (index + 1) * point.length);
        const corner = names.indexOf(Array.from(nearestPermutation(sample), (object) => letters[object]).join(''));
        corners[corner].hits++;
        return { place: projectionOf(sample, size), corner };
      });
      const chosen = names.indexOf(order);
      showProjection({ corners, chosen, samples, snap: values.snap });

      for (const [place, card] of cards.entries())
        Object.assign(card, { hidden: place >= size, textContent: order[place] });
      fillGrid(find(root, '.matrix'), size, (place, object) =>
        order[place] === letters[object] ? element('td', { class: 'one' }, '1') : element('td', {}, '0'),
      );
      const rows = Array.from({ length: side }, (_, row) => [...point.subarray(row * side, (row + 1) * side)]);
      find(root, '.point').replaceChildren(...rows.map((row) => element('tr', {}, ...row.map((x) => numberCell(x)))));

      const cosine = pointOf(names[0]).reduce((sum, coordinate, at) => sum + coordinate * point[at], 0);
      show(root, {
        order,
        start: names[0],
        dimension: String(point.length),
        angle: `${((Math.acos(Math.min(1, cosine)) * 180) / Math.PI).toFixed(1)}°`,
        hits: `${number(corners[chosen].hits)} of ${number(values.count)}`,
        projection:
          `A projection from ${point.length} dimensions ${size > 3 ? 'onto an ordinary sphere' : 'to 2'}, which distorts distances: on the real sphere, ` +
          `every single swap moves the point equally far, with a line here or without.${size > 3 ? ' Drag to turn it.' : ''}`,
      });
    });
  },
};

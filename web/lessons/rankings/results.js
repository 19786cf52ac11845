import { element, find, show } from '../../shared/dom.js';
import { number, percent } from '../../shared/format.js';
import { letters } from '../../shared/grid.js';
import { groupColors } from './opinion.js';

const listedOrders = 6;

/**
 * Writes out the consensus of each group, and sets what the curves expect beside what was given.
 * @param {HTMLElement} root
 * @param {string[]} things
 * @param {import('./opinion.js').Opinion | undefined} opinion
 */
export function showResults(root, things, opinion) {
  find(root, '.results').hidden = !opinion;
  root.classList.toggle('many-things', things.length > 6);
  find(root, '.no-results').hidden = Boolean(opinion);
  show(root, {
    people: number(opinion?.people ?? 0),
    agreement: opinion?.mean.length.toFixed(2) ?? '–',
    chance: opinion ? (1 / Math.sqrt(opinion.people)).toFixed(2) : '–',
  });
  if (!opinion) return;
  const { groups, orders, camps } = opinion;

  const columns = groups.map(({ share, consensus, mean }, group) => {
    const places = [...consensus].map((letter) =>
      element('li', {}, element('b', {}, letter), things[letters.indexOf(letter)]),
    );
    const title = groups.length > 1 ? `Group ${group + 1}, ${percent(share)}` : 'The consensus';
    return element(
      'div',
      {},
      element('p', { class: `title ${groupColors[group]}` }, title),
      element('ol', {}, ...places),
      element(
        'p',
        { class: 'note' },
        `${number(orders.find(({ order }) => order === consensus)?.given ?? 0)} gave just this.`,
        groups.length > 1 ? ` Its mean is ${mean.length.toFixed(2)} long.` : '',
      ),
    );
  });
  find(root, '.consensus').replaceChildren(...columns);

  /** @param {{ given: number, expected: number }} row */
  const sizeOf = ({ given, expected }) => Math.max(given, expected);
  const listed = orders.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, listedOrders);
  const rows = listed.map(({ order, given, expected, group }) => {
    const [bar, mark] = [given, expected].map((count) => percent(count / sizeOf(listed[0]), 1));
    const style = `--tint: var(--${groupColors[group]}); --given: ${bar}; --expected: ${mark}`;
    const cells = [
      element('td', { class: 'bar', style }),
      element('td', {}, number(given)),
      element('td', {}, expected < 0.05 ? '< 0.1' : expected.toFixed(1)),
    ];
    return element('tr', {}, element('th', { scope: 'row' }, order), ...cells);
  });
  find(root, '.expected tbody').replaceChildren(...rows);
  show(root, {
    conclusion:
      camps.length === 1
        ? 'On rankings held out of the fit, a second curve is no clear gain.'
        : `This class is split: ${camps.length} curves best predict rankings held out of the fit. ` +
          `Within the camps, the means are ${camps.map(({ mean }) => mean.length.toFixed(2)).join(' and ')} long.`,
  });
}

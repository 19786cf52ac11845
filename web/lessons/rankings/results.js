import { element, find, show } from '../../shared/dom.js';
import { number, percent } from '../../shared/format.js';
import { letters } from '../../shared/grid.js';
import { groupColors } from './opinion.js';

const listedOrders = 6;
const ordinals = '1st 2nd 3rd 4th 5th 6th 7th 8th 9th'.split(' ');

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

  const columns = groups.map(({ share, consensus, places, mean }, group) => {
    const ranked = [...things.keys()].sort((one, other) => places[one] - places[other]);
    const isTied = (/** @type {number} */ thing) => places.filter((place) => place === places[thing]).length > 1;
    const items = ranked.map((thing) => {
      const tie = isTied(thing) ? [element('small', {}, `tied for ${ordinals[places[thing] - 1]}`)] : [];
      return element('li', {}, element('b', {}, letters[thing]), element('span', {}, things[thing]), ...tie);
    });
    const [hasTie, isAllTied] = [ranked.some(isTied), places.every((place) => place === 1)];
    const verdict = isAllTied ? 'No consensus: all are tied' : hasTie ? 'The consensus, with a tie' : 'The consensus';
    const given = orders.find(({ order }) => order === consensus)?.given;
    return element(
      'div',
      {},
      element(
        'p',
        { class: `title ${groupColors[group]}` },
        groups.length > 1 ? `Group ${group + 1}, ${percent(share)}` : verdict,
      ),
      element('ol', {}, ...items),
      element(
        'p',
        { class: 'note' },
        hasTie ? 'Tied things have the same mean place.' : `${given ? number(given) : 'Nobody'} gave just this order.`,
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

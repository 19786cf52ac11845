import { element, find, findAll, show } from '../shared/dom.js';
import { guarded, showFailure } from '../shared/failure.js';
import { createState } from '../shared/settings.js';
import { reducedMotion, switchTheme } from '../shared/theme.js';
import { bindControls, bindTurn } from './bind-controls.js';
import { readLink, writeLink } from './link.js';
import { createShareDialog } from './share.js';
import './shell.css';
import { createSolo } from './solo.js';

/**
 * Starts the figures with the settings in the address, and keeps the address up to date as they change.
 * @param {import('../shared/settings.js').Figure[]} figures
 */
export function startPage(figures) {
  const { values, named, solo: soloAtStart, problems } = readLink(location.search, figures);
  let soloNow = soloAtStart;
  let timer = 0;

  function writeAddress() {
    const changed = Object.fromEntries([...named].map((name) => [name, values[name]]));
    const wholePage = writeLink(changed);
    if (soloNow) wholePage.hash = find(document, '.solo').closest('section')?.id ?? '';
    find(document, '#whole-page').setAttribute('href', wholePage.href);
    if (soloNow?.mode !== 'embed') history.replaceState(null, '', writeLink(changed, soloNow));
  }

  // Browsers refuse to rewrite the address as often as a slider moves.
  function writeAddressSoon() {
    clearTimeout(timer);
    timer = window.setTimeout(writeAddress, 150);
  }

  const solo = createSolo((next) => {
    soloNow = next;
    writeAddress();
  });
  const share = createShareDialog();

  for (const figure of figures) {
    const { name } = figure;
    const root = find(document, `[data-figure="${name}"]`);
    if (reducedMotion.matches && values[name].playing) values[name].playing = false;
    const state = createState(values[name]);
    find(root, 'header').append(
      element(
        'div',
        { class: 'tools' },
        quietButton('share', 'Share', () => share(root, state.values)),
        quietButton('present', 'Present', () => solo.present(name)),
      ),
    );
    mount(root, figure, state);
    const noteChange = () => {
      named.add(name);
      writeAddressSoon();
    };
    state.onChange(noteChange);
    bindTurn(root, state, noteChange);
  }

  // Going back to a heading visited earlier brings back the address of that time, but not its settings.
  addEventListener('popstate', () => named.size && writeAddressSoon());
  fillNavigation();
  find(document, '#switch-theme').addEventListener('click', switchTheme);
  if (problems.length) showNotice(problems);
  if (soloAtStart) solo.show(soloAtStart);
  else landOnFigure([...named]);
}

/**
 * A shared link names a figure's settings and its section. It opens at the figure, and not at the text above it.
 * @param {string[]} names The figures that the link has settings for.
 */
function landOnFigure(names) {
  const roots = names.map((name) => find(document, `[data-figure="${name}"]`));
  const root = roots.find((one) =>
    location.hash ? `#${one.closest('section')?.id}` === location.hash : roots.length === 1,
  );
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType('navigation'));
  // After a reload, the browser goes back to where the reader was.
  if (!root || (arrival && arrival.type !== 'navigate')) return;
  const land = () => root.scrollIntoView({ behavior: 'instant' });
  land();
  // The browser goes to the section once the page has loaded.
  if (document.readyState !== 'complete') addEventListener('load', () => setTimeout(land));
}

/**
 * Starts a figure. If it cannot start, a notice takes its place.
 * @param {HTMLElement} root
 * @param {import('../shared/settings.js').Figure} figure
 * @param {ReturnType<typeof createState>} state
 */
function mount(root, figure, state) {
  /** @type {typeof state} */
  const own = { ...state, onChange: (listener) => state.onChange(guarded(root, listener)) };
  try {
    bindControls(root, figure, own);
    figure.mount(root, own);
  } catch (error) {
    Object.assign(root, { ariaBusy: 'false' }).classList.add('failed');
    showFailure(root, 'This figure could not start.', error);
  }
}

/**
 * @param {string} action
 * @param {string} text
 * @param {() => void} onclick
 */
function quietButton(action, text, onclick) {
  return element('button', { type: 'button', class: 'quiet', 'data-action': action, onclick }, text);
}

function fillNavigation() {
  const links = findAll(document, 'section[data-nav]').map(({ id, dataset }) =>
    element('a', { href: `#${id}` }, String(dataset.nav)),
  );
  const contents = find(document, '#contents');
  contents.append(...links);
  const arrows = findAll(document, '#top-bar [data-scroll]');
  function showArrows() {
    const room = [contents.scrollLeft, contents.scrollWidth - contents.clientWidth - contents.scrollLeft];
    for (const [side, arrow] of arrows.entries()) arrow.hidden = room[side] < 2;
  }
  for (const arrow of arrows) {
    const behavior = reducedMotion.matches ? 'auto' : 'smooth';
    arrow.addEventListener('click', () =>
      contents.scrollBy({ left: 0.7 * contents.clientWidth * Number(arrow.dataset.scroll), behavior }),
    );
  }
  contents.addEventListener('scroll', showArrows);
  new ResizeObserver(showArrows).observe(contents);
}

/** @param {string[]} problems */
function showNotice(problems) {
  const notice = find(document, '#link-notice');
  const listed = problems.slice(0, 3).map((text) => (text.length > 60 ? `${text.slice(0, 60)}…` : text));
  if (problems.length > 3) listed.push(`${problems.length - 3} more`);
  show(notice, { problems: listed.join(', ') });
  notice.hidden = false;
  find(notice, 'button').addEventListener('click', () => notice.remove());
}

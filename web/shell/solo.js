import { element, find, findAll } from '../shared/dom.js';

/** @import { Solo } from './link.js' */

/** What each key presses in presenter mode. A clicker sends the page keys or the arrows. */
const actionOfKey = new Map([
  [' ', 'play'],
  ['s', 'step'],
  ['r', 'reset'],
  ['e', 'event'],
  ['f', 'formula'],
  ['t', 'exercise'],
  ...Array.from('123456789', (digit) => /** @type {const} */ ([digit, `preset-${digit}`])),
  ['n', 'next'],
  ['arrowright', 'next'],
  ['pagedown', 'next'],
  ['p', 'previous'],
  ['arrowleft', 'previous'],
  ['pageup', 'previous'],
  ['escape', 'leave'],
]);

/**
 * The claim that a figure makes: its own title, or else its section's heading.
 * @param {HTMLElement} root
 */
export function titleOf(root) {
  return root.dataset.title ?? find(root.closest('section') ?? root, 'h2').textContent ?? '';
}

/**
 * What a teacher needs of a figure's lesson: its formula, its exercises, and a button for each of their presets.
 * @param {HTMLElement} root
 */
function teachingAids(root) {
  const section = root.closest('section') ?? root;
  /** @type {(key: string, action: string, text: string, onclick: (event: any) => void) => HTMLElement} */
  const button = (key, action, text, onclick) =>
    element('button', { type: 'button', 'data-action': action, onclick }, element('kbd', {}, key), ` ${text}`);
  const formulas = findAll(section, '.formula').map((node) => /** @type {HTMLElement} */ (node.cloneNode(true)));
  const exercises = findAll(section, '.try').map((node) => /** @type {HTMLElement} */ (node.cloneNode(true)));
  for (const exercise of exercises) {
    exercise.hidden = true;
    for (const preset of findAll(exercise, '[data-preset]'))
      preset.replaceWith(element('b', {}, preset.textContent ?? ''));
  }
  /** @type {(key: string, action: string, nodes: HTMLElement[]) => HTMLElement[]} */
  const toggleOf = (key, action, nodes) => {
    const toggle = button(key, action, action, () => {
      for (const node of nodes) node.hidden = !node.hidden;
      toggle.ariaExpanded = String(!nodes[0].hidden);
    });
    Object.assign(toggle, { className: 'quiet', ariaExpanded: String(!nodes[0]?.hidden) });
    return nodes.length > 0 ? [toggle] : [];
  };
  const presets = findAll(section, '[data-preset]').map((preset, at) =>
    button(String(at + 1), `preset-${at + 1}`, preset.textContent ?? '', () => preset.click()),
  );
  const buttons = [...presets, ...toggleOf('T', 'exercise', exercises), ...toggleOf('F', 'formula', formulas)];
  return buttons.length > 0 ? [...formulas, element('div', { class: 'buttons' }, ...buttons), ...exercises] : [];
}

/**
 * Shows one figure alone: in large type with keys for a class, or plainly inside someone else's page.
 * @param {(solo: Solo | undefined) => void} onChange
 */
export function createSolo(onChange) {
  const roots = findAll(document, '[data-figure]');
  const bar = find(document, '#solo-bar');
  const page = document.documentElement;
  let index = -1;

  /** @param {Solo | undefined} solo */
  function show(solo) {
    const before = roots[index];
    before?.classList.remove('solo');
    index = roots.findIndex((root) => root.dataset.figure === solo?.name);
    bar.hidden = !solo;
    find(bar, '.teaching').replaceChildren(...(solo?.mode === 'present' ? teachingAids(roots[index]) : []));
    if (solo) {
      const root = roots[index];
      page.dataset.solo = solo.mode;
      root.classList.add('solo');
      find(bar, '.claim').replaceChildren(element('h1', {}, titleOf(root)));
      find(bar, '.position').textContent = `${index + 1} / ${roots.length}`;
      for (const hint of findAll(bar, '[data-needs]')) {
        hint.hidden = !root.querySelector(`[data-action="${hint.dataset.needs}"]`);
      }
      // Focus starts on the bar, where no key is taken by a control.
      if (solo.mode === 'present') bar.focus();
    } else {
      delete page.dataset.solo;
      find(bar, '.claim').replaceChildren();
      if (document.fullscreenElement) document.exitFullscreen();
      before?.scrollIntoView({ block: 'center' });
      if (before) find(before, '[data-action="present"]').focus({ preventScroll: true });
    }
    onChange(solo);
  }

  /** @param {number} by */
  function move(by) {
    show({ mode: 'present', name: String(roots[(index + by + roots.length) % roots.length].dataset.figure) });
  }

  find(bar, '[data-action="next"]').addEventListener('click', () => move(1));
  find(bar, '[data-action="previous"]').addEventListener('click', () => move(-1));
  find(bar, '[data-action="leave"]').addEventListener('click', () => show(undefined));
  document.addEventListener('fullscreenchange', () => {
    if (!document.fullscreenElement && page.dataset.solo === 'present') show(undefined);
  });
  // After a click, Space and the arrows should drive the figure again, and not the control that was clicked.
  document.addEventListener('click', ({ detail, target }) => {
    const typing = /** @type {Element} */ (target).closest('.field, select');
    if (page.dataset.solo === 'present' && detail > 0 && !typing) setTimeout(() => bar.focus({ preventScroll: true }));
  });
  document.addEventListener('keydown', (event) => {
    const action = actionOfKey.get(event.key.toLowerCase());
    if (!action || page.dataset.solo !== 'present' || isTaken(event)) return;
    event.preventDefault();
    const selector = `[data-action="${action}"]`;
    /** @type {HTMLElement | null} */ (bar.querySelector(selector) ?? roots[index].querySelector(selector))?.click();
  });

  return {
    show,
    /** @param {string} name */
    present(name) {
      show({ mode: 'present', name });
      page.requestFullscreen?.().catch(() => {}); // Where it is refused, the figure still fills the window.
    },
  };
}

/**
 * Whether a key already means something to the browser or to the control that has the focus.
 * @param {KeyboardEvent} event
 */
function isTaken({ key, target, defaultPrevented, ctrlKey, metaKey, altKey }) {
  if (defaultPrevented || ctrlKey || metaKey || altKey) return true;
  const focused = /** @type {Element} */ (target);
  if (/^\d$/.test(key)) return focused.matches('[type="number"], select');
  if (key === ' ') return focused.matches('button, [type="checkbox"]');
  return key.startsWith('Arrow') && focused.matches('input, select');
}

import { element, find, findAll } from '../shared/dom.js';

/** @typedef {[keys: string[], text: string, act: (place: number, event: KeyboardEvent) => unknown]} Shortcut */

/** How `event.key` is shown in the list, where that differs. @type {Record<string, string>} */
const keyNames = { ' ': 'Space', ArrowLeft: '←', ArrowRight: '→', ArrowUp: '↑', ArrowDown: '↓', Escape: 'Esc' };
/** Keys that do what another does. @type {Record<string, string>} */
const aliases = { '=': '+', Backspace: 'Delete' };

/**
 * The keys of the proofreader, and the list of them. A button with `data-key` is pressed by that key, and is listed
 * under its `data-help`.
 * @param {HTMLElement} root
 * @param {import('./state.js').State} state
 * @param {{ viewer: import('./viewer/index.js').Viewer, identities: import('./review/identities.js').Identities,
 *   changes: import('./review/changes.js').Changes }} views
 */
export function connectKeys(root, state, { viewer, identities, changes }) {
  const dialog = /** @type {HTMLDialogElement} */ (find(root, '.key-list'));
  const nameBox = find(root, '.naming input');
  const sign = (/** @type {number} */ place) => 2 * place - 1;

  function back() {
    const next = find(root, '[data-do="next"]');
    if (state.now.pendingEdit) state.update({ pendingEdit: undefined });
    else if (state.now.visit) changes.leave();
    else if (state.now.shown?.asking.refusal) find(root, '[data-do="cancel-edit"]').click();
    else if (!next.hidden) next.click();
    else viewer.viewport.fillWindow(false);
  }

  /** @type {Shortcut[]} */
  const shortcuts = [
    [['T'], 'Type a name. A capital letter starts one too.', () => nameBox.focus()],
    [['Escape'], 'Cancel an edit, go back to the questions, or leave the full window', back],
    [['V', 'Q'], 'Visit the next change, or the one before', (place) => changes.stepBy(-sign(place))],
    [['ArrowUp', 'ArrowDown'], 'Select another object in the frame', (place) => viewer.pickNeighbour(sign(place))],
    [[',', '.'], 'Select another identity', (place) => identities.selectNeighbour(sign(place))],
    [[' '], 'Play or pause', viewer.toggle],
    [
      ['ArrowLeft', 'ArrowRight'],
      'Step a frame, or ten with Shift',
      (place, { shiftKey }) => viewer.stepBy(sign(place) * (shiftKey ? 10 : 1)),
    ],
    [['[', ']'], 'Slower or faster', (place) => viewer.changeSpeed(sign(place))],
    [
      ['J', 'L', 'I', 'K'],
      'Pan left, right, up or down',
      (place) => (place < 2 ? viewer.viewport.pan(sign(place), 0) : viewer.viewport.pan(0, sign(place - 2))),
    ],
    [['B'], 'Show the tracks as given or as mended', () => state.update({ isAsGiven: !state.now.isAsGiven })],
  ];

  const listed = [
    [['1', '…', '9'], 'Answer with that guess'],
    ...findAll(root, '[data-help]').map(({ dataset }) => [[dataset.key], dataset.help]),
    ...shortcuts,
  ];
  find(dialog, 'dl').replaceChildren(
    .../** @type {Shortcut[]} */ (listed).map(([keys, text]) =>
      element(
        'div',
        {},
        element('dt', {}, ...keys.map((key) => (key === '…' ? key : element('kbd', {}, keyNames[key] ?? key)))),
        element('dd', {}, text),
      ),
    ),
  );
  for (const button of findAll(root, '[data-help]')) {
    button.ariaKeyShortcuts = button.dataset.key ?? '';
    button.title = `${button.dataset.help} (${button.dataset.key})`;
  }
  find(root, '[data-do="keys"]').addEventListener('click', () => dialog.showModal());

  const bench = find(root, '.workbench');
  // A button that was clicked would otherwise be pressed again by Space, which is meant to play.
  function releaseButton() {
    if (document.activeElement?.matches('.workbench button'))
      find(bench, state.now.visit ? '.changes' : '.ask').focus({ preventScroll: true });
  }
  bench.addEventListener('click', ({ detail }) => detail > 0 && releaseButton());

  // The second click of a double click would answer a question that the reader has not seen.
  const answering = '.ask button, .verdicts button, [data-edit], .answers button';
  let hasJustAnswered = false;
  root.addEventListener('change', () => {
    hasJustAnswered = false;
  });
  root.addEventListener(
    'click',
    (event) => {
      if (event.detail > 1 && hasJustAnswered) {
        event.stopPropagation();
        event.preventDefault();
        releaseButton();
      } else {
        hasJustAnswered = event.target instanceof Element && event.target.closest(answering) !== null;
      }
    },
    { capture: true },
  );

  // A click on the picture, or a button that has just been hidden, leaves the focus on the body.
  document.addEventListener('keydown', (event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    const { top, bottom } = bench.getBoundingClientRect();
    const isMeant =
      root.contains(target) || (target === document.body && top < innerHeight / 2 && bottom > innerHeight / 2);
    if (!isMeant || dialog.open || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Escape' && target === nameBox) {
      state.update({ pendingEdit: undefined });
      return find(root, '.ask').focus();
    }
    if (target.matches('textarea, select, [type="text"], [type="number"]')) return;
    if (
      (event.key === ' ' && target.matches('button, summary')) ||
      (event.key.startsWith('Arrow') && target.matches('input'))
    )
      return;

    const key = aliases[event.key] ?? (event.key.length === 1 ? event.key.toUpperCase() : event.key);
    const button = findAll(root, '[data-key]').find(
      (one) => one.dataset.key === key && one.getClientRects().length > 0,
    );
    if ((event.shiftKey && /^\p{Lu}$/u.test(event.key)) || (/^\d$/.test(key) && !button)) return nameBox.focus();
    const shortcut = shortcuts.find(([keys]) => keys.includes(key));
    if (!button && !shortcut) return;
    event.preventDefault();
    if (!button) shortcut?.[2](shortcut[0].indexOf(key), event);
    else if (!event.repeat) button.click();
  });
}

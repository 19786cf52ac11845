import { choice } from '../../shared/controls.js';
import { element, find, show } from '../../shared/dom.js';
import { number, percent } from '../../shared/format.js';
import { momentName } from '../words.js';
import { changeInWords } from './words.js';

/** @import { Change } from 'permsphere/tracks' */
/** @import { Shown } from '../session.js' */

/** The list has so many changes on each side of the one on show. */
const mostListed = 100;

/** The rows at which the reader has cut, joined or removed, or has kept a change. @param {Shown} shown */
const checkedRows = ({ asking }) =>
  new Set(
    asking.answers.flatMap(({ edit }) => [
      ...(edit?.links ?? []).map(({ row }) => row),
      ...(edit?.removed ?? []).map(({ first }) => first),
    ]),
  );

/**
 * Steps through what was mended, the least sure first, so that each change can be kept or taken back.
 * @param {HTMLElement} root
 * @param {import('../state.js').State} state
 * @param {import('../session.js').Session} session
 */
export function createChanges(root, state, session) {
  const panel = find(root, '.changes');
  const list = find(panel, 'ol');
  const button = (/** @type {string} */ name) => /** @type {HTMLButtonElement} */ (find(panel, `[data-do="${name}"]`));
  /** @type {Change[]} */
  let changes = [];
  let checked = new Set();
  let isDeciding = false;

  const place = () => changes.findIndex(({ row }) => row === state.now.visit?.change?.row);

  /** @param {Change | undefined} change */
  function visit(change) {
    state.update({ visit: { change }, pendingEdit: undefined });
    if (!panel.contains(document.activeElement)) panel.focus({ preventScroll: true });
  }

  /** The first that is not checked from a place on, going round. One that an answer has just made goes before those. */
  function unchecked(from = 0) {
    const left = [...changes.slice(from), ...changes.slice(0, from)].filter(({ row }) => !checked.has(row));
    return (!state.now.visit && left.find(({ row }) => state.now.effect?.newRows.has(row))) || left[0];
  }

  /** @param {number} steps */
  const stepBy = (steps) =>
    visit(
      state.now.visit ? changes.at((Math.max(place(), -steps) + steps) % changes.length) : (unchecked() ?? changes[0]),
    );

  function leave() {
    state.update({ visit: undefined });
    find(root, '.ask').focus({ preventScroll: true });
  }

  /** @param {import('../work/job.js').Action} action */
  async function decide(action) {
    if (isDeciding) return;
    const [at, undone] = [place(), state.now.shown?.asking.answers.at(-1)?.row];
    isDeciding = true;
    panel.focus({ preventScroll: true });
    await session.act(action);
    isDeciding = false;
    if (!state.now.visit) return;
    visit(action.undo ? (changes.find(({ row }) => row === undone) ?? changes[place()]) : unchecked(Math.max(0, at)));
  }

  const tabs = choice({ label: 'Proofread by', options: { questions: 'Questions', changes: 'Changes' } }, (tab) =>
    tab === 'questions' ? leave() : state.now.visit || stepBy(1),
  );
  find(root, '.proofreading').prepend(tabs.node);
  for (const [name, act] of Object.entries({
    keep: () => decide({ edit: 'keep', row: changes[place()].row }),
    revert: () => decide({ edit: 'revert', row: changes[place()].row }),
    'undo-verdict': () => decide({ undo: true }),
    'previous-change': () => stepBy(-1),
    'next-change': () => stepBy(1),
  })) {
    button(name).addEventListener('click', act);
  }

  /** @type {(shown: Shown, change: Change, isCurrent: boolean) => HTMLElement} */
  function item({ replay }, change, isCurrent) {
    const { kind, row, confidence } = change;
    const sure = Number.isNaN(confidence) ? '' : `${percent(confidence)} sure`;
    const standing = checked.has(row) ? '✓ checked' : `${state.now.effect?.newRows.has(row) ? 'new, ' : ''}${sure}`;
    const attributes = {
      type: 'button',
      class: 'quiet',
      tabindex: isCurrent ? 0 : -1,
      'aria-current': isCurrent && 'true',
    };
    const texts = [
      element('b', {}, kind),
      element('span', {}, momentName(replay, replay.step[row])),
      element('small', {}, standing),
    ];
    return element('li', {}, element('button', { ...attributes, onclick: () => visit(change) }, ...texts));
  }

  /** @param {Shown} shown */
  function render(shown) {
    const { visit: visiting, portraits } = state.now;
    const { answers, refusal } = shown.asking;
    const at = place();
    const change = changes[at];
    tabs.set(visiting ? 'changes' : 'questions');
    find(tabs.node, '[value="changes"]').textContent = `Changes (${number(changes.length)})`;
    root.classList.toggle('visiting', Boolean(visiting));
    if (!visiting) return;
    const [kept, left] = [true, false].map((is) => changes.filter(({ row }) => checked.has(row) === is).length);
    const takenBack = answers.filter(({ edit }) => edit?.kind === 'revert').length;
    show(panel, {
      change: change
        ? changeInWords(shown, change)
        : changes.length + takenBack > 0
          ? 'Every change is checked.'
          : 'Nothing was changed.',
      checked: refusal
        ? 'That change is no longer there.'
        : `${number(kept)} kept, ${number(takenBack)} taken back, ${number(left)} to check`,
    });
    const sides = Object.entries({ 'Just before': change?.earlierRow, 'Just after': change?.row });
    find(panel, '.sides').replaceChildren(
      ...sides.flatMap(([text, row]) =>
        row !== undefined && portraits?.has(row) ? [portraits.canvasOf(row, `${text}, close up`)] : [],
      ),
    );
    button('keep').disabled = !change || checked.has(change.row) || shown.job.method !== 'smoothed';
    button('revert').disabled = !change || shown.job.method !== 'smoothed';
    button('undo-verdict').disabled = answers.length === 0;
    const hadFocus = list.contains(document.activeElement);
    const listed = changes.slice(Math.max(0, at - mostListed), Math.max(0, at) + mostListed);
    list.replaceChildren(...listed.map((one) => item(shown, one, one === change)));
    const current = /** @type {HTMLElement | null} */ (list.querySelector('[aria-current]'));
    if (current) list.scrollTop = current.offsetTop - (list.clientHeight - current.offsetHeight) / 2;
    else list.querySelector('button')?.removeAttribute('tabindex');
    if (hadFocus) panel.focus({ preventScroll: true });
  }

  state.watch(
    ({ shown }) => [shown?.outcome],
    (shown) => {
      changes = shown.outcome.changes.toSorted((one, other) => one.confidence - other.confidence);
      checked = checkedRows(shown);
    },
  );
  state.watch(({ shown, visit, portraits }) => [shown?.outcome, visit, portraits], render);
  return { stepBy, leave };
}

/** @typedef {ReturnType<typeof createChanges>} Changes */

import { element, find, findAll, show } from '../../shared/dom.js';
import { percent } from '../../shared/format.js';
import { rowsAt } from '../viewer/scene.js';
import { counted, momentName, shortName } from '../words.js';
import { card, mostCards } from './cards.js';

/** @import { Shown } from '../session.js' */
/** @typedef {'rename' | 'merge' | 'split' | 'swap' | 'remove'} EditKind */

/**
 * The panel of identities, and the edits of the one that is selected. That is the identity of the row in question.
 * @param {HTMLElement} root
 * @param {import('../state.js').State} state
 * @param {import('../session.js').Session} session
 * @param {import('../viewer/index.js').Viewer} viewer
 */
export function createIdentities(root, state, session, viewer) {
  const panel = find(root, '.identities');
  const list = find(panel, '.identity-cards');
  const buttons = /** @type {HTMLButtonElement[]} */ (findAll(panel, '[data-edit]'));
  /** The row that each name was last pictured by. It stays while it has that name. @type {Map<string, number>} */
  const pictured = new Map();
  /** The step that was on show when the button of an edit was pressed. */
  let begunAt = 0;

  /** @type {(shown: Shown, row?: number) => string | undefined} */
  const nameOf = ({ outcome }, row = -1) => outcome.identities[outcome.identity[row]];

  /** @param {Shown} shown */
  const selected = (shown) => nameOf(shown, shown.asking.question?.row);

  /**
   * The first row of some identities from the moment at which the edit was begun, in that scene.
   * @param {Shown} shown
   * @param {(string | undefined)[]} names
   */
  function rowFromHere(shown, names) {
    const { rows, starts, sceneOfStep } = shown.replay;
    const end = sceneOfStep.lastIndexOf(sceneOfStep[begunAt]) + 1;
    return rows.subarray(starts[begunAt], starts[end]).find((row) => names.includes(nameOf(shown, row) ?? ''));
  }

  /**
   * @param {EditKind} kind
   * @param {string} [name]
   */
  function edit(kind, name) {
    const { shown } = state.now;
    if (!shown) return;
    const isCut = kind === 'split' || kind === 'swap';
    const own = selected(shown);
    // A swap starts with whichever of the two is seen first.
    const row = isCut ? rowFromHere(shown, [own, name]) : shown.asking.question?.row;
    state.update({ pendingEdit: undefined });
    if (row !== undefined)
      session.act({ row, edit: kind, answer: nameOf(shown, row) === own ? name : own, isPicked: true });
    else show(root, { reply: `${shortName(own ?? '')} is not seen again from this frame on.` });
  }

  /** Selects an identity where it is now, or else where it is best seen. @param {string} name @param {number} row */
  function select(name, row) {
    const { shown, pendingEdit } = state.now;
    if (!shown) return;
    if (pendingEdit && pendingEdit !== 'rename') return edit(pendingEdit, name);
    state.update({ visit: undefined });
    const inView = rowsAt(shown.replay, viewer.here()).find((one) => nameOf(shown, one) === name);
    session.act({ row: inView ?? row, isPicked: true });
  }

  for (const button of buttons) {
    const kind = /** @type {EditKind} */ (button.dataset.edit);
    button.addEventListener('click', () => {
      begunAt = viewer.here();
      viewer.stepBy(0);
      if (kind === 'split' || kind === 'remove') edit(kind);
      else state.update({ pendingEdit: state.now.pendingEdit === kind ? undefined : kind });
    });
  }

  /**
   * @param {Shown} shown
   * @param {Shown['outcome']['summaries'][0]} summary
   * @param {Map<string | null, number | undefined>} examples
   */
  function cardOf(shown, { name, first, last, confidence, clearRow }, examples) {
    const { replay } = shown;
    const row =
      nameOf(shown, pictured.get(name)) === name ? (pictured.get(name) ?? 0) : (examples.get(name) ?? clearRow);
    pictured.set(name, row);
    const span = element('span', { class: 'span' });
    span.style.setProperty('--from', `${(100 * first) / replay.times.length}%`);
    span.style.setProperty('--to', `${(100 * (last + 1)) / replay.times.length}%`);
    const sure = Number.isNaN(confidence) ? '' : percent(confidence);
    const node = card(state, { name, row, onclick: () => select(name, row) }, element('small', {}, sure), span);
    node.title = `${name}: ${momentName(replay, first)} to ${momentName(replay, last)}${sure && `, ${sure} sure`}`;
    node.dataset.name = name;
    return node;
  }

  state.watch(
    ({ shown, portraits }) => [shown?.outcome, portraits],
    (shown) => {
      const { summaries } = shown.outcome;
      const examples = new Map(shown.asking.question?.guesses.map(({ identity, example }) => [identity, example]));
      const hadFocus = list.contains(document.activeElement);
      const longest = new Set(summaries.toSorted((a, b) => b.rows - a.rows).slice(0, mostCards));
      list.replaceChildren(...summaries.filter((one) => longest.has(one)).map((one) => cardOf(shown, one, examples)));
      if (hadFocus) find(root, '.ask').focus({ preventScroll: true });
      panel.hidden = summaries.length === 0;
      const part = longest.size < summaries.length ? `The ${longest.size} longest of ` : '';
      show(root, { identities: part + counted(summaries.length, 'identity', 'identities') });
    },
  );
  state.watch(
    ({ shown, portraits, pendingEdit, visit }) => [shown, portraits, pendingEdit, visit],
    (shown) => {
      const name = state.now.visit ? undefined : selected(shown);
      const cards = findAll(list, '.identity-card');
      const current = cards.find(({ dataset }) => dataset.name === name);
      for (const node of cards) {
        node.ariaPressed = String(node === current);
        node.tabIndex = node === (current ?? cards[0]) ? 0 : -1;
      }
      const left = (current?.offsetLeft ?? list.scrollLeft) - list.scrollLeft;
      if (left < 0 || left > list.clientWidth - (current?.offsetWidth ?? 0))
        list.scrollLeft += left - list.clientWidth / 2;
      for (const button of buttons) {
        button.disabled = name === undefined || shown.job.method !== 'smoothed';
        if (button.ariaPressed) button.ariaPressed = String(button.dataset.edit === state.now.pendingEdit);
      }
      const summary = shown.outcome.summaries.find((one) => one.name === name);
      const span = summary && [summary.first, summary.last].map((step) => momentName(shown.replay, step)).join(' to ');
      show(root, { selected: summary ? `${shortName(summary.name)}: ${span}` : 'Select one to change it.' });
    },
  );

  return {
    edit,
    /** The reader has clicked a row. That completes an edit which waits for an identity. @param {number} row */
    pick(row) {
      const { shown, pendingEdit } = state.now;
      const name = shown && nameOf(shown, row);
      if (pendingEdit && pendingEdit !== 'rename' && name !== undefined) edit(pendingEdit, name);
      else session.act({ row, isPicked: true });
    },
    /** Selects the next identity in the list, or with -1 the one before. @param {number} steps */
    selectNeighbour(steps) {
      const cards = findAll(list, '.identity-card');
      cards.at((cards.findIndex((node) => node.ariaPressed === 'true') + steps) % cards.length)?.click();
    },
  };
}

/** @typedef {ReturnType<typeof createIdentities>} Identities */

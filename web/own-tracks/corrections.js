import { element, find, show } from '../shared/dom.js';
import { percent } from '../shared/format.js';
import { rowsAt } from './field.js';
import { momentName } from './words.js';

/** @import { Session, Shown } from './session.js' */

/**
 * The least certain moments, the form that sets an identity, and the list of those that were set.
 * @param {HTMLElement} root
 * @param {Session} session
 * @param {{ goToRow(row: number): void, pause(): void }} replay
 */
export function createCorrections(root, session, replay) {
  const form = find(root, '.correct');
  const trackMenu = /** @type {HTMLSelectElement} */ (find(form, 'select'));
  const identityBox = /** @type {HTMLInputElement} */ (find(form, 'input'));

  /**
   * @param {number} row
   * @param {string} [identity] With none, the row is left to its own reading again.
   */
  function set(row, identity) {
    session.change(({ corrections }) => ({
      corrections: [...corrections.filter((other) => other.row !== row), ...(identity ? [{ row, identity }] : [])],
    }));
  }

  // The menu lists the tracks of a frame that stands still.
  form.addEventListener('focusin', replay.pause);
  trackMenu.addEventListener('change', () => replay.goToRow(Number(trackMenu.value)));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    set(Number(trackMenu.value), identityBox.value.trim());
    identityBox.value = '';
  });

  /**
   * A button that goes to a row.
   * @param {Shown} shown
   * @param {number} row
   * @param {string} claim
   */
  function jump({ recording }, row, claim) {
    const where = `${momentName(recording, recording.step[row])}: track ${recording.tracks[recording.track[row]]}`;
    const onclick = () => {
      replay.goToRow(row);
      find(root, '.field-stage').scrollIntoView({ block: 'nearest' });
    };
    return element('button', { type: 'button', class: 'quiet jump', onclick }, `${where} is ${claim}`);
  }

  return {
    /** @param {Shown} shown */
    show(shown) {
      const { identity, identities, confidence, doubts } = shown.outcome;
      const claim = (/** @type {number} */ row) =>
        `${identities[identity[row]] ?? 'unnamed'} (${percent(confidence[row])} sure)`;
      find(root, '.doubts').replaceChildren(...doubts.map((row) => element('li', {}, jump(shown, row, claim(row)))));
      let note = doubts.length > 0 ? '' : 'Every row is at least 99% sure.';
      if (Number.isNaN(confidence[0])) note = 'This method does not say how sure it is.';
      show(root, { 'no-doubts': identities.length > 0 ? note : 'There is nothing to be sure of without readings.' });

      find(root, 'datalist').replaceChildren(...identities.map((value) => element('option', { value })));
      const items = shown.job.corrections.map(({ row, identity: name }) => {
        const link = jump(shown, row, name);
        const onclick = () => {
          trackMenu.focus(); // The button is about to go.
          set(row);
        };
        const label = `Undo ${link.textContent}`;
        return element('li', {}, link, element('button', { type: 'button', 'aria-label': label, onclick }, 'Undo'));
      });
      find(root, '.corrections').replaceChildren(...items);
    },

    /** @param {import('./field.js').Moment} moment */
    showMoment({ recording, outcome, step, track }) {
      const options = rowsAt(recording, step).map((row) =>
        element(
          'option',
          { value: row, selected: recording.track[row] === track },
          recording.tracks[recording.track[row]],
        ),
      );
      trackMenu.replaceChildren(...options);
      identityBox.placeholder = outcome.identities[outcome.identity[Number(trackMenu.value)]] ?? '';
    },
  };
}

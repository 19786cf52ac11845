import { element, find, show } from '../../shared/dom.js';
import { download } from '../../shared/download.js';
import { keepsForLater } from '../storage.js';
import { counted, rowName } from '../words.js';
import { effectInWords, effectOf } from './effect.js';
import { answerInWords } from './words.js';

/** @import { Session, Shown } from '../session.js' */

/** The list shows only the latest answers. */
const mostListed = 200;

/** It remembers the rows that so many of them changed. */
const mostEffects = 20;

/**
 * The list of answers, each with what it changed, and the buttons that save them and forget them.
 * @param {HTMLElement} root
 * @param {import('../state.js').State} state
 * @param {Session} session
 * @param {import('../viewer/index.js').Viewer} viewer
 */
export function createAnswerList(root, state, session, viewer) {
  const [save, forget] = ['save-answers', 'forget-answers'].map((name) => find(root, `[data-do="${name}"]`));
  /** What the list was last drawn for. @type {Shown | undefined} */
  let shown;
  /** By the text of the answer, for the last that were given in this visit. @type {Map<string, import('./effect.js').Effect>} */
  const effects = new Map();

  save.addEventListener('click', () => {
    if (!shown) return;
    const { name } = shown.job.input.tracks;
    const { saved } = shown.asking;
    const text = JSON.stringify({ ...saved, tracks: { ...saved.tracks, file: name } }, null, 1);
    download(`${name.replace(/\.\w+$/, '')}-answers.json`, new Blob([`${text}\n`], { type: 'application/json' }));
  });
  forget.addEventListener('click', () => {
    if (!shown || !confirm(`Forget ${counted(shown.asking.answers.length, 'answer')}?`)) return;
    find(root, '.ask').focus();
    session.act({ resume: { ...shown.asking.saved, answers: [] } });
  });

  /**
   * @param {Shown} now
   * @param {Shown['asking']['answers'][0]} answer
   * @param {number} at
   */
  function item({ replay }, answer, at) {
    const { row, identity } = answer;
    const change = effects.get(JSON.stringify(answer));
    const claim = `${rowName(replay, row)}: ${answerInWords(answer)}`;
    function jump() {
      state.update({ effect: change, visit: undefined });
      viewer.goTo(row, false);
      find(root, '.field-stage').scrollIntoView({ block: 'nearest' });
    }
    function undo() {
      find(root, '.ask').focus();
      session.act({ undo: { at } });
    }
    const effect = change && identity !== undefined ? ` (changed ${counted(change.rows.length, 'row')})` : '';
    return element(
      'li',
      {},
      element('button', { type: 'button', class: 'quiet jump', onclick: jump }, claim + effect),
      element('button', { type: 'button', class: 'quiet', 'aria-label': `Undo ${claim}`, onclick: undo }, 'Undo'),
    );
  }

  /** @param {Shown} next */
  function render(next) {
    const { answers } = next.asking;
    const before = shown?.replay === next.replay && shown.job.id === next.job.id ? shown : undefined;
    const effect = before && effectOf(before.outcome, next.outcome);
    if (!before) effects.clear();
    if (effect && before.asking.answers.length === answers.length - 1)
      effects.set(JSON.stringify(answers.at(-1)), effect);
    for (const key of [...effects.keys()].slice(0, -mostEffects)) effects.delete(key);
    shown = next;
    state.update({ effect });
    show(root, { effect: effect ? effectInWords(effect) : '' });

    const listed = [...answers.entries()].slice(-mostListed).reverse();
    find(root, '.answers').replaceChildren(...listed.map(([at, answer]) => item(next, answer, at)));
    save.hidden = forget.hidden = answers.length === 0;
    const isKept = keepsForLater() && !next.job.experiment;
    show(root, {
      kept: isKept
        ? 'They are kept in this browser, and come back when you open the same tracks. To go on elsewhere, download them, and drop them with the tracks.'
        : 'They are not kept once you leave this page, so download them.',
    });
  }
  state.watch((now) => [now.shown?.outcome], render);
}

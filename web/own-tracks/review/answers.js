import { element, find, show } from '../../shared/dom.js';
import { download } from '../../shared/download.js';
import { keepsForLater } from '../storage.js';
import { counted, rowName } from '../words.js';
import { answerInWords } from './words.js';

/** @import { Session, Shown } from '../session.js' */

/** The list shows only the latest answers. */
const mostListed = 200;

/**
 * How many rows have another name than before, and in which cells of the timeline.
 * @param {Shown} before
 * @param {Shown} after
 */
function changeBetween({ outcome: old }, { outcome, replay: { timeline, step, track, times } }) {
  const places = new Map(outcome.identities.map((name, place) => [name, place]));
  const renumbered = Int32Array.from(old.identities, (name) => places.get(name) ?? -2);
  const cells = new Uint8Array(timeline.rowOfCell.length);
  let rows = 0;
  for (let row = 0; row < step.length; row++) {
    if ((old.identity[row] < 0 ? -1 : renumbered[old.identity[row]]) === outcome.identity[row]) continue;
    cells[timeline.laneOfTrack[track[row]] * timeline.cells + Math.floor((step[row] * timeline.cells) / times.length)] =
      1;
    rows++;
  }
  return { rows, cells };
}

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
  /** By the row of the answer, for those that were given in this visit. @type {Map<number, ReturnType<typeof changeBetween>>} */
  const changes = new Map();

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
   */
  function item({ replay }, answer) {
    const { row, identity } = answer;
    const change = changes.get(row);
    const claim = `${rowName(replay, row)}: ${answerInWords(answer)}`;
    function jump() {
      viewer.goTo(row, false);
      state.update({ changedCells: change?.cells });
      find(root, '.field-stage').scrollIntoView({ block: 'nearest' });
    }
    function undo() {
      find(root, '.ask').focus();
      session.act({ undo: true, row });
    }
    const effect = change && identity !== undefined ? ` (changed ${counted(change.rows, 'row')})` : '';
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
    const change = before && changeBetween(before, next);
    if (!before) changes.clear();
    if (change && before.asking.answers.length === answers.length - 1)
      changes.set(answers[answers.length - 1].row, change);
    for (const row of [...changes.keys()].slice(0, -mostListed)) changes.delete(row);
    shown = next;
    state.update({ changedCells: change?.cells });

    find(root, '.answers').replaceChildren(
      ...answers
        .slice(-mostListed)
        .reverse()
        .map((answer) => item(next, answer)),
    );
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

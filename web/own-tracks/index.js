import { find, findAll, show } from '../shared/dom.js';
import { createAppearance } from './appearance/index.js';
import { createFootage } from './footage/index.js';
import { connectIntake } from './intake/index.js';
import { createPreview, showWarnings } from './intake/preview.js';
import { createReceiver } from './intake/receive.js';
import { connectKeys } from './keys.js';
import { createComparison } from './options/comparison.js';
import { createExperiment } from './options/experiment.js';
import { createObjectCount } from './options/object-count.js';
import { createRoster } from './options/roster.js';
import { createAnswerList } from './review/answers.js';
import { createChanges } from './review/changes.js';
import { createIdentities } from './review/identities.js';
import { createQuestion } from './review/question.js';
import { createSession } from './session.js';
import { createState } from './state.js';
import { keptAnswers } from './storage.js';
import markup from './view.html?raw';
import { createViewer } from './viewer/index.js';
import { counted, inMenus, mendsInWords, modelInWords } from './words.js';
import '../shared/tracking/tracking.css';
import './own-tracks.css';
import './review/changes.css';
import './review/review.css';
import './viewer/viewer.css';

/**
 * The reader's own file: read, tracked, proofread and handed back.
 * @param {HTMLElement} root
 */
export function mountOwnTracks(root) {
  root.innerHTML = markup;
  const [intake, result, working] = ['.intake', '.result', '.working'].map((selector) => find(root, selector));
  const bar = /** @type {HTMLProgressElement} */ (find(working, 'progress'));
  const saveButtons = findAll(result, '[data-save]');
  /** Whether the next result is of a file that has just arrived, and so is what the reader is waiting to see. */
  let isAwaited = false;
  const state = createState();

  const showBusy = () => {
    result.ariaBusy = String(!working.hidden || appearance.isRunning());
  };

  const session = createSession(state, {
    progress({ task, fraction }) {
      working.hidden = false;
      showBusy();
      bar.value = fraction;
      show(root, { task, problem: '', status: task });
    },
    opened: (input, read) => preview.showTable(input, read),
    saved(notices, wasLooking) {
      const notes = find(result, '.save-notes');
      const early =
        'The video was still being looked at, so it has not mended this file. Download it again once that is done.';
      showWarnings(notes, [...(wasLooking ? [early] : []), ...notices.map(inMenus)]);
      if (wasLooking) notes.scrollIntoView({ block: 'nearest' });
    },
    cancelled(shown) {
      isAwaited = false;
      preview.showTable(shown?.job.input, shown?.replay, true);
      for (const showOption of options) if (shown) showOption(shown, true);
    },
    failed(input, failure) {
      preview.showFailure(input, failure);
      show(root, {
        problem: `${input.tracks.name}: ${inMenus({ ...failure, text: failure.text ?? failure.message })}`,
        status: '',
      });
      intake.scrollIntoView({ block: 'nearest' });
    },
    idle(shown) {
      working.hidden = true;
      showBusy();
      if (shown) comparison.showChoice(shown);
    },
  });
  const preview = createPreview(intake, session.open);
  // The footage goes first, as the other views draw with it.
  const footage = createFootage(result, state);
  const viewer = createViewer(result, state, (row) => {
    state.update({ visit: undefined });
    // The menu of tracks keeps the focus, so that it can be gone through by key.
    if (!document.activeElement?.closest('.pick')) find(result, '.ask').focus({ preventScroll: true });
    identities.pick(row);
  });
  const identities = createIdentities(result, state, session, viewer);
  createQuestion(result, state, session, { viewer, identities });
  createAnswerList(result, state, session, viewer);
  connectKeys(result, state, { viewer, identities, changes: createChanges(result, state, session) });
  const appearance = createAppearance(result, state, session, showBusy);
  const comparison = createComparison(result, session);
  /** @type {((shown: import('./session.js').Shown, isForced?: boolean) => void)[]} */
  const options = [createRoster, createObjectCount, createExperiment].map((create) => create(result, session));

  state.watch(
    ({ shown }) => [shown?.outcome],
    (shown) => {
      const { outcome, job } = shown;
      result.hidden = false;
      result.classList.toggle('unread', outcome.readings === 0 && !outcome.wrong);
      for (const showOption of [comparison.showScores, ...options]) showOption(shown);
      showWarnings(find(result, '.reasons'), outcome.warnings);
      // The note on a download that came before the video's result must outlast that result.
      if (!appearance.isRunning()) showWarnings(find(result, '.save-notes'), []);
      const status = `Done: ${counted(outcome.identities.length, 'identity', 'identities')}.`;
      show(root, {
        name: job.input.tracks.name,
        mends: mendsInWords(shown),
        model: modelInWords(shown),
        status,
        waiting: '',
      });
    },
  );
  state.watch(
    ({ shown }) => [shown?.replay],
    ({ replay }) => {
      if (!isAwaited) return;
      isAwaited = false;
      find(result, appearance.isRunning() ? '.describing' : '.ask').focus({ preventScroll: true });
      // Warnings stand just above the result, and must not be scrolled past.
      (replay.notices.length > 0 ? find(root, '.warnings') : result).scrollIntoView();
    },
  );

  const receive = createReceiver(root, state, session, footage, () => {
    isAwaited = true;
  });
  connectIntake(intake, (files) =>
    Promise.resolve(files)
      .then(receive)
      .catch(({ message }) => {
        show(root, { problem: message });
        find(intake, '.problem').scrollIntoView({ block: 'center' });
      }),
  );
  const { answers = [], tracks: about } = keptAnswers() ?? {};
  if (answers.length > 0) {
    show(root, {
      waiting: `This browser has your ${counted(answers.length, 'answer')} about ${about?.file}. Open it again to go on.`,
    });
  }
  find(working, 'button').addEventListener('click', () => {
    session.cancel();
    show(root, { status: 'Cancelled.' });
  });
  for (const button of saveButtons) {
    button.addEventListener('click', () =>
      session.save(/** @type {import('./work/job.js').Format} */ (button.dataset.save), appearance.isRunning()),
    );
  }
}

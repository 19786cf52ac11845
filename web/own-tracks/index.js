import { find, findAll, show } from '../shared/dom.js';
import { createAppearance } from './appearance/index.js';
import { createFootage } from './footage/index.js';
import { sortFiles } from './intake/dropped.js';
import { connectIntake } from './intake/index.js';
import { createPreview, showWarnings } from './intake/preview.js';
import { connectKeys } from './keys.js';
import { createComparison } from './options/comparison.js';
import { createExperiment } from './options/experiment.js';
import { createObjectCount } from './options/object-count.js';
import { createRoster } from './options/roster.js';
import { createAnswerList } from './review/answers.js';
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
    saved: (notices) => showWarnings(find(result, '.save-notes'), notices.map(inMenus)),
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
    // The menu of tracks keeps the focus, so that it can be gone through by key.
    if (!document.activeElement?.closest('.pick')) find(result, '.ask').focus({ preventScroll: true });
    identities.pick(row);
  });
  const identities = createIdentities(result, state, session, viewer);
  createQuestion(result, state, session, { viewer, identities });
  createAnswerList(result, state, session, viewer);
  connectKeys(result, state, { viewer, identities });
  const appearance = createAppearance(result, state, session, showBusy);
  const comparison = createComparison(result, session);
  const options = [createRoster, createObjectCount, createExperiment].map((create) => create(result, session));

  state.watch(
    ({ shown }) => [shown?.outcome],
    (shown) => {
      const { outcome, job } = shown;
      result.hidden = false;
      result.classList.toggle('unread', outcome.readings === 0 && !outcome.wrong);
      for (const showOption of [comparison.showScores, ...options]) showOption(shown);
      showWarnings(find(result, '.reasons'), outcome.warnings);
      showWarnings(find(result, '.save-notes'), []);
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

  /** @param {string} text */
  async function addAnswers(text) {
    const before = state.now.shown?.asking;
    await session.act({ add: text });
    const { asking, job } = state.now.shown ?? {};
    if (asking === before || !job) return;
    const { identities, objectCount } = JSON.parse(text.replace(/^\ufeff/, ''));
    const added = {
      ...(identities && !job.identities && { identities, model: undefined }),
      ...(objectCount && !job.objectCount && { objectCount }),
    };
    if (Object.keys(added).length > 0) session.change(() => added);
  }

  /** @param {File[] | Promise<File[]>} files */
  async function receive(files) {
    const { tracks, readings, video, answers } = await sortFiles(await files);
    if (tracks || !state.now.shown) intake.scrollIntoView();
    if (answers && !tracks && !state.now.shown) throw new Error('Drop the answers together with their tracks.');
    show(root, { problem: '' });
    // The tracks are of use even if the video is not.
    const failure = video && (await footage.open(video, tracks).catch((error) => error));
    if (video && !failure && !state.now.shown) show(root, { waiting: `${video.name} is ready. Now drop its tracks.` });
    if (tracks) {
      isAwaited = true;
      await session.open({ tracks, readings });
    }
    if (answers && (!tracks || state.now.shown?.job.input.tracks === tracks)) await addAnswers(await answers.text());
    if (failure) throw failure;
  }

  connectIntake(intake, (files) =>
    receive(files).catch(({ message }) => {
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
      session.save(/** @type {import('./work/job.js').Format} */ (button.dataset.save)),
    );
  }
}

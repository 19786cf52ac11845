import { readRoster } from 'permsphere/tracks';
import { element, find, show } from '../../shared/dom.js';
import { isVideo } from '../footage/index.js';
import { sortFiles, tracksOf } from './sort.js';

/** The question of which recording to open offers at most so many. */
const mostOffered = 12;

/** @param {File} file */
const stemOf = ({ name }) => name.replace(/\..*/, '');

/**
 * Makes the function that takes whatever files arrive, and hands each to its place. It throws what the reader must know.
 * @param {HTMLElement} root
 * @param {import('../state.js').State} state
 * @param {import('../session.js').Session} session
 * @param {ReturnType<typeof import('../footage/index.js').createFootage>} footage
 * @param {() => void} onTracks Tracks are about to be opened.
 */
export function createReceiver(root, state, session, footage, onTracks) {
  const [intake, which] = ['.intake', '.which'].map((selector) => find(root, selector));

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

  /**
   * Waits for the reader to say which of several recordings is meant, and gives the files that go with it.
   * @param {File[]} files
   * @param {File[]} tracks
   * @returns {Promise<File[]>}
   */
  const chooseAmong = (files, tracks) =>
    new Promise((resolve) => {
      /** @type {(text: string, chosen: File[]) => HTMLElement} */
      const offer = (text, chosen) => element('button', { type: 'button', onclick: () => resolve(chosen) }, text);
      const alone = tracks.slice(0, mostOffered).map((own) => {
        const others = tracks.filter((one) => one !== own);
        // A file that is named after another recording belongs to that one.
        const isOthers = (/** @type {File} */ file) =>
          others.includes(file) || (stemOf(file) !== stemOf(own) && others.some((one) => stemOf(one) === stemOf(file)));
        return offer(
          `Open ${own.name}`,
          files.filter((file) => !isOthers(file)),
        );
      });
      find(which, '.buttons').replaceChildren(...alone, offer('They are one recording', files));
      which.hidden = false;
      alone[0].focus();
    });

  /** @param {File[]} files */
  return async function receive(files) {
    which.hidden = true;
    show(root, { problem: '' });
    let sorted = await sortFiles(files);
    if (sorted.isUnclear) {
      files = await chooseAmong(files, sorted.tracks);
      which.hidden = true;
      sorted = await sortFiles(files);
    }
    const { readings, roster, vectors, video, answers } = sorted;
    const tracks = sorted.tracks.length > 0 ? tracksOf(sorted.tracks) : undefined;
    const input = tracks ? { tracks } : state.now.shown?.job.input;
    if (tracks || !input) intake.scrollIntoView();
    const stray = !input && files.find((file) => !isVideo(file));
    if (stray) throw new Error(`${stray.name} does not hold tracks. Drop it together with them.`);
    const identities = roster && readRoster(await roster.arrayBuffer());
    // The tracks are of use even if the video is not.
    const failure = video && (await footage.open(video, tracks).catch((error) => error));
    if (video && !failure && !input) show(root, { waiting: `${video.name} is ready. Now drop its tracks.` });
    if (tracks) onTracks();
    if (input && (tracks ?? readings ?? vectors)) {
      const added = { ...(readings && { readings, readingColumns: undefined }), ...(vectors && { vectors }) };
      await session.open({ ...input, ...added }, identities);
    } else if (identities) await session.change(() => ({ identities, model: undefined, transitionKappa: undefined }));
    if (answers && state.now.shown?.job.input.tracks === input?.tracks) await addAnswers(await answers.text());
    if (failure) throw failure;
  };
}

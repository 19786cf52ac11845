import { find, show } from '../../shared/dom.js';
import { describeFootage } from './describe.js';

/**
 * Describes the footage whenever it changes, and hands the result to the session. Its progress takes the place of the
 * question meanwhile, since the video may well answer that.
 * @param {HTMLElement} root
 * @param {import('../state.js').State} state
 * @param {import('../session.js').Session} session
 * @param {() => void} onChange It has started or stopped.
 */
export function createAppearance(root, state, session, onChange) {
  const panel = find(root, '.describing');
  const bar = /** @type {HTMLProgressElement} */ (find(panel, 'progress'));
  const again = find(root, '[data-do="describe"]');
  /** @type {AbortController | undefined} */
  let running;

  /** @param {AbortController | undefined} next */
  function setRunning(next) {
    running?.abort();
    running = next;
    const [ask, hadFocus] = [find(root, '.ask'), panel.contains(document.activeElement)];
    const isAsked = ask.contains(document.activeElement) || document.activeElement === again;
    [panel.hidden, ask.hidden, again.hidden] = [!next, Boolean(next), true];
    if (next ? isAsked : hadFocus) (next ? panel : ask).focus({ preventScroll: true });
    root.classList.toggle('looking', Boolean(next));
    if (next) state.update({ visit: undefined });
    onChange();
  }

  async function describe() {
    const { shown, footage } = state.now;
    const own = footage && new AbortController();
    setRunning(own);
    show(root, { misfit: '' });
    if (!shown) return;
    const { replay } = shown;
    if (!own) return session.setAppearance(replay, undefined);
    /** @param {number} fraction */
    const onProgress = (fraction) => {
      bar.value = fraction;
    };
    onProgress(0);
    try {
      const { appearance, timing, size, isUnusual, change, misfit } = await describeFootage(
        replay,
        footage,
        onProgress,
        own.signal,
      );
      const advice = 'The video was not used to mend the tracks. You can line the two up under the identities.';
      show(root, { misfit: misfit ? `${misfit} ${advice}` : (change ?? '') });
      if (isUnusual && !misfit) footage.lineUp?.({ timing, size });
      await session.setAppearance(replay, misfit ? undefined : appearance, own.signal);
      if (misfit) return running === own && setRunning(undefined);
      // The mending may have been cancelled.
      if (state.now.shown?.job.appearance?.rows !== appearance.rows) return running === own && goWithout();
      footage.onUsed?.();
      if (running === own) setRunning(undefined);
    } catch (error) {
      if (running !== own) return;
      show(root, { misfit: `${/** @type {Error} */ (error).message} The video was not used.` });
      goWithout();
    }
  }

  /** What an earlier look at a video has mended goes too. */
  function goWithout() {
    setRunning(undefined);
    again.hidden = false;
    if (state.now.shown) session.setAppearance(state.now.shown.replay, undefined);
  }

  again.addEventListener('click', describe);
  find(panel, 'button').addEventListener('click', goWithout);
  state.watch(
    (now) => [now.footage],
    // Footage that was found is the last one again, lined up as describing it showed.
    () => state.now.footage?.found || describe(),
  );
  return { isRunning: () => running !== undefined };
}

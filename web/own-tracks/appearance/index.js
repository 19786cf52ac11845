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
    onChange();
  }

  async function describe() {
    const { shown, footage } = state.now;
    // This footage is the last one again, lined up as describing it showed.
    if (footage?.found) return;
    const own = footage && new AbortController();
    setRunning(own);
    show(root, { misfit: '' });
    if (!own || !shown) return;
    const { replay } = shown;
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
    } catch (error) {
      if (running === own) show(root, { misfit: `${/** @type {Error} */ (error).message} The video was not used.` });
    }
    if (running === own) setRunning(undefined);
  }

  again.addEventListener('click', describe);
  find(panel, 'button').addEventListener('click', () => {
    setRunning(undefined);
    again.hidden = false;
  });

  state.watch((now) => [now.footage], describe);
  return { isRunning: () => running !== undefined };
}

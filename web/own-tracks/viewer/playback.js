import { frameLoop } from '../../shared/loop.js';

/** A question is played from so many seconds before its moment to as many after it. */
const loopSeconds = 0.8;
/** It first stands still for so many milliseconds, in which its close-ups are decoded. */
const loopDelay = 700;

/**
 * The viewer's clock. A video keeps its own time, and this follows it. Time is in steps, and between two of them the
 * objects are on their way to the later one.
 * @param {HTMLElement} root
 * @param {import('../state.js').State} state
 * @param {() => void} onChange
 */
export function createPlayback(root, state, onChange) {
  let [time, speed, isPlaying] = [0, 1, false];
  /** The steps that are played over and over, the one that they are about, and any gap that is leapt.
   * @type {{ from: number, to: number, step: number, gap: number[] } | undefined} */
  let loop;
  const lastStep = () => (state.now.shown?.replay.times.length ?? 1) - 1;

  /** The footage, if it is of the scene on show. */
  function footage() {
    const { shown, footage: given } = state.now;
    return given?.scene === shown?.replay.sceneOfStep[Math.ceil(time)] ? given : undefined;
  }

  /** Steps a second. With no footage, a recording takes about half a minute, within what the eye can follow. */
  const rate = () => footage()?.rate ?? Math.min(Math.max(lastStep() / 30, 5), 30);

  /** Where a loop goes on, if it is at its end or in its gap. @param {number} step */
  const leapFrom = (step) =>
    loop && (step >= loop.to ? loop.from : step > loop.gap[0] && step < loop.gap[1] - 1 ? loop.gap[1] : undefined);

  const wake = frameLoop(root, (seconds) => {
    if (!isPlaying || footage()?.play) return false;
    const next = Math.min(lastStep(), time + seconds * speed * rate());
    const leap = leapFrom(time);
    if (leap !== undefined) run(true, leap);
    else run(Boolean(loop) || next < lastStep(), next);
    return isPlaying;
  });

  /** @type {(wanted: boolean, from: number) => void} */
  function run(wanted, from) {
    [isPlaying, time] = [wanted, from];
    state.now.footage?.pause?.();
    footage()?.seek(Math.ceil(time));
    if (isPlaying) footage()?.play?.(speed);
    onChange();
    wake();
  }

  /** @param {number} step */
  function seek(step) {
    loop = undefined;
    run(false, Math.max(0, Math.min(step, lastStep())));
  }

  state.watch(
    (now) => [now.footage],
    () => {
      const own = state.now.footage;
      own?.onPicture((step, hasEnded) => {
        if (own !== state.now.footage) return;
        if (isPlaying && own.play) time = step;
        const leap = isPlaying ? leapFrom(hasEnded ? Infinity : step) : undefined;
        if (leap !== undefined) return run(true, leap);
        isPlaying &&= !hasEnded;
        onChange();
      });
      run(isPlaying, Math.min(Math.ceil(time), lastStep()));
    },
  );

  /** The step that the reader means by "here". While a moment is looped, it is that moment. */
  const here = () => loop?.step ?? Math.ceil(time);

  return {
    footage,
    rate,
    lastStep,
    seek,
    here,
    time: () => time,
    isPlaying: () => isPlaying || loop !== undefined,
    isLooping: () => loop !== undefined,

    /** A pause in a loop goes back to its moment. @param {boolean} wanted */
    play(wanted) {
      const from = wanted && here() >= lastStep() ? 0 : here();
      loop = undefined;
      run(wanted, from);
    },

    /**
     * @param {number} step
     * @param {number} [earlier] A step to play up to first, such as the end of the track that was joined.
     */
    loopAround(step, earlier = step) {
      const scenes = state.now.shown?.replay.sceneOfStep ?? new Int32Array();
      time = step;
      const reach = Math.ceil(loopSeconds * rate());
      const from = Math.max(earlier - reach, scenes.indexOf(scenes[step]));
      const to = Math.min(step + reach, scenes.lastIndexOf(scenes[step]));
      if (from === to || footage()?.covers(step) === false) return seek(step);
      const own = { from, to, step, gap: [earlier + (reach >> 1), step - (reach >> 1)] };
      loop = own;
      run(false, step);
      setTimeout(() => loop === own && run(true, step === to ? from : step), loopDelay);
    },

    /** Stops a loop where it is, which leaves the processor to the next question. */
    endLoop() {
      if (!loop) return;
      [loop, isPlaying] = [undefined, false];
      state.now.footage?.pause?.();
    },

    /** @param {number} factor */
    setSpeed(factor) {
      speed = factor;
      if (isPlaying) footage()?.play?.(speed);
    },
  };
}

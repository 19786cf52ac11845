import { find, show } from '../../shared/dom.js';
import { createPortraits } from '../review/portraits.js';
import { keep, kept } from '../storage.js';
import { countsFrames } from '../words.js';
import { aquariumFootage, isAquarium } from './aquarium.js';
import { betterSize } from './fit.js';
import { guessTiming } from './timing.js';
import { openVideo, videoFootage } from './video.js';

/** @import { Tracks } from '../work/job.js' */

/**
 * One picture, and the step of the recording that it is of, or -1. It draws itself in the units of its footage.
 * @typedef {{ step: number, draw: (context: CanvasRenderingContext2D) => void }} Picture
 */

/**
 * The pictures of one scene of a recording: a video, or a drawing.
 * @typedef {object} Footage
 * @property {number} scene
 * @property {number} width In the units of the tracks' x.
 * @property {number} height
 * @property {number} stretch What the tracks' y is multiplied by: 1, unless x and y each run from 0 to 1, or the
 *   pixels are not square.
 * @property {number} rate Steps a second.
 * @property {(step: number) => boolean} covers Whether it has a picture of that step.
 * @property {Picture} picture The one that is ready now.
 * @property {(step: number) => void} seek
 * @property {(listener: (nearestStep: number, hasEnded: boolean) => void) => void} onPicture
 * @property {(step: number, use: (picture: Picture) => void) => void} withPicture Lends any picture, when it is ready.
 * @property {{ file: File, secondsOf: (step: number) => number }} [source] Its video, and when each step is in that.
 * @property {(speed: number) => void} [play] If it has a clock of its own.
 * @property {() => void} [pause]
 */

/** @param {File} file */
export const isVideo = ({ name, type }) =>
  type.startsWith('video/') || /\.(?:mp4|m4v|mov|webm|mkv|avi|wmv|flv|mpe?g|mts|ogv|h264|3gp)$/i.test(name);

/**
 * Pairs the video that was dropped, before or after them, with the tracks on show, and lets the reader line the two up.
 * @param {HTMLElement} root
 * @param {import('../state.js').State} state
 */
export function createFootage(root, state) {
  const form = /** @type {HTMLFormElement} */ (find(root, '.timing'));
  const fields = /** @type {const} */ (['rate', 'first', 'width', 'height']);
  const input = (/** @type {string} */ name) => /** @type {HTMLInputElement} */ (find(form, `[name="${name}"]`));
  /** @type {import('./video.js').Video | undefined} */
  let video;
  /** A video that waits for its tracks, or for any. @type {{ video: import('./video.js').Video, tracks?: Tracks } | undefined} */
  let waiting;
  const { now } = state;
  const offer = find(root, '.misfit');
  /** The tracks that the video goes with, and the size that would suit them better. @type {Tracks | undefined} */
  let paired;
  /** @type {ReturnType<typeof betterSize>} */
  let offered;
  /** The scene that was in question when the video came. */
  let scene = 0;
  const key = () => `timing:${now.shown?.asking.saved.tracks.fingerprint}:${video?.name}`;

  /** @param {Footage | undefined} footage */
  function onChange(footage) {
    now.footage?.pause?.();
    state.update({ footage, portraits: footage && now.shown && createPortraits(now.shown.replay, footage) });
  }

  function pair() {
    form.hidden = !video || !now.shown;
    offer.hidden = true;
    if (!now.shown) return;
    const { replay, job } = now.shown;
    if (!video) return onChange(isAquarium(job.input.tracks.files[0]) ? aquariumFootage() : undefined);
    const [guess, chosen] = [guessTiming(replay, video, scene), kept(key())];
    // A width alone keeps the shape of the picture.
    const timing = { ...guess, height: (guess.height * (chosen?.width ?? guess.width)) / guess.width, ...chosen };
    for (const name of fields) input(name).value = String(Number(timing[name].toFixed(3)));
    const unit = countsFrames(replay) ? ['Frames a second', 'First frame'] : ['Units a second', 'Starts at time'];
    offered = chosen?.width === undefined && guess.width > 1 ? betterSize(replay, timing, video) : undefined;
    const share = Math.max(replay.width, replay.height) / timing.width;
    const isFarOff = share < 0.1 || share > 1.5;
    offer.hidden = !offered && !isFarOff;
    find(offer, 'button').hidden = !offered;
    const size = `${timing.width} × ${Math.round(timing.height)}`;
    show(root, {
      misfit: offered
        ? `The video is ${size}, and the tracks would fit ${offered.width} × ${offered.height}. Do the boxes miss their objects?`
        : 'The tracks do not seem to be in the pixels of this video. Check its size under the picture, and the columns.',
      video: video.name,
      rate: unit[0],
      first: unit[1],
    });
    onChange(videoFootage(video, replay, timing));
  }

  find(offer, 'button').addEventListener('click', () => {
    keep(key(), { ...kept(key()), ...offered });
    pair();
  });
  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('change', ({ target }) => {
    const { name, valueAsNumber } = /** @type {HTMLInputElement} */ (target);
    if (!form.reportValidity()) return;
    keep(key(), { ...kept(key()), [name]: valueAsNumber });
    pair();
  });

  /** @param {import('./video.js').Video} [next] */
  function use(next) {
    video?.close();
    video = next;
    const { shown } = now;
    scene = shown?.replay.sceneOfStep[shown.replay.step[shown.asking.question?.row ?? 0]] ?? 0;
  }

  state.watch(
    ({ shown }) => [shown?.replay],
    ({
      job: {
        input: { tracks },
      },
    }) => {
      if (tracks !== paired) {
        const isMeant = (waiting?.tracks ?? tracks) === tracks;
        if (!isMeant) waiting?.video.close();
        use(isMeant ? waiting?.video : undefined);
        [waiting, paired] = [undefined, tracks];
      }
      pair();
    },
  );

  return {
    /**
     * @param {File} file
     * @param {Tracks} [tracks] Those that it came with. Until they are shown, all stays as it is.
     */
    async open(file, tracks) {
      const opened = await openVideo(file);
      waiting?.video.close();
      waiting = tracks || !now.shown ? { video: opened, tracks } : undefined;
      if (waiting) return;
      use(opened);
      pair();
    },
  };
}

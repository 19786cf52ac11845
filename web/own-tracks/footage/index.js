import { sizesOf, timingsOf } from '#video';
import { find, show } from '../../shared/dom.js';
import { createPortraits } from '../review/portraits.js';
import { keep, kept } from '../storage.js';
import { tracksIn } from '../work/replay.js';
import { aquariumFootage, isAquarium } from './aquarium.js';
import { openVideo, videoFootage } from './video.js';

/** @import { Tracks } from '../work/job.js' */

/** @typedef {Pick<Awaited<ReturnType<typeof import('#video').describeVideo>>, 'timing' | 'size'>} Found */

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
 * @property {(number: number, rate: number | undefined, use: (draw: Picture['draw'] | undefined) => void) => void}
 *   withNumbered Lends a picture by its own number, after any resampling to a rate, or nothing if it is past the end.
 * @property {{ name: string, size: import('#video').Size, file?: File }} source What its pictures come from.
 * @property {import('#video').Stated} [stated] What the reader has said of how it lines up with the tracks.
 * @property {(found: Found) => void} [lineUp] Replaces it with footage that lines up as was found.
 * @property {() => void} [onUsed] It has mended the tracks.
 * @property {Found} [found] That, in the footage that replaced it.
 * @property {(speed: number) => void} [play] If it has a clock of its own.
 * @property {() => void} [pause]
 */

/** @param {File} file */
export const isVideo = ({ name, type }) =>
  type.startsWith('video/') || /\.(?:mp4|m4v|mov|webm|mkv|avi|wmv|flv|mpe?g|mts|ogv|h264|3gp)$/i.test(name);

/**
 * @param {{ rate?: number, first?: number, width?: number, height?: number } | undefined} chosen The fields that the
 *   reader has changed.
 * @param {import('#video').Size} usual
 * @param {number} [picturesASecond] Those of the video, if the tracks count frames.
 * @returns {import('#video').Stated}
 */
function statedIn(chosen, usual, picturesASecond) {
  // A width alone keeps the shape of the picture.
  const { rate, first, width = usual.width, height = (usual.height * width) / usual.width } = chosen ?? {};
  const pace = picturesASecond ? rate && { stride: picturesASecond / rate } : rate && { stride: 1, rate };
  return { first, ...(pace || {}), size: (chosen?.width ?? chosen?.height) ? { width, height } : undefined };
}

/**
 * Pairs the video that was dropped, before or after them, with the tracks on show, and lets the reader line the two up.
 * @param {HTMLElement} root
 * @param {import('../state.js').State} state
 */
export function createFootage(root, state) {
  const form = /** @type {HTMLFormElement} */ (find(root, '.timing'));
  const input = (/** @type {string} */ name) => /** @type {HTMLInputElement} */ (find(form, `[name="${name}"]`));
  /** @type {import('./video.js').Video | undefined} */
  let video;
  /** A video that waits for its tracks, or for any. @type {{ video: import('./video.js').Video, tracks?: Tracks } | undefined} */
  let waiting;
  const { now } = state;
  /** The tracks that the video goes with. @type {Tracks | undefined} */
  let paired;
  /** Whether the video came by itself, and has not been found to be of the tracks on show. It may be of the next. */
  let isLoose = false;
  const onUsed = () => {
    isLoose = false;
  };
  /** The scene that was in question when the video came. */
  let scene = 0;
  const key = () => `timing:${now.shown?.asking.saved.tracks.fingerprint}:${video?.name}`;

  /** @param {Footage | undefined} footage */
  function onChange(footage) {
    now.footage?.pause?.();
    state.update({ footage, portraits: footage && now.shown && createPortraits(now.shown.replay, footage) });
  }

  /** @param {Found} [found] */
  function pair(found) {
    form.hidden = !video || !now.shown;
    if (!now.shown) return;
    const { replay, job } = now.shown;
    if (!video) return onChange(isAquarium(job.input.tracks.files[0]) ? aquariumFootage() : undefined);
    const stem = video.name.replace(/\.\w+$/, '');
    const named = replay.scenes.findIndex((one) => one.replace(/^.*[/\\]|\.\w+$/g, '') === stem);
    const own = named < 0 ? scene : named;
    const { tracks } = tracksIn(replay, own);
    const [usual] = sizesOf(tracks, video.stored);
    const stated = statedIn(kept(key()), usual, replay.countsFrames ? video.clock.rate : undefined);
    const { timing, size } = found ?? { timing: timingsOf(tracks, stated)[0], size: stated.size ?? usual };
    const fields = { rate: (timing.rate ?? video.clock.rate) / timing.stride, first: timing.first, ...size };
    for (const [name, value] of Object.entries(fields)) input(name).value = String(Number(value.toFixed(3)));
    const [rate, first] = replay.countsFrames
      ? ['Frames a second', 'First frame']
      : ['Units a second', 'Starts at time'];
    show(root, { video: video.name, rate, first });
    onChange(
      Object.assign(videoFootage(video, replay, { scene: own, timing, size }), { stated, found, lineUp: pair, onUsed }),
    );
  }

  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('change', ({ target }) => {
    const { name, valueAsNumber } = /** @type {HTMLInputElement} */ (target);
    if (!form.reportValidity()) return;
    keep(key(), { ...kept(key()), [name]: valueAsNumber });
    pair();
  });

  find(form, '[data-do="remove-video"]').addEventListener('click', () => {
    use(undefined);
    pair();
    find(root, '.ask').focus({ preventScroll: true });
  });

  /** @param {import('./video.js').Video} [next] */
  function use(next) {
    if (video !== next) video?.close();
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
        const isCarried = video && (isLoose || tracks.name.startsWith(video.name.replace(/\.\w+$/, '.')));
        const next = (isMeant && waiting?.video) || (isCarried ? video : undefined);
        show(root, { 'put-away': video && !next ? `${video.name} went with the last tracks, and was put away.` : '' });
        use(next);
        [waiting, paired, isLoose] = [undefined, tracks, false];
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
      isLoose = true;
      show(root, { 'put-away': '' });
      pair();
    },
  };
}

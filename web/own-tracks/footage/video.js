import { readClock, readStoredSize, secondsOfPicture } from '#decoder';
import { element } from '../../shared/dom.js';
import { converter, placeIn } from './timing.js';

/** @import { Footage } from './index.js' */
/** @typedef {Awaited<ReturnType<typeof openVideo>>} Video */

/** No picture is kept larger than this across, as none is drawn larger. */
const widest = 2048;

/**
 * @param {string} source
 * @returns {Promise<HTMLVideoElement>}
 */
function load(source) {
  const player = element('video', { preload: 'auto', playsinline: true });
  player.muted = true;
  return new Promise((resolve, reject) => {
    player.onloadeddata = () => (player.videoWidth > 0 ? resolve(player) : reject());
    player.onerror = reject;
    player.src = source;
  });
}

/**
 * Seeks, and waits for the picture. A player says that it has sought a little before it has the picture to draw; it
 * never presents one that it is showing already, so the wait has an end.
 * @param {HTMLVideoElement} player
 * @param {number} seconds
 * @param {number} rate
 * @returns {Promise<void>} It never settles if another seek comes first.
 */
function seekPicture(player, seconds, rate) {
  const longestWait = 250;
  return new Promise((resolve) => {
    let isPresented = false;
    const finish = () => player.onseeked === onSought && resolve();
    function onSought() {
      if (!player.seeking) setTimeout(finish, isPresented ? 0 : longestWait);
    }
    /** @type {VideoFrameRequestCallback} */
    function onPresented(_, { mediaTime }) {
      isPresented = mediaTime < seconds + 0.002 && seconds - mediaTime < 1 / rate;
      if (isPresented && !player.seeking) finish();
      else if (!isPresented && player.onseeked === onSought && player.paused)
        player.requestVideoFrameCallback(onPresented);
    }
    player.onseeked = player.onerror = onSought;
    player.requestVideoFrameCallback?.(onPresented);
    player.currentTime = seconds;
  });
}

/**
 * A video, with one player to show it and one to fetch pictures from elsewhere in it.
 * @param {File} file
 */
export async function openVideo(file) {
  const source = URL.createObjectURL(file);
  const [player, fetcher] = await Promise.all([load(source), load(source)]).catch(() => {
    URL.revokeObjectURL(source);
    throw new Error(
      `This browser cannot play ${file.name}. Convert it to an MP4 with H.264, as "ffmpeg -i VIDEO -pix_fmt yuv420p out.mp4" does.`,
    );
  });
  const clock = (await readClock(file)) ?? { starts: [0], rate: 30 };
  const { videoWidth: width, videoHeight: height } = player;
  const stored = (await readStoredSize(file)) ?? { width, height };
  // A recording that was made in a browser does not say how long it is.
  const duration = Number.isFinite(player.duration) ? player.duration : clock.starts.length / clock.rate;
  return {
    ...{ file, name: file.name, width, height, clock, player, fetcher },
    stored: { ...stored, pixelAspect: (width / height) * (stored.height / stored.width) },
    /** No picture is sought from this second on. */
    end: duration + 0.5 / clock.rate,
    /** The fetcher does one thing at a time. */
    fetching: Promise.resolve(),
    /** The footage that the player now serves. @type {Footage | undefined} */
    owner: undefined,
    close() {
      player.pause();
      this.owner = undefined;
      URL.revokeObjectURL(source);
    },
  };
}

/**
 * @param {Video} video
 * @param {import('../work/replay.js').Replay} replay
 * @param {{ scene: number, timing: import('#video').Timing, size: import('#video').Size }} alignment
 * @returns {Footage}
 */
export function videoFootage(video, { times, sceneOfStep }, { scene, timing, size }) {
  const { player, fetcher, clock } = video;
  const { width } = size;
  const unitsASecond = (timing.rate ?? clock.rate) / timing.stride;
  const height = (width * video.height) / video.width;
  const { toVideo, fromVideo } = converter(timing, clock);
  const [start, end] = [sceneOfStep.indexOf(scene), sceneOfStep.lastIndexOf(scene) + 1];
  const gaps = times.slice(start + 1, Math.min(end, start + 1000)).map((time, at) => time - times[start + at]);
  /** A picture is of a step if it is within half a usual step of it. */
  const reach = (gaps.sort()[gaps.length >> 3] ?? unitsASecond / clock.rate) / 2;
  const secondsOf = (/** @type {number} */ step) => toVideo(times[step]);
  const isInVideo = (/** @type {number} */ step) => secondsOf(step) >= 0 && secondsOf(step) < video.end;

  const scale = Math.min(1, widest / video.width);
  const copy = element('canvas', { width: Math.round(scale * video.width), height: Math.round(scale * video.height) });
  /** @type {Parameters<Footage['onPicture']>[0]} */
  let listener = () => {};
  /** The step that was last sought, and whether the player has been played from there since. */
  let [wanted, hasPlayed] = [-1, false];
  /** Those who wait for the picture that the player is seeking. @type {Parameters<Footage['withPicture']>[]} */
  const awaited = [];

  /**
   * The picture and its step are taken together, so that no box is ever drawn on another's frame.
   * @param {CanvasImageSource | undefined} source
   * @param {number} step
   * @param {number} [nearest]
   */
  function take(source, step, nearest = step) {
    if (video.owner !== footage) return;
    if (source) copy.getContext('2d')?.drawImage(source, 0, 0, copy.width, copy.height);
    footage.picture = { step, draw: (context) => source && context.drawImage(copy, 0, 0, width, height) };
    for (const [own, use] of awaited.splice(0)) {
      if (own === step) use(footage.picture);
      else fetch(own, use);
    }
    listener(nearest, player.ended || nearest === end - 1);
  }

  /**
   * @param {number} seconds
   * @param {(draw: import('./index.js').Picture['draw'] | undefined) => void} use
   */
  function fetchAt(seconds, use) {
    video.fetching = video.fetching.then(async () => {
      if (video.owner !== footage || !(seconds >= 0 && seconds < video.end)) return use(undefined);
      await seekPicture(fetcher, seconds, clock.rate);
      use((context) => context.drawImage(fetcher, 0, 0, width, height));
    });
  }

  /** @type {Footage['withPicture']} */
  const fetch = (step, use) => fetchAt(secondsOf(step), (draw = () => {}) => use({ step, draw }));

  /** @param {{ mediaTime: number }} [shown] */
  function follow(shown) {
    if (video.owner !== footage || player.paused) return;
    if (shown && !player.seeking) {
      // The player may have moved on since it called. A VideoFrame knows its own time.
      const frame = typeof VideoFrame === 'function' ? new VideoFrame(player) : undefined;
      const time = fromVideo(frame ? frame.timestamp / 1e6 : shown.mediaTime);
      const nearest = placeIn(times, time + reach, start, end);
      take(frame ?? player, Math.abs(times[nearest] - time) <= reach ? nearest : -1, nearest);
      frame?.close();
      if (nearest === end - 1) player.pause();
    }
    cancelFollowing();
    if (player.requestVideoFrameCallback) {
      const request = player.requestVideoFrameCallback((_, metadata) => follow(metadata));
      cancelFollowing = () => player.cancelVideoFrameCallback(request);
    } else {
      const request = requestAnimationFrame(() => follow({ mediaTime: player.currentTime - 0.5 / clock.rate }));
      cancelFollowing = () => cancelAnimationFrame(request);
    }
  }
  let cancelFollowing = () => {};

  /** @type {Footage} */
  const footage = {
    ...{ scene, width, height, stretch: height / size.height, rate: unitsASecond / (2 * reach) },
    source: { name: video.name, size: video.stored, file: video.file },
    withNumbered: (number, rate, use) => fetchAt(secondsOfPicture(clock, number, rate), use),
    covers: (step) => sceneOfStep[step] === scene && isInVideo(step),
    picture: { step: -1, draw() {} },
    onPicture(next) {
      listener = next;
    },
    seek(step) {
      if (wanted === step && footage.picture.step === step && player.paused && !hasPlayed) return;
      hasPlayed = false;
      wanted = step;
      if (!isInVideo(step)) return take(undefined, step);
      seekPicture(player, secondsOf(step), clock.rate).then(
        () => player.paused && wanted === step && take(player, step),
      );
    },
    play(speed) {
      hasPlayed = true;
      player.playbackRate = speed;
      player.play().then(
        () => follow(),
        () => {},
      );
    },
    pause: () => player.pause(),
    withPicture(step, use) {
      if (footage.picture.step === step) return use(footage.picture);
      if (step === wanted && player.paused) return void awaited.push([step, use]);
      fetch(step, use);
    },
  };
  video.owner = footage;
  player.onended = () => listener(footage.picture.step < 0 ? wanted : footage.picture.step, true);
  return footage;
}

import { transport } from '../../shared/controls.js';
import { element, find, findAll, show } from '../../shared/dom.js';
import { frameLoop } from '../../shared/loop.js';
import { Film } from './film.js';
import './lesson.css';
import { drawScene, sceneFrames, sceneHeight, scenes, sceneWidth } from './scenes.js';
import { createView } from './view.js';
import { shortName, Watcher } from './watcher.js';

const framesPerSecond = 25;
/** While the tracker catches up with a late frame, it lets the page breathe after this many milliseconds. */
const catchUpBudget = 40;

const settings = {
  scene: {
    label: 'Drawn scene',
    default: 'meeting',
    options: Object.fromEntries(Object.entries(scenes).map(([key, { label }]) => [key, label])),
  },
  colours: { label: 'Use colours', default: true },
  frame: { default: 90, range: [0, sceneFrames - 1] },
  playing: { default: true },
};

/** Lesson 8: the live tracker on the class's own camera, a video, or a drawn scene. */
export const tryIt = {
  name: 'camera',
  settings,
  /** @type {(root: HTMLElement, state: import('../../shared/settings.js').State<typeof settings>) => void} */
  mount(root, state) {
    const { values } = state;
    const picture = element('canvas');
    const context = /** @type {CanvasRenderingContext2D} */ (picture.getContext('2d', { willReadFrequently: true }));
    const nameField = /** @type {HTMLInputElement} */ (find(root, '.naming input'));
    const cameraButton = find(root, '[data-action="camera"]');
    const say = (/** @type {string} */ message) => show(root, { message });
    const aboutScene = find(root, '.message').textContent ?? '';
    let watcher = new Watcher(values.colours);
    /** @type {Film | undefined} */
    let film;
    /** It counts the changes of source, so that a camera which is granted too late is not used. */
    let sourcesTaken = 0;
    let fraction = 0;

    const stepOn = () => watcher.step(context.getImageData(0, 0, picture.width, picture.height));
    const showView = createView(root, picture, (one) => {
      const label = nameField.value.trim();
      if (!label) return say('Type a name first, and then click its owner.');
      watcher.name(one, label);
      say(`${shortName(one.identity)} is now ${label}.`);
      nameField.value = /^[A-Y]$/.test(label) ? String.fromCharCode(label.charCodeAt(0) + 1) : '';
      if (!values.playing) step();
    });

    const wake = frameLoop(root, (seconds) => {
      const before = watcher.frame;
      if (film?.draw(context)) stepOn();
      if (!film && values.playing && watcher.frame === values.frame) {
        fraction += seconds * framesPerSecond;
        values.frame = (values.frame + Math.floor(fraction)) % sceneFrames;
        fraction %= 1;
      }
      if (!film && values.frame < watcher.frame) restart();
      for (
        const deadline = performance.now() + catchUpBudget;
        !film && watcher.frame < values.frame && performance.now() < deadline;
        stepOn()
      )
        drawScene(context, values.scene, watcher.frame + 1);
      const isBehind = !film && watcher.frame < values.frame;
      if (watcher.frame !== before || root.ariaBusy === 'true') showView(watcher, values.playing);
      root.ariaBusy = String(isBehind);
      return isBehind || values.playing || film !== undefined;
    });

    function restart() {
      watcher.dispose();
      watcher = new Watcher(values.colours);
      if (!film) Object.assign(picture, { width: sceneWidth, height: sceneHeight });
      root.ariaBusy = 'true';
      wake();
    }

    /**
     * @param {MediaStream | File | undefined} source With none, the drawn scene plays.
     * @param {string} message
     */
    function take(source, message) {
      sourcesTaken++;
      film?.stop();
      const own = source && new Film(source);
      film = own;
      cameraButton.textContent = own?.isCamera ? 'Stop the camera' : 'Use the camera';
      root.dataset.source = own ? (own.isCamera ? 'camera' : 'video') : 'drawn';
      say(message);
      restart();
      if (!own) return;
      own.video.addEventListener(
        'error',
        () => film === own && take(undefined, 'This browser cannot play that file, so a drawn scene plays.'),
      );
      own.video.addEventListener('ended', () => film === own && state.set({ playing: false }));
      state.set({ playing: true });
      playFilm();
    }

    function playFilm() {
      if (film?.video.ended && values.playing) restart();
      // A file that cannot be played says so by its error.
      if (values.playing) film?.video.play().catch(() => {});
      else film?.video.pause();
    }

    function step() {
      if (film && !film.isCamera) film.video.currentTime += 1 / framesPerSecond;
      state.set({ playing: false, ...(!film && { frame: (values.frame + 1) % sceneFrames }) });
    }

    function stopCamera() {
      if (film?.isCamera) take(undefined, 'The camera is off, and a drawn scene plays.');
      sourcesTaken++;
    }

    cameraButton.addEventListener('click', async () => {
      if (film?.isCamera) return stopCamera();
      const turn = ++sourcesTaken;
      try {
        const stream = await navigator.mediaDevices.getUserMedia({ video: { width: { ideal: 640 } } });
        if (turn === sourcesTaken)
          take(stream, 'Keep the camera still and its view empty for a second. No picture is kept or sent.');
        else for (const track of stream.getTracks()) track.stop();
      } catch {
        if (turn === sourcesTaken)
          take(undefined, 'There is no camera, or it was not allowed, so a drawn scene plays.');
      }
    });
    new IntersectionObserver((entries) => entries.at(-1)?.isIntersecting || stopCamera()).observe(root);
    document.addEventListener('visibilitychange', () => document.hidden && stopCamera());

    const openFile = (/** @type {File | undefined} */ file) =>
      file && take(file, `${file.name} is playing. It needs a still camera.`);
    const chooser = /** @type {HTMLInputElement} */ (find(root, '[type="file"]'));
    find(root, '[data-action="video"]').addEventListener('click', () => chooser.click());
    chooser.addEventListener('change', () => {
      openFile(chooser.files?.[0]);
      chooser.value = '';
    });
    root.addEventListener('dragover', (event) => event.preventDefault());
    root.addEventListener('drop', (event) => {
      event.preventDefault();
      event.stopPropagation();
      openFile(event.dataTransfer?.files[0]);
    });
    for (const button of findAll(root.closest('section') ?? root, '[data-preset], .choice button'))
      button.addEventListener('click', () => take(undefined, aboutScene));

    const buttons = transport({
      play: (playing) => state.set({ playing }),
      step,
      reset() {
        if (film && !film.isCamera) film.video.currentTime = 0;
        state.set({ frame: 0 });
        restart();
      },
    });
    find(root, '.controls').prepend(buttons.node);
    state.onChange((changed) => {
      if (changed.includes('scene') || changed.includes('colours')) restart();
      if (changed.includes('playing')) playFilm();
      buttons.set(values.playing);
      root.ariaBusy = 'true';
      wake();
    });
    buttons.set(values.playing);
    take(undefined, aboutScene);
  },
};

import { VonMisesFisher } from 'permsphere';
import { find } from '../shared/dom.js';
import { frameLoop } from '../shared/loop.js';
import { seed } from '../shared/settings.js';
import { angleSettings, createSphere, directionOf, meanHandle } from '../shared/sphere/index.js';
import { mountTracking, trackingSettings } from '../shared/tracking/index.js';
import './opening.css';

/** @import { State } from '../shared/settings.js' */

/** The sphere shows a window of samples that slides round a longer loop of them. */
const [windowLength, loopLength, samplesPerSecond] = [1200, 6000, 300];

const [longitude, latitude] = angleSettings(18, 28);
const sphereSettings = {
  kappa: { label: 'Concentration κ', default: 15, stops: [0, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 200, 500] },
  longitude,
  latitude,
  seed,
  playing: { default: true },
};

/** Samples streaming onto a sphere. */
export const openingSphere = {
  name: 'sphere',
  settings: sphereSettings,
  /** @type {(root: HTMLElement, state: State<typeof sphereSettings>) => void} */
  mount(root, state) {
    const { values } = state;
    const stage = find(root, '.stage');
    const handle = meanHandle(state);
    const sphere = createSphere(stage, 'Random samples around a mean on a sphere', [handle]);
    const playButton = find(root, '[data-action="play"]');
    const samples = new Float32Array(3 * (loopLength + windowLength));
    let time = 0;

    const wake = frameLoop(root, (seconds) => {
      if (values.playing) time += seconds;
      // The sphere sways to show that it is round, but holds still for a hand that reaches for it.
      if (values.playing && !stage.matches(':hover, :focus-within'))
        sphere.turn(-0.2 * seconds * Math.cos(time / 2), 0);
      const first = 3 * (Math.floor(time * samplesPerSecond) % loopLength);
      const points = samples.subarray(first, first + 3 * windowLength);
      sphere.show({ clouds: [{ points, color: 'blue', streaming: true }] });
      return values.playing;
    });

    function update() {
      const belief = new VonMisesFisher(directionOf(handle.get()), values.kappa);
      samples.set(belief.sample(loopLength, { seed: values.seed }));
      samples.copyWithin(3 * loopLength, 0, 3 * windowLength);
      playButton.textContent = values.playing ? 'Pause' : 'Play';
      playButton.dataset.icon = values.playing ? 'pause' : 'play';
      wake();
    }

    playButton.addEventListener('click', () => state.set({ playing: !values.playing }));
    state.onChange(update);
    update();
  },
};

const liveSettings = { ...trackingSettings, paper: { label: 'The paper’s filter', default: false } };

/** A football match, tracked as it is played. */
export const openingTracking = {
  name: 'live',
  settings: liveSettings,
  /** @type {(root: HTMLElement, state: State<typeof liveSettings>) => void} */
  mount(root, state) {
    mountTracking(root, state, {
      method: () => (state.values.paper ? 'paper' : 'live'),
      script() {
        const { seed, misread, missing } = state.values;
        return { scene: 'players22', seed, misread, missing, acts: '' };
      },
    });
  },
};

import { VonMisesFisher } from 'permsphere';
import { createChart } from '../../shared/chart.js';
import { transport } from '../../shared/controls.js';
import { find, findAll, show } from '../../shared/dom.js';
import { number } from '../../shared/format.js';
import { drawOnChange, frameLoop } from '../../shared/loop.js';
import { seed } from '../../shared/settings.js';
import { angleSettings, createSphere, directionOf, meanHandle } from '../../shared/sphere/index.js';
import { createArrows } from './arrows.js';
import './lesson.css';

const rounds = 6;
const lastStep = 3 * rounds;
/** Every distribution gets as many dots, so that only its κ makes it look dense. */
const samplesEach = 300;
const secondsPerStep = 1.6;
const stops = [1, 2, 3, 5, 10, 15, 20, 30, 40, 50, 70, 100, 200];
const [longitude, latitude] = angleSettings(-28, 30);
const [seenLongitude, seenLatitude] = angleSettings(28, 12);
const settings = {
  prior: { label: 'Prior κ', default: 20, stops: [0, ...stops] },
  observation: { label: 'Observation κ', default: 40, stops },
  transition: { label: 'Transition κ', default: 50, stops: [...stops, 500, 1000] },
  longitude,
  latitude,
  seenLongitude,
  seenLatitude,
  seed,
  step: { default: 2, range: [0, lastStep] },
  playing: { default: false },
};

/**
 * A distribution as it is drawn.
 * @typedef {{ of: VonMisesFisher, label: string, color: string, dash?: number[], faded?: boolean }} Layer
 */

/**
 * Every step of the filter, from the prior on. The first observation is the reader's, and later ones scatter round it.
 * @param {import('../../shared/settings.js').Values<typeof settings>} values
 * @returns {{ belief: VonMisesFisher, layers: Layer[], story: string }[]}
 */
function stepsOf(values) {
  const source = new VonMisesFisher(directionOf([values.seenLongitude, values.seenLatitude]), values.observation);
  const later = source.sample(rounds, { seed: values.seed });
  let belief = new VonMisesFisher(directionOf([values.longitude, values.latitude]), values.prior);
  const asPrior = () => ({ of: belief, label: 'prior', color: 'blue', dash: [7, 4] });
  /** @type {ReturnType<typeof stepsOf>} */
  const steps = [{ belief, layers: [asPrior()], story: `We start from a prior with κ = ${number(belief.kappa)}.` }];

  for (let round = 0; round < rounds; round++) {
    const seen = round ? new VonMisesFisher(later.subarray(3 * round, 3 * round + 3), source.kappa) : source;
    const product = belief.multiply(seen);
    const next = product.convolve(values.transition);
    const [before, added, after, left] = [belief, seen, product, next].map(({ kappa }) => number(kappa));
    const observed = [asPrior(), { of: seen, label: 'observation', color: 'orange', dash: [2, 4] }];
    const posterior = { of: product, label: 'posterior', color: 'purple' };
    steps.push({
      belief,
      layers: observed,
      story: `An observation arrives, with κ = ${added}. The prior has ${before}.`,
    });
    steps.push({
      belief: product,
      layers: [...observed.map((layer) => ({ ...layer, faded: true })), posterior],
      story: `Arrows of length ${before} and ${added} add up to a posterior with κ = ${after}.`,
    });
    belief = next;
    steps.push({
      belief,
      layers: [
        { ...posterior, faded: true },
        { ...asPrior(), label: 'next prior' },
      ],
      story: `Time passes. The mean stays, and κ shrinks from ${after} to ${left}.`,
    });
  }
  return steps;
}

/** Lesson 3: the two steps of the paper's filter, on a sphere that can be seen. */
export const multiplyForget = {
  name: 'filter',
  settings,
  /** @type {(root: HTMLElement, state: import('../../shared/settings.js').State<typeof settings>) => void} */
  mount(root, state) {
    const { values } = state;
    const sphere = createSphere(find(root, '.sphere'), 'Prior, observation and posterior on a sphere', [
      { ...meanHandle(state), label: 'the first prior’s mean', color: 'blue' },
      {
        text: 'y',
        label: 'the first observation',
        color: 'orange',
        get: () => [values.seenLongitude, values.seenLatitude],
        set: ([seenLongitude, seenLatitude]) => state.set({ seenLongitude, seenLatitude }),
      },
    ]);
    const showArrows = createArrows(find(root, '.arrows'));
    const showChart = createChart(find(root, '.history'), {
      label: 'The concentration rises at each multiplication and falls at each forgetting',
      x: { label: 'step', steps: [3, 6] },
      y: { range: (_, top) => [0, 1.1 * top] },
      series: [
        { color: 'edge', dash: [2, 4] },
        { color: 'purple', shape: 'dots' },
      ],
    });

    const nextStep = () => (values.step + 1) % (lastStep + 1);
    const buttons = transport({
      play: (playing) => state.set({ playing }),
      step: () => state.set({ playing: false, step: nextStep() }),
      reset: () => state.set({ step: 0 }),
    });
    find(root, '.controls').prepend(buttons.node);
    let waited = 0;
    state.onChange(
      frameLoop(root, (seconds) => {
        waited = values.playing && waited < secondsPerStep ? waited + seconds : 0;
        if (waited >= secondsPerStep) state.set({ step: nextStep() });
        return values.playing;
      }),
    );

    drawOnChange(root, state, () => {
      const { step, seed } = values;
      const steps = stepsOf(values);
      const { layers, story } = steps[step];
      sphere.show({
        clouds: layers.map(({ of, color, faded }) => ({
          points: of.sample(samplesEach, { seed }),
          color,
          opacity: faded ? 0.45 : 1,
        })),
        marks: layers.map(({ of, ...look }) => ({
          ...look,
          direction: of.mean,
          cosine: of.sampleCosines(5000, { seed }).sort()[500],
        })),
      });
      const kappas = steps.map(({ belief }) => belief.kappa);
      showChart([kappas.map((_, at) => at), kappas, kappas.map((kappa, at) => (at <= step ? kappa : null))]);
      showArrows(layers, Math.max(...kappas, values.prior + values.observation));
      show(root, { story: story.replaceAll(' = ', '\u00a0=\u00a0') });
      buttons.set(values.playing);
      for (const [phase, item] of findAll(root, '.phases li').entries()) {
        item.ariaCurrent = phase === (step - 1) % 3 ? 'step' : null;
      }
    });
  },
};

import { find, show } from '../../shared/dom.js';
import { number, percent } from '../../shared/format.js';
import { methods } from '../../shared/methods.js';
import { frames, parseActs, scenes } from '../../shared/tracking/episode.js';
import { mountTracking, trackingSettings } from '../../shared/tracking/index.js';
import { answersOf } from '../../shared/tracking/run.js';
import { attachPointer } from './pointer.js';
import './lesson.css';
import { startWorker } from '../../shared/workers.js';

/** @typedef {{ episode: object, worker: Worker, answers?: import('../../shared/tracking/run.js').Answer[] }} Smoothing */

/** @type {(acts: string, values: { scene: string }) => boolean} */
const fitsScene = (acts, { scene }) =>
  parseActs(acts).every(
    ({ frame, track, other = -1 }) =>
      frame > 0 && frame < frames && track !== other && Math.max(track, other) < scenes[scene].count,
  );

const settings = {
  scene: {
    label: 'Scene',
    default: 'flights10',
    options: Object.fromEntries(Object.entries(scenes).map(([key, { label }]) => [key, label])),
  },
  method: {
    label: 'Whose answers the scene shows',
    default: 'live',
    options: { lastReading: methods.lastReading.label, paper: methods.paper.label, live: methods.live.label },
  },
  // Links know it by this key.
  hindsight: { label: 'Smoothed', default: false },
  ...trackingSettings,
  repeat: { label: 'Readings that repeat', default: 0, stops: [0, 0.5, 0.7, 0.8, 0.9, 0.95], format: percent },
  trusting: { label: 'Trust every reading', default: false },
  acts: { default: '', accepts: fitsScene },
};

/** Lesson 5: three methods on the same readings, in scenes that the reader can disturb. */
export const whoIsWho = {
  name: 'who',
  settings,
  /** @type {(root: HTMLElement, state: import('../../shared/settings.js').State<typeof settings>) => void} */
  mount(root, state) {
    const { values } = state;
    const hint = find(root, '.message').textContent ?? '';
    const say = (/** @type {string} */ message) => show(root, { message });
    const script = () => {
      const { scene, seed, misread, missing, repeat, trusting, acts } = values;
      return { scene, seed, misread, missing, repeat, trusting, acts };
    };
    /** @type {Smoothing | undefined} */
    let smoothing;

    /** @param {import('../../shared/tracking/episode.js').Episode} episode */
    function smoothed(episode) {
      if (smoothing && (smoothing.episode !== episode || !values.hindsight)) {
        smoothing.worker.terminate();
        smoothing = undefined;
        show(root, { smoothing: '' });
      }
      if (!values.hindsight || smoothing) return smoothing?.answers;
      /** @type {Smoothing} */
      const job = { episode, worker: startWorker('smoother') };
      job.worker.addEventListener('error', (event) => say(`Smoothing failed: ${event.message}`));
      job.worker.addEventListener('message', ({ data: { progress, result } }) => {
        show(root, { smoothing: result ? '' : `Looking back… ${percent(progress)}` });
        if (!result) return;
        job.worker.terminate();
        job.answers = answersOf(episode, result);
        refresh();
      });
      job.worker.postMessage(script());
      smoothing = job;
      return undefined;
    }

    const { field, refresh, episode } = mountTracking(root, state, {
      script,
      smoothed,
      method: () => /** @type {keyof typeof settings.method.options} */ (values.method),
      onFrame({ paper, live }) {
        const { sure, wrong } = live.certainties;
        const record = `Our tracker has been 99% sure ${sure === 1 ? 'once' : `${number(sure)} times`}, and wrong in ${percent(wrong / sure, 1)} of them.`;
        show(root, {
          transition: number(paper.transitionKappa),
          record: sure > 0 ? record : 'Our tracker has not yet been 99% sure.',
        });
      },
      onReset: () => state.set({ acts: '' }),
    });

    state.onChange((changed) => {
      const newScene = changed.includes('scene') || changed.includes('seed');
      if (newScene) values.acts = '';
      if (changed.includes('scene') && !changed.includes('three')) values.three = '';
      if (!newScene && (values.acts || !changed.includes('acts'))) return;
      field.picked.track = -1;
      say(hint);
    });

    /**
     * An act takes effect in the next frame, so the figure steps there. It replaces any acts from then on.
     * @param {string} act
     * @param {string} message
     */
    function perform(act, message) {
      const frame = values.frame + 1;
      if (frame === frames) return say('This is the last frame. Reset to start again.');
      const earlier = values.acts.split('_').filter((one) => Number.parseInt(one, 10) < frame);
      state.set({ frame, acts: [...earlier, frame + act].join('_') });
      say(message);
    }

    attachPointer(find(root, '.field-stage'), field, {
      say,
      reveal(track) {
        const truth = episode()?.steps[values.frame + 1]?.identityOfTrack[track] ?? -1;
        const { label } = field.markers()[track];
        perform(`r${track}`, `Revealed: this is ${episode()?.names[truth]}. It had been taken for ${label}.`);
      },
      swap(track, other) {
        const [one, two] = [track, other].map((at) => field.markers()[at].label);
        perform(`s${track}-${other}`, `${one} and ${two} have swapped. No method was told; ours saw them meet.`);
      },
    });
  },
};

import { createBeliefMatrix } from '../belief-matrix.js';
import { transport } from '../controls.js';
import { find, show } from '../dom.js';
import { percent } from '../format.js';
import { frameLoop } from '../loop.js';
import { methods } from '../methods.js';
import { seed } from '../settings.js';
import { createBeliefPanel, namesThree } from './belief/index.js';
import { frames, scenes, simulateEpisode } from './episode.js';
import { episodeScene } from './episode-scene.js';
import { createField } from './field.js';
import { errorOf, Run, scoreOf } from './run.js';
import { createScoreboard } from './scoreboard.js';
import './tracking.css';

/** @import { Episode } from './episode.js' */
/** @import { Answer } from './run.js' */

const framesPerSecond = 10;

/** While a run catches up with a late frame, it lets the page breathe after this many milliseconds. */
const catchUpBudget = 40;

const tenths = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8];

/** The settings that every tracking figure has. It opens a little way in, so that there is something to see. */
export const trackingSettings = {
  misread: { label: 'Wrong readings', default: 0.3, stops: tenths, format: percent },
  missing: { label: 'Missing readings', default: 0.8, stops: [...tenths, 0.9, 0.95, 1], format: percent },
  seed,
  frame: { default: 115, range: [0, frames - 1] },
  playing: { default: true },
  three: {
    default: '',
    /** @type {(text: string, values: { scene?: string }) => boolean} */
    accepts: (text, { scene = 'players22' }) => namesThree(text, scenes[scene].count),
  },
};

/**
 * Plays an episode, with the methods running as it goes. What is shown depends on the settings and the frame alone:
 * when a setting changes, the methods start again and catch up.
 * @param {HTMLElement} root
 * @param {import('../settings.js').State<typeof trackingSettings>} state
 * @param {object} view
 * @param {() => import('./episode.js').Script} view.script
 * @param {() => 'lastReading' | 'paper' | 'live'} [view.method] Whose answer the field shows.
 * @param {(episode: Episode) => Answer[] | undefined} [view.smoothed] The smoother's answers, if it has them.
 * @param {(run: Run) => void} [view.onFrame]
 * @param {() => void} [view.onReset]
 */
export function mountTracking(root, state, { script, method = () => 'live', smoothed, onFrame, onReset }) {
  const { values } = state;
  const field = createField(find(root, '.field-stage'));
  const showMatrix = createBeliefMatrix(find(root, '.matrix'));
  const belief = createBeliefPanel(root, state);
  const showScores = createScoreboard(root, methods);
  /** @type {Run | undefined} */
  let run;
  let running = script();
  let fraction = 0;
  let stale = true;

  function upToDateRun() {
    const next = script();
    const sameStart = JSON.stringify({ ...next, acts: '' }) === JSON.stringify({ ...running, acts: '' });
    // A new act lies in the next frame, so the run so far still stands.
    const onlyNewActs = sameStart && next.acts.startsWith(running.acts);
    if (!run || !onlyNewActs || values.frame < run.frame + Number(next.acts !== running.acts)) {
      run?.dispose();
      run = new Run(simulateEpisode(next));
    } else if (next.acts !== running.acts) {
      run.continueWith(simulateEpisode(next));
    }
    running = next;
    return run;
  }

  /**
   * @param {Run} run
   * @param {Answer} answer
   * @param {Answer[] | undefined} smoothed
   */
  function showNumbers(run, answer, smoothed) {
    const { frame, episode, tracker, lastReading, paper, live } = run;
    const { count, names, steps } = episode;
    showMatrix({ rows: count, columns: count + 1, values: tracker.probabilities().values, names: [...names, '?'] });
    showScores([...live.errors.keys()], {
      lastReading: scoreOf(lastReading.errors),
      paper: scoreOf(paper.errors),
      live: scoreOf(live.errors),
      smoothed: smoothed && scoreOf(smoothed.slice(0, frame + 1).map((one, at) => errorOf(one, steps[at]))),
    });
    const wrong = Math.round(count * errorOf(answer, steps[frame]));
    show(root, { frame: String(frame), wrong: `${wrong} of ${count}` });
    onFrame?.(run);
  }

  const wake = frameLoop(root, (seconds) => {
    if (values.playing && run?.frame === values.frame && !field.picked.place) {
      fraction += seconds * framesPerSecond * belief.paceAt(values.frame);
      values.frame = (values.frame + Math.floor(fraction)) % frames;
      fraction %= 1;
    }
    const current = !run || stale || values.frame < run.frame ? upToDateRun() : run;
    const changed = stale || current.frame < values.frame;
    const deadline = performance.now() + catchUpBudget;
    while (current.frame < values.frame && (current.frame < 0 || performance.now() < deadline))
      current.step(current.frame === values.frame - 1);
    const behind = current.frame < values.frame;

    const allSmoothed = smoothed?.(current.episode);
    const answer = (method() === 'live' && allSmoothed?.[current.frame]) || current[method()].answer;
    if (changed) {
      belief.show(current, {
        method: answer === allSmoothed?.[current.frame] ? 'smoothed' : method(),
        acts: running.acts,
      });
      showNumbers(current, answer, allSmoothed);
      root.ariaBusy = String(behind);
      root.dataset.scene = scenes[running.scene].kind;
    }
    field.show(belief.marked(episodeScene(current.episode, current.frame + fraction, answer), current.frame));
    stale = false;
    return behind || values.playing;
  });

  const buttons = transport({
    play: (playing) => state.set({ playing }),
    step: () => state.set({ playing: false, frame: (values.frame + 1) % frames }),
    reset() {
      onReset?.();
      state.set({ frame: 0 });
    },
  });
  find(root, '.controls').prepend(buttons.node);

  function refresh() {
    stale = true;
    root.ariaBusy = 'true';
    buttons.set(values.playing);
    wake();
  }

  state.onChange((changed) => {
    if (changed.includes('frame')) fraction = 0;
    refresh();
  });
  refresh();
  return { field, refresh, episode: () => run?.episode };
}

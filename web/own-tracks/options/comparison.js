import { choice, slider } from '../../shared/controls.js';
import { element, find, show } from '../../shared/dom.js';
import { methods as sharedMethods } from '../../shared/methods.js';
import { createScoreboard } from '../../shared/tracking/scoreboard.js';
import { isDated } from '../words.js';

/** @import { Job, Method } from '../work/job.js' */
/** @import { Session, Shown } from '../session.js' */

/** @type {Record<Method, { label: string, color: string, dash: number[] }>} */
const methods = {
  smoothed: sharedMethods.smoothed,
  live: { ...sharedMethods.live, label: 'Our tracker, live' },
  paper: sharedMethods.paper,
  majority: { label: 'Majority vote', color: 'purple', dash: [4, 4] },
  lastReading: sharedMethods.lastReading,
};
const keys = /** @type {Method[]} */ (Object.keys(methods));

/** From 1 to a billion, as a good κ_tr grows with the square of the number of identities. */
const kappas = Array.from({ length: 73 }, (_, stop) => Number((10 ** (stop / 8)).toPrecision(2)));

/**
 * The choice of method, and how those that have run compare.
 * @param {HTMLElement} root
 * @param {Session} session
 */
export function createComparison(root, session) {
  const options = Object.fromEntries(keys.map((key) => [key, methods[key].label]));
  const method = choice({ label: 'Method', options }, (key) =>
    session.change(() => ({ method: /** @type {Method} */ (key) })),
  );
  let transitionKappa = 1;
  const kappa = slider({ label: 'Memory, κ_tr', stops: kappas }, (value) => {
    transitionKappa = value;
  });
  kappa.node.firstChild?.replaceWith(element('span', {}, 'Memory, κ', element('sub', {}, 'tr')));
  // Each value is a run over the whole file, so it waits until the slider is let go.
  kappa.node.addEventListener('change', () => session.change(() => ({ transitionKappa })));
  find(root, '.methods').append(kappa.node, method.node);
  const showBoard = createScoreboard(root, methods);

  /** @type {Shown['outcome']['scores']} */
  let scores = {};
  /** @type {Job | undefined} */
  let scored;

  /** @param {Shown} shown */
  function showChoice({ job, outcome }) {
    method.set(job.method);
    kappa.node.hidden = job.method !== 'paper';
    if (outcome.transitionKappa !== undefined) kappa.set(Math.max(1, outcome.transitionKappa));
  }

  /** @param {Shown} shown */
  function showScores({ job, replay, outcome }) {
    const same = /** @type {const} */ (['input', 'experiment', 'identities', 'saved']).every(
      (key) => job[key] === scored?.[key],
    );
    scores = { ...(same && scores), ...outcome.scores };
    scored = job;
    const origin = isDated(replay) ? replay.times[0] : 0;
    const timeOf = (/** @type {number} */ step) => (replay.scenes.length > 1 ? step : replay.times[step] - origin);
    showBoard(scores[job.method]?.steps.map(timeOf) ?? [], scores, job.method);
    show(root, { chart: outcome.wrong ? 'Error over time' : 'Expected error, by its own confidence' });
  }

  return { showChoice, showScores };
}

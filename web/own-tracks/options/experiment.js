import { slider } from '../../shared/controls.js';
import { find, show } from '../../shared/dom.js';
import { percent } from '../../shared/format.js';

/**
 * Offers to give a recording with no readings the paper's simulated swaps and readings.
 * @param {HTMLElement} root
 * @param {import('../session.js').Session} session
 * @returns {(shown: import('../session.js').Shown) => void}
 */
export function createExperiment(root, session) {
  const panel = find(root, '.experiment');
  const button = find(panel, '[data-do="simulate"]');
  const rates = { swapRate: 0.1, misreadRate: 0.3, missingRate: 0.6, repeatRate: 0 };
  const labels = {
    swapRate: 'Swaps on contact',
    misreadRate: 'Wrong readings',
    missingRate: 'Missing readings',
    repeatRate: 'Readings that repeat',
  };
  const stops = Array.from({ length: 20 }, (_, stop) => stop / 20);
  for (const key of /** @type {(keyof typeof rates)[]} */ (Object.keys(rates))) {
    const control = slider({ label: labels[key], stops, format: percent }, (value) => {
      rates[key] = value;
    });
    control.set(rates[key]);
    button.before(control.node);
  }
  let seed = 0;
  button.addEventListener('click', () => session.simulate({ ...rates, seed }));

  const leave = find(panel, '[data-do="leave-experiment"]');
  leave.addEventListener('click', () => session.simulate(undefined));

  return ({ job, replay, asking }) => {
    leave.hidden = !job.experiment;
    panel.hidden = replay.hasReadings || (!job.experiment && asking.answers.length > 0);
    seed = job.experiment ? job.experiment.seed + 1 : 0;
    button.textContent = job.experiment ? 'Simulate again' : 'Make it an experiment';
    show(panel, {
      experiment: job.experiment
        ? 'This is an experiment: the motion is your file’s, but the swaps, the readings and the truth are simulated.'
        : 'If the file does have readings, choose their column above, or add them from a second file. Or simulate them: ' +
          'identities then swap between tracks that come close, and are read unreliably.',
    });
  };
}

/** The paper's simulation and its experiments. */
export { simulateFrame } from './frame.js';
export { simulateMotion } from './motion.js';
export { runExperiment } from './run.js';

/** @typedef {import('./run.js').ExperimentRow} ExperimentRow */
/** @typedef {import('./motion.js').Motion} Motion */

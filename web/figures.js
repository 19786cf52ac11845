import { bellCurve } from './lessons/bell-curve/index.js';
import { experiments } from './lessons/experiments/index.js';
import { multiplyForget } from './lessons/multiply-forget/index.js';
import { partialReadings } from './lessons/partial-readings/index.js';
import { permutations } from './lessons/permutations/index.js';
import { rankings } from './lessons/rankings/index.js';
import { tryIt } from './lessons/try-it/index.js';
import { whoIsWho } from './lessons/who-is-who/index.js';
import { openingSphere, openingTracking } from './opening/index.js';
import { turnSetting } from './shared/sphere/orbit.js';

/**
 * Every figure on the page. Its markup is included by index.html. Each has a setting for the turn of any sphere in it.
 * @type {import('./shared/settings.js').Figure[]}
 */
export const figures = [
  openingTracking,
  openingSphere,
  bellCurve,
  permutations,
  multiplyForget,
  partialReadings,
  whoIsWho,
  experiments,
  rankings,
  tryIt,
].map((figure) => ({ ...figure, settings: { ...figure.settings, turn: turnSetting } }));

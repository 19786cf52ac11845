import {
  checkLength,
  checkNumber,
  checkNumbers,
  checkOptions,
  checkPermutation,
  checkSeed,
  POSITIVE,
  PROBABILITY,
  whole,
} from '../check.js';
import { collect } from '../core.js';
import { packModel } from '../tracking/model.js';

/**
 * @typedef {object} FrameOptions
 * @property {ArrayLike<number>} positions x and y of each track.
 * @property {ArrayLike<number>} identityOfTrack The truth before this frame.
 * @property {number} swapDistance
 * @property {number} frame With `seed`, this fixes the draw; give each frame of a run its own number.
 * @property {number} [swapRate] 0.1 by default.
 * @property {number} [misreadRate] 0.2 by default.
 * @property {number} [missingRate] 0 by default.
 * @property {number} [seed] 0 by default.
 */

const OPTIONS = [
  'positions',
  'identityOfTrack',
  'swapDistance',
  'frame',
  'swapRate',
  'misreadRate',
  'missingRate',
  'seed',
];

/**
 * One frame of the paper's simulation: identities swap between tracks that are close, and then each is read, perhaps
 * wrongly or not at all. It keeps no state, so positions can come from anywhere.
 * @param {FrameOptions} options
 * @returns {{ identityOfTrack: Int32Array, readings: Int32Array, swaps: Int32Array }} The new truth, the identity read
 *   on each track or -1, and the tracks that swapped, two by two.
 */
export function simulateFrame(options) {
  const { positions, frame, missingRate = 0, seed = 0 } = checkOptions('options', options, OPTIONS);
  const before = checkPermutation('identityOfTrack', options.identityOfTrack);
  const [identityOfTrack, readings, swaps] = collect('simulateFrame', [
    checkNumbers('positions', checkLength('positions', positions, 2 * before.length)),
    before,
    packModel(options, '', () => checkNumber('swapDistance', options.swapDistance, POSITIVE)),
    checkNumber('missingRate', missingRate, PROBABILITY),
    checkSeed(seed),
    checkNumber('frame', frame, whole(0, Number.MAX_SAFE_INTEGER)),
  ]);
  return { identityOfTrack, readings, swaps };
}

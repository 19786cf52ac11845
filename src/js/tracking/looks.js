/** What the objects of a live step look like, from a picture or from the user's own vectors. */
import { checkPicture } from '../appearance.js';
import { checkLength, checkList, wrongType, wrongValue } from '../check.js';
import { checkLimit, limits } from '../limits.js';

/** @import { Observation } from './frame-writer.js' */

/**
 * The vectors one after another, with NaN for an observation that has none.
 * @param {ArrayLike<Observation>} observations
 */
function vectorsOf(observations) {
  let values = new Float32Array();
  for (let at = 0; at < observations.length; at++) {
    const { appearance } = observations[at];
    if (appearance === undefined || appearance === null) continue;
    const name = `observations[${at}].appearance`;
    if (values.length === 0) {
      if (checkList(name, appearance).length === 0) throw wrongValue(name, appearance, 'at least one number');
      checkLimit(`${name} has`, appearance.length, 'numbers', limits.appearanceDimension);
      values = new Float32Array(observations.length * appearance.length).fill(NaN);
    }
    const { length } = checkLength(name, appearance, values.length / observations.length);
    const odd = Array.isArray(appearance) ? appearance.findIndex((value) => typeof value !== 'number') : -1;
    if (odd >= 0) throw wrongType(`${name}[${odd}]`, appearance[odd], 'a number');
    values.set(appearance, at * length);
  }
  return values;
}

/**
 * The binding that takes a step with some appearance, and its further arguments.
 * @param {ArrayLike<Observation>} observations
 * @param {boolean} hasVectors
 * @param {import('../appearance.js').Picture | undefined} picture
 * @returns {[string, ...import('../boundary.js').Argument[]]}
 */
export function withLooks(observations, hasVectors, picture) {
  if (picture === undefined) return ['trackerStepWithLooks', vectorsOf(observations)];
  if (hasVectors) throw new RangeError('picture is given beside an appearance; expected one of them');
  const { data, width, height } = checkPicture(picture);
  return ['trackerStepWithPicture', data, width, height];
}

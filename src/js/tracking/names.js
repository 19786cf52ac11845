import { checkList, describe, wrongType } from '../check.js';
import { checkLimit, LIMITS } from '../limits.js';

/**
 * @param {unknown} value
 * @returns {value is string | number}
 */
export const isName = (value) => typeof value === 'string' || Number.isFinite(value);

/**
 * @param {string} name
 * @param {unknown} value
 */
export function checkName(name, value) {
  if (!isName(value)) throw wrongType(name, value, 'a string or a finite number');
  return value;
}

/**
 * Distinct names of identities, each with its index. A number stands for its text.
 * @param {string} name
 * @param {unknown} value
 */
export function checkIdentities(name, value) {
  const list = checkList(name, value, 'names');
  checkLimit(`${name} has`, list.length, 'names', LIMITS.objects);
  /** @type {Map<string, number>} */
  const indices = new Map();
  for (let i = 0; i < list.length; i++) {
    const identity = String(checkName(`${name}[${i}]`, list[i]));
    if (indices.has(identity)) {
      throw new RangeError(`${name}[${i}] is ${describe(identity)} again; expected each name once`);
    }
    indices.set(identity, i);
  }
  return indices;
}

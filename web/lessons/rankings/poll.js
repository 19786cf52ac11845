// A poll as a link holds it: "Tea|Milk|Juice" are the things, lettered from A, and "BAC3CAB1" says that three people
// put B first, then A, then C, and one put C first.
import { letters } from '../../shared/grid.js';

/** @typedef {{ order: string, count: number }} Vote An order is the things' letters, the favourite first. */

export const [fewestThings, mostThings, longestName] = [3, 10, 40];

/**
 * Why these cannot be the things of a poll, if they cannot.
 * @param {string[]} names
 */
export function problemWith(names) {
  if (names.length < fewestThings || names.length > mostThings) {
    return `This figure ranks ${fewestThings} to ${mostThings} things, not ${names.length}.`;
  }
  const twice = names.find((name, at) => names.indexOf(name) < at);
  return twice && `“${twice}” is there twice.`;
}

/** @param {string[]} names */
export const writeThings = (names) => names.map((name) => name.replaceAll('|', '/').slice(0, longestName)).join('|');

/** @param {string} text */
export function areThings(text) {
  const names = text.split('|');
  return names.every((name) => name && name.length <= longestName) && !problemWith(names);
}

/**
 * The votes in a text that are orders of so many things.
 * @param {string} text
 * @param {number} size
 * @returns {Vote[]}
 */
export function readVotes(text, size) {
  const votes = Array.from(text.matchAll(/([A-Z]+)([1-9]\d{0,4})/g), ([, order, count]) => ({ order, count: +count }));
  return votes.filter(({ order }) => [...order].sort().join('') === letters.slice(0, size).join(''));
}

/**
 * Adds up equal orders, and writes them in the order of the alphabet.
 * @param {Vote[]} votes
 */
export function writeVotes(votes) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const { order, count } of votes) counts.set(order, Math.min(99_999, (counts.get(order) ?? 0) + count));
  return [...counts]
    .map((entry) => entry.join(''))
    .sort()
    .join('');
}

/**
 * The place of each thing, from 0.
 * @param {string} order
 */
export const rankingOf = (order) => letters.slice(0, order.length).map((letter) => order.indexOf(letter));

/** @param {ArrayLike<number>} ranking */
export const orderOf = (ranking) =>
  Array.from(ranking, (_, place) => letters[Array.from(ranking).indexOf(place)]).join('');

/** Which files of a folder are the frames of a video, and in what order. */
import { readdir } from 'node:fs/promises';
import { quoted } from '../../check.js';
import { explain } from './explain.js';

const IMAGE = /^[^.].*\.(?:jpe?g|png|bmp|tiff?|webp|p[gp]m)$/i;
const NUMBER = /\d+(?:\.\d+)?/g;

/** @param {string} name */
const patternOf = (name) => name.toLowerCase().replace(NUMBER, '#');

/**
 * 0.05.png comes before 0.1.png. But if there are both clip1.1.png and clip1.10.png, the dot divides two numbers.
 * @param {string[]} names
 */
function inOrder(names) {
  const padded = names.map((name) =>
    name.replace(NUMBER, (number) => number.replace(/(?:\.(\d+))?$/, (_, digits = '') => `.${digits.padEnd(18, '0')}`)),
  );
  const keys = new Set(padded).size === names.length ? padded : names;
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...names.keys()].sort((one, other) => compare(keys[one], keys[other])).map((at) => names[at]);
}

/**
 * The frames are named alike, but for their numbers. A pattern of names that is at most half as common as the commonest
 * is that of other pictures, such as a background or a plot.
 * @param {string} path
 * @param {(warning: string) => void} warn
 */
export async function framesIn(path, warn) {
  const names = (await readdir(path).catch(explain(`Cannot read ${path}`))).filter((name) => IMAGE.test(name));
  if (names.length === 0) throw new Error(`${path} is a folder with no pictures in it, such as .jpg or .png files.`);
  const counts = new Map();
  for (const pattern of names.map(patternOf)) counts.set(pattern, (counts.get(pattern) ?? 0) + 1);
  const most = [...counts.values()].reduce((one, other) => Math.max(one, other));
  const isFrame = (/** @type {string} */ name) => 2 * counts.get(patternOf(name)) > most;
  const strays = names.filter((name) => !isFrame(name));
  if (strays.length > 0) {
    const more = strays.length > 1 ? ` and ${strays.length - 1} more` : '';
    warn(`Pictures in ${path} that are not named like its frames were passed over: ${quoted(strays[0])}${more}.`);
  }
  return inOrder(names.filter(isFrame));
}

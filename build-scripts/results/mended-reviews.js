/** The error that a review leaves after so many questions, when it starts from the mended tracks. */
import { resolveIdentities } from 'permsphere/tracks';
import { idf1 } from './idf1.js';
import { meanOf } from './mending.js';
import { clipsIn, openClip } from './mending-data.js';
import { answerFromTruth } from './reviewer.js';
import { formatTable } from './table.js';

const COUNTS = [0, 5, 10, 20, 40, 80];

/**
 * For each clip of a folder, the error and its expectation at the start and after each question.
 * @param {string} folder
 * @param {import('./mending-data.js').Source} source
 * @param {number} questions
 */
export async function reviewAll(folder, source, questions, isByPictures = false) {
  const reviews = [];
  for (const clip of clipsIn(folder)) {
    const { table, appearance } = await openClip(clip, source);
    const options = { appearance };
    const errorOf = (/** @type {{ identity: ArrayLike<number> }} */ { identity }) => 1 - idf1(table, identity);
    const first = resolveIdentities(table, options);
    const start = { error: errorOf(first), expected: 1 - meanOf([...first.confidence], Number), milliseconds: 0 };
    reviews.push([start, ...answerFromTruth(table, questions, { options, errorOf, isByPictures })]);
  }
  return reviews;
}

export async function printMendedReviews() {
  const rows = [];
  for (const [folder, source, answers] of /** @type {const} */ ([
    ['footage', 'motion', 'names'],
    ['footage', 'video', 'names'],
    ['footage', 'vectors', 'names'],
    ['footage', 'video', 'same or different'],
    ['scenes', 'motion', 'names'],
  ])) {
    const reviews = await reviewAll(folder, source, Math.max(...COUNTS), answers !== 'names');
    const after = COUNTS.map((count) => {
      const steps = reviews.map((all) => all[Math.min(count, all.length - 1)]);
      return `${meanOf(steps, ({ error }) => error).toFixed(3)} (${meanOf(steps, ({ expected }) => expected).toFixed(3)})`;
    });
    const times = reviews.flatMap((all) => all.slice(1).map(({ milliseconds }) => milliseconds)).sort((a, b) => a - b);
    rows.push([
      `${folder}, ${source}`,
      answers,
      ...after,
      `${times[times.length >> 1].toFixed(0)}, ${times.at(-1)?.toFixed(0)}`,
    ]);
  }
  console.log('From the mended tracks: 1 − IDF1 after so many questions, and in brackets what the review expects.\n');
  console.log(`${formatTable(['data', 'answers', ...COUNTS.map(String), 'median and most ms'], rows)}\n`);
}

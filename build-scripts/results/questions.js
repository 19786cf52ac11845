/** `npm run questions`: the error that a review leaves after so many questions, beside naming everyone now and then. */
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { readTracks, resolveIdentities, scoreIdentities } from 'permsphere/tracks';
import { dataFolder, dataSets } from './data-sets.js';
import { printMendedReviews } from './mended-reviews.js';
import { answerFromTruth, evenClicks } from './reviewer.js';
import { formatTable } from './table.js';

const COUNTS = [10, 20, 30, 53, 80, 120, 200];

if (!existsSync(dataFolder)) {
  console.error('../shared/data is absent, so there is nothing to measure.');
  process.exit(2);
}

await printMendedReviews();

const measured = dataSets()[0].files.map((file) => {
  const [table, clicked] = [null, 'clicks'].map((label) => readTracks(readFileSync(file), { columns: { label } }));
  const clicks = clicked.label.filter((label) => label >= 0).length;
  const steps = answerFromTruth(table, Math.max(clicks, ...COUNTS));
  const after = (/** @type {number} */ count) => steps[Math.min(count, steps.length) - 1];
  const even = COUNTS.map(
    (count) => scoreIdentities(table, resolveIdentities(table, { corrections: evenClicks(table, count) })).error,
  );
  return { file, clicks, clicksError: scoreIdentities(clicked, resolveIdentities(clicked)).error, after, even, steps };
});

/** @param {(one: (typeof measured)[0]) => number} figure */
const mean = (figure) => (measured.reduce((sum, one) => sum + figure(one), 0) / measured.length).toFixed(3);

console.log('The tracker files with no readings: the share of rows named wrongly, in the mean over the files.\n');
console.log(
  formatTable(
    ['questions', ...COUNTS.map(String)],
    [
      ['evenly spaced clicks', ...COUNTS.map((_, at) => mean(({ even }) => even[at]))],
      ['review', ...COUNTS.map((count) => mean(({ after }) => after(count).error))],
      ['what it expects', ...COUNTS.map((count) => mean(({ after }) => after(count).expected))],
    ],
  ),
);
console.log('\nWith as many questions as each file has clicks.\n');
console.log(
  formatTable(
    ['file', 'questions', 'clicks', 'review'],
    [
      ...measured.map(({ file, clicks, clicksError, after }) => [
        basename(file, '.csv'),
        String(clicks),
        clicksError.toFixed(3),
        after(clicks).error.toFixed(3),
      ]),
      [
        'mean',
        mean(({ clicks }) => clicks),
        mean(({ clicksError }) => clicksError),
        mean(({ clicks, after }) => after(clicks).error),
      ],
    ],
  ),
);
const times = measured.flatMap(({ steps }) => steps.map(({ milliseconds }) => milliseconds)).sort((a, b) => a - b);
console.log(
  `\nFrom an answer to the next question: ${times[times.length >> 1].toFixed(0)} ms in the median, ${times.at(-1)?.toFixed(0)} ms at most.`,
);

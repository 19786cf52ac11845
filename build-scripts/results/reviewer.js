/** A person who knows the truth. The review itself never sees it. */
import { Review, scoreIdentities } from 'permsphere/tracks';

/** @import { Resolution, TracksTable } from 'permsphere/tracks' */

/**
 * Answers up to so many questions, with a skip where a row has no truth. A skip counts as a question.
 * @param {TracksTable} table
 * @param {number} count
 * @param {{ options?: import('permsphere/tracks').ResolveOptions, errorOf?: ((result: Resolution) => number) | null,
 *   isByPictures?: boolean }} [how] With `isByPictures` it gives no names. It says, as on the page, whether the row is
 *   the same as the example of the likeliest identity.
 */
export function answerFromTruth(table, count, how = {}) {
  const { options, errorOf = (result) => scoreIdentities(table, result).error, isByPictures } = how;
  const review = new Review({ ...table, truth: null, truths: [] }, options);
  const truthOf = (row = -1) => table.truths[table.truth?.[row] ?? -1];
  const steps = [];
  for (let question = review.nextQuestion(); question && steps.length < count; ) {
    const { row, guesses } = question;
    const partner = guesses.find(({ example = row }) => example !== row);
    const start = performance.now();
    if (truthOf(row) === undefined || (isByPictures && truthOf(partner?.example) === undefined)) review.skip(row);
    else if (!isByPictures) review.answer(row, truthOf(row));
    else review[truthOf(row) === truthOf(partner?.example) ? 'answer' : 'ruleOut'](row, partner?.identity ?? '');
    question = review.nextQuestion();
    const milliseconds = performance.now() - start;
    steps.push({
      milliseconds,
      expected: review.expectedError,
      error: errorOf?.(review.result()) ?? Number.NaN,
    });
  }
  review.dispose();
  return steps;
}

/**
 * So many corrections, made by naming everyone in view in evenly spaced frames. The last frame may be left unfinished.
 * @param {TracksTable} table
 * @param {number} count
 */
export function evenClicks({ frame, truth, truths }, count) {
  const rows = [...frame.keys()].filter((row) => (truth?.[row] ?? -1) >= 0);
  const frames = [...new Set(rows.map((row) => frame[row]))].sort((a, b) => a - b);
  for (let stops = 1; ; stops++) {
    const chosen = new Set(
      Array.from({ length: stops }, (_, stop) => frames[Math.floor(((stop + 0.5) * frames.length) / stops)]),
    );
    const clicked = rows.filter((row) => chosen.has(frame[row]));
    if (clicked.length < count && stops < frames.length) continue;
    return clicked.slice(0, count).map((row) => ({ row, identity: truths[truth?.[row] ?? -1] }));
  }
}

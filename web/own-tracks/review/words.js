/** The sentences of the review. */
import { rowName, shortName } from '../words.js';

/** @import { Shown } from '../session.js' */

/** Below this expected error, it says that one could stop. */
const littleError = 0.01;

/**
 * What an answer says, as the list of answers has it.
 * @param {Shown['asking']['answers'][0]} answer
 */
export function answerInWords({ identity, not, edit }) {
  if (not !== undefined) return `not ${shortName(not)}`;
  if (identity === undefined) return 'skipped';
  const name = shortName(identity ?? 'nobody');
  if (!edit) return name;
  const own = shortName(edit.of);
  return {
    rename: `${own} renamed to ${name}`,
    merge: `${own} merged into ${name}`,
    split: `${name} split off from ${own}`,
    swap: `${own} swapped with ${name}`,
    remove: `${own} removed`,
  }[edit.kind];
}

/**
 * What the reader should know of the answer that they have just given.
 * @param {Shown} shown
 */
export function replyInWords({ replay, asking: { reply, refusal, answers, staysPut } }) {
  const last = answers.at(-1);
  if (refusal) return refusal;
  if (reply?.renames) return `${reply.renames} is now called ${last?.identity} throughout.`;
  if (!reply?.contradicts.length) return staysPut && reply && last ? `Done: ${answerInWords(last)}.` : '';
  const said = (/** @type {number} */ row) =>
    answers
      .slice(0, -1)
      .flatMap((answer) => [answer, ...(answer.also ?? [])])
      .findLast((answer) => answer.row === row)?.identity ?? 'nobody';
  const earlier = reply.contradicts.map((row) => `${shortName(said(row))} at ${rowName(replay, row)}`).join(', and ');
  return `That goes against your answer ${earlier}. It was taken; if it was a slip, undo it.`;
}

/**
 * @param {Shown['asking']} asking
 * @param {boolean} isOutsideVideo There is a video, but not of the question.
 */
export function adviceOn({ question, expectedError, isPicked }, isOutsideVideo) {
  if (!question)
    return 'Play it through to check, and click any object that is named wrongly. The downloads are below the timeline.';
  if (isOutsideVideo) return 'This moment is not in the video. Drop the one that has it, or check the first frame.';
  return expectedError < littleError && !isPicked ? 'Little is left to mend, so you could stop here.' : '';
}

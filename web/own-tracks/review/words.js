/** The sentences of the review. */
import { counted, momentName, rowName, shortName } from '../words.js';

/** @import { Shown } from '../session.js' */

/** Below this expected error, it says that one could stop. */
const littleError = 0.01;

/** @type {Record<string, string>} */
const kinds = { swap: 'swap', join: 'join', split: 'split', remove: 'removal' };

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
    keep: `${kinds[edit.of]} kept`,
    revert: `${kinds[edit.of]} taken back`,
  }[edit.kind];
}

/**
 * @param {Shown} shown
 * @param {import('permsphere/tracks').Change} change
 */
export function changeInWords({ replay, outcome }, { kind, tracks, rows, row, earlierRow = row }) {
  const [name, earlier] = [row, earlierRow].map((one) => shortName(outcome.identities[outcome.identity[one]] ?? ''));
  const [track, former] = [row, earlierRow].map((one) => replay.tracks[replay.track[one]]);
  const [now, then] = [row, earlierRow].map((one) => momentName(replay, replay.step[one]));
  return {
    swap: `Tracks ${new Intl.ListFormat('en-GB').format(tracks)} are taken to have swapped at ${now}. Track ${track} goes on as ${name}.`,
    join: `Track ${track} starts at ${now}. It is taken for ${name}, last seen on track ${former} at ${then}.`,
    split: `Track ${track} is taken to pass from ${earlier} to someone new, ${name}, at ${now}.`,
    remove: `From ${now}, ${counted(rows, 'row')} of track ${track} ${rows === 1 ? 'is' : 'are'} taken for a false detection.`,
  }[kind];
}

/**
 * Why an edit or an answer was not taken. Where the reader may have meant a merge, it also has that question.
 * @param {Shown} shown
 * @returns {{ text: string, title?: string, button?: string } | undefined}
 */
export function refusalInWords({ replay, asking: { refusal } }) {
  if (!refusal) return undefined;
  const { code, edit, facts: { name = '', of = '', rows = [] } = {} } = refusal;
  const [own, other] = [of, name].map(shortName);
  const title = `Merge ${own} into ${other}?`;
  if (code === 'name-taken' && edit === 'rename')
    return { text: `${other} is another identity.`, title, button: 'Merge them' };
  if (code === 'overlap') {
    const both = `${own} and ${other} are both in view in ${counted(rows.length, 'frame')}, from ${momentName(replay, replay.step[rows[0]])}.`;
    const advice = `If ${own} is a duplicate there, those rows can be removed. Otherwise split one of the two first.`;
    return { text: `${both} ${advice}`, title, button: `Merge, and remove ${counted(rows.length, 'row')}` };
  }
  /** @type {Record<string, string>} */
  const texts = {
    nobody: 'This is nobody. Select an identity first.',
    'no-such-identity': name === of ? `That is ${own} already.` : `There is no ${other}. Pick one of the identities.`,
    'begins-here': `${own} begins here, so there is nothing to split.`,
    'no-such-change': 'That change is no longer there.',
  };
  return { text: texts[code ?? ''] ?? 'That could not be done here, and nothing was changed.' };
}

/**
 * What the reader should know of the answer that they have just given.
 * @param {Shown} shown
 */
export function replyInWords({ replay, asking: { reply, dropped, answers, staysPut } }) {
  const last = answers.at(-1);
  if (dropped > 0)
    return `${counted(dropped, 'later edit')} could not be made without it, and went too. Redo brings all back.`;
  if (reply?.renames) return `${reply.renames} is now called ${last?.identity} throughout.`;
  if (!reply?.contradicts.length) return staysPut && reply && last ? `Done: ${answerInWords(last)}.` : '';
  const said = (/** @type {number} */ row) =>
    answers
      .flatMap((answer) => [...(answer.also ?? []), ...(answer === last ? [] : [answer])])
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

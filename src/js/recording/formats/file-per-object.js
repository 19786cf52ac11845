/** A file for each object, with no column for the track, as TRex writes. The names of the files are the tracks. */
import { assignByHeading } from '../guess/by-heading.js';
import { rewriteTracks } from '../source/rewrite.js';
import { meaningOf } from '../text/headings.js';
import { findLayout } from '../text/layout.js';
import { Survey } from '../text/survey.js';
import { makeColumns, textSource } from './sources.js';
import { mayBeWide } from './wide-table.js';

/**
 * Names without the words that they all begin or end with: "fish0" and "fish1" for "clip_fish0.csv" and
 * "clip_fish1.csv".
 * @param {string[]} names
 */
function distinctParts(names) {
  const lists = names.map((name) => name.split(/([^\p{L}\p{N}]+)/u));
  const isShared = (/** @type {number} */ at) =>
    lists.every((words) => words.length > 1 && words.at(at) === lists[0].at(at));
  while (isShared(0)) for (const words of lists) words.shift();
  while (isShared(-1)) for (const words of lists) words.pop();
  return lists.map((words) => words.join(''));
}

/** @type {import('./index.js').Format} */
export const filePerObject = {
  name: 'a file an object',

  recognise({ files, layout }, request) {
    const roles = layout.header?.cells.map((heading) => meaningOf(heading)?.role) ?? [];
    return files.length > 1 && mayBeWide(request) && roles.includes('frame') && !roles.includes('track');
  },

  read(input, request) {
    const trackOfFile = distinctParts(input.files.map(({ name }) => name));
    const longest = input.texts.reduce((best, text, at) => (text.length > input.texts[best].length ? at : best), 0);
    const lines = findLayout(input.texts[longest], input.chosenNames).survey.rows;
    const survey = new Survey(lines.map((cells) => [...cells, trackOfFile[longest]]));
    const own = input.layout.header?.cells.map((name) => ({ name })) ?? [];
    const { columns, chosen } = makeColumns(
      request,
      [...own, { name: 'track', role: 'track', fromHeadings: true }],
      survey,
    );
    assignByHeading(columns, chosen, survey, request);
    return { ...textSource(input, columns, survey, { trackOfFile }), hasSlots: true };
  },

  write: rewriteTracks,
};

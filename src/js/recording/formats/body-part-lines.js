/** A table with a line for each body part of each track in each frame, as sleap-io and movement export. */
import { assignByHeading } from '../guess/by-heading.js';
import { namesBodyPart } from '../guess/pairs.js';
import { rewriteTracks } from '../source/rewrite.js';
import { columnOf } from '../source/roles.js';
import { isCertainty, meaningOf, wordsOf } from '../text/headings.js';
import { reportSkipped } from '../text/layout.js';
import { Survey } from '../text/survey.js';
import { makeColumns, textSource } from './sources.js';

const PART_HEADING =
  /^(?:body|key)?(?:part|point|node|joint|landmark|marker|kpt?)s?(?:name|id|idx|index|label|no|number)?$/;
/** With two parts or more, a track in a frame has half as many keys as lines, or fewer. This allows for lost parts. */
const MOST_KEYS_A_LINE = 0.75;

/** @type {import('./index.js').Format<{ partColumn: number }>} */
export const bodyPartLines = {
  name: 'a line a body part',

  recognise({ layout: { header, survey } }, { kind, choice }) {
    if (!header || kind !== 'tracks') return undefined;
    const all = [...header.cells.keys()];
    const named = new Set(Object.values(choice).flat());
    const isChosen = (/** @type {number} */ at) =>
      Array.isArray(choice) ? Boolean(choice[at]) : named.has(at) || named.has(header.cells[at].trim());
    const namesParts = (/** @type {number} */ at) =>
      PART_HEADING.test(wordsOf(header.cells[at]).join('')) ||
      (!survey.isNumeric(at) &&
        [...new Set(survey.values(at))].filter((name) => namesBodyPart(wordsOf(name))).length > 1);
    const partColumn = all.find((at) => !isChosen(at) && namesParts(at));
    if (partColumn === undefined) return undefined;
    const having = (/** @type {string} */ role) =>
      all.filter((at) => at !== partColumn && !survey.namesRows(at) && meaningOf(header.cells[at])?.role === role);
    const chosenKeys = all.filter((at) => isChosen(at) && !survey.hasFractions(at) && !survey.namesRows(at));
    const tracks = having('track');
    const keys = [...having('scene'), ...having('frame'), ...(tracks.length > 0 ? tracks : chosenKeys)];
    const lines = survey.distinctShare([...keys, partColumn]);
    // If the frame and the part alone tell the lines apart, the parts may be the tracks, as markers are.
    const isOfTracks = tracks.length > 0 || chosenKeys.length > 0;
    return isOfTracks && survey.distinctShare(keys) <= MOST_KEYS_A_LINE * lines && { partColumn };
  },

  read(input, request, { partColumn }) {
    const { header, survey } = input.layout;
    const headings = header?.cells ?? [];
    reportSkipped(input.layout, request.warn);
    const { columns, chosen } = makeColumns(
      request,
      headings.map((name) => ({ name })),
      survey,
    );
    const score = headings.findIndex((heading) => {
      const words = wordsOf(heading);
      return isCertainty(words.at(-1) ?? '') && (words.length === 1 || PART_HEADING.test(words.slice(0, -1).join('')));
    });
    // The lines of one part are a plain table.
    const part = survey.rows[0][partColumn];
    const ofOnePart = new Survey(survey.rows.filter((cells) => cells[partColumn] === part));
    assignByHeading(columns, chosen, ofOnePart, request, [partColumn, score]);
    const parts = [{ name: '', x: columnOf(columns, 'x'), y: columnOf(columns, 'y'), score }];
    return { ...textSource(input, columns, survey), partColumn, parts: parts.filter(({ x, y }) => x >= 0 && y >= 0) };
  },

  write: rewriteTracks,
};

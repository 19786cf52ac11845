/** A detector's output: a table with several rows in a frame, and no column for the track. Each row is untracked. */
import { assignByHeading } from '../guess/by-heading.js';
import { columnOf, positionsIn } from '../source/roles.js';
import { isAboutOtherThings, meaningOf } from '../text/headings.js';
import { reportSkipped } from '../text/layout.js';
import { Survey } from '../text/survey.js';
import { plainTable } from './plain-table.js';
import { makeColumns, textSource } from './sources.js';

const NO_TRACK = '-1';

/** @type {import('./index.js').Format} */
export const detections = {
  name: 'detections',

  recognise({ files, layout }, { kind, choice }) {
    if (kind !== 'tracks' || files.length > 1 || !layout.header || Array.isArray(choice)) return false;
    const hasTrack = layout.header.cells.some((heading) => meaningOf(heading)?.role === 'track');
    return 'track' in choice ? choice.track === null : !hasTrack;
  },

  read(input, request) {
    const survey = new Survey(input.layout.survey.rows.map((cells) => [...cells, NO_TRACK]));
    const own = input.layout.header?.cells.map((name) => ({ name })) ?? [];
    /** @type {Parameters<import('../notices/index.js').Warn>[]} */
    const warnings = [];
    const quiet = { ...request, warn: (/** @type {(typeof warnings)[0]} */ ...raised) => warnings.push(raised) };
    const { columns, chosen } = makeColumns(
      quiet,
      [...own, { name: 'track', role: 'track', fromHeadings: true }],
      survey,
    );
    assignByHeading(columns, chosen, survey, quiet);

    // A column of names under an unknown heading may be the track, and the user is then asked which it is.
    const mayBeTrack = (/** @type {(typeof columns)[0]} */ { name, role }, /** @type {number} */ at) =>
      !role && survey.holdsNames(at) && !survey.isConstant(at) && !isAboutOtherThings(name);
    const frame = columnOf(columns, 'frame');
    const isWhole = frame >= 0 && positionsIn(columns).length > 0;
    const isPlain = () =>
      survey.distinctShare([frame]) < 1 && columnOf(columns, 'label') < 0 && !columns.some(mayBeTrack);
    if (!isWhole || !('track' in request.choice || isPlain())) return plainTable.read(input, request, true);
    request.columns = columns;
    reportSkipped(input.layout, request.warn);
    for (const raised of warnings) request.warn(...raised);
    return textSource(input, columns, survey, { trackOfFile: [NO_TRACK] });
  },

  write(source, mending) {
    if (!source.rows.trackOfFile) return plainTable.write(source, mending);
    throw new RangeError('format is "own", but the file has no column for the track; expected "csv" or "mot"');
  },
};

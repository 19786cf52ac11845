/** The words for each thing that reading a file may have to assume or skip. */
import { quoted } from '../../check.js';
import { counted } from '../error.js';
import { unmatchedReading } from './refusals.js';

/** @import { Facts, Wording } from './index.js' */

/** @type {(names: string[], most: number) => string} */
export const listed = (names, most) =>
  names.slice(0, most).map(quoted).join(', ') + (names.length > most ? ' and more' : '');

/**
 * The subject of a sentence about the first of some rows. A binary file has no lines.
 * @param {Facts} facts
 */
const firstRow = ({ line }) => (line ? `Line ${line}` : 'A row');

/** @param {Facts} facts */
const inAll = ({ count }, noun = 'row') => `(${counted(count, noun)} in all)`;

/** @param {Facts} facts */
const skipped = ({ from, to }) => `${from === to ? `Line ${from} was` : `Lines ${from} to ${to} were`} skipped`;

/** @satisfies {Record<string, Wording>} */
export const WARNINGS = {
  'legacy-encoding': () =>
    'The file is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.',
  'newer-slp': ({ version, known }) =>
    `This .slp is of format ${version}, which is newer than the ${known} that this release knows. Check what is written back.`,
  title: (facts) => `${skipped(facts)} as a title.`,
  'more-headings': (facts) => `${skipped(facts)} as more headings or units.`,
  'commented-rows': (facts) =>
    `${firstRow(facts)} looks like a row, but was skipped as a comment ${inAll(facts, 'line')}.`,
  'short-rows': (facts) => `${firstRow(facts)} ends early ${inAll(facts)}. The missing cells were read as blank.`,

  'rows-counted': () => 'No column holds the frame, so the rows were counted, from 0.',
  wide: ({ objects, others }) =>
    `The file has a row a frame, and columns for ${counted(objects.length, 'object')}: ${listed(objects, 4)}.` +
    (others.length > 0 ? ` Those of ${listed(others, 4)} are not like the others, and were passed over.` : ''),
  'frames-from-repeats': () =>
    'The lines have no frame number, so a new frame was started wherever an id came again. Frames with no line are ' +
    'not counted. A file a frame, as Ultralytics writes them, is exact.',
  'shrunk-outlines': (facts) =>
    `${firstRow(facts)} has an outline of one point or none ${inAll(facts)}, and so no size.`,
  'mot-corners': () => [
    'Columns 5 and 6 move with columns 3 and 4, so they were read as the far corner of a box, not as its size.',
    'If that is wrong, say which column is which',
  ],
  'mot-assumed': () => [
    'The file has no header, and was read as MOTChallenge text: frame, track, left, top, width and height.',
    'If that is wrong, say which column is which',
  ],
  'later-columns': () => [
    'The file has no header, so its later columns are only kept.',
    'If one holds readings, say which',
  ],
  'constant-column': ({ skipped: one, taken }) => `Column ${one} never changes, so column ${taken} was taken for y.`,
  'first-of-two': ({ columns, role }) => [
    `Both ${columns.map(quoted).join(' and ')} could be the ${role}. The first was used.`,
    'Choose the other',
  ],
  'z-unused': ({ column }) =>
    `Column ${quoted(column)} is not used: tracks that pass above one another are taken to meet, which adds doubt.`,
  'z-taken': ({ column, z, role }) => [
    `Column ${quoted(column)} never changes, so ${quoted(z)} was taken for ${role}.`,
    'Undo that',
  ],
  'possible-scene': ({ column }) => [
    `The frames start again wherever column ${quoted(column)} changes.`,
    'If it parts scenes, say so',
  ],
  scenes: ({ columns, count }) => [
    `By ${columns.map(quoted).join(' and ')}, the file has ${counted(count, 'scene')}, and each is resolved apart.`,
    'If tracks run on from one to the next, join them',
  ],

  'class-column': ({ column }) =>
    `Column ${quoted(column)} has the same value on several tracks at once, so it is a class, and names no one.`,
  'possible-class': ({ column }) => [
    `Many tracks in a frame have the same value in column ${quoted(column)}.`,
    'If it is a class and not a reading, say so',
  ],
  'one-reading': ({ label }) =>
    `Every row has the reading ${quoted(label)}. Is that column a class, and not an identity?`,
  'distinct-readings': ({ column }) => [
    `Column ${quoted(column)} is different in every row, so it was not taken for readings.`,
    'If it holds them, say so',
  ],
  'possible-readings': ({ column }) => [
    `No heading is that of readings, but column ${quoted(column)} may hold them.`,
    'If so, choose it',
  ],
  'detector-confidence': ({ column }) => [
    `Beside a box, column ${quoted(column)} was taken for the detector's.`,
    "If it is the readings' own, say so",
  ],
  'confidence-without-reading': () =>
    "Rows with no reading have a confidence. If it is the detector's, do not use it as the readings'.",
  'too-many-groups': ({ count }) =>
    `The column of groups has ${counted(count, 'value')}, too many to be teams, so it is only kept.`,
  'unmatched-readings': (facts) =>
    `Line ${facts.line}: ${unmatchedReading(facts)}. ${counted(facts.count, 'such row')} had to be left out.`,

  'no-track': (facts) => `${firstRow(facts)} has no track ${inAll(facts)}. Such rows get no name.`,
  detections: () => 'No row has an id, so the tracks were made from the positions.',
  untracked: (facts) => `${firstRow(facts)} has the id -1 ${inAll(facts)}. Each became a track of its own.`,
  strays: (facts) =>
    `${firstRow(facts)} has track ${quoted(facts.track)}, which another row of frame ${facts.frame} has too and fits better ${inAll(facts)}. Each such row became untracked.`,
  'cut-off': (facts) => `${firstRow(facts)}, the last, is cut off, and was passed over.`,
  'packed-box': ({ column, names }) => [
    `The numbers in column ${quoted(column)} were read as ${names.join(', ')}.`,
    'If that is wrong, say which is which',
  ],
  repeats: (facts) =>
    `${firstRow(facts)} repeats ${facts.earlier ? `line ${facts.earlier}` : 'another'} ${inAll(facts, 'repeat')}. Each counts once.`,
  'no-position': (facts) => `${firstRow(facts)} has no position ${inAll(facts)}. Such rows are kept.`,
  padding: ({ values }) =>
    `Positions at ${values.map((/** @type {number} */ one) => `(${one}, ${one})`).join(' and ')} stand for what was not found, and were read as absent.`,
  'single-rows': () => 'Hardly any track has a second row. Is that column the track, and not a number for each row?',
  'one-position': () => 'Every row has the same position. Are those the right columns for it?',
  midnight: () => 'The times have no date. If the recording runs past midnight, add one, or its end is put first.',
};

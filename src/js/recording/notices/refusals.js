/** Each reason to refuse a file: its cause, and its words. A text that may follow "Line 7: " starts in lower case. */
import { quoted } from '../../check.js';
import { limits } from '../../limits.js';
import { counted } from '../error.js';

/** @import { Facts, Wording } from './index.js' */

const MOST_LISTED = 20;
const MEGABYTES = limits.fileBytes / 1e6;

/** @type {Record<string, string>} */
const OTHER_KINDS = {
  zip: 'a workbook (.xlsx, .ods) or a zip archive. Save the sheet as CSV, or unpack the archive',
  npz: 'a NumPy archive. Have the tool write CSV, as TRex does with `-output_format csv`',
  xls: 'an Excel workbook (.xls). Save the sheet as CSV',
  gzip: 'a gzip archive. Unpack it first, or open it as tracks with openTracks from permsphere/files',
  hdf5: 'an HDF5 file. Open it as tracks, by itself, with openTracks from permsphere/files',
  pdf: 'a PDF. Export the table as CSV',
  parquet: 'a Parquet file. Export it as CSV',
  matlab: 'a MATLAB file. Export the table as CSV',
  'utf-32': 'UTF-32 text. Save it as UTF-8',
  markup: 'JSON, XML or HTML, not a table. Export the rows as CSV',
  binary: 'not text in UTF-8, in Windows-1252, or in UTF-16 with a byte-order mark. Save the table as CSV, in UTF-8',
};

/** @type {Record<string, string>} */
const NEEDS = {
  frame: 'the frame (frame, time or timestamp)',
  track: 'the track (track, id or player)',
  label: 'the reading (label, jersey or number)',
  position: 'the position (x and y, a box, or latitude and longitude)',
};

/** @type {Record<string, string>} */
const CELL_FAULTS = {
  'not-a-number': 'is not a number',
  'too-large': 'is too large',
  'unclear-mark': 'could have a decimal mark or a thousands mark. Save the numbers without thousands marks',
  'not-a-confidence': 'is not a confidence: those run from 0 to 1, or throughout from 0 to 100',
  'no-time': 'is blank, and every row needs a frame or a time',
  'not-a-time': 'is not a number, or a time with the year first such as 2024-01-31T14:05:09',
  'impossible-time': 'is not a real time',
  latitude: 'is not a latitude in degrees',
  longitude: 'is not a longitude in degrees',
};

/** @param {string[]} names */
export const listed = (names) =>
  `${names.slice(0, MOST_LISTED).map(quoted).join(', ')}${names.length > MOST_LISTED ? ' and more' : ''}`;

/**
 * A choice is offered only once the file has been read with it.
 * @param {Facts} facts
 */
const tried = ({ choice }) =>
  choice && `If another column tells the ${Object.keys(choice)[0]}s apart, name it; the file reads`;

/** @param {Facts} facts */
export const unmatchedReading = ({ track, frame, scene }) =>
  `the tracks have no row for track ${quoted(track)} in frame ${frame}${scene ? ` of scene ${quoted(scene)}` : ''}`;

/** @satisfies {Record<string, [import('../error.js').TracksErrorCause, Wording]>} */
export const REFUSALS = {
  empty: ['not-a-table', () => 'The file is empty.'],
  'other-kind': ['not-a-table', ({ kind }) => `This is ${OTHER_KINDS[kind]}.`],
  'file-name': ['not-a-table', ({ text }) => `${quoted(text)} looks like the name of a file. Pass its contents.`],
  'no-table': [
    'not-a-table',
    () => 'No table was found. Expected rows such as "frame,track,x,y,label", with commas, semicolons, tabs or spaces.',
  ],
  'no-rows': ['not-a-table', () => 'The file has a header but no rows with a position.'],
  'file-changed': ['not-a-table', () => 'The file changed while it was being read.'],
  'damaged-gzip': ['not-a-table', () => 'The gzip archive is damaged or cut off. Copy it again.'],
  'unlike-files': [
    'not-a-table',
    ({ first, other }) =>
      `${quoted(first)} and ${quoted(other)} are not one recording. ` +
      (/\.trc$/i.test(first)
        ? 'The markers of a .trc file are read as objects, so a file for each person cannot be read. Export CSV.'
        : 'Several files must be text with the same columns.'),
  ],
  'no-frame-in-name': [
    'missing-column',
    ({ name }) => `With a file a frame, each name must end in a frame number of its own, and ${quoted(name)} does not.`,
  ],

  'too-many-bytes': [
    'too-large',
    ({ size }) => `The file has ${Math.ceil(size / 1e6)} MB, and the limit is ${MEGABYTES} MB.`,
  ],
  'unpacks-too-large': [
    'too-large',
    ({ isAnalysis }) =>
      `The file unpacks to more than the limit of ${MEGABYTES} MB.` +
      (isAnalysis
        ? ' An analysis file has room for every track in every frame, so give the .slp that it was made from.'
        : ''),
  ],
  'too-many-rows': [
    'too-large',
    ({ isWide }) =>
      `The file has more ${isWide ? 'positions' : 'rows'} than the limit of ${limits.rows / 1e6} million.`,
  ],
  'output-too-long': ['too-large', () => 'The output is longer than a JavaScript string can be. Split the file.'],

  'open-quote': ['malformed-row', () => 'a cell opens with a quote (") that does not close at its end.'],
  'row-above-header': ['malformed-row', ({ header }) => `a row of data stands above the header in line ${header}.`],
  'totals-row': ['malformed-row', () => 'this looks like a row of totals, and not a track. Delete it.'],
  'row-width': [
    'malformed-row',
    ({ cells, columns, isSpaced }) =>
      `the row has ${counted(cells, 'cell')}, and the table ${counted(columns, 'column')}.` +
      (cells > columns ? ' A cell that holds the separator needs quotes around it.' : '') +
      (cells < columns && isSpaced ? ' Where spaces separate the cells, write NA for a blank.' : ''),
  ],
  'not-a-label-line': [
    'malformed-row',
    () => 'expected the numbers that Ultralytics writes: a class, a box and an id.',
  ],

  'no-such-column': [
    'missing-column',
    ({ column, role, names }) =>
      `There is no column ${typeof column === 'number' ? `at index ${column}` : `named ${quoted(column)}`} for the ${role}. The columns are ${listed(names)}.`,
  ],
  'missing-roles': [
    'missing-column',
    (facts) => {
      const needs = facts.roles.map((/** @type {string} */ role) => NEEDS[role] ?? `the position's ${role}`);
      return [
        `no column holds ${needs.join(', or ')}. The columns are ${listed(facts.names)}.`,
        tried(facts) ?? 'Rename them, or say which is which',
      ];
    },
  ],
  'packed-position': [
    'missing-column',
    ({ cell }) =>
      `Cells such as ${quoted(cell)} hold several numbers. One column of (x, y) or of boxes can be read, under a heading and beside a column of tracks. Otherwise give each number a column of its own.`,
  ],
  'row-numbers': [
    'missing-column',
    (facts) => [
      `Column ${quoted(facts.column)} is different in every row, so it numbers the rows and not the tracks.`,
      tried(facts) ?? 'Say which holds the track',
    ],
  ],
  'readings-lack-scene': [
    'missing-column',
    () => ['The tracks have several scenes, and no column here says which a reading is in.', 'Add one, or name it'],
  ],

  'bad-cell': [
    'bad-value',
    ({ cell, column, fault }) =>
      `${cell ? quoted(cell) : 'the cell'} in column ${quoted(column)} ${CELL_FAULTS[fault]}.`,
  ],
  'no-tracks': [
    'bad-value',
    ({ column }) => `column ${quoted(column)} is blank in every row, and a row needs a track.`,
  ],

  'track-twice': [
    'duplicate-row',
    (facts) => [
      `track ${quoted(facts.track)} is in frame ${facts.frame} twice${facts.earlier ? `, here and in line ${facts.earlier}` : ''}, and the two rows differ. A track can be in one place at a time.`,
      tried(facts),
    ],
  ],
  'two-readings': [
    'duplicate-row',
    ({ track, frame, readings }) =>
      `track ${quoted(track)} has both ${readings.map(quoted).join(' and ')} in frame ${frame}. Keep one of them.`,
  ],

  'two-roles': ['ambiguous', ({ column, roles }) => `Column ${quoted(column)} cannot be both ${roles.join(' and ')}.`],
  'two-columns': [
    'ambiguous',
    ({ columns, role }) => [`Both ${columns.map(quoted).join(' and ')} could be the ${role}.`, 'Choose'],
  ],
  'unpaired-parts': [
    'ambiguous',
    ({ x, y }) => `There are ${x} columns for x and ${y} for y. Each body part needs both.`,
  ],
  'unknown-order': [
    'ambiguous',
    ({ choice }) =>
      choice
        ? [
            'The file has no header, and its numbers do not show which column is the frame and which the track.',
            `Add a header. Or, if the ${Object.keys(choice)[0]} comes first, say so`,
          ]
        : 'The file has no header, and in neither order are its first columns the frame, the track and the position of ' +
          'something that moves. If it does hold positions, add a header.',
  ],
  'no-motion': [
    'ambiguous',
    () => [
      'The file has no header, and if its first columns are the frame, the track and the position, then nothing moves or most rows repeat.',
      'Add a header, or say which column is which',
    ],
  ],
  'several-videos': [
    'ambiguous',
    ({ column, names }) =>
      `The pictures in column ${quoted(column)} are not numbered in one series, as ${listed(names)} show. Add a column for the frame, or one for the video.`,
  ],
  'unknown-reading-order': [
    'ambiguous',
    () => [
      'It has no header, and its first two columns fit as frame and track in either order.',
      'Add a header, or say which is which',
    ],
  ],

  'frames-against-times': [
    'unmatched-readings',
    ({ column, choice }) => [
      `It has frame numbers, and the tracks have times, in column ${quoted(column)}. Give times here too.`,
      choice && "Or have the tracks' rows counted",
    ],
  ],
  'no-reading-matches': [
    'unmatched-readings',
    (facts) => `${unmatchedReading(facts)}, or for any other reading. Do the two files number frames and tracks alike?`,
  ],

  'roster-without-header': [
    'missing-column',
    () => 'A roster has a name a line, or a header with a label column and perhaps a team column.',
  ],
  'empty-roster': ['not-a-table', () => 'The roster has no names.'],
};

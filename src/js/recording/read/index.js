/** Reads a file in steps: a format makes a source of it, and its rows become values and then a table. */
import { reporter, stage } from '../../progress.js';
import { TracksError } from '../error.js';
import { readAs, TEXT_FORMATS } from '../formats/index.js';
import { sentenceOf, warning, withFacts } from '../notices/index.js';
import { fileOfLine, sizeOf, TextInput } from '../text/input.js';
import { checkContents, checkReadOptions } from './options.js';
import { joinReadings, tidyReadings } from './readings.js';
import { withRemedy } from './remedy.js';
import { requireRoles } from './required-roles.js';
import { readSource } from './table.js';

/** @import { Request } from '../formats/index.js' */
/** @import { Facts, Notice } from '../notices/index.js' */
/** @import { Source } from '../source/index.js' */
/** @import { GivenFile } from '../text/input.js' */
/** @import { ReadOptions } from './options.js' */

/** @typedef {{ size: number, open: (request: Request) => Source }} Opener Has a format read some files. */

/**
 * Reads a table of tracks: CSV or the like, with or without a header, long or wide, or MOTChallenge text. It finds the
 * encoding, the separator and the columns, and lists what it had to assume in `warnings`.
 * @param {import('../text/contents.js').FileContents} contents The file's bytes or text.
 * @param {ReadOptions} [options]
 * @returns {import('../table.js').ReadTracksTable}
 * @throws {TracksError} If the file is wrong, ambiguous or past the limits.
 */
export function readTracks(contents, options = {}) {
  checkContents('contents', contents);
  return readTable(textOpener([{ name: '', contents }]), options);
}

/**
 * @param {GivenFile[]} files
 * @returns {Opener}
 */
export const textOpener = (files) => ({
  size: files.reduce((sum, file) => sum + sizeOf(file), 0),
  open(request) {
    const named = Array.isArray(request.choice) ? [] : Object.values(request.choice).flat();
    const input = new TextInput(
      files,
      named.filter((name) => typeof name === 'string'),
    );
    request.files = input.files;
    if (input.files.some(({ encoding }) => encoding === 'windows-1252')) request.warn('legacy-encoding');
    return /** @type {Source} */ (readAs(TEXT_FORMATS, input, request));
  },
});

/**
 * @param {Opener} opener
 * @param {ReadOptions} options
 */
export function readTable(opener, options) {
  const { columns, readings, readingColumns } = checkReadOptions(options);
  const report = reporter(options);
  const share = readings === undefined ? 0.95 : 0.65;

  const table = withRemedy(opener.size, columns, (choice, isTrial) => {
    /** @type {Notice[]} */
    const notices = [];
    const reportPart = stage(report, isTrial ? share : 0, share);
    const read = withSource(opener, { kind: 'tracks', choice }, notices, (source, request) =>
      readSource(source, request, reportPart),
    );
    return { ...read, notices, warnings: [] };
  });
  if (readings !== undefined) {
    const sceneHeadings = table.columns.filter(({ role }) => role === 'scene').map(({ name }) => name);
    const asked = { kind: /** @type {const} */ ('readings'), choice: readingColumns, sceneHeadings };
    withSource(textOpener([{ name: '', contents: readings }]), asked, table.notices, (source, { warn }) => {
      joinReadings(table, source, warn, stage(report, share, 1));
      table.readingColumns = source.columns;
    });
  }
  tidyReadings(table, (code, facts) => table.notices.push(warning(code, facts)));
  table.warnings = table.notices.map(sentenceOf);
  report(1);
  return table;
}

/**
 * Opens some files and hands their source to `read`. A fault or a warning in either comes out with the file and the
 * line that it is about, and a fault with the columns too.
 * @template Result
 * @param {Opener} opener
 * @param {Pick<Request, 'kind' | 'choice' | 'sceneHeadings'>} asked
 * @param {Notice[]} notices
 * @param {(source: Source, request: Request) => Result} read
 */
function withSource(opener, asked, notices, read) {
  /** @type {Request} */
  const request = {
    ...asked,
    columns: [],
    files: [],
    warn: (code, facts = {}) => notices.push(warning(code, located(facts))),
  };
  /** @param {Facts} facts */
  function located(facts) {
    const { files, kind } = request;
    if (files.length < 2 || !facts.line) return { ...facts, file: kind };
    const { name, linesBefore } = files[fileOfLine(files, facts.line)];
    const earlier = facts.earlier > linesBefore ? facts.earlier - linesBefore : undefined;
    return { ...facts, file: kind, fileName: name, line: facts.line - linesBefore, earlier };
  }
  try {
    const source = opener.open(request);
    requireRoles(source, request.kind);
    return read(source, request);
  } catch (error) {
    throw error instanceof TracksError ? withFacts(error, located(error.facts), request.columns) : error;
  }
}

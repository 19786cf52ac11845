import { limits } from '../../limits.js';
import { TracksError } from '../error.js';
import { refusal, withFacts } from '../notices/index.js';
import { decode } from './encoding.js';
import { findLayout } from './layout.js';
import { inNaturalOrder } from './names.js';
import { looksNumeric } from './numbers.js';
import { PagedText } from './paged.js';

/** @import { Text } from './paged.js' */

/**
 * A file as it is handed to the reader.
 * @typedef {{ name: string, contents: import('./contents.js').FileContents | PagedText, isGzipped?: boolean }} GivenFile
 */

/**
 * What is remembered of a file, to speak of it and to write it back.
 * @typedef {object} FileFacts
 * @property {string} name
 * @property {number} linesBefore The lines of the files before it. Lines are numbered on through all of a recording.
 * @property {import('./encoding.js').Encoding} [encoding]
 * @property {boolean} [hasMark]
 * @property {boolean} [isGzipped]
 */

/** @param {GivenFile} file */
export const sizeOf = ({ contents }) =>
  typeof contents === 'string' || contents instanceof PagedText ? contents.length : contents.byteLength;

/**
 * The place among the files of the one that has a line.
 * @param {FileFacts[]} files
 * @param {number} line
 */
export function fileOfLine(files, line) {
  let [from, to] = [0, files.length];
  while (to - from > 1) {
    const middle = (from + to) >> 1;
    if (files[middle].linesBefore < line) from = middle;
    else to = middle;
  }
  return from;
}

/**
 * @param {GivenFile} file
 * @param {boolean} isOneOfSeveral
 */
function textOf({ name, contents }, isOneOfSeveral) {
  if (contents instanceof PagedText) return { text: contents, hasMark: contents.hasMark };
  try {
    const { text, ...rest } = decode(contents);
    return { ...rest, text: isOneOfSeveral && /[^\r\n]/.test(text.slice(-1)) ? `${text}\n` : text };
  } catch (error) {
    throw isOneOfSeveral && error instanceof TracksError ? withFacts(error, { fileName: name }) : error;
  }
}

/**
 * What the files of one table have in common: the header, or with none the number of cells.
 * @param {string} text
 */
function formOf(text) {
  const line = /^[^\S\r\n]*\S.*/m.exec(text)?.[0].trim();
  const cells = line?.split(/[,;|]|\s+/) ?? [];
  return cells.filter(looksNumeric).length > cells.length / 2 ? cells.length : line;
}

/** The text files of one recording, in the natural order of their names and joined end to end. */
export class TextInput {
  /** @type {import('./layout.js').Layout | undefined} */
  #layout;

  /**
   * @param {GivenFile[]} given
   * @param {string[]} chosenNames Headings that the user has named, which therefore mark the header.
   */
  constructor(given, chosenNames) {
    const size = given.reduce((sum, file) => sum + sizeOf(file), 0);
    if (size > limits.fileBytes) throw refusal('too-many-bytes', { size });
    const { codes } = inNaturalOrder(
      Int32Array.from(given.keys()),
      given.map(({ name }) => name),
    );
    this.chosenNames = chosenNames;
    /** @type {FileFacts[]} */
    this.files = [];
    /** @type {Text[]} */
    this.texts = [];
    let linesBefore = 0;
    for (const at of [...given.keys()].sort((a, b) => codes[a] - codes[b])) {
      const { text, ...facts } = textOf(given[at], given.length > 1);
      this.files.push({ name: given[at].name, isGzipped: given[at].isGzipped, linesBefore, ...facts });
      this.texts.push(text);
      if (given.length > 1) linesBefore += String(text).match(/\r\n?|\n/g)?.length ?? 0;
    }
    this.text = given.length > 1 ? this.texts.join('') : this.texts[0];
  }

  /** The shape of the table that the files make. It refuses files that make none. */
  get layout() {
    if (this.#layout) return this.#layout;
    const forms = this.texts.length > 1 ? this.texts.map((text) => formOf(String(text))) : [];
    const first = forms.findIndex(Boolean);
    const other = forms.findIndex((form) => form && form !== forms[first]);
    if (other >= 0) throw refusal('unlike-files', { first: this.files[first].name, other: this.files[other].name });
    this.#layout = findLayout(this.text, this.chosenNames);
    return this.#layout;
  }
}

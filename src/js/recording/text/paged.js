/** The text of a file, which is a string, or for a large file on disk is fetched a part at a time. */

/** Stands in for the string of a UTF-8 file. Its offsets count bytes, so cut it only at the ends of lines. */
export class PagedText {
  /**
   * @param {number} length
   * @param {(start: number, end: number, encoding: 'utf8' | 'latin1') => string} read
   * @param {boolean} hasMark A byte-order mark comes before the text.
   */
  constructor(length, read, hasMark) {
    this.hasMark = hasMark;
    this.length = length;
    this.read = read;
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  slice(start, end) {
    return this.read(start, Math.min(end, this.length), 'utf8');
  }
}

/** @typedef {string | PagedText} Text */

const WINDOW = 1 << 10;

/**
 * The offset just past the next `count` line ends, of any kind, or the end of the text.
 * @param {Text} text
 * @param {number} offset
 * @param {number} count
 */
export function afterLines(text, offset, count) {
  const lineEnd = /\r\n?|\n/g;
  let at = offset;
  for (let left = count; left > 0 && at < text.length; ) {
    const end = Math.min(at + WINDOW + 1, text.length);
    const part = typeof text === 'string' ? text.slice(at, end) : text.read(at, end, 'latin1');
    let passed = 0;
    // The last character is looked at only as the second half of a line end.
    for (lineEnd.lastIndex = 0; left > 0; left--) {
      if (!((lineEnd.exec(part)?.index ?? WINDOW) < WINDOW)) break;
      passed = lineEnd.lastIndex;
    }
    at += left > 0 ? Math.max(passed, WINDOW) : passed;
  }
  return Math.min(at, text.length);
}

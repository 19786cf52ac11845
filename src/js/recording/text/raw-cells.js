/** The lines and cells of a file as it has them, with their quotes, padding and line ends. */
import { afterLines } from './paged.js';
import { WHITESPACE } from './records.js';

const CHUNK = 1 << 15;

/**
 * Makes the function that takes the next so many lines of a text.
 * @param {import('./paged.js').Text} text
 */
export function lineTaker(text) {
  /** @type {string[]} */
  let lines = [];
  let [next, offset] = [0, 0];
  return (/** @type {number} */ count) => {
    let taken = '';
    for (let left = count; left > 0 && (next < lines.length || offset < text.length); left--) {
      if (next === lines.length) {
        const end = afterLines(text, offset + CHUNK, 1);
        [lines, next, offset] = [text.slice(offset, end).match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [], 0, end];
      }
      taken += lines[next++];
    }
    return taken;
  };
}

/**
 * Makes the function that cuts a record into its cells and what stands between them. Cell i is at 2i + 1, and the
 * pieces join to the record again.
 * @param {string} separator
 * @returns {(record: string) => string[]}
 */
export function cellSplitter(separator) {
  const isSpaced = separator === WHITESPACE;
  const gap = isSpaced ? '[ \\t]' : `[${separator}]`;
  const padding = isSpaced || separator === ' ' ? '' : ' *';
  const quoted = `${padding}"(?:[^"]|"")*"${padding}(?=${gap}|[\\r\\n]|$)`;
  const pattern = isSpaced
    ? new RegExp(`(${gap}*)(${quoted}|[^ \\t\\r\\n]+)`, 'y')
    : new RegExp(`(^|${gap})(${quoted}|[^${separator}\\r\\n]*)`, 'y');
  const later = isSpaced ? pattern : new RegExp(pattern.source.replace('^|', ''), 'y');
  return (record) => {
    const pieces = [];
    let at = 0;
    for (let next = pattern; ; next = later) {
      next.lastIndex = at;
      const match = next.exec(record);
      if (!match) return [...pieces, record.slice(at)];
      pieces.push(match[1], match[2]);
      at = next.lastIndex;
    }
  };
}

/**
 * A raw cell with other text in it. It keeps its padding, its quotes, and a ".0" after a whole number.
 * @param {string} raw
 * @param {string} text
 * @param {string} separator
 */
export function respelt(raw, text, separator) {
  const old = raw.trim();
  const zeros = /^-?\d+$/.test(text) ? (/^"?-?\d+([.,]0+)"?$/.exec(old)?.[1] ?? '') : '';
  const needsQuotes =
    old[0] === '"' || /["\r\n]/.test(text) || text.includes(separator === WHITESPACE ? ' ' : separator);
  return raw.replace(old, () => (needsQuotes ? `"${text.replaceAll('"', '""')}${zeros}"` : text + zeros));
}

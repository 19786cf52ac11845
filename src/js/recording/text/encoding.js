/** Bytes into text, and text back into bytes of the same encoding. */
import { getBOMEncoding, TextDecoder } from '@exodus/bytes/encoding-lite.js';
import { windows1252fromString } from '@exodus/bytes/single-byte.js';
import { utf16fromString } from '@exodus/bytes/utf16.js';
import { chardet } from 'jschardet';
import { limits } from '../../limits.js';
import { refusal } from '../notices/index.js';
import { bytesOf, kindOf } from './contents.js';

/** @typedef {keyof typeof ENCODERS} Encoding */

const ENCODERS = {
  'utf-8': (/** @type {string} */ text) => new TextEncoder().encode(text),
  'utf-16le': (/** @type {string} */ text) => utf16fromString(text, 'uint8-le'),
  'utf-16be': (/** @type {string} */ text) => utf16fromString(text, 'uint8-be'),
  'windows-1252': windows1252fromString,
};

/**
 * The detector's names for them. It chooses among these alone, as a few names are too little to tell any more apart.
 * @type {Record<string, Encoding>}
 */
const DETECTED = {
  ascii: 'utf-8',
  'utf-8': 'utf-8',
  'utf-16-le': 'utf-16le',
  'utf-16-be': 'utf-16be',
  cp1252: 'windows-1252',
};

/**
 * The text of a file, and what it takes to encode it again.
 * @param {import('./contents.js').FileContents} contents
 * @returns {{ text: string, encoding: Encoding, hasMark: boolean }} `hasMark` is for a byte-order mark.
 */
export function decode(contents) {
  const size = typeof contents === 'string' ? contents.length : contents.byteLength;
  if (size > limits.fileBytes) throw refusal('too-many-bytes', { size });
  const data = typeof contents === 'string' ? contents : bytesOf(contents);
  const kind = kindOf(data);
  if (kind) throw refusal('other-kind', { kind });
  if (typeof data === 'string')
    return { text: data.replace(/^\ufeff/, ''), encoding: 'utf-8', hasMark: data[0] === '\ufeff' };

  const marked = getBOMEncoding(data);
  const options = { includeEncodings: Object.keys(DETECTED), maxBytes: size + 1, compatNames: false };
  // The detector names nothing for a text that starts as some binary format does, as "BMW" does for a bitmap.
  const encoding = marked ?? DETECTED[chardet.detect(data, options).encoding ?? 'utf-8'];
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(data);
    if (!text.slice(0, 16).includes('\0')) return { text, encoding, hasMark: Boolean(marked) };
  } catch {
    // It is refused below.
  }
  throw refusal('other-kind', { kind: 'binary' });
}

/**
 * Makes the function that turns the blocks of one file into bytes, in order.
 * @param {{ encoding?: Encoding, hasMark?: boolean }} file
 * @returns {(text: string) => Uint8Array}
 */
export function encoderFor({ encoding = 'utf-8', hasMark = false }) {
  let blocks = 0;
  return (text) => ENCODERS[encoding](blocks++ === 0 && hasMark ? `\ufeff${text}` : text);
}

import { limits } from '../../limits.js';
import { refusal } from '../notices/index.js';

/** @typedef {string | ArrayBuffer | ArrayBufferView} FileContents */
/** @typedef {'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252'} Encoding */

/** How other kinds of file begin. */
const SIGNATURES = {
  zip: 'PK\x03\x04',
  xls: '\xd0\xcf\x11\xe0',
  gzip: '\x1f\x8b',
  hdf5: '\x89HDF\r\n',
  pdf: '%PDF-',
  parquet: 'PAR1',
  matlab: 'MATLAB 7.3 MAT-file',
  'utf-32': '\xff\xfe\0\0',
};

/** @param {string | Uint8Array} data */
const headOf = (data) =>
  typeof data === 'string' ? data.slice(0, 256) : String.fromCharCode(...data.subarray(0, 256));

/**
 * What a file is, if its first bytes show that it is no text table.
 * @param {string | Uint8Array} data
 */
export function kindOf(data) {
  const head = headOf(data);
  return Object.entries(SIGNATURES).find(([, signature]) => head.startsWith(signature))?.[0];
}

/**
 * The text of a file, whichever usual encoding it has, and what it takes to encode it again.
 * @param {FileContents} contents
 * @returns {{ text: string, encoding: Encoding, hasMark: boolean }} `hasMark` is for a byte-order mark.
 */
export function decode(contents) {
  const size = typeof contents === 'string' ? contents.length : contents.byteLength;
  if (size > limits.fileBytes) throw refusal('too-many-bytes', { size });
  const data = typeof contents === 'string' ? contents : bytesOf(contents);
  const kind = kindOf(data);
  if (kind) throw refusal('other-kind', { kind });

  const [text, encoding] = typeof data === 'string' ? [data, /** @type {const} */ ('utf-8')] : decodeBytes(data);
  if (isBinary(text.slice(0, 2048))) throw refusal('other-kind', { kind: 'binary' });
  const hasMark = /^(?:\ufeff|\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(headOf(data));
  return { text: text[0] === '\ufeff' ? text.slice(1) : text, encoding, hasMark };
}

/** @param {ArrayBuffer | ArrayBufferView} contents */
export function bytesOf(contents) {
  return ArrayBuffer.isView(contents)
    ? new Uint8Array(contents.buffer, contents.byteOffset, contents.byteLength)
    : new Uint8Array(contents);
}

/**
 * @param {Uint8Array} bytes
 * @returns {[string, Encoding]}
 */
function decodeBytes(bytes) {
  const head = headOf(bytes);
  // Without a byte-order mark, UTF-16 shows in the zero half of each digit and separator.
  if (/^\xff\xfe|^(?:[^\0]\0){4}/.test(head)) return [decodeInPieces('utf-16le', bytes), 'utf-16le'];
  if (/^\xfe\xff|^(?:\0[^\0]){4}/.test(head)) return [decodeInPieces('utf-16be', bytes), 'utf-16be'];
  try {
    return [new TextDecoder('utf-8', { fatal: true }).decode(bytes), 'utf-8'];
  } catch {
    return [decodeLegacy(bytes), 'windows-1252'];
  }
}

/**
 * In one piece, Node 20 fails past 256 MB, and takes Windows-1252 for Latin-1, which has no € or Š.
 * @param {string} encoding
 * @param {Uint8Array} bytes
 */
export function decodeInPieces(encoding, bytes) {
  const PIECE = 1 << 24;
  const decoder = new TextDecoder(encoding);
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE)
    text += decoder.decode(bytes.subarray(at, at + PIECE), { stream: true });
  return text + decoder.decode();
}

/**
 * Windows-1252, except for what is valid UTF-8: a file that two programs have edited holds both.
 * @param {Uint8Array} bytes
 */
function decodeLegacy(bytes) {
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
  return decodeInPieces('windows-1252', bytes).replace(/[\x80-\uffff]{2,}/g, (run, at) => {
    const unicode = utf8.decode(bytes.subarray(at, at + run.length));
    return unicode.includes('\ufffd') ? run : unicode;
  });
}

/** @param {string} head */
function isBinary(head) {
  const controls = head.match(/[^\P{Cc}\t\n\r]/gu) ?? [];
  return controls.length > 4 + head.length / 16;
}

import { decodeInPieces } from './decode.js';

/** @import { Encoding } from './decode.js' */

const utf8 = new TextEncoder();

/** Makes an encoder for Windows-1252. What that lacks stays UTF-8, as it was in a file that held both. */
function legacyEncoder() {
  const letters = decodeInPieces('windows-1252', Uint8Array.from(Array(256).keys()));
  const byteOf = new Map(Array.from(letters, (letter, byte) => [letter, [byte]]));
  return (/** @type {string} */ text) =>
    /^[\0-\x7f]*$/.test(text)
      ? utf8.encode(text)
      : Uint8Array.from([...text].flatMap((letter) => byteOf.get(letter) ?? [...utf8.encode(letter)]));
}

/** @param {boolean} isLittleEndian */
const utf16Encoder = (isLittleEndian) => (/** @type {string} */ text) => {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
};

/**
 * Makes the function that turns the blocks of one file into bytes, in order.
 * @param {{ encoding?: Encoding, hasMark?: boolean }} file
 * @returns {(text: string) => Uint8Array}
 */
export function encoderFor({ encoding = 'utf-8', hasMark = false }) {
  let encode = (/** @type {string} */ text) => utf8.encode(text);
  if (encoding === 'windows-1252') encode = legacyEncoder();
  else if (encoding !== 'utf-8') encode = utf16Encoder(encoding === 'utf-16le');
  let mark = hasMark ? '\ufeff' : '';
  return (text) => {
    const bytes = encode(mark + text);
    mark = '';
    return bytes;
  };
}

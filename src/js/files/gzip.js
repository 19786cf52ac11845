import { limits } from '../limits.js';
import { refusal } from '../recording/notices/index.js';

/** A stream is fed so many bytes at a time. gzip packs by 1,000 at most, which bounds what one piece can unpack to. */
const PIECE = 1 << 16;

/** @param {Uint8Array[]} blocks */
export function joinBytes(blocks) {
  const bytes = new Uint8Array(blocks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const block of blocks) {
    bytes.set(block, at);
    at += block.length;
  }
  return bytes;
}

/**
 * Passes bytes through a stream. It gives undefined as soon as more than `most` have come out.
 * @param {Uint8Array} bytes
 * @param {CompressionStream | DecompressionStream} stream
 * @param {number} most
 */
async function transform(bytes, stream, most) {
  let at = 0;
  const pieces = new ReadableStream({
    pull(controller) {
      if (at < bytes.length) controller.enqueue(bytes.slice(at, at + PIECE));
      else controller.close();
      at += PIECE;
    },
  });
  const reader = pieces.pipeThrough(stream).getReader();
  const blocks = [];
  for (let size = 0; size <= most; ) {
    const { value } = await reader.read();
    if (!value) return joinBytes(blocks);
    blocks.push(value);
    size += value.length;
  }
  await reader.cancel();
  return undefined;
}

/**
 * @param {Uint8Array} bytes
 * @param {number} [most] The bytes that are left under the limit.
 */
export async function gunzip(bytes, most = limits.fileBytes) {
  const unpacked = await transform(bytes, new DecompressionStream('gzip'), most).catch(() => {
    throw refusal('damaged-gzip');
  });
  if (!unpacked) throw refusal('unpacks-too-large');
  return unpacked;
}

/** @param {Uint8Array} bytes */
export const gzip = async (bytes) =>
  /** @type {Uint8Array} */ (await transform(bytes, new CompressionStream('gzip'), Infinity));

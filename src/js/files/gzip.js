import { Inflate } from 'pako';
import { refusal } from '../recording/notices/index.js';

/**
 * Unpacks every member of a gzip file, and checks its checksums.
 * @param {Uint8Array} bytes
 * @param {number} most It is refused as soon as more bytes than this have come out.
 */
export function gunzip(bytes, most) {
  const inflater = new Inflate();
  let size = 0;
  inflater.onData = (block) => {
    size += block.length;
    if (size > most) throw refusal('unpacks-too-large');
    Inflate.prototype.onData.call(inflater, block);
  };
  if (!inflater.push(bytes, true)) throw refusal('damaged-gzip');
  return inflater.result;
}

/** A file as it is handed over, and what kind it is. */

/** @typedef {string | ArrayBuffer | ArrayBufferView} FileContents */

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

/**
 * What a file is, if its first bytes show that it is no text table.
 * @param {string | Uint8Array} data
 */
export function kindOf(data) {
  const head = typeof data === 'string' ? data : String.fromCharCode(...data.subarray(0, 32));
  return Object.entries(SIGNATURES).find(([, signature]) => head.startsWith(signature))?.[0];
}

/** @param {ArrayBuffer | ArrayBufferView} contents */
export function bytesOf(contents) {
  return ArrayBuffer.isView(contents)
    ? new Uint8Array(contents.buffer, contents.byteOffset, contents.byteLength)
    : new Uint8Array(contents);
}

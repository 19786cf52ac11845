import { zipSync } from 'fflate';

/**
 * The one file to download, from those that were written. Several go into a zip archive.
 * @param {import('./job.js').Job} job
 * @param {import('./job.js').Format} format
 * @param {{ name: string, bytes: Uint8Array }[]} files
 */
export function asDownload({ input, experiment }, format, files) {
  const { name } = input.tracks;
  const [own, other] = experiment ? ['simulated', 'simulated'] : ['mended', 'identities'];
  const blobOf = (/** @type {(string | Uint8Array)[]} */ parts, type = 'application/octet-stream') =>
    new Blob(/** @type {BlobPart[]} */ (parts), { type });
  if (files.length > 1) {
    const archive = zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes])));
    return { name: `${name}-${own}.zip`, file: blobOf([archive], 'application/zip') };
  }
  const [{ bytes }] = files;
  const [, stem, ending = '.csv'] = /^(.*?)((?:\.analysis)?\.\w+(?:\.gz)?)?$/s.exec(name) ?? [];
  if (format === 'own') return { name: `${stem}-${own}${ending}`, file: blobOf([bytes]) };
  if (format === 'mot') return { name: `${stem}-${other}.txt`, file: blobOf([bytes], 'text/plain') };
  // Excel reads accents rightly only after a byte-order mark, which other tools would rather not have.
  const mark = bytes.some((byte) => byte > 127) ? '\ufeff' : '';
  return { name: `${stem}-${other}.csv`, file: blobOf([mark, bytes], 'text/csv') };
}

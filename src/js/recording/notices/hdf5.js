/** Each reason to refuse an HDF5 file: its cause, and its words. */
import { quoted } from '../../check.js';
import { counted, withCommas } from '../error.js';
import { listed } from './refusals.js';

/** @satisfies {Record<string, [import('../error.js').TracksErrorCause, import('./index.js').Wording]>} */
export const HDF5_REFUSALS = {
  'cut-off-hdf5': [
    'not-a-table',
    ({ size, expected }) =>
      `The HDF5 file is cut off: it has ${counted(size, 'byte')}${expected ? ` of ${withCommas(expected)}` : ''}. Copy it again.`,
  ],
  'damaged-hdf5': ['not-a-table', ({ path }) => `The HDF5 file is damaged${path ? `, at ${quoted(path)}` : ''}.`],
  'newer-slp': [
    'not-a-table',
    ({ version, known }) =>
      `This .slp is of format ${version}, which is newer than the ${known} that this release knows. Update permsphere, or export an analysis file or CSV.`,
  ],
  'hdf5-compression': [
    'not-a-table',
    ({ filter }) => `The HDF5 file is compressed with ${quoted(filter)}. Save it with zlib, or with no compression.`,
  ],
  'other-hdf5': [
    'not-a-table',
    ({ names }) =>
      `This HDF5 file is not DeepLabCut's or SLEAP's: it holds ${listed(names) || 'nothing'}. Export its tracks as CSV.`,
  ],
};

import { readAs } from '../../recording/formats/index.js';
import { refusal } from '../../recording/notices/index.js';
import { deepLabCut } from './deeplabcut.js';
import { orDamaged, withHdf5 } from './file.js';
import { sleapAnalysis } from './sleap-analysis.js';
import { sleapLabels } from './sleap-labels.js';

/**
 * @template [Finding=any]
 * @typedef {import('../../recording/formats/index.js').Format<Finding, import('./file.js').Hdf5File>} Hdf5Format
 */

/** The first that recognises a file reads it. @type {Hdf5Format[]} */
export const HDF5_FORMATS = [sleapLabels, sleapAnalysis, deepLabCut];

/**
 * @template Table
 * @param {import('../../recording/text/input.js').GivenFile} given
 * @param {Uint8Array} bytes
 * @param {(opener: import('../../recording/read/index.js').Opener) => Table} read
 */
export async function readHdf5({ name, isGzipped }, bytes, read) {
  // The table keeps the file to write it back, so it must not share the caller's bytes.
  const { result } = await withHdf5(new Uint8Array(bytes), { isWritable: false }, (file) =>
    read({
      size: bytes.length,
      open(request) {
        request.files = [{ name, isGzipped, linesBefore: 0 }];
        const source = orDamaged(() => readAs(HDF5_FORMATS, file, request), file);
        if (!source) throw refusal('other-hdf5', { names: file.names('/') });
        return { ...source, firstFrame: 0, isBinary: true };
      },
    }),
  );
  return result;
}

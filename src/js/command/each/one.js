/** Mends one recording of `--each`, in a process of its own, and sends back what came of it. */
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { reportOf } from '../report.js';
import { mendAndWrite } from '../run.js';
import { errorInFlags } from '../sentences.js';

/** @import { Notice } from '../../recording/index.js' */
/** @import { Flags } from '../run.js' */

/** @typedef {{ report?: ReturnType<typeof reportOf>, failure?: string }} Outcome */

const WITHOUT_VIDEO = { video: undefined, render: undefined, alignment: {} };

/**
 * @param {Flags} flags
 * @param {Notice[]} notices
 * @returns {Promise<Outcome>}
 */
async function mendOne(flags, notices) {
  try {
    for (const path of [flags.output, flags.render]) if (path) await mkdir(dirname(path), { recursive: true });
    const own = [...notices];
    const { mended, summary } = await mendAndWrite(flags, flags.files, (notice) => own.push(notice));
    return { report: reportOf(flags, mended, summary, own) };
  } catch (thrown) {
    const error = /** @type {Error & Partial<Notice>} */ (thrown);
    if (!/^video-/.test(error.code ?? '')) return { failure: errorInFlags(error, []) };
    // The video was only found by its name, and may be of something else.
    const notice = { code: 'video-left-out', facts: {}, text: `${error.text} The video was not used.` };
    return mendOne({ ...flags, ...WITHOUT_VIDEO }, [notice]);
  }
}

process.once('message', async (/** @type {Flags} */ flags) => {
  const outcome = await mendOne(flags.video ? flags : { ...flags, ...WITHOUT_VIDEO }, []);
  process.send?.(outcome, () => process.disconnect());
});

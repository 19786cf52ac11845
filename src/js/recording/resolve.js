import { checkChoice, checkNumber, checkObject, checkOptions, STEP_KAPPA } from '../check.js';
import { reporter } from '../progress.js';
import { MODEL_FIELDS } from '../tracking/model.js';
import { checkAnonymous, ObjectNames } from './anonymous.js';
import { runBaseline } from './baselines.js';
import { NameInputs } from './name-inputs.js';
import { mendScene } from './pipeline.js';
import { rowsRuledOut } from './ruled-out.js';
import { resolveApart } from './scenes.js';
import { warningsAbout } from './warnings.js';

/** @import { ProgressOptions } from '../progress.js' */
/** @import { Model } from '../tracking/model.js' */
/** @import { Identity, Member } from '../tracking/roster.js' */
/** @import { TrackColumns } from './table.js' */

/**
 * @typedef {object} ResolveSettings
 * @property {'smooth' | 'live'} [mode] 'smooth', the default, uses later frames too; 'live' only those so far.
 * @property {'tracker' | 'paper' | 'last-reading' | 'majority-vote'} [method] The tracker by default. The others are
 *   baselines, which have no modes and give no confidence.
 * @property {Partial<Model>} [model] Skips the fitting. Fields that are left out get their defaults.
 * @property {number} [transitionKappa] The κ_tr of the paper's filter. By default it is chosen from the readings.
 * @property {ArrayLike<Identity>} [identities] The roster. By default the names are found from the readings.
 * @property {ArrayLike<{ row: number, identity: string | number }>} [corrections] Certain readings, which replace
 *   those of their rows. A new name joins the identities.
 * @property {boolean} [anonymous] Objects that have no name are called object-1, object-2 and so on, unless this is
 *   false. The baselines have no such identities.
 * @property {import('./anonymous.js').Appearance} [appearance] What some rows look like.
 * @property {number} [objectCount] How many objects there are, in each scene. The result has at most so many
 *   identities, and rows beyond those are nobody.
 */

/** @typedef {ResolveSettings & ProgressOptions} ResolveOptions */

/**
 * Who was who: one entry a row, in the table's order.
 * @typedef {object} Resolution
 * @property {Int32Array} identity Indices into `identities`, or -1 for nobody, and for an unnamed row if `anonymous` was off.
 * @property {string[]} identities
 * @property {string[]} [anonymous] Those of the identities whose names were made up, unless `anonymous` was off.
 * @property {Int32Array} ruledOut The rows that are nobody by a given count or on a person's word.
 * @property {Member[]} roster The label and the group of each identity, which a live tracker takes as its own.
 * @property {Float64Array} confidence The probability that the identity is right; NaN from a baseline.
 * @property {Required<Model>} model The tracker's model, as fitted or given. From a baseline, as given or by default.
 *   Of several scenes, that of the one with most readings.
 * @property {string[]} warnings Why this result should be doubted, and what would help.
 * @property {number} [transitionKappa] The κ_tr that the paper's filter used.
 */

const OPTIONS = [
  'mode',
  'method',
  'model',
  'transitionKappa',
  'identities',
  'corrections',
  'anonymous',
  'appearance',
  'objectCount',
  'onProgress',
  'signal',
];

/**
 * @param {ResolveOptions} options
 * @returns {ResolveOptions}
 */
export function checkSettings(options) {
  const { mode = 'smooth', method = 'tracker', model, transitionKappa } = checkOptions('options', options, OPTIONS);
  checkChoice('mode', mode, ['smooth', 'live']);
  checkChoice('method', method, ['tracker', 'paper', 'last-reading', 'majority-vote']);
  if (model !== undefined) checkOptions('model', model, MODEL_FIELDS);
  if (transitionKappa !== undefined) checkNumber('transitionKappa', transitionKappa, STEP_KAPPA);
  checkAnonymous(options);
  return options;
}

/**
 * Works out who was who in every row of a table, from its motion, its readings and whatever the options add. With no
 * `model`, one is fitted to the readings. The truth column is never looked at.
 * @param {TrackColumns} table What `readTracks` returned.
 * @param {ResolveOptions} [options]
 * @returns {Resolution}
 */
export function resolveIdentities(table, options = {}) {
  const { method = 'tracker', model } = checkSettings(options);
  const report = reporter(options);

  const isTracker = method === 'tracker';
  const nameInputs = new NameInputs(/** @type {TrackColumns} */ (checkObject('table', table)), options, !isTracker);
  const objectNames = new ObjectNames([...nameInputs.labels.keys()]);
  let ignoresAppearance = false;
  /** @type {(scene: TrackColumns, inputs: NameInputs, settings: ResolveSettings, part: (fraction: number) => void) => import('./scenes.js').Answers} */
  const runPipeline = (scene, inputs, settings, part) => {
    const mended = mendScene(scene, inputs, settings, part, objectNames);
    ignoresAppearance ||= mended.ignoresAppearance;
    return mended.answers;
  };
  const run = isTracker ? runPipeline : runBaseline;
  const result = table.scene
    ? resolveApart(table, options, report, (scene, own, part) =>
        run(scene, new NameInputs(scene, own, !isTracker), own, part),
      )
    : run(table, nameInputs, options, report);
  report(1);
  const how = {
    hasRoster: options.identities !== undefined,
    isFitted: isTracker && !model,
    corrections: nameInputs.corrected.length,
    ignoresAppearance,
  };
  const ruledOut = rowsRuledOut(table, result.identity, options);
  return { ...result, ruledOut, warnings: warningsAbout(nameInputs, result, how) };
}

import {
  checkChoice,
  checkLength,
  checkList,
  checkNumber,
  checkNumbers,
  checkObject,
  checkOptions,
  OPEN_PROBABILITY,
  STEP_KAPPA,
  whole,
} from '../check.js';
import { call, collect } from '../core.js';
import { checkLimit, LIMITS } from '../limits.js';
import { reporter, stage } from '../progress.js';
import { DEFAULT_RATES, MODEL_FIELDS, packModel, unpackModel } from '../tracking/model.js';
import { checkIdentities, checkName } from '../tracking/names.js';
import { checkNamedColumn, withRecording } from './recording.js';

/** @import { Handle } from '../core.js' */
/** @import { ProgressOptions } from '../progress.js' */
/** @import { Model } from '../tracking/model.js' */
/** @import { TrackColumns } from './recording.js' */

/**
 * @typedef {object} ResolveSettings
 * @property {'smooth' | 'live'} [mode] 'smooth', the default, uses later readings too; 'live' only those so far.
 * @property {'tracker' | 'paper' | 'last-reading' | 'majority-vote'} [method] The tracker by default. The others are
 *   baselines, which have no modes and give no confidence.
 * @property {Partial<Model>} [model] Skips the fitting. Fields that are left out get their defaults.
 * @property {number} [transitionKappa] The κ_tr of the paper's filter. By default it is chosen from the readings.
 * @property {ArrayLike<string | number>} [identities] The names to choose from; by default, the table's labels.
 *   A label that is not among them counts as no reading.
 * @property {ArrayLike<{ row: number, identity: string | number }>} [corrections] Certain readings, which replace
 *   those of their rows. A new name joins the identities.
 */

/** @typedef {ResolveSettings & ProgressOptions} ResolveOptions */

/**
 * Who was who: one entry a row, in the table's order.
 * @typedef {object} Resolution
 * @property {Int32Array} identity Indices into `identities`, or -1 if unnamed.
 * @property {string[]} identities
 * @property {Float64Array} confidence The probability that the identity is right; NaN from a baseline.
 * @property {Model} model The tracker's model, as fitted or given. From a baseline, as given or by default.
 * @property {number} [transitionKappa] The κ_tr that the paper's filter used.
 */

const OPTIONS = ['mode', 'method', 'model', 'transitionKappa', 'identities', 'corrections', 'onProgress', 'signal'];
const CONFIDENCE = { has: (/** @type {number} */ value) => !(value < 0 || value > 1), text: 'from 0 to 1, or NaN' };

/**
 * Makes an ordinary reading of one that is certain of an identity which a correction gives to another track.
 * @param {ArrayLike<number>} frame
 * @param {Int32Array} label
 * @param {Float64Array} confidence
 * @param {ArrayLike<{ row: number }>} corrections
 */
function yieldToCorrections(frame, label, confidence, corrections) {
  const corrected = new Set(Array.from(corrections, ({ row }) => row));
  const frames = new Set(Array.from(corrected, (row) => frame[row]));
  const claimOf = (/** @type {number} */ row) => `${frame[row]} ${label[row]}`;
  const claims = new Set(Array.from(corrected, claimOf));
  for (let row = 0; row < label.length; row++) {
    if (confidence[row] !== 1 || !frames.has(frame[row]) || corrected.has(row)) continue;
    if (claims.has(claimOf(row))) confidence[row] = NaN;
  }
}

/**
 * The table's readings in terms of the identities, with the corrections in place.
 * @param {TrackColumns} table
 * @param {ResolveSettings} settings
 */
function gatherReadings(table, { identities, corrections = [] }) {
  const read = checkNamedColumn(table, 'label');
  if (identities === undefined) {
    checkLimit('with no identities option, table.labels has', table.labels.length, 'names', LIMITS.objects);
  }
  const indices = checkIdentities(identities === undefined ? 'table.labels' : 'identities', identities ?? table.labels);
  const identityOfLabel = Array.from(table.labels, (name) => indices.get(String(name)) ?? -1);
  const label = read.map((index) => (index < 0 ? -1 : identityOfLabel[index]));
  let confidence = table.confidence
    ? checkNumbers('table.confidence', checkLength('table.confidence', table.confidence, label.length), CONFIDENCE)
    : new Float64Array();

  if (checkList('corrections', corrections, 'objects').length > 0) {
    confidence = table.confidence ? confidence.slice() : new Float64Array(label.length).fill(NaN);
  }
  Array.from(corrections).forEach((correction, i) => {
    const { row, identity } = checkObject(`corrections[${i}]`, correction);
    checkNumber(`corrections[${i}].row`, row, whole(0, label.length - 1));
    const name = String(checkName(`corrections[${i}].identity`, identity));
    label[row] = indices.get(name) ?? indices.size;
    confidence[row] = 1;
    indices.set(name, label[row]);
  });
  if (table.confidence && corrections.length > 0) yieldToCorrections(table.frame, label, confidence, corrections);
  checkLimit('identities and corrections have', indices.size, 'names', LIMITS.objects);
  return { label, confidence, named: indices.size, names: [...indices.keys()] };
}

/**
 * @param {Handle} recording
 * @param {ResolveSettings} settings
 * @param {Float64Array} given The model as given, with defaults for the rest.
 * @param {(fraction: number) => void} report
 */
function runTracker(recording, { mode, model }, given, report) {
  const fitting = model ? 0 : 0.5;
  const [fields] = model ? [given] : collect('recordingFit', [recording], stage(report, 0, fitting));
  const name = mode === 'live' ? 'recordingLive' : 'recordingSmoothed';
  const [identity, confidence] = collect(name, [recording, fields], stage(report, fitting, 1));
  return { identity, confidence, model: unpackModel(fields) };
}

/**
 * @param {Handle} recording
 * @param {ResolveSettings} settings
 * @param {(fraction: number) => void} report
 */
function runPaperFilter(recording, settings, report) {
  const { misreadRate = DEFAULT_RATES.misreadRate } = settings.model ?? {};
  checkNumber('model.misreadRate', misreadRate, OPEN_PROBABILITY);
  const transitionKappa =
    settings.transitionKappa ?? call('recordingFitPaper', [recording, misreadRate], { report: stage(report, 0, 0.8) });
  const args = [recording, misreadRate, transitionKappa];
  const [identity, confidence] = collect('recordingPaper', args, stage(report, 0.8, 1));
  return { identity, confidence, transitionKappa };
}

/**
 * Works out who was who in every row of a table. With no `model`, one is fitted to the readings; the truth column is
 * never looked at.
 * @param {TrackColumns} table What `readTracks` returned.
 * @param {ResolveOptions} [options]
 * @returns {Resolution}
 */
export function resolveIdentities(table, options = {}) {
  const {
    mode = 'smooth',
    method = 'tracker',
    model = {},
    transitionKappa,
  } = checkOptions('options', options, OPTIONS);
  checkChoice('mode', mode, ['smooth', 'live']);
  checkChoice('method', method, ['tracker', 'paper', 'last-reading', 'majority-vote']);
  checkOptions('model', model, MODEL_FIELDS);
  if (transitionKappa !== undefined) checkNumber('transitionKappa', transitionKappa, STEP_KAPPA);
  const report = reporter(options);
  const readings = gatherReadings(/** @type {TrackColumns} */ (checkObject('table', table)), options);

  const found = withRecording(table, readings, (recording) => {
    const given = packModel(model, 'model.', () => call('recordingSwapDistance', [recording]));
    if (method === 'tracker') return runTracker(recording, options, given, report);
    if (method === 'paper') return { ...runPaperFilter(recording, options, report), model: unpackModel(given) };
    const name = method === 'last-reading' ? 'recordingLastReading' : 'recordingMajorityVote';
    const [identity, confidence] = collect(name, [recording]);
    return { identity, confidence, model: unpackModel(given) };
  });
  report(1);
  return { identities: readings.names, ...found };
}

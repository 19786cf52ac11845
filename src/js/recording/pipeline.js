/** How one scene goes into the core's pipeline, and how its result comes out. A review starts in the same way. */
import { collect } from '../boundary.js';
import { unpackModel } from '../tracking/model.js';
import { checkAppearance } from './anonymous.js';
import { nameArguments } from './name-inputs.js';
import { withRecording } from './recording.js';
import { checkNamedColumn, checkPose } from './table.js';
import { isUntracked } from './text/names.js';

/** @import { NameInputs } from './name-inputs.js' */
/** @import { ResolveSettings } from './resolve.js' */
/** @import { Answers } from './scenes.js' */
/** @import { TrackColumns } from './table.js' */

/**
 * @param {'mend' | 'reviewCreate'} binding
 * @param {TrackColumns} table
 * @param {NameInputs} nameInputs
 * @param {ResolveSettings} settings
 * @param {(fraction: number) => void} report
 */
export function startPipeline(binding, table, nameInputs, settings, report) {
  const { rows, values } = checkAppearance(settings.appearance, table.rowCount);
  const cues = [rows, values, ...checkPose(table), table.class ? checkNamedColumn(table, 'class') : new Int32Array()];
  const evidence = [...nameArguments(nameInputs, settings.model), ...cues, settings.objectCount ?? -1];
  return withRecording(table, nameInputs.readings, (recording) =>
    collect(binding, [recording, ...evidence, settings.anonymous !== false], report),
  );
}

/**
 * The same for the live mode, in which each row is decided from the frames up to its own.
 * @param {TrackColumns} table
 * @param {NameInputs} nameInputs
 * @param {ResolveSettings} settings
 * @param {(fraction: number) => void} report
 */
function followLive(table, nameInputs, settings, report) {
  const { rows, values } = checkAppearance(settings.appearance, table.rowCount);
  return withRecording(table, nameInputs.readings, (recording) => {
    const untracked = Int32Array.from(table.tracks, (name) => Number(isUntracked(name)));
    const evidence = [...nameArguments(nameInputs, settings.model), untracked, rows, values];
    return collect('recordingLive', [recording, ...evidence, settings.anonymous !== false], report);
  });
}

/**
 * @param {any[]} sent What the core sends as a result.
 * @param {Pick<Answers, 'identities' | 'roster'>} named
 * @param {(count: number) => string[]} namesOfObjects
 * @param {ResolveSettings} settings
 * @returns {{ answers: Answers, usesAppearance: boolean }}
 */
export function resultOf([identity, confidence, model, [count, usesAppearance]], named, namesOfObjects, settings) {
  const objects = namesOfObjects(count);
  const answers = {
    identities: [...named.identities, ...objects],
    roster: [...named.roster.map((member) => ({ ...member })), ...objects.map((label) => ({ label, group: null }))],
    ...(settings.anonymous !== false && { anonymous: [...objects] }),
    identity,
    confidence,
    model: unpackModel(model),
  };
  return { answers, usesAppearance: usesAppearance > 0 };
}

/**
 * @param {TrackColumns} table
 * @param {NameInputs} nameInputs
 * @param {ResolveSettings} settings
 * @param {(fraction: number) => void} report
 * @param {import('./anonymous.js').ObjectNames} objectNames
 */
export function mendScene(table, nameInputs, settings, report, objectNames) {
  const [names, ...sent] =
    settings.mode === 'live'
      ? followLive(table, nameInputs, settings, report)
      : startPipeline('mend', table, nameInputs, settings, report);
  const fresh = (/** @type {number} */ count) => Array.from({ length: count }, () => objectNames.next());
  const { answers, usesAppearance } = resultOf(sent, nameInputs.describe(names), fresh, settings);
  return { answers, ignoresAppearance: settings.appearance !== undefined && !usesAppearance };
}

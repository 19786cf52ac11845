/** The methods that the tracker is measured against. They know nothing of spelling, and put groups to a vote. */

import { call, collect } from '../boundary.js';
import { checkNumber, OPEN_PROBABILITY } from '../check.js';
import { checkLimit, limits } from '../limits.js';
import { stage } from '../progress.js';
import { packModel, unpackModel } from '../tracking/model.js';
import { withRecording } from './recording.js';

/** @import { Member } from '../tracking/roster.js' */
/** @import { NameInputs } from './name-inputs.js' */
/** @import { TrackColumns } from './table.js' */

/** A label is shared if it wins the vote of tracks in two groups, with at least so many readings in each. */
const SOLID_READINGS = 5;

/**
 * The choice that each row's track was most often read as.
 * @param {TrackColumns} table
 * @param {Int32Array} label
 * @param {number} labelCount
 * @returns {Int32Array}
 */
const majority = (table, label, labelCount) =>
  withRecording(table, { label, labelCount }, (recording) => collect('recordingMajorityVote', [recording])[0]);

/**
 * The group of each row's track by a vote, if groups are needed to tell the names apart.
 * @param {TrackColumns} table
 * @param {NameInputs} nameInputs
 */
function groupsIfShared(table, { readings: { label, labelCount, group }, known, groups }) {
  if (!group) return undefined;
  const side = majority(table, group, groups.size);
  if (known.some((member) => member.group !== null)) {
    return new Set(known.map((member) => member.label)).size < known.length ? side : undefined;
  }
  const winner = majority(table, label, labelCount);
  const counts = new Int32Array(labelCount * groups.size);
  const owners = new Int32Array(labelCount);
  label.forEach((read, row) => {
    if (read < 0 || read !== winner[row] || side[row] < 0) return;
    if (++counts[read * groups.size + side[row]] === SOLID_READINGS) owners[read]++;
  });
  return owners.some((count) => count > 1) ? side : undefined;
}

/**
 * Each reading as one of a list of names. A label that is not among the known names is no reading.
 * @param {TrackColumns} table
 * @param {NameInputs} nameInputs
 */
function readingsAsNames(table, nameInputs) {
  const side = groupsIfShared(table, nameInputs);
  const groups = side ? [...nameInputs.groups.keys()] : [null];
  const nameOf = (/** @type {Member} */ { label, group }) => (group === null ? label : `${group} ${label}`);
  const members = new Map(
    groups.flatMap((group) =>
      nameInputs.known
        .filter((member) => group === null || (member.group ?? group) === group)
        .map(({ label }) => /** @type {[string, Member]} */ ([nameOf({ label, group }), { label, group }])),
    ),
  );
  const indices = new Map(Array.from(members.keys(), (name, index) => [name, index]));
  const named = groups.map((group) =>
    Array.from(nameInputs.labels.keys(), (label) => indices.get(nameOf({ label, group }))),
  );
  const label = nameInputs.label.map((read, row) => named[side ? side[row] : 0]?.[read] ?? -1);
  return { label, identities: [...members.keys()], roster: [...members.values()] };
}

/**
 * @param {TrackColumns} table
 * @param {NameInputs} nameInputs
 * @param {import('./resolve.js').ResolveSettings} settings
 * @param {(fraction: number) => void} report
 */
export function runBaseline(table, nameInputs, { method, model: given = {}, transitionKappa }, report) {
  const { label, identities, roster } = readingsAsNames(table, nameInputs);
  return withRecording(table, { label, labelCount: identities.length }, (recording) => {
    const model = unpackModel(collect('recordingCompleteModel', [recording, packModel(given, 'model.')])[0]);
    if (method !== 'paper') {
      const name = method === 'last-reading' ? 'recordingLastReading' : 'recordingMajorityVote';
      const [identity, confidence] = collect(name, [recording]);
      return { identities, roster, identity, confidence, model };
    }
    checkLimit("for the paper's filter, table.labels has", identities.length, 'names', limits.objects);
    const args = [recording, checkNumber('model.misreadRate', model.misreadRate, OPEN_PROBABILITY)];
    const kappa = transitionKappa ?? call('recordingFitPaper', args, { report: stage(report, 0, 0.8) });
    const [identity, confidence] = collect('recordingPaper', [...args, kappa], stage(report, 0.8, 1));
    return { identities, roster, identity, confidence, model, transitionKappa: kappa };
  });
}

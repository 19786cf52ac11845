import assert from 'node:assert/strict';
import { readTracks, TracksError } from 'permsphere/tracks';

/** A table as plain rows of [frame, track, x, y, label, confidence, truth], with null for a blank. */
export function rowsOf(table) {
  const orNull = (value) => (value === undefined || Number.isNaN(value) ? null : value);
  return Array.from({ length: table.rowCount }, (_, row) =>
    [
      table.frame[row],
      table.tracks[table.track[row]],
      table.x[row],
      table.y[row],
      table.labels[table.label[row]],
      table.confidence?.[row],
      table.truths[table.truth?.[row]],
    ].map(orNull),
  );
}

/** The role of each column of a table or an error. */
export const rolesOf = ({ columns }) => columns.map(({ role }) => role);

/** Asserts that reading fails for this cause, at this line, with a message that matches. Returns the error. */
export function assertRefused(contents, { cause, line = null, message, ...options }) {
  let refusal;
  assert.throws(
    () => readTracks(contents, options),
    (error) => {
      refusal = error;
      return error instanceof TracksError;
    },
  );
  assert.match(refusal.message, message);
  assert.deepEqual({ cause: refusal.cause, line: refusal.line }, { cause, line }, refusal.message);
  if (line !== null) assert.match(refusal.message, new RegExp(`Line ${line}:`));
  return refusal;
}

/** A result that names each row as the caller says; null leaves a row unnamed. */
export function resultOf(names, confidence = names.map(() => 0.5)) {
  const identities = [...new Set(names.filter((name) => name !== null))];
  return { identities, identity: Int32Array.from(names, (name) => identities.indexOf(name)), confidence };
}

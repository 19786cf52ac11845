/** `detector | permsphere --live`: gives each frame to a live tracker, and writes its rows at once. */
import { fstatSync, openSync } from 'node:fs';
import { contentsOf } from '../mend/inputs.js';
import { explain } from '../mend/node/explain.js';
import { counted } from '../recording/error.js';
import { readRoster } from '../recording/roster.js';
import { isUntracked } from '../recording/text/names.js';
import { LEAST_TIMESTAMP } from '../recording/video/timing.js';
import { writeTracks } from '../recording/write/index.js';
import { IdentityTracker } from '../tracking/identity-tracker.js';
import { formatFor } from './destination.js';
import { writeWhole } from './output.js';
import { framesFrom } from './pipe-frames.js';
import { rosterFrom } from './roster.js';
import { inFlags } from './sentences.js';
import { say, warn } from './terminal.js';

/** @import { TracksTable } from '../recording/table.js' */

/**
 * @param {TracksTable} table
 * @param {number} row
 * @returns {import('../index.js').Observation}
 */
function observationOf(
  { track, tracks, x, y, width, height, isCentred, label, labels, confidence, group, groups },
  row,
) {
  return {
    track: isUntracked(tracks[track[row]]) ? undefined : tracks[track[row]],
    x: x[row],
    y: y[row] + (isCentred ? (height?.[row] || 0) / 2 : 0),
    width: width?.[row],
    height: height?.[row],
    label: labels[label[row]],
    confidence: Number.isNaN(confidence?.[row]) ? undefined : confidence?.[row],
    group: groups?.[group?.[row] ?? -1],
  };
}

/** Feeds a tracker with tables of whole frames. */
class Feed {
  #tracker;
  /** @type {number | undefined} The latest frame or time. */
  #latest;
  /** The frames since the first. Where the table has times, the first step between two counts as one frame. */
  #frames = 0;
  /** @type {number | undefined} */
  #step;
  rows = 0;
  doubt = 0;

  /** @param {IdentityTracker} tracker */
  constructor(tracker) {
    this.#tracker = tracker;
  }

  /** @param {number} time */
  #advanceTo(time) {
    const elapsed = time - (this.#latest ?? -Infinity);
    if (elapsed <= 0) {
      throw new Error(
        `Frame ${time} comes after frame ${this.#latest}. From a pipe, --live needs the frames in order, each in one piece.`,
      );
    }
    if (elapsed < Infinity) {
      this.#step ??= Number.isInteger(elapsed) && time < LEAST_TIMESTAMP ? 1 : elapsed;
      this.#frames += elapsed / this.#step;
    }
    this.#latest = time;
  }

  /** @param {TracksTable} table */
  follow(table) {
    const result = {
      identities: /** @type {string[]} */ ([]),
      identity: new Int32Array(table.rowCount).fill(-1),
      confidence: new Float64Array(table.rowCount),
    };
    for (let first = 0, end = 0; first < table.rowCount; first = end) {
      const placed = [];
      for (; table.frame[end] === table.frame[first]; end++)
        if (!Number.isNaN(table.x[end] + table.y[end])) placed.push(end);
      this.#advanceTo(table.frame[first]);
      const observations = placed.map((row) => observationOf(table, row));
      for (const [at, { identity, confidence }] of this.#tracker
        .step(observations, { frame: this.#frames })
        .entries()) {
        if (identity !== null) result.identity[placed[at]] = result.identities.push(identity) - 1;
        result.confidence[placed[at]] = confidence;
      }
    }
    this.rows += table.rowCount;
    for (const confidence of result.confidence) this.doubt += 1 - confidence;
    return result;
  }
}

/**
 * Follows standard input, if it is a pipe and nothing asks for the whole recording. Otherwise it gives the tracks that
 * are to be mended as a file is.
 * @param {import('./run.js').Flags} flags
 * @returns {Promise<import('../mend/index.js').MendTracks | undefined>}
 */
export async function followPipe(flags) {
  const { output = '-', video, appearance, readings, answers, anonymous } = flags;
  const needsWhole =
    (video ?? appearance ?? readings ?? answers ?? flags.report) !== undefined || (flags.format ?? 'csv') !== 'csv';
  if (needsWhole || fstatSync(0).isFile() || /\.(?:gz|h5|hdf5|slp|trc)$/i.test(output)) return flags.files;
  const roster = rosterFrom(flags.roster);
  const identities = roster && readRoster(await contentsOf(roster));
  const feed = new Feed(new IdentityTracker({ ...(identities && { identities }), anonymous }));
  const tables = framesFrom(process.stdin, flags.columns);
  let next = await tables.next();
  if (next.done) return { name: 'standard input', bytes: next.value ?? '' };
  await formatFor(flags, next.value);
  try {
    const file = output === '-' ? 1 : openSync(output, 'w');
    for (let isFirst = true; !next.done; next = await tables.next(), isFirst = false) {
      for (const notice of next.value.notices ?? []) warn(inFlags(notice));
      const text = writeTracks(next.value, feed.follow(next.value));
      writeWhole(file, Buffer.from(isFirst ? text : text.slice(text.indexOf('\n') + 1)));
    }
  } catch (error) {
    const failure = /** @type {NodeJS.ErrnoException} */ (error);
    if (failure.errno === undefined) throw error;
    // A reader such as `head` may have had enough.
    if (failure.code !== 'EPIPE') explain(`Cannot write ${output === '-' ? 'the output' : output}`)(failure);
  } finally {
    await tables.return(undefined);
  }
  if (!flags.quiet)
    say(
      `Followed ${counted(feed.rows, 'row')}, of which ${((100 * feed.doubt) / feed.rows).toFixed(1)}% are expected to be wrong.`,
    );
  return undefined;
}

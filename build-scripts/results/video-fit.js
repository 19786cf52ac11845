/** `npm run video-fit`: what becomes of real videos whose tracks fit them, and of tracks that were made not to. */
import { readFileSync } from 'node:fs';
import { readTracks, resolveIdentities, scoreIdentities } from 'permsphere/tracks';
import { describeVideo } from '#video';
import { openVideoAt } from '../../src/js/mend/node/pictures.js';
import { clipsIn } from './mending-data.js';
import { formatTable } from './table.js';

/** @typedef {import('permsphere/tracks').TracksTable} Table */

/**
 * @param {Table} table
 * @param {number} factor
 */
function scaled(table, factor) {
  const [x, y, width, height] = [table.x, table.y, table.width, table.height].map((one) => one?.map((v) => factor * v));
  const pose = table.pose && { ...table.pose, points: table.pose.points.map((v) => factor * v) };
  return /** @type {Table} */ ({ ...table, x, y, width, height, pose });
}

/**
 * The rows of the frames that get a whole number, under that number.
 * @param {Table} table
 * @param {(frame: number, last: number) => number} numberOf
 * @returns {Table}
 */
function renumbered(table, numberOf) {
  const last = table.frame.reduce((most, one) => Math.max(most, one));
  const frame = table.frame.map((one) => numberOf(one, last));
  const columns = Object.entries({ ...table, frame, source: undefined }).map(([name, column]) => [
    name,
    column instanceof Float64Array || column instanceof Int32Array
      ? column.filter((_, row) => Number.isInteger(frame[row]))
      : column,
  ]);
  const size = 2 * (table.pose?.parts.length ?? 0);
  const points = table.pose?.points.filter((_, at) => Number.isInteger(frame[Math.floor(at / size)]));
  const pose = table.pose && { ...table.pose, points };
  return { ...Object.fromEntries(columns), pose, rowCount: frame.filter(Number.isInteger).length };
}

/**
 * A file of true tracks is its own truth.
 * @param {Table} table
 * @returns {Table}
 */
const withTruth = (table) => (table.truth ? table : { ...table, truth: table.track, truths: table.tracks });

/** @type {Record<string, (table: Table) => Table>} */
const CHANGES = {
  none: (table) => table,
  'half the size': (table) => scaled(table, 1 / 2),
  '1.5 times the size': (table) => scaled(table, 1.5),
  '0.57 times the size': (table) => scaled(table, 0.57),
  'points in metres': (table) => ({ ...scaled(table, 1 / 30), width: null, height: null }),
  'stride 2': (table) => renumbered(table, (frame) => (frame + 1) / 2),
  "Ultralytics' stride 5": (table) => renumbered(table, (frame) => frame / 5),
  'a tenth lost in the middle': (table) =>
    renumbered(table, (frame, last) =>
      frame < 0.45 * last ? frame : frame > 0.55 * last ? frame - Math.floor(last / 10) : NaN,
    ),
  'another video': (table) => table,
};

const clips = ['footage', 'corpus/footage', 'corpus/animals']
  .flatMap((one) => [...clipsIn(one), ...clipsIn(one, true)])
  .filter(({ sources }) => sources.includes('video'));
/** These two are long and large, so that no simpler check refuses them in place of another's video. */
const others = ['SNMOT-116', 'flies-courtship'].map((one) => clips.find(({ sequence }) => sequence === one)?.video);

/** A loss beyond this is harm. The files that their own video harms say nothing of the check, and are listed apart. */
const MOST_LOSS = 0.02;
const harmed = new Map();

const rows = [];
for (const [change, apply] of Object.entries(CHANGES)) {
  const counts = { 'used as given': 0, 'lined up': 0, refused: 0 };
  let [worst, worstName] = [0, ''];
  for (const clip of clips) {
    const table = apply(withTruth(readTracks(readFileSync(clip.path), { columns: { label: null } })));
    const path = change === 'another video' ? String(others.find((one) => one !== clip.video)) : clip.video;
    const found = await describeVideo(openVideoAt(path, console.error), table, {});
    const outcome = (found.misfit ?? found.shortfall) ? 'refused' : found.change ? 'lined up' : 'used as given';
    counts[outcome]++;
    /** @param {typeof found.appearance} [appearance] */
    const errorWith = (appearance) => scoreIdentities(table, resolveIdentities(table, { appearance })).error;
    const loss = outcome === 'refused' ? 0 : errorWith(found.appearance) - errorWith();
    if (change === 'none' && loss > MOST_LOSS) harmed.set(clip.name, loss.toFixed(3));
    if (loss > worst && !harmed.has(clip.name)) [worst, worstName] = [loss, clip.name];
    console.error(change, clip.name, loss.toFixed(3), found.misfit ?? found.shortfall ?? found.change ?? outcome);
  }
  rows.push([change, ...Object.values(counts).map(String), `${worst.toFixed(3)} ${worstName}`]);
}
console.log(
  formatTable(['change to the tracks', 'used as given', 'lined up', 'refused', 'worst loss to motion alone'], rows),
);
console.log('Harmed by their own video:', Array.from(harmed, (entry) => entry.join(' ')).join(', '));

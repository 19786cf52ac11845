/** SLEAP's .slp: tables of frames, of their instances, and of the instances' points. */
import { limits } from '../../limits.js';
import { TracksError } from '../../recording/error.js';
import { arraySource, roleOfPartColumn } from '../../recording/formats/sources.js';
import { refusal } from '../../recording/notices/index.js';
import { eachDataRow } from '../../recording/source/index.js';
import { untrackedName } from '../../recording/text/names.js';
import { withHdf5 } from './file.js';
import { trackNames } from './grid.js';
import { moveTracks } from './sleap-tracks.js';
import { tableAt } from './table.js';

/** @import { Hdf5File } from './file.js' */
/** @import { Row } from './sleap-tracks.js' */
/** @import { Table } from './table.js' */

/** The latest version of the format that is known. Most versions only add to the last, so a later one is still tried. */
const NEWEST_FORMAT = 3;
/** The `instance_type` of a network's prediction. A person's label has 0. */
const PREDICTED = 1;

/**
 * For each skeleton, the names of its nodes in the order of an instance's points, and those at the ends of its edges.
 * @param {Hdf5File} file
 * @returns {{ nodes: string[], edges: string[][] }[]}
 */
function skeletonsOf(file) {
  const { skeletons, nodes: all } = JSON.parse(file.attribute('metadata', 'json') ?? '');
  const nameOf = (/** @type {number} */ id) => String(all[id]?.name);
  return skeletons.map((/** @type {any} */ skeleton) => {
    /** @type {{ nodes?: { id: number }[], links?: { source: number, target: number }[] }} */
    const { nodes = [], links = [] } = skeleton.nx_graph ?? skeleton;
    return {
      nodes: nodes.map(({ id }) => nameOf(id)),
      edges: links.map(({ source, target }) => [source, target].map(nameOf)),
    };
  });
}

/**
 * The instances that are rows, each with its frame's place in the file and the instances that move with it. A person's
 * label stands in for the prediction that it corrects, or that has its track.
 * @param {Hdf5File} file
 * @param {Table} instances
 */
function rowsOf(file, instances) {
  const frames = tableAt(file, 'frames');
  const [video, index, start, end] = ['video', 'frame_idx', 'instance_id_start', 'instance_id_end'].map(
    (name) => frames.column(name).get,
  );
  const [type, track, corrects] = ['instance_type', 'track', 'from_predicted'].map(
    (name) => instances.column(name).get,
  );
  if (instances.length() > limits.rows) throw refusal('too-many-rows');
  /** @type {Row[]} */
  const rows = [];
  for (let at = 0, next = 0; at < frames.length(); at++) {
    next += end(at) - start(at);
    if (end(at) > instances.length() || next > instances.length())
      throw new RangeError('A frame has instances that are not there.');
    const own = Array.from({ length: end(at) - start(at) }, (_, offset) => start(at) + offset);
    const labels = own.filter((one) => type(one) !== PREDICTED).map((one) => [one]);
    const predictions = [];
    for (const one of own.filter((other) => type(other) === PREDICTED)) {
      const label = labels.find(([other]) => (track(one) >= 0 ? track(other) === track(one) : corrects(other) === one));
      if (label) label.push(one);
      else predictions.push([one]);
    }
    for (const members of [...labels, ...predictions]) rows.push({ video: video(at), frame: index(at), members });
  }
  return rows;
}

/**
 * The x, y and score of each node, for each row.
 * @param {Hdf5File} file
 * @param {Table} instances
 * @param {Row[]} rows
 * @param {string[]} nodes
 * @param {(instance: number) => string[]} nodesOf Those of an instance's own skeleton.
 */
function pointColumns(file, instances, rows, nodes, nodesOf) {
  if (rows.length * nodes.length * 24 > limits.fileBytes) throw refusal('unpacks-too-large');
  const [type, start, end] = ['instance_type', 'point_id_start', 'point_id_end'].map(
    (name) => instances.column(name).get,
  );
  const tables = ['points', 'pred_points'].map((name) => tableAt(file, name));
  /** A table that no instance uses may have no columns. @type {(table: number, name: string) => (point: number) => number} */
  const columnIn = (table, name) =>
    rows.some(({ members }) => Number(type(members[0]) === PREDICTED) === table)
      ? tables[table].column(name).get
      : () => 0;
  const [visible, ...fields] = ['visible', 'x', 'y', 'score'].map((name) =>
    // A person's points have no score.
    tables.map((_, table) => (name === 'score' && table !== PREDICTED ? () => 1 : columnIn(table, name))),
  );
  return nodes.flatMap((node) => {
    const points = rows.map(({ members: [one] }) => start(one) + nodesOf(one).indexOf(node));
    return ['x', 'y', 'score'].map((field, at) => ({
      name: `${node} ${field}`,
      role: roleOfPartColumn(` ${field}`),
      values: Float64Array.from(rows, ({ members: [one] }, row) => {
        const [table, point] = [Number(type(one) === PREDICTED), points[row]];
        return point >= start(one) && point < end(one) && visible[table](point) ? fields[at][table](point) : Number.NaN;
      }),
    }));
  });
}

/** @type {(file: Hdf5File, request: import('../../recording/formats/index.js').Request) => import('../../recording/source/index.js').Source} */
function readLabels(file, request) {
  const skeletons = skeletonsOf(file);
  const names = trackNames(file.texts('tracks_json').map((text) => String(JSON.parse(text)[1])));
  const instances = tableAt(file, 'instances');
  const [track, skeleton] = ['track', 'skeleton'].map((name) => instances.column(name).get);
  const rows = rowsOf(file, instances);
  const tracks = rows.map(({ members }) => track(members[0]));

  let untracked = 0;
  /** @type {import('../../recording/formats/sources.js').ArrayColumn[]} */
  const known = [
    { name: 'frame', role: 'frame', values: rows.map(({ frame }) => frame) },
    {
      name: 'track',
      role: 'track',
      fromHeadings: true,
      values: tracks.map((one) => names[one] ?? untrackedName(++untracked)),
    },
  ];
  if (rows.some(({ video }) => video !== rows[0].video)) {
    const paths = file
      .texts('videos_json')
      .map((text) => JSON.parse(text))
      .map(({ backend, filename }) => String(backend?.filename ?? filename));
    const videos = trackNames(paths.map((path) => path.replace(/^.*[/\\]/s, '')));
    known.unshift({ name: 'video', role: 'scene', values: rows.map(({ video }) => videos[video] ?? String(video)) });
  }
  if (untracked > 0) request.warn(untracked === rows.length ? 'detections' : 'untracked', { count: untracked });

  /** @param {(instance: number) => (typeof skeletons)[0]} skeletonOf */
  const sourceWith = (skeletonOf) => {
    const used = [...new Set(rows.map(({ members }) => skeletonOf(members[0])))];
    const nodes = [...new Set(used.flatMap((one) => one.nodes))];
    const points = pointColumns(file, instances, rows, nodes, (one) => skeletonOf(one).nodes);
    const edges = used
      .flatMap((one) => one.edges)
      .map((ends) => /** @type {[number, number]} */ (ends.map((name) => nodes.indexOf(name))));
    return {
      ...arraySource(request, [...known, ...points], { kept: { bytes: file.bytes, names, rows, tracks } }),
      edges,
    };
  };
  const hasOthers = skeletons[0]?.nodes.length > 0 && rows.some(({ members }) => skeleton(members[0]) > 0);
  return {
    former: hasOthers ? sourceWith(() => skeletons[0]) : undefined,
    ...sourceWith((one) => skeletons[skeleton(one)]),
  };
}

/** @param {Hdf5File} file */
const formatOf = (file) => (file.names('/').includes('metadata') ? Number(file.attribute('metadata', 'format_id')) : 0);

/** @type {import('./index.js').Hdf5Format} */
export const sleapLabels = {
  name: 'SLEAP labels',
  recognise: (file) =>
    formatOf(file) > NEWEST_FORMAT ||
    ['frames', 'instances', 'metadata', 'tracks_json'].every((name) => file.names('/').includes(name)),

  read(file, request) {
    if (!(formatOf(file) > NEWEST_FORMAT)) return readLabels(file, request);
    const facts = { version: formatOf(file).toFixed(1), known: NEWEST_FORMAT.toFixed(1) };
    request.warn('newer-slp', facts);
    try {
      return readLabels(file, request);
    } catch (error) {
      throw error instanceof TracksError ? error : refusal('newer-slp', facts);
    }
  },

  async write(source, { nextTrack, hasRuledOut, emit, report }) {
    const { bytes, names, rows, tracks } = source.rows.kept;
    /** @type {number[]} */
    const targets = [];
    eachDataRow(source, { report }, (_, __, row = 0) => {
      const track = nextTrack();
      if (track !== undefined && names.indexOf(track) !== tracks[row]) targets[row] = names.indexOf(track);
    });
    if (targets.length === 0) return emit(bytes, 0);
    const written = await withHdf5(bytes, { isWritable: true }, (file) => moveTracks(file, rows, targets, hasRuledOut));
    emit(written.bytes, 0);
  },
};

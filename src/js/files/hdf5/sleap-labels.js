/** SLEAP's .slp: tables of frames, of their instances, and of the instances' points. */
import { limits } from '../../limits.js';
import { arraySource, roleOfPartColumn } from '../../recording/formats/sources.js';
import { refusal } from '../../recording/notices/index.js';
import { eachDataRow } from '../../recording/source/index.js';
import { untrackedName } from '../../recording/text/names.js';
import { withHdf5 } from './file.js';
import { trackNames } from './grid.js';

/** @import { Hdf5File } from './file.js' */

/** The `instance_type` of a network's prediction. A person's label has 0. */
const PREDICTED = 1;

/**
 * The names of the first skeleton's nodes, in the order of an instance's points, and its edges.
 * @param {Hdf5File} file
 * @returns {{ nodes: string[], edges: [number, number][] }}
 */
function skeletonOf(file) {
  const { skeletons, nodes: all } = JSON.parse(file.attribute('metadata', 'json') ?? '');
  /** @type {{ nodes?: { id: number }[], links?: { source: number, target: number }[] }} */
  const { nodes = [], links = [] } = skeletons[0]?.nx_graph ?? skeletons[0] ?? {};
  const ids = nodes.map(({ id }) => id);
  return {
    nodes: ids.map((id) => String(all[id].name)),
    edges: links.map(({ source, target }) => [ids.indexOf(source), ids.indexOf(target)]),
  };
}

/**
 * The instances that are rows, each with its frame's place in the file and the instances that move with it. A person's
 * label stands in for the prediction that it corrects, or that has its track.
 * @param {Hdf5File} file
 * @param {import('./file.js').Dataset} instances
 */
function rowsOf(file, instances) {
  const frames = file.dataset('frames');
  const [video, index, start, end] = ['video', 'frame_idx', 'instance_id_start', 'instance_id_end'].map(
    (name) => frames.field(name).get,
  );
  const [type, track, corrects] = ['instance_type', 'track', 'from_predicted'].map((name) => instances.field(name).get);
  if (instances.shape[0] > limits.rows) throw refusal('too-many-rows');
  /** @type {{ video: number, frame: number, members: number[] }[]} */
  const rows = [];
  for (let at = 0, next = 0; at < frames.shape[0]; at++) {
    next += end(at) - start(at);
    if (end(at) > instances.shape[0] || next > instances.shape[0])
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

/** @type {import('./index.js').Hdf5Format} */
export const sleapLabels = {
  name: 'SLEAP labels',
  recognise: (file) =>
    ['frames', 'instances', 'metadata', 'tracks_json'].every((name) => file.names('/').includes(name)),

  read(file, request) {
    const { nodes, edges } = skeletonOf(file);
    const names = trackNames(file.texts('tracks_json').map((text) => String(JSON.parse(text)[1])));
    const instances = file.dataset('instances');
    const [type, track, start, end] = ['instance_type', 'track', 'point_id_start', 'point_id_end'].map(
      (name) => instances.field(name).get,
    );
    const rows = rowsOf(file, instances);
    if (rows.length > 0 && rows.every(({ members }) => track(members[0]) < 0)) throw refusal('detections');
    if (rows.length * nodes.length * 24 > limits.fileBytes) throw refusal('unpacks-too-large');

    const tables = ['points', 'pred_points'].map((name) => file.dataset(name));
    const visible = tables.map((table) => table.field('visible').get);
    const pointColumn = (/** @type {number} */ node, /** @type {string} */ field) => {
      // A person's points have no score.
      const values = tables.map((table, at) =>
        field === 'score' && at !== PREDICTED ? () => 1 : table.field(field).get,
      );
      return Float64Array.from(rows, ({ members: [one] }) => {
        const [table, point] = [Number(type(one) === PREDICTED), start(one) + node];
        return point < end(one) && visible[table](point) ? values[table](point) : Number.NaN;
      });
    };
    let untracked = 0;
    /** @type {import('../../recording/formats/sources.js').ArrayColumn[]} */
    const known = [
      { name: 'frame', role: 'frame', values: rows.map(({ frame }) => frame) },
      {
        name: 'track',
        role: 'track',
        fromHeadings: true,
        values: rows.map(({ members }) => names[track(members[0])] ?? untrackedName(++untracked)),
      },
      ...nodes.flatMap((node, at) =>
        ['x', 'y', 'score'].map((field) => ({
          name: `${node} ${field}`,
          role: roleOfPartColumn(` ${field}`),
          values: pointColumn(at, field),
        })),
      ),
    ];
    if (rows.some(({ video }) => video !== rows[0].video)) {
      const paths = file
        .texts('videos_json')
        .map((text) => JSON.parse(text))
        .map(({ backend, filename }) => String(backend?.filename ?? filename));
      const videos = trackNames(paths.map((path) => path.replace(/^.*[/\\]/s, '')));
      known.unshift({ name: 'video', role: 'scene', values: rows.map(({ video }) => videos[video] ?? String(video)) });
    }
    if (untracked > 0) request.warn('untracked', { count: untracked });
    const kept = { bytes: file.bytes, names, members: rows.map(({ members }) => members) };
    return { ...arraySource(request, known, { kept }), edges };
  },

  async write(source, { nextTrack, emit, report }) {
    const { bytes, names, members } = source.rows.kept;
    /** @type {[instance: number, track: number][]} */
    const moves = [];
    eachDataRow(source, { report }, (_, __, row = 0) => {
      const track = nextTrack();
      if (track !== undefined) for (const instance of members[row]) moves.push([instance, names.indexOf(track)]);
    });
    if (moves.length === 0) return emit(bytes, 0);
    const written = await withHdf5(bytes, { isWritable: true }, (file) => {
      const instances = file.dataset('instances');
      const tracks = instances.field('track');
      for (const [instance, track] of moves) tracks.set(instance, track);
      file.save(instances);
    });
    emit(written.bytes, 0);
  },
};

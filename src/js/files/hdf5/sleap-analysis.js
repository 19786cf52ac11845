/** SLEAP's analysis file: arrays over tracks, nodes and frames. */
import { TracksError } from '../../recording/error.js';
import { withFacts } from '../../recording/notices/index.js';
import { gridFormat } from './grid.js';

/** @import { Dataset } from './file.js' */

/** The axes of each array that holds values of a track in a frame, as SLEAP stores them unless it is told otherwise. */
const AXES = {
  tracks: ['track', 'xy', 'node', 'frame'],
  point_scores: ['track', 'node', 'frame'],
  instance_scores: ['track', 'frame'],
  tracking_scores: ['track', 'frame'],
  track_occupancy: ['frame', 'track'],
};

/** @type {Parameters<typeof gridFormat>[1]} */
function gridOf(file) {
  const held = file.names('/');
  if (!['tracks', 'node_names', 'track_names'].every((name) => held.includes(name))) return undefined;
  const [nodes, given] = [file.texts('node_names'), file.texts('track_names')];
  const tracks = file.dataset('tracks');
  const sizes = { track: Math.max(given.length, 1), xy: 2, node: nodes.length };
  /** @type {(dataset: Dataset, axes: string[]) => boolean} */
  const fits = ({ shape }, axes) =>
    shape.length === axes.length &&
    Object.entries(sizes).every(([axis, size]) => (shape[axes.indexOf(axis)] ?? size) === size);
  // Some versions state the axes. Others may have been told to store them the other way round.
  const isReversed = !fits(tracks, AXES.tracks);
  const arrays = new Map(
    Object.entries(AXES)
      .filter(([name]) => held.includes(name))
      .map(([name, usual]) => {
        const dataset = name === 'tracks' ? tracks : file.dataset(name);
        const stated = file.attribute(name, 'dims')?.match(/\w+/g) ?? [];
        const orders = isReversed ? [usual.toReversed(), usual] : [usual, usual.toReversed()];
        const axes = [stated, ...orders, ['frame', 'node', 'xy', 'track']].find(
          (order) => order.includes('frame') && fits(dataset, order),
        );
        if (!axes) throw new RangeError(`${name} has an unknown shape.`);
        return [name, { dataset, axes }];
      }),
  );
  /** @type {(name: string, place: Record<string, number>) => import('./file.js').Series[]} */
  const seriesOf = (name, place) => {
    const { dataset, axes = [] } = arrays.get(name) ?? {};
    return dataset
      ? [
          dataset.along(
            axes.indexOf('frame'),
            axes.map((axis) => place[axis] ?? 0),
          ),
        ]
      : [];
  };
  const animals = (given.length > 0 ? given : ['track_0']).map((name, track) => ({
    name,
    series: [
      ...nodes.flatMap((_, node) => [
        ...[0, 1].flatMap((xy) => seriesOf('tracks', { track, node, xy })),
        ...seriesOf('point_scores', { track, node }),
      ]),
      ...['instance_scores', 'tracking_scores', 'track_occupancy'].flatMap((array) => seriesOf(array, { track })),
    ],
  }));
  const ends = held.includes('edge_inds') ? file.texts('edge_inds').map(Number) : [];
  return {
    frameCount: tracks.shape[arrays.get('tracks')?.axes.indexOf('frame') ?? 0],
    frameAt: (at) => at,
    fields: nodes.flatMap((node) =>
      ['x', 'y', ...(arrays.has('point_scores') ? ['score'] : [])].map((field) => `${node} ${field}`),
    ),
    animals,
    datasets: Array.from(arrays.values(), ({ dataset }) => dataset),
    edges: Array.from({ length: ends.length >> 1 }, (_, at) => [ends[2 * at], ends[2 * at + 1]]),
  };
}

export const sleapAnalysis = gridFormat('SLEAP analysis', (file) => {
  try {
    return gridOf(file);
  } catch (error) {
    // The refusal of a file that is too large then suggests its .slp.
    throw error instanceof TracksError ? withFacts(error, { isAnalysis: true }) : error;
  }
});

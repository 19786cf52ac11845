/** A filter's belief about three of its objects, as a bell curve over their six orders. */
import { embed, lift, VonMisesFisher } from 'permsphere';
import { PermutationDistribution } from 'permsphere/rankings';
import { normalized } from '../../sphere/vector.js';

/** Each order says which of the three objects is on the first, the second and the third of their tracks. */
export const orders = [
  [0, 1, 2],
  [1, 2, 0],
  [2, 0, 1],
  [0, 2, 1],
  [1, 0, 2],
  [2, 1, 0],
];
const points = orders.map(embed);

/** @type {(weights: number[]) => number[]} */
const sumOfPoints = (weights) =>
  [0, 1, 2, 3].map((axis) => points.reduce((sum, point, at) => sum + weights[at] * point[axis], 0));

/**
 * The six orders make two triangles in planes at right angles, in four dimensions. Each triangle gets an axis of its own
 * through its first corner, and the two share the third. That keeps all six apart.
 */
const axes = [
  sumOfPoints([0, 1, -1, 0, 1, -1].map((weight) => weight / Math.sqrt(6))),
  sumOfPoints([1, 0, 0, 0, 0, 0]),
  sumOfPoints([0, 0, 0, 1, 0, 0]),
];

/**
 * A point of the orders' sphere, on the sphere that is drawn.
 * @param {ArrayLike<number>} point
 */
export const project = (point) =>
  normalized(axes.map((axis) => axis.reduce((sum, value, at) => sum + value * point[at], 0)));

export const placesOfOrders = points.map(project);

/**
 * The probability of each order, given that the three objects are on these three tracks.
 * @param {VonMisesFisher} belief A filter's, about all the tracks.
 * @param {number[]} tracks
 * @param {number[]} objects
 */
export function probabilitiesOf({ mean, kappa }, tracks, objects) {
  const matrix = lift(mean);
  const size = Math.sqrt(matrix.length);
  // The log weight of an order is linear in its point, so the belief about three is a von Mises-Fisher distribution too.
  const logWeights = orders.map((order) =>
    order.reduce((sum, object, at) => sum + (kappa * matrix[tracks[at] * size + objects[object]]) / (size - 1), 0),
  );
  const natural = sumOfPoints(logWeights.map((weight) => (weight * 4) / 6));
  const length = Math.hypot(...natural);
  const distribution = new PermutationDistribution(new VonMisesFisher(length > 0 ? natural : points[0], length));
  return orders.map((order) => distribution.probability(order));
}

/**
 * The probability of each order outright. What they leave of 1 is the chance that one of the three is on another
 * track. That is taken as the sum of their chances to be, which is exact unless two can be astray at once.
 * @param {number[]} given The probabilities if the three are on these tracks.
 * @param {(track: number, object: number) => number} marginal
 * @param {number[]} tracks
 * @param {number[]} objects
 */
export function outrightOf(given, marginal, tracks, objects) {
  const cells = tracks.map((track) => objects.map((object) => marginal(track, object)));
  const present = Math.max(0, Math.min(1, cells.flat().reduce((sum, cell) => sum + cell) - 2));
  return orders.map((order, at) =>
    Math.min(present * given[at], ...order.map((object, place) => cells[place][object])),
  );
}

/** A sure belief is drawn no tighter than this, or its samples would hide behind one dot. */
const mostKappa = 120;

/**
 * The bell curve that has the same mean as these probabilities of the orders.
 * @param {number[]} probabilities
 */
export function bellCurveOf(probabilities) {
  const { mean, kappa } = VonMisesFisher.fit(points, { weights: probabilities });
  return new VonMisesFisher(mean, Math.min(kappa, mostKappa));
}

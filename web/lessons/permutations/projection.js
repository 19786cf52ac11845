import { lift } from 'permsphere';
import { circle, createCanvas, line, setFont } from '../../shared/canvas.js';
import { frameLoop } from '../../shared/loop.js';
import { paintBall } from '../../shared/sphere/ball.js';
import { createOrbit } from '../../shared/sphere/orbit.js';
import { between, distance, normalized } from '../../shared/sphere/vector.js';
import { color, reducedMotion } from '../../shared/theme.js';

/**
 * @typedef {object} Picture
 * @property {{ name: string, place: number[], hits: number }[]} corners Every permutation.
 * @property {number} chosen The corner of the reader's order.
 * @property {{ place: number[], corner: number }[]} samples
 * @property {boolean} snap
 */

/** The sphere's radius, where the stage has radius 1. The rest is room for labels. */
const ballRadius = 0.94;

/** Perpendicular unit vectors whose entries add up to zero: one over the places for each axis of the picture. */
const placeWeights = [
  [1, -1, 0, 0],
  [1, 1, -2, 0],
  [1, 1, 1, -3],
].map((weights) => weights.map((weight) => weight / Math.hypot(...weights)));

/**
 * Projects a point of the sphere onto n − 1 perpendicular axes, chosen so that the permutations stay apart and
 * equally far from the centre: a hexagon for three objects, a truncated octahedron for four. The first lies within the
 * sphere's outline, as anything on a sphere does in a flat picture. The second is pushed out onto its surface.
 * @param {ArrayLike<number>} point
 * @param {number} size
 */
export function projectionOf(point, size) {
  const matrix = lift(point);
  const ranks = Array.from({ length: size }, (_, object) => object - (size - 1) / 2);
  const place = placeWeights.map((weights, axis) => {
    if (axis >= size - 1) return 0;
    const sum = matrix.reduce(
      (total, entry, at) => total + entry * weights[Math.floor(at / size)] * ranks[at % size],
      0,
    );
    return sum / Math.hypot(...ranks) / Math.sqrt(size - 1);
  });
  return (size > 3 ? normalized(place) : place).map((value) => ballRadius * value);
}

/**
 * The permutations and the samples among them, in a picture that can be turned.
 * @param {HTMLElement} stage
 * @returns {(picture: Picture) => void}
 */
export function createProjection(stage) {
  /** @type {Picture | undefined} */
  let picture;
  let marker = [0, 0, 0];
  let snapped = 0;

  const wake = frameLoop(stage, (seconds) => {
    if (!picture) return false;
    const target = picture.corners[picture.chosen].place;
    const moving = !reducedMotion.matches && distance(marker, target) + Math.abs(snapped - +picture.snap) > 0.002;
    const share = moving ? 1 - Math.exp(-6 * seconds) : 1;
    marker = between(marker, target, share);
    snapped += share * (+picture.snap - snapped);
    redraw();
    return moving;
  });
  // From here, no two labels overlap.
  const orbit = createOrbit(stage, 'A projection of every permutation', wake, [1.96, -0.36]);

  const { redraw } = createCanvas(stage, 'Permutations as points, with samples around the chosen one', (surface) => {
    if (!picture) return;
    const { context, em } = surface;
    const { corners, chosen, samples } = picture;
    const flat = corners.length === 6;
    /** @param {number[]} place The hexagon is flat, so it always faces the reader. */
    const project = (place) => orbit.project(flat ? orbit.fromView(place) : place, surface);
    const seen = corners.map((corner, index) => ({ ...corner, ...project(corner.place), index }));

    paintBall(surface, { scale: ballRadius, opacity: 0.6 });

    const edge = Math.min(...corners.slice(1).map(({ place }) => distance(place, corners[0].place)));
    context.lineWidth = em / 12;
    for (const one of seen) {
      for (const other of seen.slice(0, one.index)) {
        context.strokeStyle = color('edge', one.z + other.z > -0.1 ? 0.9 : 0.25);
        if (distance(one.place, other.place) < 1.01 * edge) line(context, one.x, one.y, other.x, other.y);
      }
    }

    for (const { place, corner } of samples) {
      const { x, y, z } = project(between(place, corners[corner].place, snapped));
      context.strokeStyle = color('orange', 0.13);
      line(context, x, y, seen[corner].x, seen[corner].y);
      context.fillStyle = color('orange', z > -0.1 ? 0.75 : 0.3);
      circle(context, x, y, em / 7);
      context.fill();
    }

    context.lineJoin = 'round';
    for (const { name, hits, x, y, z, index } of seen.toSorted((a, b) => a.z - b.z)) {
      const near = z > -0.1 || index === chosen;
      context.fillStyle = color('orange', 0.45);
      circle(context, x, y, 2.2 * em * snapped * Math.sqrt(hits / (samples.length || 1)));
      context.fill();
      context.fillStyle = color(index === chosen ? 'blue' : near ? 'ink' : 'muted');
      circle(context, x, y, em * (near ? 0.25 : 0.17));
      context.fill();
      const text = hits && snapped > 0.5 ? `${name} ×${hits}` : name;
      setFont(context, em * (flat || index === chosen ? 1.05 : near ? 0.85 : 0.72), near ? 600 : 400);
      context.strokeStyle = color('card', 0.85);
      context.lineWidth = em / 4;
      context.strokeText(text, x, y - em * (index === chosen ? 1.2 : 0.8));
      context.fillText(text, x, y - em * (index === chosen ? 1.2 : 0.8));
    }

    const { x, y } = project(marker);
    context.strokeStyle = color('blue');
    context.lineWidth = em / 5;
    circle(context, x, y, 0.55 * em);
    context.stroke();
  });

  return (next) => {
    picture = next;
    wake();
  };
}

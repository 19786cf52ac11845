import { circle, line, setFont } from '../canvas.js';
import { color } from '../theme.js';
import { smoothStep } from './ball.js';
import { sphereRadius } from './orbit.js';
import { clamp, radians } from './vector.js';

/** @import { Surface } from '../canvas.js' */
/** @import { Orbit } from './orbit.js' */
/** @import { Vector } from './vector.js' */

/**
 * Samples on the sphere.
 * @typedef {object} Cloud
 * @property {ArrayLike<number>} points Three coordinates each.
 * @property {string} color
 * @property {number} [size] The width of a dot, in em.
 * @property {number} [opacity]
 * @property {boolean} [streaming] Whether the first and last few shrink away, as in a window sliding over a stream.
 *
 * A named direction. With `cosine` it is ringed at that angle from it; without, it is a small cross.
 * @typedef {{ direction: Vector, label: string, color: string, cosine?: number, dash?: number[] }} Mark
 */

/** Parallels and meridians, 30° apart, as rings. */
const graticule = [
  ...[-60, -30, 0, 30, 60].map(radians).map((angle) => ({ axis: [0, 1, 0], cosine: Math.sin(angle) })),
  ...[0, 30, 60, 90, 120, 150]
    .map(radians)
    .map((angle) => ({ axis: [Math.cos(angle), 0, Math.sin(angle)], cosine: 0 })),
];

/**
 * The points whose dot product with `axis` is `cosine` form a ring, which is seen as an ellipse.
 * @param {Surface} surface
 * @param {Orbit} orbit
 * @param {Vector} axis
 * @param {number} cosine
 */
function ringOf({ context, width, height }, orbit, axis, cosine) {
  const radius = sphereRadius(width, height);
  const [x, y, z] = orbit.toView(axis);
  const sine = Math.sqrt(Math.max(0, 1 - cosine ** 2));
  const [centreX, centreY] = [width / 2 + radius * cosine * x, height / 2 - radius * cosine * y];
  const [short, long] = [radius * sine * Math.abs(z), radius * sine];
  // The short axis points at the part of the ring that is nearest to the reader, and the near side spreads from there.
  const tilt = Math.atan2(-y, x) + (z > 0 ? Math.PI : 0);
  const spread = Math.acos(clamp((-cosine * z) / (sine * Math.hypot(x, y)) || 0, -1, 1));
  const drop = Math.hypot(short * Math.sin(tilt), long * Math.cos(tilt));
  const lean = ((short ** 2 - long ** 2) * Math.sin(tilt) * Math.cos(tilt)) / drop || 0;
  return {
    lowest: { x: centreX + lean, y: centreY + drop },
    /** @param {'near' | 'far'} side */
    stroke(side) {
      const [from, to] = side === 'near' ? [-spread, spread] : [spread, 2 * Math.PI - spread];
      context.beginPath();
      context.ellipse(centreX, centreY, short, long, tilt, from, to);
      context.stroke();
    },
  };
}

/**
 * Draws the lines of latitude and longitude on the near side.
 * @param {Surface} surface
 * @param {Orbit} orbit
 */
export function drawGraticule(surface, orbit) {
  surface.context.strokeStyle = color('edge', 0.3);
  surface.context.lineWidth = 1;
  for (const { axis, cosine } of graticule) ringOf(surface, orbit, axis, cosine).stroke('near');
}

/**
 * Draws samples as dots, those on the far side faintly.
 * @param {Surface} surface
 * @param {Orbit} orbit
 * @param {Cloud} cloud
 */
export function drawCloud(surface, orbit, { points, color: token, size = 0.3, opacity = 1, streaming = false }) {
  const { context, width, height, em } = surface;
  const fullRadius = 0.44 * size * Math.min(em, sphereRadius(width, height) / 8);
  context.fillStyle = color(token);
  for (let at = 0; at < points.length; at += 3) {
    const { x, y, z } = orbit.project([points[at], points[at + 1], points[at + 2]], surface);
    const age = (at + 1.5) / points.length;
    const growth = streaming ? Math.min(1, 8 * age, 8 * (1 - age)) : 1;
    context.globalAlpha = opacity * (0.13 + 0.67 * smoothStep(-0.12, 0.12, z));
    circle(context, x, y, fullRadius * growth * (0.85 + 0.15 * z));
    context.fill();
  }
  context.globalAlpha = 1;
}

/**
 * Draws a cross or a ring, and returns the place just below it.
 * @param {Surface} surface
 * @param {Orbit} orbit
 * @param {Mark} mark
 */
function drawShape(surface, orbit, { direction, color: token, cosine, dash = [] }) {
  const { context, em } = surface;
  context.lineWidth = em / 7;
  if (cosine === undefined) {
    const { x, y, z } = orbit.project(direction, surface);
    context.strokeStyle = color(token, z < 0 ? 0.4 : 1);
    line(context, x - em / 2, y, x + em / 2, y);
    line(context, x, y - em / 2, x, y + em / 2);
    return { x, y: y + 0.9 * em };
  }
  const ring = ringOf(surface, orbit, direction, cosine);
  context.setLineDash(dash);
  context.strokeStyle = color(token, 0.25);
  ring.stroke('far');
  context.strokeStyle = color(token);
  ring.stroke('near');
  context.setLineDash([]);
  return ring.lowest;
}

/**
 * Draws marks, and then a label below each. A label that would cover an earlier one moves up until it is clear.
 * @param {Surface} surface
 * @param {Orbit} orbit
 * @param {Mark[]} marks
 */
export function drawMarks(surface, orbit, marks) {
  const { context, width, height, em } = surface;
  const anchors = marks.map((mark) => drawShape(surface, orbit, mark));
  /** @type {{ x: number, y: number, reach: number }[]} */
  const written = [];
  setFont(context, em, 600);
  context.lineJoin = 'round';
  context.lineWidth = em / 4;
  context.strokeStyle = color('lit', 0.9);
  marks.forEach(({ label, color: token }, index) => {
    const reach = context.measureText(label).width / 2 + em / 8;
    const x = clamp(anchors[index].x, reach, width - reach);
    let y = Math.min(anchors[index].y + 0.7 * em, height - 0.6 * em);
    while (written.some((other) => Math.abs(other.x - x) < other.reach + reach && Math.abs(other.y - y) < em)) y--;
    written.push({ x, y, reach });
    context.fillStyle = color(token);
    context.strokeText(label, x, y);
    context.fillText(label, x, y);
  });
}

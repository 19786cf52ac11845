import { circle, createCanvas, line, setFont } from '../../shared/canvas.js';
import { frameLoop } from '../../shared/loop.js';
import { paintBall } from '../../shared/sphere/ball.js';
import { drawGraticule } from '../../shared/sphere/globe.js';
import { createOrbit } from '../../shared/sphere/orbit.js';
import { between, distance } from '../../shared/sphere/vector.js';
import { color, reducedMotion } from '../../shared/theme.js';
import { groupColors } from './opinion.js';

/** @import { Opinion } from './opinion.js' */

/** @type {(a: ArrayLike<number>, b: ArrayLike<number>) => number} */
const inner = (a, b) => Array.from(a).reduce((sum, value, at) => sum + value * b[at], 0);

/**
 * Puts the class's mean at the north pole, and each direction at its true angle from it. Which way round the pole it
 * lies is chosen to spread the class out.
 * @param {Opinion} opinion
 * @returns {(direction: ArrayLike<number>, length?: number) => number[]}
 */
function projectionOf({ mean, orders }) {
  const axes = [Array.from(mean.direction)];
  for (const phase of [1, 2]) {
    const any = axes[0].map((_, at) => Math.sin(phase * (at + 1) ** 2));
    let axis = any;
    for (let round = 0; round < 20; round++) {
      const pulls = orders.map(({ point, given }) => given * inner(point, axis));
      axis = any.map((lean, at) => orders.reduce((sum, { point }, i) => sum + pulls[i] * point[at], 0.05 * lean));
      for (const other of axes) {
        const along = inner(axis, other);
        axis = axis.map((value, at) => value - along * other[at]);
      }
      const length = Math.hypot(...axis);
      axis = axis.map((value) => value / length);
    }
    axes.push(axis);
  }
  return (direction, length = 1) => {
    const [up, right, near] = axes.map((axis) => inner(axis, direction));
    const [ring, turn] = [length * Math.sqrt(Math.max(0, 1 - up * up)), Math.atan2(2 * near, right)];
    return [ring * Math.cos(turn), length * up, ring * Math.sin(turn)];
  };
}

/**
 * The class's rankings on a sphere that can be turned, and their mean as an arrow from its centre.
 * @param {HTMLElement} stage
 * @returns {(opinion: Opinion | undefined) => void}
 */
export function createPicture(stage) {
  /** @typedef {{ place: number[], target: number[], tint: string, text: string, count: number }} Body */
  /** @type {{ dots: Map<string, Body>, arrows: Map<string, Body> }} */
  let scene = { dots: new Map(), arrows: new Map() };

  const wake = frameLoop(stage, (seconds) => {
    const bodies = [...scene.dots.values(), ...scene.arrows.values()];
    const moving = !reducedMotion.matches && bodies.some(({ place, target }) => distance(place, target) > 0.002);
    for (const body of bodies) body.place = between(body.place, body.target, moving ? 1 - Math.exp(-5 * seconds) : 1);
    redraw();
    return moving;
  });
  const orbit = createOrbit(stage, 'The rankings on a sphere', wake, [0, 0.4]);

  const { redraw } = createCanvas(stage, 'Each ranking as a point, and their mean as an arrow', (whole) => {
    const { context, em } = whole;
    // Dots and their names reach past the rim.
    const surface = { ...whole, width: whole.width - 2 * em, height: whole.height - 3 * em };
    context.translate(em, 2.2 * em);
    paintBall(surface, { opacity: 0.7 });
    drawGraticule(surface, orbit);
    const most = Math.max(8, ...[...scene.dots.values()].map(({ count }) => count));
    const dots = [...scene.dots.values()].map((dot) => ({
      ...dot,
      ...orbit.project(dot.place, surface),
      radius: em * (0.2 + 0.75 * Math.sqrt(dot.count / most)),
    }));
    for (const { x, y, z, radius, tint } of dots.toSorted((a, b) => a.z - b.z)) {
      context.fillStyle = color(tint, z < -0.1 ? 0.35 : 0.85);
      context.strokeStyle = color('card', 0.8);
      context.lineWidth = 1;
      circle(context, x, y, radius);
      context.fill();
      context.stroke();
    }
    const centre = orbit.project([0, 0, 0], surface);
    const tips = [...scene.arrows.values()].map((arrow) => ({ ...arrow, ...orbit.project(arrow.place, surface) }));
    for (const tip of tips) drawArrow(surface, centre, tip);
    drawLabels(surface, [
      ...tips.filter(({ text }) => text).map((tip) => ({ ...tip, y: centre.y + 0.9 * em, x: centre.x })),
      ...dots.toSorted((a, b) => b.count - a.count).map((dot) => ({ ...dot, y: dot.y - dot.radius - 0.55 * em })),
    ]);
  });

  return (opinion) => {
    const before = scene;
    scene = { dots: new Map(), arrows: new Map() };
    if (opinion) {
      const project = projectionOf(opinion);
      for (const { order, point, given, group } of opinion.orders.filter(({ given }) => given)) {
        const target = project(point);
        const place = before.dots.get(order)?.place ?? target.map((value) => 1.6 * value);
        const text = given > 1 ? `${order} ×${given}` : order;
        scene.dots.set(order, { place, target, tint: groupColors[group], text, count: given });
      }
      const groups = opinion.groups.length > 1 ? opinion.groups : [];
      for (const [at, { mean }] of [...groups, opinion].entries()) {
        const tint = at < groups.length ? groupColors[at] : 'ink';
        const place = before.arrows.get(tint)?.place ?? [0, 0, 0];
        const text = tint === 'ink' ? `mean, ${mean.length.toFixed(2)} long` : '';
        scene.arrows.set(tint, { place, target: project(mean.direction, mean.length), tint, text, count: 0 });
      }
    }
    wake();
  };
}

/**
 * @param {import('../../shared/canvas.js').Surface} surface
 * @param {{ x: number, y: number }} from
 * @param {{ x: number, y: number, tint: string }} to
 */
function drawArrow({ context, em }, from, to) {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const head = Math.min(0.9 * em, Math.hypot(to.x - from.x, to.y - from.y));
  /** @type {(turn: number, length: number) => [number, number]} */
  const back = (turn, length) => [to.x - length * Math.cos(angle + turn), to.y - length * Math.sin(angle + turn)];
  context.strokeStyle = context.fillStyle = color(to.tint);
  context.lineWidth = em / 5;
  line(context, from.x, from.y, ...back(0, 0.8 * head));
  circle(context, from.x, from.y, em / 5);
  context.moveTo(to.x, to.y);
  context.lineTo(...back(0.4, head));
  context.lineTo(...back(-0.4, head));
  context.fill();
}

/**
 * Writes each label that does not run into an earlier one.
 * @param {import('../../shared/canvas.js').Surface} surface
 * @param {{ x: number, y: number, text: string, tint: string }[]} labels
 */
function drawLabels({ context, em, width }, labels) {
  setFont(context, 0.9 * em, 600);
  Object.assign(context, { lineJoin: 'round', lineWidth: em / 4, strokeStyle: color('card', 0.85) });
  /** @type {{ x: number, y: number, half: number }[]} */
  const written = [];
  for (const { x: wanted, y, text, tint } of labels) {
    const half = context.measureText(text).width / 2 + 2;
    const x = Math.max(half - em, Math.min(width + em - half, wanted));
    if (written.some((other) => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < em)) continue;
    written.push({ x, y, half });
    context.fillStyle = color(tint);
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
}

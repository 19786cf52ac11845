import { circle, line, setFont } from '../canvas.js';
import { color } from '../theme.js';

// Each backdrop is drawn in the scene's own units; `pixel` is the length of one CSS pixel in them.

/**
 * @typedef {object} Backdrop
 * @property {string} ground The colour under it.
 * @property {number} margin The room that it needs around the scene, as a share of the scene's height.
 * @property {(context: CanvasRenderingContext2D, size: { width: number, height: number }, pixel: number) => void} draw
 */

/** @type {Backdrop['draw']} */
function drawPitch(context, { width, height }, pixel) {
  context.fillStyle = color('chalk', 0.045);
  for (let stripe = -6; stripe < 20; stripe += 2)
    context.fillRect((stripe * width) / 14, -height, width / 14, 3 * height);
  context.strokeStyle = context.fillStyle = color('chalk', 0.55);
  context.lineWidth = 1.3 * pixel;
  context.strokeRect(0, 0, width, height);
  line(context, width / 2, 0, width / 2, height);
  circle(context, width / 2, height / 2, 9.15);
  context.stroke();
  context.translate(width / 2, height / 2);
  for (let end = 0; end < 2; end++) {
    context.rotate(Math.PI);
    const goalLine = -width / 2;
    context.strokeRect(goalLine, -20.16, 16.5, 40.32);
    context.strokeRect(goalLine, -9.16, 5.5, 18.32);
    context.strokeRect(goalLine - 1.8, -3.66, 1.8, 7.32);
    for (const spot of [0, goalLine + 11]) {
      circle(context, spot, 0, 0.35);
      context.fill();
    }
    const reach = Math.acos(5.5 / 9.15);
    for (const [x, y, radius, from, to] of [
      [goalLine + 11, 0, 9.15, -reach, reach],
      [goalLine, -height / 2, 1.2, 0, Math.PI / 2],
      [goalLine, height / 2, 1.2, -Math.PI / 2, 0],
    ]) {
      context.beginPath();
      context.arc(x, y, radius, from, to);
      context.stroke();
    }
  }
}

/** @type {Backdrop['draw']} */
function drawRadar(context, _size, pixel) {
  context.translate(1, 1);
  const glow = context.createRadialGradient(0, 0, 0, 0, 0, 1);
  glow.addColorStop(0, color('phosphor', 0.16));
  glow.addColorStop(1, color('phosphor', 0.05));
  context.fillStyle = glow;
  circle(context, 0, 0, 1);
  context.fill();
  context.lineWidth = pixel;
  for (const range of [0.25, 0.5, 0.75, 1]) {
    context.strokeStyle = color('phosphor', range === 1 ? 0.7 : 0.25);
    circle(context, 0, 0, range);
    context.stroke();
  }
  for (let bearing = 0; bearing < 360; bearing += 5) {
    const [x, y] = [Math.sin((bearing * Math.PI) / 180), -Math.cos((bearing * Math.PI) / 180)];
    const inner = bearing % 30 ? 0.98 : 0.95;
    context.strokeStyle = color('phosphor', 0.6);
    line(context, inner * x, inner * y, x, y);
    if (bearing % 30) continue;
    context.strokeStyle = color('phosphor', 0.12);
    line(context, 0, 0, x, y);
    context.save();
    context.translate(1.075 * x, 1.065 * y);
    context.scale(pixel, pixel);
    setFont(context, Math.max(9, 0.055 / pixel));
    context.fillStyle = color('phosphor', 0.8);
    context.fillText(String(bearing).padStart(3, '0'), 0, 0);
    context.restore();
  }
  context.strokeStyle = color('phosphor', 0.85);
  for (const slope of [1, -1]) {
    context.lineWidth = 0.016;
    context.setLineDash([]);
    line(context, -0.06, -0.06 * slope, 0.06, 0.06 * slope);
    context.lineWidth = pixel;
    context.setLineDash([0.02, 0.04]);
    line(context, -0.4, -0.4 * slope, 0.4, 0.4 * slope);
  }
}

/** @type {Backdrop['draw']} */
function drawSquare(context, { width, height }, pixel) {
  context.fillStyle = color('paving');
  context.fillRect(0, 0, width, height);
  context.lineWidth = pixel;
  context.strokeStyle = color('chalk', 0.07);
  for (let slab = 1; slab < 20; slab++) {
    line(context, (slab * width) / 20, 0, (slab * width) / 20, height);
    line(context, 0, (slab * height) / 20, width, (slab * height) / 20);
  }
  context.strokeStyle = color('chalk', 0.16);
  context.lineWidth = 3 * pixel;
  context.strokeRect(0, 0, width, height);
  for (const ring of [0.07, 0.2]) {
    circle(context, width / 2, height / 2, ring * height);
    context.stroke();
  }
  context.fillStyle = color('night', 0.3);
  for (let tree = 0; tree < 20; tree++) {
    circle(context, (tree % 2 ? 1.075 : -0.075) * width, (Math.floor(tree / 2) + 0.5) * (height / 10), 0.037 * height);
    context.fill();
  }
}

/**
 * What lies under each kind of scene.
 * @type {Record<string, Backdrop>}
 */
export const backdrops = {
  football: { ground: 'grass', margin: 0.05, draw: drawPitch },
  flights: { ground: 'night', margin: 0.07, draw: drawRadar },
  crowd: { ground: 'grass', margin: 0.025, draw: drawSquare },
};

/**
 * The radar's turning beam, in the scene's units.
 * @param {CanvasRenderingContext2D} context
 * @param {number} time In frames.
 */
export function drawSweep(context, time) {
  const beam = context.createConicGradient(time / 8, 1, 1);
  beam.addColorStop(0.85, color('phosphor', 0));
  beam.addColorStop(1, color('phosphor', 0.22));
  context.fillStyle = beam;
  circle(context, 1, 1, 1);
  context.fill();
}

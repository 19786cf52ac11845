/** What is drawn between the picture and the boxes: trails and skeletons. Lengths are in the scene's units. */
import { circle } from '../../shared/canvas.js';
import { color } from '../../shared/theme.js';

/** @typedef {{ x: number, y: number }} Point */

/**
 * Strokes the present path on a dark line, so that it shows on any picture.
 * @param {CanvasRenderingContext2D} context
 * @param {string} tint
 * @param {number} width
 */
function strokeOutlined(context, tint, width) {
  context.lineCap = context.lineJoin = 'round';
  Object.assign(context, { strokeStyle: color('night', 0.45), lineWidth: 1.9 * width }).stroke();
  Object.assign(context, { strokeStyle: tint, lineWidth: width }).stroke();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Point[]} points
 * @param {string} tint
 * @param {number} pixel The length of one.
 */
export function drawTrail(context, points, tint, pixel) {
  context.beginPath();
  for (const { x, y } of points) context.lineTo(x, y);
  strokeOutlined(context, tint, 1.6 * pixel);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Point[]} parts NaN for one that was not found.
 * @param {[number, number][]} edges
 * @param {string} tint
 * @param {number} pixel
 */
export function drawSkeleton(context, parts, edges, tint, pixel) {
  context.beginPath();
  for (const [from, to] of edges.map((ends) => ends.map((part) => parts[part]))) {
    if (!Number.isFinite(from?.x + to?.x)) continue;
    context.moveTo(from.x, from.y);
    context.lineTo(to.x, to.y);
  }
  strokeOutlined(context, tint, 1.5 * pixel);
  Object.assign(context, { fillStyle: tint, strokeStyle: color('night'), lineWidth: 0.8 * pixel });
  for (const { x, y } of parts) {
    circle(context, x, y, 2.6 * pixel);
    context.fill();
    context.stroke();
  }
}

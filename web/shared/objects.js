import { circle, line, setFont } from './canvas.js';
import { color } from './theme.js';

/**
 * A tracked object as it is drawn, at a place in CSS pixels.
 * @typedef {object} Marker
 * @property {number} x
 * @property {number} y
 * @property {string} label Its estimated identity.
 * @property {number} [confidence] From 0 to 1; with none, no ring is drawn.
 * @property {boolean} [wrong]
 * @property {boolean} [selected]
 */

/**
 * Draws objects on a dark field: a disc with the label, a ring that closes as confidence rises, and for a wrong one
 * an orange disc with a cross. A label too long for its disc is written below it.
 * @param {CanvasRenderingContext2D} context
 * @param {Marker[]} markers
 * @param {number} radius
 */
export function drawObjects(context, markers, radius) {
  const [chalk, dark, alarm, faint] = [color('chalk'), color('night'), color('alarm'), color('chalk', 0.22)];
  const backing = color('night', 0.55);
  const ringWidth = Math.max(1.5, radius * 0.2);
  const ringRadius = radius + ringWidth * 1.2;
  setFont(context, radius * 1.25, 700);

  // Wrong ones go on top, where a crowd cannot hide them.
  for (const { x, y, label, confidence, wrong, selected } of markers.toSorted((a, b) => +!!a.wrong - +!!b.wrong)) {
    const fill = wrong ? alarm : chalk;
    // A dark backing keeps objects that overlap apart, and sets the ring off from the disc.
    context.fillStyle = backing;
    circle(context, x, y, confidence === undefined ? radius + 1 : ringRadius + ringWidth);
    context.fill();
    context.lineWidth = ringWidth;
    if (confidence !== undefined) {
      context.strokeStyle = faint;
      circle(context, x, y, ringRadius);
      context.stroke();
      context.strokeStyle = fill;
      context.beginPath();
      context.arc(x, y, ringRadius, -Math.PI / 2, (2 * confidence - 0.5) * Math.PI);
      context.stroke();
    }
    if (selected) {
      context.strokeStyle = chalk;
      context.strokeRect(x - 1.9 * radius, y - 1.9 * radius, 3.8 * radius, 3.8 * radius);
    }
    context.fillStyle = fill;
    circle(context, x, y, radius);
    context.fill();
    if (label.length <= 3) {
      context.fillStyle = dark;
      context.fillText(label, x, y + radius * 0.06, radius * 1.75);
    } else {
      context.fillText(label, x, y + radius * 2.2, radius * 10);
    }
    if (wrong) drawCross(context, x + radius * 1.05, y - radius * 1.05, Math.max(3.5, radius * 0.55));
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
function drawCross(context, x, y, radius) {
  const arm = radius * 0.5;
  context.fillStyle = color('night');
  circle(context, x, y, radius);
  context.fill();
  context.strokeStyle = color('alarm');
  context.lineWidth = radius * 0.33;
  line(context, x - arm, y - arm, x + arm, y + arm);
  line(context, x - arm, y + arm, x + arm, y - arm);
}

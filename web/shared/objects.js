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
 * @property {{ width: number, height: number, tint: string }} [box] Around its place.
 */

/**
 * Draws objects on a dark field: a disc with the label, a ring that closes as confidence rises, and for a wrong one
 * an orange disc with a cross. A label too long for its disc is written below it, if there is room.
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

  const isFree = createClaims();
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
      context.strokeStyle = color('flash');
      context.strokeRect(x - 1.9 * radius, y - 1.9 * radius, 3.8 * radius, 3.8 * radius);
    }
    context.fillStyle = fill;
    circle(context, x, y, radius);
    context.fill();
    if (label.length <= 3) {
      context.fillStyle = dark;
      context.fillText(label, x, y + radius * 0.06, radius * 1.75);
    } else if (isFree(x, y + radius * 2.2, Math.min(context.measureText(label).width, radius * 10), radius * 1.2)) {
      context.fillText(label, x, y + radius * 2.2, radius * 10);
    }
    if (wrong) drawCross(context, x + radius * 1.05, y - radius * 1.05, Math.max(3.5, radius * 0.55));
  }
}

/**
 * Makes the function that claims the room for a text around a place, and says whether it was free.
 * @returns {(x: number, y: number, width: number, height: number) => boolean}
 */
function createClaims() {
  /** @type {number[][]} */
  const claims = [];
  return (x, y, width, height) =>
    !claims.some(([x0, y0, width0]) => 2 * Math.abs(x - x0) < width + width0 && Math.abs(y - y0) < height) &&
    claims.push([x, y, width]) > 0;
}

/** A tag is tried in so many places after its first. */
const mostTagMoves = 6;

/**
 * Draws the markers that have boxes: an outline, dashed while in doubt, under a tag with the name and the confidence.
 * Around a selected one, all else is dimmed.
 * @param {import('./canvas.js').Surface} surface
 * @param {Marker[]} markers
 */
export function drawBoxes({ context, width: across, height: along, em }, markers) {
  const size = Math.min(0.85 * em, Math.max(9, across / 36));
  const isFree = createClaims();
  const boxed = markers.flatMap(({ box, ...marker }) => (box ? [{ ...marker, ...box }] : []));
  const picked = boxed.find(({ selected }) => selected);
  context.save();
  if (picked) {
    context.fillStyle = color('night', 0.3);
    context.beginPath();
    context.rect(0, 0, across, along);
    context.rect(picked.x - picked.width / 2, picked.y - picked.height / 2, picked.width, picked.height);
    context.fill('evenodd');
  }
  setFont(context, size, 700);
  /** The tags go over all the outlines. @type {(() => void)[]} */
  const tags = [];
  for (const marker of boxed.toSorted((a, b) => Number(a === picked) - Number(b === picked))) {
    const { x, y, width, height, label, confidence = 1, wrong, tint } = marker;
    const [left, top] = [x - width / 2, y - height / 2];
    context.strokeStyle = context.fillStyle = marker === picked ? color('flash') : wrong ? color('alarm') : tint;
    context.lineWidth = marker === picked ? size / 3.5 : Math.max(1.5, Math.min(3, width / 22));
    context.setLineDash(confidence < 0.9 && marker !== picked ? [4, 4] : []);
    context.strokeRect(left, top, width, height);
    context.setLineDash([]);
    const sure = label === '?' || marker.confidence === undefined ? '' : ` · ${Math.floor(100 * confidence + 0.1)}%`;
    const tagHeight = 1.3 * size;
    // Where boxes are close, a name gives up its confidence, and then moves down its box until there is room.
    const places = [label + sure, ...Array(mostTagMoves).fill(label)].map((text, at) => {
      const tagWidth = context.measureText(text).width + 0.6 * size;
      const tagLeft = left + width > 0 && left < across ? Math.max(0, Math.min(left, across - tagWidth)) : left;
      const highest = top + height > 0 ? Math.max(0, top - tagHeight) : -Infinity;
      return { text, tagWidth, tagLeft, tagTop: highest + Math.max(0, at - 1) * (tagHeight + 1) };
    });
    const place = places.find((one) => isFree(one.tagLeft + one.tagWidth / 2, one.tagTop, one.tagWidth, tagHeight));
    const { text, tagWidth, tagLeft, tagTop } = place ?? places[1];
    const fill = context.fillStyle;
    tags.push(() => {
      context.fillStyle = fill;
      context.fillRect(tagLeft - 1, tagTop, tagWidth, tagHeight);
      context.fillStyle = color('night');
      context.fillText(text, tagLeft - 1 + tagWidth / 2, tagTop + 0.55 * tagHeight);
    });
    if (wrong) drawCross(context, left + width, top + height, 0.45 * size);
  }
  for (const drawTag of tags) drawTag();
  context.restore();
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

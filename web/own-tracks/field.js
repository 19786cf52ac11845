import { createCanvas } from '../shared/canvas.js';
import { drawObjects } from '../shared/objects.js';
import { color } from '../shared/theme.js';

/** @import { Recording } from './recording.js' */

/**
 * An instant of the replay. Time is in steps; between two, objects are on their way to `step`, the later one.
 * @typedef {import('./session.js').Shown & { time: number, step: number, track: number }} Moment
 */

const trailSteps = 8;

/**
 * The rows of one step.
 * @param {Recording} recording
 * @param {number} step
 */
export function rowsAt({ rows, starts }, step) {
  return [...rows.subarray(starts[step], starts[step + 1])];
}

/**
 * The objects of a recording, each with its identity. With no identities, each shows the name of its track.
 * @param {HTMLElement} stage
 * @param {(row: number) => void} onPick
 * @returns {(moment: Moment) => void}
 */
export function createField(stage, onPick) {
  /** @type {Moment | undefined} */
  let moment;
  /** @type {(import('../shared/objects.js').Marker & { row: number })[]} */
  let markers = [];

  const label = 'Your tracks, each with its estimated identity; wrong ones are orange and crossed';
  const { canvas, redraw } = createCanvas(stage, label, ({ context, width, height, em }) => {
    context.fillStyle = color('night');
    context.fillRect(0, 0, width, height);
    if (!moment) return;
    const { recording, outcome, time, step } = moment;
    const { x, y, previous, track } = recording;
    const fit = Math.min((width - 3 * em) / recording.width, (height - 4 * em) / recording.height);
    const scale = Number.isFinite(fit) ? fit : 1;
    const [left, top] = [(width - scale * recording.width) / 2, (height - scale * recording.height) / 2];
    const crowd = recording.rowCount / recording.times.length;
    const room = Math.sqrt(
      (Math.max(scale * recording.width, 12 * em) * Math.max(scale * recording.height, 12 * em)) / crowd,
    );
    const radius = Math.max(crowd > 100 ? 4 : 0.48 * em, Math.min(0.72 * em, 0.11 * room));
    const hasNames = outcome.identities.length > 0;

    markers = rowsAt(recording, step)
      .filter((row) => !Number.isNaN(x[row]))
      .map((row) => {
        const from = Number.isFinite(x[previous[row]]) ? previous[row] : row;
        const confidence = outcome.confidence[row];
        return {
          row,
          x: left + scale * (x[row] + (step - time) * (x[from] - x[row])),
          y: top + scale * (y[row] + (step - time) * (y[from] - y[row])),
          label: (hasNames ? (outcome.identities[outcome.identity[row]] ?? '?') : recording.tracks[track[row]]).slice(
            0,
            24,
          ),
          confidence: hasNames && !Number.isNaN(confidence) ? confidence : undefined,
          wrong: outcome.wrong?.[row] === 1,
          selected: track[row] === moment?.track,
        };
      });

    context.strokeStyle = color('chalk', 0.3);
    context.lineWidth = radius / 4;
    context.lineCap = context.lineJoin = 'round';
    context.beginPath();
    for (const marker of markers) {
      context.moveTo(marker.x, marker.y);
      for (let row = previous[marker.row]; recording.step[row] >= step - trailSteps; row = previous[row]) {
        context.lineTo(left + scale * x[row], top + scale * y[row]);
      }
    }
    context.stroke();
    drawObjects(context, markers, radius);
  });

  canvas.addEventListener('click', ({ offsetX, offsetY }) => {
    const distances = markers.map(({ x, y }) => Math.hypot(x - offsetX, y - offsetY));
    const nearest = markers[distances.indexOf(Math.min(30, ...distances))];
    if (nearest) onPick(nearest.row);
  });

  return (next) => {
    moment = next;
    redraw();
  };
}

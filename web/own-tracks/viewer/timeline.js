import { circle, createCanvas, setFont } from '../../shared/canvas.js';
import { element, find } from '../../shared/dom.js';
import { color } from '../../shared/theme.js';
import { shortName } from '../words.js';
import { tint } from './scene.js';

/** @import { Shown } from '../session.js' */
/** @typedef {ReturnType<typeof gridOf>} Grid */

/** A bar is pale below this confidence. */
const leastSureConfidence = 0.8;
/** A lane has at most so many cells, and shows at least so many steps. */
const [mostCells, leastSteps] = [1200, 20];

/**
 * The row to show in each cell of each lane, or -1, for the steps in view. Where tracks share a cell, the longer shows.
 * @param {Shown['replay']} replay
 * @param {number} first
 * @param {number} steps
 */
function gridOf({ timeline: { lanes, laneOfTrack, lengths }, rows, starts, step, track }, first, steps) {
  const cells = Math.min(steps, mostCells);
  const rowOfCell = new Int32Array(cells * lanes).fill(-1);
  const cellOf = (/** @type {number} */ row) =>
    step[row] < first || step[row] >= first + steps
      ? -1
      : laneOfTrack[track[row]] * cells + Math.floor(((step[row] - first) * cells) / steps);
  for (const row of rows.subarray(starts[first], starts[first + steps])) {
    if (!(lengths[track[rowOfCell[cellOf(row)]]] > lengths[track[row]])) rowOfCell[cellOf(row)] = row;
  }
  return { first, steps, cells, rowOfCell, cellOf };
}

/**
 * The stretches of a lane in which one track has one identity. A stretch is `cut` if its track had another before.
 * @param {Shown} shown
 * @param {Int32Array} lane The row in each of its cells.
 */
function stretchesOf({ replay: { track }, outcome: { identity } }, lane) {
  /** @type {{ row: number, from: number, to: number, cut: boolean }[]} */
  const stretches = [];
  for (const [cell, row] of lane.entries()) {
    if (row < 0) continue;
    const last = stretches.at(-1);
    const isSameTrack = last !== undefined && track[last.row] === track[row];
    const cut = isSameTrack && identity[last.row] !== identity[row];
    if (isSameTrack && !cut && last.to === cell) last.to++;
    else stretches.push({ row, from: cell, to: cell + 1, cut });
  }
  return stretches;
}

/**
 * Calls back with the start and the length of each run of cells for which a test holds.
 * @param {number} cells
 * @param {(cell: number) => boolean} holds
 * @param {(from: number, count: number) => void} visit
 */
function eachRun(cells, holds, visit) {
  for (let cell = 0, count = 0; cell <= cells; cell++) {
    if (cell < cells && holds(cell)) count++;
    else if (count > 0) {
      visit(cell - count, count);
      count = 0;
    }
  }
}

/**
 * @param {import('../../shared/canvas.js').Surface} surface
 * @param {Shown} shown
 * @param {Grid} grid
 * @param {number} left Where the bars start.
 * @param {Iterable<number>} changedRows
 */
function drawTimeline({ context, width, height, em }, shown, { cells, rowOfCell, cellOf }, left, changedRows) {
  const { timeline, tracks } = shown.replay;
  const { identity, identities, confidence, changes } = shown.outcome;
  const [cellWidth, laneHeight] = [(width - left) / cells, height / timeline.lanes];
  const barHeight = laneHeight - Math.min(2, laneHeight / 4);
  const changed = new Uint8Array(rowOfCell.length);
  for (const row of changedRows) changed[cellOf(row)] = 1;
  setFont(context, Math.min(0.85 * em, barHeight * 0.85), 600);
  context.textAlign = 'left';
  for (let lane = 0; lane < timeline.lanes; lane++) {
    const [top, rows] = [lane * laneHeight, rowOfCell.subarray(lane * cells, (lane + 1) * cells)];
    const middle = top + barHeight * 0.54;
    context.fillStyle = color('muted');
    if (timeline.isNamed) context.fillText(tracks[lane].slice(0, 14), 0, middle, left - 0.4 * em);
    context.fillStyle = color('well');
    context.fillRect(left, top, width - left, barHeight);
    const stretches = stretchesOf(shown, rows);
    for (const { row, from, to } of stretches) {
      context.fillStyle = identity[row] < 0 ? color('edge', 0.35) : tint(identities[identity[row]]);
      context.fillRect(left + from * cellWidth, top, (to - from) * cellWidth, barHeight);
    }
    context.fillStyle = color('chalk', 0.6);
    eachRun(
      cells,
      (cell) => identity[rows[cell]] >= 0 && confidence[rows[cell]] < leastSureConfidence,
      (from, count) => context.fillRect(left + from * cellWidth, top, count * cellWidth, barHeight),
    );
    const band = Math.min(barHeight, Math.max(2, barHeight / 4));
    context.fillStyle = color('night');
    eachRun(
      cells,
      (cell) => changed[lane * cells + cell] > 0,
      (from, count) =>
        context.fillRect(left + from * cellWidth, top + barHeight - band, Math.max(1, count * cellWidth), band),
    );
    for (const { row, from, to, cut } of stretches) {
      const [x, length] = [left + from * cellWidth, (to - from) * cellWidth];
      if (cut) context.fillRect(x, top, Math.min(2, length / 2), barHeight);
      const name = shortName(identities[identity[row]] ?? '');
      if (name && barHeight >= 9 && context.measureText(name).width + 9 < length) context.fillText(name, x + 7, middle);
    }
  }
  /** The left edge and the middle height of some rows' cells. @param {{ row: number }[]} marks */
  const placesOf = (marks) =>
    marks
      .map(({ row }) => cellOf(row))
      .filter((cell) => cell >= 0)
      .map((cell) => [left + (cell % cells) * cellWidth, Math.floor(cell / cells) * laneHeight + barHeight / 2]);
  const size = Math.min(5, barHeight / 2);
  context.beginPath();
  for (const [x, y] of placesOf(changes.filter(({ kind }) => kind === 'join'))) {
    context.moveTo(x, y - size);
    context.lineTo(x + size, y);
    context.lineTo(x, y + size);
  }
  context.fill();
  context.strokeStyle = color('chalk');
  for (const [x, y] of placesOf(shown.asking.answers.filter((answer) => answer.identity !== undefined))) {
    circle(context, x + cellWidth / 2, y, 3.5);
    context.fill();
    context.stroke();
  }
}

/**
 * Each track as a bar along time, coloured by identity, with a line at the frame on show. Zoomed in, it follows that line.
 * @param {HTMLElement} root
 * @param {(row: number) => void} onPick
 */
export function createTimeline(root, onPick) {
  const stage = find(root, '.timeline');
  /** @type {Shown | undefined} */
  let shown;
  /** @type {Grid | undefined} */
  let grid;
  /** @type {Iterable<number>} */
  let changedRows = [];
  /** The room for the names of the tracks, in em, and the time on show. */
  let [margin, time] = [0, 0];

  const label = 'Timeline of the tracks, coloured by identity, and marked at each swap and join';
  const { canvas, surface, redraw } = createCanvas(stage, label, (own) => {
    if (shown && grid) drawTimeline(own, shown, grid, margin * own.em, changedRows);
  });
  const playhead = stage.appendChild(element('div', { class: 'playhead' }));
  const shareAt = (/** @type {number} */ x) =>
    Math.max(0, (x - margin * surface.em) / (surface.width - margin * surface.em));

  function placePlayhead() {
    const share = grid ? (time + 0.5 - grid.first) / grid.steps : 0;
    playhead.hidden = share < 0 || share > 1;
    playhead.style.left = `calc(${margin}em + ${share} * (100% - ${margin}em))`;
  }

  /**
   * Shows about so many steps, with one of them at a share of the width.
   * @type {(wanted: number, step: number, share: number) => void}
   */
  function look(wanted, step, share) {
    if (!shown) return;
    const all = shown.replay.times.length;
    const steps = Math.min(all, Math.max(leastSteps, Math.round(wanted)));
    grid = gridOf(shown.replay, Math.max(0, Math.min(all - steps, Math.round(step - share * steps))), steps);
    placePlayhead();
    redraw();
  }

  for (const [name, factor] of Object.entries({ 'timeline-in': 1 / 2, 'timeline-out': 2 })) {
    find(root, `[data-do="${name}"]`).addEventListener('click', () => look(factor * (grid?.steps ?? 0), time, 0.5));
  }
  canvas.addEventListener(
    'wheel',
    (event) => {
      const { ctrlKey, deltaX, deltaY, offsetX } = event;
      if (!grid || !(ctrlKey || Math.abs(deltaX) > Math.abs(deltaY))) return;
      event.preventDefault();
      const factor = ctrlKey ? 2 ** Math.max(-1, Math.min(1, deltaY / 60)) : 1;
      look(
        factor * grid.steps,
        grid.first + grid.steps * (shareAt(offsetX) + deltaX / surface.width),
        shareAt(offsetX),
      );
    },
    { passive: false },
  );
  canvas.addEventListener('click', ({ offsetX, offsetY }) => {
    if (!shown || !grid) return;
    const lane = Math.floor((shown.replay.timeline.lanes * offsetY) / surface.height);
    const row = grid.rowOfCell[lane * grid.cells + Math.floor(grid.cells * shareAt(offsetX))];
    if (row >= 0) onPick(row);
  });

  return {
    /** @param {Shown} next */
    show(next) {
      const isNew = next.replay !== shown?.replay;
      shown = next;
      const { timeline, tracks } = next.replay;
      margin = timeline.isNamed ? Math.min(5, 0.8 + 0.5 * Math.max(...tracks.map((name) => name.length))) : 0;
      stage.style.height = `${Math.min(1.1 * timeline.lanes, 16)}em`;
      if (isNew) look(Infinity, 0, 0);
      else redraw();
    },
    /** @param {Iterable<number>} [rows] */
    markChanged(rows = []) {
      changedRows = rows;
      redraw();
    },
    /** @param {number} next In steps. */
    seek(next) {
      const hasMoved = next !== time;
      time = next;
      if (grid && hasMoved && (time < grid.first || time > grid.first + grid.steps - 1)) look(grid.steps, time, 0.3);
      else placePlayhead();
    },
  };
}

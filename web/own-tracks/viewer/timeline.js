import { circle, createCanvas, setFont } from '../../shared/canvas.js';
import { element } from '../../shared/dom.js';
import { color } from '../../shared/theme.js';
import { shortName } from '../words.js';
import { tint } from './scene.js';

/** @import { Shown } from '../session.js' */

/** A bar is pale below this confidence. */
const leastSureConfidence = 0.8;

/**
 * The stretches of a lane in which one track has one identity. A stretch is `cut` if its track had another before.
 * @param {Shown} shown
 * @param {number} lane
 */
function stretchesOf({ replay: { timeline, track }, outcome: { identity } }, lane) {
  /** @type {{ row: number, from: number, to: number, cut: boolean }[]} */
  const stretches = [];
  for (let cell = 0; cell < timeline.cells; cell++) {
    const row = timeline.rowOfCell[lane * timeline.cells + cell];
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
 * Each track as a bar along time, coloured by identity, with a line at the frame on show. Doubt pales a bar, a dot marks
 * an answer, and a dark band what the last one changed.
 * @param {HTMLElement} stage
 * @param {(row: number) => void} onPick
 */
export function createTimeline(stage, onPick) {
  /** @type {Shown | undefined} */
  let shown;
  /** The cells that an answer changed. @type {Uint8Array | undefined} */
  let changed;
  /** The room for the names of the tracks, in em. */
  let margin = 0;

  const label = 'Timeline of the tracks, coloured by identity and cut where it changes';
  const { canvas, surface, redraw } = createCanvas(stage, label, ({ context, width, height, em }) => {
    if (!shown) return;
    const { timeline, tracks } = shown.replay;
    const { identity, identities, confidence } = shown.outcome;
    const left = margin * em;
    const [cellWidth, laneHeight] = [(width - left) / timeline.cells, height / timeline.lanes];
    const barHeight = laneHeight - Math.min(2, laneHeight / 4);
    setFont(context, Math.min(0.85 * em, barHeight * 0.85), 600);
    context.textAlign = 'left';
    for (let lane = 0; lane < timeline.lanes; lane++) {
      const top = lane * laneHeight;
      const middle = top + barHeight * 0.54;
      context.fillStyle = color('muted');
      if (timeline.isNamed) context.fillText(tracks[lane].slice(0, 14), 0, middle, left - 0.4 * em);
      context.fillStyle = color('well');
      context.fillRect(left, top, width - left, barHeight);
      const stretches = stretchesOf(shown, lane);
      for (const { row, from, to } of stretches) {
        context.fillStyle = identity[row] < 0 ? color('edge', 0.35) : tint(identities[identity[row]]);
        context.fillRect(left + from * cellWidth, top, (to - from) * cellWidth, barHeight);
      }
      const cells = lane * timeline.cells;
      const isPale = (/** @type {number} */ row) => identity[row] >= 0 && confidence[row] < leastSureConfidence;
      context.fillStyle = color('chalk', 0.6);
      eachRun(
        timeline.cells,
        (cell) => isPale(timeline.rowOfCell[cells + cell]),
        (from, count) => context.fillRect(left + from * cellWidth, top, count * cellWidth, barHeight),
      );
      const band = Math.min(barHeight, Math.max(2, barHeight / 4));
      context.fillStyle = color('night');
      eachRun(
        timeline.cells,
        (cell) => Boolean(changed?.[cells + cell]),
        (from, count) =>
          context.fillRect(left + from * cellWidth, top + barHeight - band, Math.max(1, count * cellWidth), band),
      );
      context.fillStyle = color('night');
      for (const { row, from, to, cut } of stretches) {
        const [x, length] = [left + from * cellWidth, (to - from) * cellWidth];
        if (cut) context.fillRect(x, top, Math.min(2, length / 2), barHeight);
        const name = shortName(identities[identity[row]] ?? '');
        if (name && barHeight >= 9 && context.measureText(name).width + 7 < length)
          context.fillText(name, x + 5, middle);
      }
    }
    const { step, track, times } = shown.replay;
    context.fillStyle = color('night');
    context.strokeStyle = color('chalk');
    for (const { row } of shown.asking.answers.filter((answer) => answer.identity !== undefined)) {
      const y = timeline.laneOfTrack[track[row]] * laneHeight + barHeight / 2;
      circle(context, left + ((step[row] + 0.5) * (width - left)) / times.length, y, 3.5);
      context.fill();
      context.stroke();
    }
  });
  const playhead = stage.appendChild(element('div', { class: 'playhead' }));

  canvas.addEventListener('click', ({ offsetX, offsetY }) => {
    if (!shown) return;
    const { cells, lanes, rowOfCell } = shown.replay.timeline;
    const left = margin * surface.em;
    const cell = Math.max(0, Math.floor((cells * (offsetX - left)) / (surface.width - left)));
    const row = rowOfCell[Math.floor((lanes * offsetY) / surface.height) * cells + cell];
    if (row >= 0) onPick(row);
  });

  return {
    /** @param {Shown} next */
    show(next) {
      shown = next;
      const { timeline, tracks } = next.replay;
      margin = timeline.isNamed ? Math.min(5, 0.8 + 0.5 * Math.max(...tracks.map((name) => name.length))) : 0;
      stage.style.height = `${Math.min(1.1 * timeline.lanes, 16)}em`;
      redraw();
    },
    /** @param {Uint8Array} [cells] */
    markChanged(cells) {
      changed = cells;
      redraw();
    },
    /** @param {number} share How far through the recording, from 0 to 1. */
    seek(share) {
      playhead.style.left = `calc(${margin}em + ${share} * (100% - ${margin}em))`;
    },
  };
}

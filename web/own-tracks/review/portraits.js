import { element } from '../../shared/dom.js';
import { outlineOf } from '../viewer/scene.js';

const side = 160;
/** A close-up is this many times as large as the object's box. */
const room = 1.15;

/**
 * Close-ups of rows. Each is cut from the footage once, when it is first on the screen.
 * @param {import('../work/replay.js').Replay} replay
 * @param {import('../footage/index.js').Footage} footage
 */
export function createPortraits(replay, footage) {
  /** @type {Map<number, HTMLCanvasElement>} */
  const made = new Map();
  /** The canvases that wait for their pictures, in turn. @type {HTMLCanvasElement[]} */
  let waiting = [];
  let isCutting = false;
  /** The rows whose cutting has begun. @type {Map<number, Promise<unknown>>} */
  const cutting = new Map();

  /** @type {(row: number) => Promise<HTMLCanvasElement>} */
  const cut = (row) =>
    new Promise((resolve) => {
      const { x, y, width, height } = outlineOf(replay, footage, row);
      const scale = side / (room * Math.max(width, height));
      footage.withPicture(replay.step[row], ({ draw }) => {
        const canvas = element('canvas', { width: side, height: side });
        const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
        context.setTransform(scale, 0, 0, scale, side / 2 - scale * x, side / 2 - scale * y);
        draw(context);
        // Neighbours in the square are dimmed, so that it is plain who is meant.
        context.fillStyle = 'rgb(0 0 0 / 45%)';
        context.rect(x - side / scale, y - side / scale, (2 * side) / scale, (2 * side) / scale);
        context.rect(x - (room * width) / 2, y - (room * height) / 2, room * width, room * height);
        context.fill('evenodd');
        resolve(canvas);
      });
    });

  /** @param {number} row */
  function make(row) {
    if (!cutting.has(row))
      cutting.set(
        row,
        cut(row).then((picture) => made.set(row, picture)),
      );
    return cutting.get(row);
  }

  /** Paints a canvas if its picture is ready, and says whether it was. @param {HTMLCanvasElement} canvas */
  function fill(canvas) {
    const picture = made.get(Number(canvas.dataset.row));
    if (picture) canvas.getContext('2d')?.drawImage(picture, 0, 0);
    return Boolean(picture);
  }

  async function work() {
    if (isCutting) return;
    isCutting = true;
    while (waiting.length > 0) {
      const row = Number(waiting[0].dataset.row);
      if (waiting[0].isConnected) await make(row);
      waiting = waiting.filter((canvas) => canvas.isConnected && !fill(canvas));
    }
    isCutting = false;
  }

  const observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting || !target.isConnected) observer.unobserve(target);
      if (isIntersecting) waiting.push(/** @type {HTMLCanvasElement} */ (target));
    }
    work();
  });

  return {
    has: (/** @type {number} */ row) => footage.covers(replay.step[row]) && !Number.isNaN(replay.x[row]),

    /**
     * A canvas that shows a row, or soon will.
     * @param {number} row
     * @param {string} [label] With one, it is a picture that a question turns on, and it waits for no other.
     */
    canvasOf(row, label) {
      const meaning = label ? { role: 'img', 'aria-label': label } : { 'aria-hidden': 'true' };
      const canvas = element('canvas', { class: 'portrait', width: side, height: side, 'data-row': row, ...meaning });
      if (fill(canvas)) return canvas;
      if (label) make(row)?.then(() => fill(canvas));
      else observer.observe(canvas);
      return canvas;
    },
  };
}

import { createCanvas, line, setFont } from './canvas.js';
import { element } from './dom.js';
import { channels, color } from './theme.js';

/**
 * Values from 0 to 1, row by row. The names of the columns are written under them where there is room.
 * @typedef {{ rows: number, columns: number, values: ArrayLike<number>, names?: string[] }} Matrix
 */

/**
 * A heat map of who is who: a row for each track, a column for each identity, stronger where more likely.
 * @param {HTMLElement} container
 * @returns {(matrix: Matrix) => void} Shows a matrix.
 */
export function createBeliefMatrix(container) {
  const cells = element('canvas', { width: 1, height: 1 });
  const cellContext = /** @type {CanvasRenderingContext2D} */ (cells.getContext('2d'));
  /** @type {Matrix} */
  let matrix = { rows: 0, columns: 0, values: [] };

  function paintCells() {
    const { rows, columns, values } = matrix;
    if (cells.width !== columns || cells.height !== rows) Object.assign(cells, { width: columns, height: rows });
    const image = cellContext.createImageData(columns, rows);
    const [red, green, blue] = channels('blue');
    for (let cell = 0; cell < rows * columns; cell++) {
      image.data[4 * cell] = red;
      image.data[4 * cell + 1] = green;
      image.data[4 * cell + 2] = blue;
      image.data[4 * cell + 3] = 255 * Math.sqrt(values[cell]); // The root keeps small doubts visible.
    }
    cellContext.putImageData(image, 0, 0);
  }

  const label = 'Belief matrix: how likely each track is to carry each identity';
  const { redraw } = createCanvas(container, label, ({ context, width, height, em }) => {
    const { rows, columns, names } = matrix;
    if (!rows || !columns) return;
    const margin = 1.2 * em;
    const side = Math.floor(Math.min(width, height) - margin);
    context.translate(Math.round((width - side + margin) / 2), 0);
    context.fillStyle = color('well');
    context.fillRect(0, 0, side, side);
    paintCells();
    const cellSize = side / Math.max(rows, columns);
    context.imageSmoothingEnabled = cellSize < 2;
    // Cells too small to see are drawn several times over, a little apart.
    for (const shift of cellSize < 2 ? [0, 1, 2, 3] : [0]) {
      context.drawImage(cells, (shift % 2) / 2, (shift >> 1) / 2, side, side);
    }
    if (cellSize > 6) {
      context.strokeStyle = color('card');
      context.lineWidth = 0.75;
      for (let row = 1; row < rows; row++) line(context, 0, (side * row) / rows, side, (side * row) / rows);
      for (let at = 1; at < columns; at++) line(context, (side * at) / columns, 0, (side * at) / columns, side);
    }
    setFont(context, 0.85 * em);
    context.fillStyle = color('muted');
    const captions = names && side / columns > 1.1 * em ? names : ['identity'];
    for (const [at, text] of captions.entries()) {
      context.fillText(text, (side * (at + 0.5)) / captions.length, side + margin * 0.55);
    }
    context.rotate(-Math.PI / 2);
    context.fillText('track', -side / 2, -margin * 0.55);
  });

  return (next) => {
    matrix = next;
    redraw();
  };
}

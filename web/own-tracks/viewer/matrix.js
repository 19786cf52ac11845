import { createBeliefMatrix } from '../../shared/belief-matrix.js';

/** With more identities than this, the matrix has a column only for those in the frame. It has at most so many rows. */
const mostColumns = 60;
const mostRows = 300;

/**
 * Shows the confidence of each track in view, in the column of its identity.
 * @param {HTMLElement} stage
 * @returns {(outcome: import('../session.js').Shown['outcome'], inView: number[]) => void}
 */
export function createMatrix(stage) {
  const show = createBeliefMatrix(stage);
  return ({ identity, identities, confidence }, inView) => {
    const rows = inView.slice(0, mostRows);
    const listed = identities.length > mostColumns ? rows.map((row) => identity[row]) : identities.keys();
    const columns = [...new Set(listed)].filter((one) => one >= 0).sort((a, b) => a - b);
    const values = new Float32Array(rows.length * columns.length);
    rows.forEach((row, at) => {
      const column = columns.indexOf(identity[row]);
      // The heat map shows the root of a value. A method with no confidence shows just its choice.
      if (column >= 0) values[at * columns.length + column] = Number.isNaN(confidence[row]) ? 1 : confidence[row] ** 2;
    });
    show({ rows: rows.length, columns: columns.length, values });
  };
}

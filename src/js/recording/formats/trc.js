/** The .trc files of motion capture. One row names the markers, and the next has X1, Y1, Z1, X2 and so on. */
import { rewriteObjects } from '../source/rewrite.js';
import { mayBeWide, readWide } from './wide-table.js';

/** @import { Row } from '../text/layout.js' */

/** The frame and the time come before the markers. */
const FIRST_MARKER = 2;

/** @param {string[]} cells */
const filled = (cells) => cells.map((cell) => cell.trim()).filter(Boolean);

/** @type {import('./index.js').Format<Row[]>} */
export const trc = {
  name: 'TRC',

  recognise({ layout: { lines } }, request) {
    const at = lines.findIndex(({ cells }) => /^\s*Frame\s*#\s*$/i.test(cells[0]));
    const hasAxes = at >= 0 && /^X\d*$/i.test(filled(lines[at + 1]?.cells ?? [])[0] ?? '');
    return mayBeWide(request) && hasAxes && lines.slice(at, at + 2);
  },

  read(input, request, [markers, axes]) {
    const names = filled(markers.cells.slice(FIRST_MARKER));
    const cells = [...filled(markers.cells.slice(0, FIRST_MARKER)), ...filled(axes.cells).slice(0, 3 * names.length)];
    const owners = cells.map((_, at) => {
      const marker = Math.floor((at - FIRST_MARKER) / 3);
      return marker < 0 ? undefined : { object: names[marker], field: 'xyz'[(at - FIRST_MARKER) % 3] };
    });
    const header = { cells, line: markers.line };
    const source = readWide(input, request, {
      headings: cells,
      owners,
      header,
      firstLine: axes.line + 1,
      leastCells: FIRST_MARKER,
    });
    return { ...source, formerNames: Object.fromEntries(names.map((name, at) => [name, String(at + 1)])) };
  },

  write: rewriteObjects,
};

/** What is drawn on each picture: boxes or skeletons, trails and names. */
import { rowsInOrder } from '../../recording/clock.js';
import { sidesOf } from '../../recording/video/boxes.js';
import { pictureAt } from '../../recording/video/timing.js';
import { colourOf, DARK, painterOf } from './painter.js';
import { stampsOf } from './stamps.js';

/** @import { Alignment } from '../../mend/video.js' */

const TRAIL_SECONDS = 0.8;
/** Lines and names are sized as shares of the picture's shorter side, and at least so many pixels. */
const [LINE_SHARE, LEAST_LINE] = [1 / 300, 2];
const [NAME_SHARE, LEAST_NAME] = [1 / 36, 14];

/**
 * The rows of each frame in turn, with the picture that each frame is of.
 * @param {import('../../recording/index.js').TracksTable} table
 * @param {Alignment} alignment
 */
function momentsOf(table, { firstFrame, stride }) {
  /** @type {{ picture: number, rows: number[] }[]} */
  const moments = [];
  for (const row of rowsInOrder(table)) {
    const picture = Math.round(pictureAt({ first: firstFrame, stride }, table.frame[row]));
    if (moments.at(-1)?.picture !== picture) moments.push({ picture, rows: [] });
    if (!Number.isNaN(table.x[row] + table.y[row])) moments[moments.length - 1].rows.push(row);
  }
  return moments;
}

/**
 * Makes the function that draws on each picture in turn. It returns the share of the tracks that is done.
 * @param {import('../../mend/index.js').Mended} mended
 * @param {{ width: number, height: number }} size That of the pictures.
 * @param {number} rate Pictures a second.
 */
export async function overlayOf({ table, identity, identities, ...mended }, size, rate) {
  const alignment = /** @type {Alignment} */ (mended.alignment);
  const { pose, width: hasBoxes } = table;
  const { trackedSize } = alignment;
  const side = Math.min(size.width, size.height);
  const thickness = Math.max(LEAST_LINE, Math.round(side * LINE_SHARE));
  const names = identities.map((name) => name.replace(/^object-(?=\d+$)/, '#'));
  const stamps = await stampsOf(names, 2 * Math.round(Math.max(LEAST_NAME, side * NAME_SHARE) / 2));
  const colours = names.map((name, at) => colourOf(Number(/^#(\d+)$/.exec(name)?.[1] ?? at)));
  const moments = momentsOf(table, alignment);
  const gaps = moments.slice(1).map(({ picture }, at) => picture - moments[at].picture);
  /** With a stride, a frame's rows stay on show until the next is due. */
  const usualGap = Int32Array.from(gaps).sort()[gaps.length >> 1] ?? 1;
  /** @type {Map<number, { picture: number, point: number[] }[]>} */
  const trails = new Map();
  let at = -1;

  /** @param {number} row */
  function shapeOf(row) {
    const [left, top, width, height] = sidesOf(table, [row], trackedSize, size);
    const parts = (pose?.parts ?? []).map((_, part, { length }) => {
      const [x, y] = pose?.points.subarray(2 * (row * length + part)) ?? [];
      return [(x * size.width) / trackedSize.width, (y * size.height) / trackedSize.height];
    });
    const point = [left + width / 2, top + height / (hasBoxes ? 1 : 2)];
    const highest = Math.min(point[1], ...parts.map(([, y]) => y).filter(Number.isFinite));
    const corners = [0, 1, 3, 2, 0].map((corner) => [left + width * (corner & 1), top + height * (corner >> 1)]);
    return {
      parts,
      point,
      corners: hasBoxes ? corners : [],
      tagAt: hasBoxes ? [left, top] : [point[0], highest - 3 * thickness],
    };
  }

  /** @type {(picture: Parameters<typeof painterOf>[0], number: number) => number} */
  return (picture, number) => {
    while (moments[at + 1]?.picture <= number) at++;
    const rows = number < moments[at]?.picture + usualGap ? moments[at].rows.filter((row) => identity[row] >= 0) : [];
    const { fill, line, tag } = painterOf(picture);
    const shapes = rows.map(shapeOf);
    shapes.forEach(({ parts, point, corners }, place) => {
      const who = identity[rows[place]];
      const trail = (trails.get(who) ?? []).filter((old) => old.picture > number - TRAIL_SECONDS * rate);
      trails.set(who, [...trail, { picture: number, point }]);
      for (const path of [corners, [...trail.map((old) => old.point), point]]) {
        for (let end = 1; end < path.length; end++) line(path[end - 1], path[end], thickness, colours[who]);
      }
      for (const [from, to] of pose?.edges ?? []) line(parts[from], parts[to], thickness, colours[who]);
      for (const [x, y] of pose || hasBoxes ? parts : [point]) {
        fill(x - 2 * thickness, y - 2 * thickness, 4 * thickness, 4 * thickness, DARK);
        fill(x - 1.5 * thickness, y - 1.5 * thickness, 3 * thickness, 3 * thickness, colours[who]);
      }
    });
    /** @type {number[][]} */
    const placed = [];
    shapes.forEach(({ tagAt }, place) => {
      const stamp = stamps[identity[rows[place]]];
      const left = Math.max(0, Math.round(Math.min(tagAt[0], size.width - stamp.width)));
      let top = Math.max(0, Math.round(tagAt[1]) - stamp.height);
      // A name that would cover another goes below it.
      const covers = (/** @type {number[]} */ [x, y, width]) =>
        left < x + width && x < left + stamp.width && Math.abs(y - top) < stamp.height;
      while (placed.some(covers)) top += stamp.height;
      placed.push([left, top, stamp.width]);
      tag(stamp, left, top, colours[identity[rows[place]]]);
    });
    return (at + 1) / moments.length;
  };
}

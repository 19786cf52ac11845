/** @import { Place } from '../../drag.js' */

/** The turns from its own side at which a letter is tried, in twelfths of a circle. */
const turns = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6];

/**
 * Where the letter of each of three tracks goes. Each has a side of its own, and moves round from there, or further
 * out, until it hides no object and no other letter.
 * @param {Place[]} objects
 * @param {number[]} tracks
 * @param {number} radius That of an object.
 * @param {number} size That of a letter's disc.
 */
export function placeBadges(objects, tracks, radius, size) {
  const discs = objects.map(({ x, y }) => ({ x, y, reach: radius }));
  return tracks.map((track, place) => {
    const tries = [1.85 * radius + 0.9 * size, 1.85 * radius + 2.5 * size].flatMap((distance) =>
      turns.map((turn) => {
        const angle = 2 * Math.PI * ((place - 1) / 3 - 1 / 4 + turn / 12);
        const [x, y] = [objects[track].x + distance * Math.cos(angle), objects[track].y + distance * Math.sin(angle)];
        return {
          x,
          y,
          reach: size,
          room: Math.min(0, ...discs.map((one) => Math.hypot(one.x - x, one.y - y) - one.reach - size)),
        };
      }),
    );
    return discs[discs.push(tries.reduce((best, one) => (one.room > best.room ? one : best))) - 1];
  });
}

import { circle, setFont } from '../../canvas.js';
import { color } from '../../theme.js';
import { placeBadges } from './badge-places.js';
import { placeNames } from './trio.js';

/** @import { Place } from '../../drag.js' */

/**
 * Rings three tracks, and letters them.
 * @param {CanvasRenderingContext2D} context
 * @param {Place[]} objects
 * @param {number[]} tracks
 * @param {number} radius
 * @param {number} pixel The length of one.
 */
export function drawBadges(context, objects, tracks, radius, pixel) {
  const size = Math.max(1.5 * radius, 12 * pixel);
  Object.assign(context, { strokeStyle: color('flash'), fillStyle: color('flash'), lineWidth: radius / 4 });
  placeBadges(objects, tracks, radius, 0.6 * size).forEach(({ x, y }, place) => {
    const own = objects[tracks[place]];
    // A ring passes behind its neighbours, so that their numbers stay whole.
    context.save();
    for (const other of objects.filter((one) => one !== own && Math.hypot(one.x - own.x, one.y - own.y) < 3 * radius)) {
      circle(context, other.x, other.y, radius);
      context.rect(own.x - 3 * radius, own.y - 3 * radius, 6 * radius, 6 * radius);
      context.clip('evenodd');
    }
    circle(context, own.x, own.y, 1.85 * radius);
    context.stroke();
    context.restore();
    context.save();
    context.translate(x, y);
    context.scale(pixel, pixel);
    circle(context, 0, 0, (0.6 * size) / pixel);
    context.fill();
    setFont(context, size / pixel, 700);
    Object.assign(context, { fillStyle: color('night') }).fillText(placeNames[place], 0, 0);
    context.restore();
  });
}

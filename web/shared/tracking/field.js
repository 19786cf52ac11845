import { circle, createCanvas } from '../canvas.js';
import { drawObjects } from '../objects.js';
import { color } from '../theme.js';
import { backdrops, drawSweep } from './backdrops.js';
import { frames } from './episode.js';

/** @import { Place } from '../drag.js' */
/** @import { Episode } from './episode.js' */

/** @typedef {{ episode: Episode, time: number, answer: import('./run.js').Answer }} Moment */

/** A swap glows, and a path trails behind its object, for this many frames. */
const memory = 8;

/**
 * A radar, pitch or square with an episode's objects on it. The backdrop has a canvas of its own, as it seldom changes.
 * @param {HTMLElement} stage
 */
export function createField(stage) {
  /** @type {Moment | undefined} */
  let shown;
  /** The track that the reader has picked, and where it is being dragged. */
  const hand = { track: -1, place: /** @type {Place | undefined} */ (undefined) };
  /** @type {import('../objects.js').Marker[]} */
  let markers = [];

  /**
   * Switches a canvas to the scene's units, as large as fits.
   * @param {import('../canvas.js').Surface} surface
   * @param {Episode} episode
   */
  function enterScene({ context, width, height }, episode) {
    const border = 2 * backdrops[episode.kind].margin * episode.height;
    const scale = Math.min(width / (episode.width + border), height / (episode.height + border));
    const [left, top] = [(width - scale * episode.width) / 2, (height - scale * episode.height) / 2];
    context.save();
    context.transform(scale, 0, 0, scale, left, top);
    return { scale, left, top };
  }

  const backdrop = createCanvas(stage, 'The ground of the scene', (surface) => {
    if (!shown) return;
    const { ground, draw } = backdrops[shown.episode.kind];
    surface.context.fillStyle = color(ground);
    surface.context.fillRect(0, 0, surface.width, surface.height);
    draw(surface.context, shown.episode, 1 / enterScene(surface, shown.episode).scale);
    surface.context.restore();
  });
  backdrop.canvas.ariaHidden = 'true';

  const label = 'Moving objects, each with its estimated identity; wrong ones are orange and crossed';
  const objects = createCanvas(stage, label, (surface) => {
    if (!shown) return;
    const { context, em } = surface;
    const { episode, time, answer } = shown;
    const { count, positions, ball, names, steps } = episode;
    const frame = Math.floor(time);
    const { scale, left, top } = enterScene(surface, episode);
    if (episode.kind === 'flights') drawSweep(context, time);
    context.restore();

    /** @type {(path: Float64Array, stride: number, track: number, when: number) => Place} */
    const placeAt = (path, stride, track, when) => {
      const before = 2 * (stride * Math.floor(when) + track);
      const after = when < frames - 1 ? before + 2 * stride : before;
      const [x, y] = [0, 1].map(
        (axis) => path[before + axis] + (when % 1) * (path[after + axis] - path[before + axis]),
      );
      return { x: left + scale * x, y: top + scale * y };
    };
    const room = scale * Math.sqrt((episode.width * episode.height) / count);
    const radius = Math.min(0.72 * em, Math.max(0.12 * room, Math.min(0.22 * room, 0.48 * em, 8)));

    context.strokeStyle = color(episode.kind === 'flights' ? 'phosphor' : 'chalk', 0.3);
    context.lineWidth = radius / 4;
    context.lineCap = context.lineJoin = 'round';
    context.beginPath();
    for (let track = 0; track < count; track++) {
      for (let back = 0; back <= memory; back += 2) {
        const { x, y } = placeAt(positions, count, track, Math.max(0, time - back));
        context[back ? 'lineTo' : 'moveTo'](x, y);
      }
    }
    context.stroke();

    for (let when = Math.max(0, frame - memory + 1); when <= frame; when++) {
      const age = (time - when) / memory;
      context.fillStyle = color('flash', 0.4 * (1 - age));
      for (let pair = 0; pair < steps[when].swaps.length; pair += 2) {
        const [one, other] = [0, 1].map((side) => placeAt(positions, count, steps[when].swaps[pair + side], when));
        circle(context, (one.x + other.x) / 2, (one.y + other.y) / 2, radius * (2.2 + 1.2 * age));
        context.fill();
      }
    }

    markers = names.map((_, track) => ({
      ...((track === hand.track && hand.place) || placeAt(positions, count, track, time)),
      label: names[answer.identityOfTrack[track]] ?? '?',
      confidence: answer.confidence?.[track],
      wrong: answer.identityOfTrack[track] !== steps[frame].identityOfTrack[track],
      selected: track === hand.track,
    }));
    drawObjects(context, markers, radius);

    if (!ball) return;
    const { x, y } = placeAt(ball, 1, 0, time);
    context.fillStyle = color('chalk');
    context.strokeStyle = color('night');
    context.lineWidth = radius / 7;
    circle(context, x, y, radius * 0.42);
    context.fill();
    context.stroke();
  });

  return {
    hand,
    redraw: objects.redraw,
    markers: () => markers,
    /** @param {Moment} next */
    show(next) {
      const changed = next.episode !== shown?.episode;
      shown = next;
      if (changed) backdrop.redraw();
      objects.redraw();
    },
  };
}

/** @typedef {ReturnType<typeof createField>} Field */

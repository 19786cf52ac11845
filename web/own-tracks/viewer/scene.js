import { shortName } from '../words.js';
import { drawSkeleton, drawTrail } from './overlays.js';

/** @import { Footage } from '../footage/index.js' */
/** @import { Replay } from '../work/replay.js' */

const trailSeconds = 0.8;
const nobodyTint = '#dde3ea';

/**
 * Pale enough for dark text in both themes. The golden angle keeps neighbours in the list far apart in hue.
 * @param {number} number
 */
const tintOfNumber = (number) => `oklch(${number % 2 ? 0.86 : 0.75} 0.11 ${(number * 137.5 + 250) % 360})`;

/** The number of each name that has been shown. @type {Map<string, number>} */
const numberOfName = new Map();

/**
 * The colour of a name. It stays the same when answers add other names, or take them away.
 * @param {string | undefined} name
 */
export function tint(name) {
  if (name === undefined) return nobodyTint;
  if (!numberOfName.has(name))
    numberOfName.set(name, Number(/^(?:object-)?(\d{1,6})$/.exec(name)?.[1] ?? -numberOfName.size * 7 + 99_999));
  return tintOfNumber(Math.abs(numberOfName.get(name) ?? 0));
}

/**
 * The rows of one step.
 * @param {Replay} replay
 * @param {number} step
 */
export function rowsAt({ rows, starts }, step) {
  return step < 0 ? [] : [...rows.subarray(starts[step], starts[step + 1])];
}

/**
 * The middle and the size of a row's box in the picture. A point gets a square.
 * @param {Replay} replay
 * @param {Footage} footage
 * @param {number} row
 * @param {number} share The side of that square, as a share of the picture's shorter side.
 */
export function boxInPicture({ x, y, origin, boxes }, { width, height, stretch }, row, share) {
  const side = Math.min(width, height) * share;
  return {
    x: x[row] + origin.x,
    y: origin.sign * (y[row] + origin.y) * stretch,
    width: boxes?.width[row] || side,
    height: (boxes?.height[row] ?? 0) * stretch || side,
  };
}

/**
 * The body parts of a row, in the picture or else on the plain field.
 * @param {Replay} replay
 * @param {Footage | undefined} footage
 * @param {number} row
 */
function partsOf({ pose, origin }, footage, row) {
  return (pose?.parts ?? []).map((_, part, { length }) => {
    const [x, y] = pose?.points.subarray(2 * (row * length + part)) ?? [];
    return footage ? { x, y: y * footage.stretch } : { x: x - origin.x, y: y - origin.y };
  });
}

/**
 * The box that is drawn around a row, and that its close-up shows. That of an animal holds its body parts.
 * @param {Replay} replay
 * @param {Footage | undefined} footage
 * @param {number} row
 */
export function outlineOf(replay, footage, row) {
  const { x, y, boxes, bodySize } = replay;
  const parts = boxes || !bodySize ? [] : partsOf(replay, footage, row).filter((part) => !Number.isNaN(part.x));
  if (parts.length === 0) {
    if (footage) return boxInPicture(replay, footage, row, 1 / 8);
    return { x: x[row], y: y[row], width: boxes?.width[row] ?? 0, height: boxes?.height[row] ?? 0 };
  }
  const [[left, right], [top, bottom]] = /** @type {const} */ (['x', 'y']).map((axis) =>
    [Math.min, Math.max].map((extreme) => extreme(...parts.map((part) => part[axis]))),
  );
  // A few parts outline less of the body than many do, so they get more room.
  const room = bodySize * (0.15 + 4.5 / parts.length);
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left + room, height: bottom - top + room };
}

/**
 * An instant of a recording, for a field. On footage it is the instant of the picture, whichever was asked for. Until
 * there are names, each object shows that of its track.
 * @param {import('../session.js').Shown} shown
 * @param {{ time: number, marked: number, rate: number, footage?: Footage, only?: string[] }} moment The track of the row that is
 *   `marked` stands out. `rate` is in steps a second. With `only`, no other tracks are drawn.
 */
export function replayScene({ replay, outcome }, { time, marked, rate, footage, only }) {
  const { x, y, previous, track, tracks, pose } = replay;
  const step = footage ? footage.picture.step : Math.ceil(time);
  const rows = rowsAt(replay, step).filter(
    (row) => !Number.isNaN(x[row]) && (only?.includes(tracks[track[row]]) ?? true),
  );
  const hasNames = outcome.identities.length > 0;
  const { width, height } = footage ?? replay;
  const tintOf = (/** @type {number} */ row) => tint(outcome.identities[outcome.identity[row]]);
  const middleOf = (/** @type {number} */ row) =>
    footage ? boxInPicture(replay, footage, row, 0) : { x: x[row], y: y[row] };

  const objects = rows.map((row) => {
    const outline = outlineOf(replay, footage, row);
    const from = !footage && !pose && Number.isFinite(x[previous[row]]) ? previous[row] : row;
    const [identity, confidence] = [outcome.identity[row], outcome.confidence[row]];
    const name = hasNames || footage ? outcome.identities[identity] : tracks[track[row]];
    return {
      x: outline.x + (step - time) * (x[from] - x[row]),
      y: outline.y + (step - time) * (y[from] - y[row]),
      box:
        outline.width > 0 && outline.height > 0
          ? { width: outline.width, height: outline.height, tint: tintOf(row) }
          : undefined,
      label: shortName(name ?? (confidence > 0.5 ? '–' : '?')).slice(0, 24),
      confidence: hasNames && !Number.isNaN(confidence) ? confidence : undefined,
      wrong: hasNames && outcome.wrong?.[row] === 1,
      selected: track[row] === track[marked] && Math.abs(step - replay.step[marked]) <= 2 * rate,
    };
  });

  /** @type {import('../../shared/tracking/field.js').Scene['drawUnder']} */
  const drawUnder = (context, _, pixel) => {
    for (const row of rows) {
      const trail = [];
      for (let old = previous[row]; replay.step[old] >= step - trailSeconds * rate; old = previous[old])
        trail.push(middleOf(old));
      drawTrail(context, trail, tintOf(row), pixel);
      if (pose) drawSkeleton(context, partsOf(replay, footage, row), pose.edges, tintOf(row), pixel);
    }
  };

  return {
    ...{ rows, objects, width, height, drawUnder, crowd: replay.rowCount / replay.times.length, groundColor: 'night' },
    ...(footage
      ? { margin: 0, ground: footage.picture, drawGround: footage.picture.draw }
      : { margin: 0.11, ground: replay }),
    /** The part of the scene around some rows, with room for them to move. @param {number[]} some */
    regionOf(some) {
      const outlines = some.map((row) => outlineOf(replay, footage, row)).filter((one) => !Number.isNaN(one.x + one.y));
      const room = Math.max(
        Math.min(width, height) / 5,
        ...outlines.map((one) => 2.5 * Math.max(one.width, one.height)),
      );
      const [[left, right], [top, bottom]] = /** @type {const} */ (['x', 'y']).map((axis) =>
        [Math.min, Math.max].map((extreme) => extreme(...outlines.map((one) => one[axis]))),
      );
      return {
        ...{ x: (left + right) / 2 / width || 0.5, y: (top + bottom) / 2 / height || 0.5 },
        ...{ width: (right - left + room) / width, height: (bottom - top + room) / height },
      };
    },
    /** Where a row is, in shares of the scene. @param {number} row */
    shareOf(row) {
      const middle = middleOf(row);
      return Number.isFinite(middle.x / width + middle.y / height)
        ? { x: middle.x / width, y: middle.y / height }
        : undefined;
    },
  };
}

/** Where a table's rows are in the pictures of its video. */

/** @typedef {Pick<import('../table.js').TracksTable, 'x' | 'y' | 'width' | 'height' | 'isCentred' | 'pose'>} Placed */
/** @typedef {{ width: number, height: number }} Size That of a whole picture, in the units of the tracks. */

/** Positions run from 0 to 1 if none is beyond this. Boxes may reach a little outside the picture. */
const MOST_SHARE = 1.5;
/** A point stands for a square around it, whose side is this share of the picture's. */
const POINT_SIDE = 1 / 16;
/** Videos are commonly scaled by one of these factors, or to one of these longer sides. */
const FACTORS = [1 / 4, 1 / 3, 1 / 2, 2 / 3, 3 / 4, 4 / 3, 3 / 2, 2, 3, 4];
const LONGER_SIDES = [320, 416, 480, 512, 640, 720, 768, 800, 854, 960, 1024, 1280, 1440, 1600, 1920, 2560, 3840];
/** They are also squeezed to these shapes, whatever their own: the inputs of detectors, and common screens. */
const SHAPES = [...[416, 512, 640, 1024].map((side) => [side, side]), [640, 480], [1280, 720], [1920, 1080]];

/**
 * The sizes of picture on which the tracks may have been made. The first is the usual one.
 * @param {Placed} tracks
 * @param {Size & { pixelAspect?: number }} video In its own pixels, which a player may stretch across.
 * @returns {Size[]}
 */
export function sizesOf({ x }, { width, height, pixelAspect = 1 }) {
  if (!x.some((one) => one > MOST_SHARE)) return [{ width: 1, height: 1 }];
  const factors = [1, ...FACTORS, ...LONGER_SIDES.map((side) => side / Math.max(width, height))];
  const scaled = [...factors.map((factor) => [factor * width, factor * height]), [pixelAspect * width, height]];
  const sizes = [...scaled.map((sides) => sides.map(Math.round)), ...SHAPES];
  return [...new Map(sizes.map((size) => [String(size), { width: size[0], height: size[1] }])).values()];
}

/**
 * The sizes up to 8% from one, in steps of 1%.
 * @param {Size} size
 */
export const sizesNear = ({ width, height }) =>
  Array.from({ length: 17 }, (_, at) => 0.92 + at / 100).map((factor) => ({
    width: Math.round(factor * width),
    height: Math.round(factor * height),
  }));

/**
 * The left, top, width and height of each row's box, one after another.
 * @param {Placed} tracks
 * @param {ArrayLike<number>} rows
 * @param {Size} size
 * @param {Size} picture The boxes are scaled to this.
 */
export function sidesOf({ x, y, width: widths, height: heights, isCentred }, rows, size, picture) {
  const [across, down] = [picture.width / size.width, picture.height / size.height];
  const side = POINT_SIDE * Math.min(picture.width, picture.height);
  return Array.from(rows).flatMap((row) => {
    const [width, height] = [(widths?.[row] ?? 0) * across, (heights?.[row] ?? 0) * down];
    if (!(width > 0 && height > 0)) return [x[row] * across - side / 2, y[row] * down - side / 2, side, side];
    return [x[row] * across - width / 2, y[row] * down - height / (isCentred ? 2 : 1), width, height];
  });
}

/**
 * The body parts of each row in turn. There are none if the rows have boxes, which show the whole object and not its joints.
 * @param {Placed} tracks
 * @param {number[]} rows
 * @param {Size} size
 * @param {Size} picture The parts are scaled to this.
 */
export function partsOf({ pose, width }, rows, size, picture) {
  if (!pose || width) return [];
  const [count, scales] = [2 * pose.parts.length, [picture.width / size.width, picture.height / size.height]];
  return rows.flatMap((row) =>
    Array.from(pose.points.subarray(count * row, count * (row + 1)), (value, at) => value * scales[at % 2]),
  );
}

/**
 * The share of some rows whose middles are outside a picture.
 * @param {Placed} tracks
 * @param {number[]} rows
 * @param {Size} size
 */
export function shareOutside({ x, y, height: heights, isCentred }, rows, { width, height }) {
  const isOutside = (/** @type {number} */ row) => {
    const middle = y[row] - (isCentred ? 0 : (heights?.[row] || 0) / 2);
    return Math.min(x[row], middle) < 0 || x[row] > width || middle > height;
  };
  return rows.filter(isOutside).length / rows.length;
}

/**
 * How far some rows lie from the origin, across and down.
 * @param {Placed} tracks
 * @param {number[]} rows
 * @returns {Size}
 */
export function reachOf({ x, y }, rows) {
  const [width, height] = [x, y].map((axis) => rows.reduce((most, row) => Math.max(most, Math.abs(axis[row])), 0));
  return { width, height };
}

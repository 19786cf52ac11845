/** Notices tracks that were made on the video at another size. */

/** The widths to which videos are commonly scaled, and the sides of the squares that detectors take. */
const usualWidths = [320, 426, 480, 640, 720, 768, 800, 854, 960, 1024, 1280, 1440, 1600, 1920, 2048, 2560, 3840];
const usualFactors = [1 / 4, 1 / 3, 1 / 2, 2, 3, 4];
/** The middles of this share of the rows must lie within the picture. */
const shareWithin = 0.995;
/** Tracks that keep within this share of the picture, across and down, may be of a smaller one. */
const mostUnused = 0.7;

/**
 * The size of picture that suits the tracks, if the present one does not.
 * @param {import('../work/replay.js').Replay} replay
 * @param {{ width: number, height: number }} size The present one, in the tracks' units.
 * @param {{ width: number, height: number }} shown The video's size as it is shown, which differs from the stored one if
 *   its pixels are not square.
 */
export function betterSize({ x, y, origin }, size, shown) {
  const reachOf = (/** @type {Float32Array} */ values) => {
    const sorted = values.filter((value) => !Number.isNaN(value)).sort();
    return sorted[Math.floor(shareWithin * (sorted.length - 1))];
  };
  const [right, bottom] = [reachOf(x) + origin.x, origin.sign > 0 ? reachOf(y) + origin.y : -origin.y];
  const usedOf = (/** @type {typeof size} */ { width, height }) => Math.max(right / width, bottom / height);
  if (!(usedOf(size) > 1 || usedOf(size) < mostUnused)) return undefined;
  const widths = [shown.width, ...usualWidths, ...usualFactors.map((factor) => Math.round(factor * shown.width))];
  const [best] = widths
    .map((width) => ({ width, height: Math.round((width * shown.height) / shown.width) }))
    .filter((one) => usedOf(one) <= 1 && usedOf(one) >= mostUnused)
    .sort((a, b) => a.width - b.width);
  return best;
}

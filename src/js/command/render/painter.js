/** Draws on a picture as ffmpeg decodes it, with a plane of brightness and two of colour at half the size. */

/** @typedef {[brightness: number, blue: number, red: number]} Colour */
/** @typedef {{ width: number, height: number, ink: Uint8Array }} Stamp How much of each pixel a text covers, up to 255. */

/** @type {Colour} */
export const DARK = [24, 128, 128];

/**
 * A colour that is pale enough for dark text. The golden angle keeps neighbours far apart in hue, as on the page.
 * @param {number} number
 * @returns {Colour}
 */
export function colourOf(number) {
  const hue = ((number * 137.5 + 100) * Math.PI) / 180;
  return [number % 2 ? 190 : 160, Math.round(128 + 48 * Math.cos(hue)), Math.round(128 + 48 * Math.sin(hue))];
}

/** @param {{ data: Uint8Array | Uint8ClampedArray, width: number, height: number }} picture */
export function painterOf({ data, width, height }) {
  const halfWidth = Math.ceil(width / 2);
  const [blues, reds] = [width * height, width * height + halfWidth * Math.ceil(height / 2)];

  /** @type {(left: number, top: number, across: number, down: number, colour: Colour) => void} */
  function fill(left, top, across, down, [brightness, blue, red]) {
    const [from, to] = [Math.max(0, Math.round(left)), Math.min(width, Math.round(left + across))];
    const end = from < to ? Math.min(height, Math.round(top + down)) : 0;
    for (let y = Math.max(0, Math.round(top)); y < end; y++) {
      for (let x = from; x < to; x++) {
        const half = (y >> 1) * halfWidth + (x >> 1);
        data[y * width + x] = brightness;
        data[blues + half] = blue;
        data[reds + half] = red;
      }
    }
  }

  return {
    fill,

    /** A point that is missing, or far outside the picture, draws nothing.
     * @type {(from: number[], to: number[], thickness: number, colour: Colour) => void} */
    line([x, y], [endX, endY], thickness, colour) {
      const steps = Math.ceil(Math.max(Math.abs(endX - x), Math.abs(endY - y), 1));
      for (let step = 0; step <= steps && steps < 4 * (width + height); step++) {
        const share = step / steps;
        fill(
          x + share * (endX - x) - thickness / 2,
          y + share * (endY - y) - thickness / 2,
          thickness,
          thickness,
          colour,
        );
      }
    },

    /** @type {(stamp: Stamp, left: number, top: number, colour: Colour) => void} */
    tag(stamp, left, top, colour) {
      fill(left, top, stamp.width, stamp.height, colour);
      for (let y = 0; y < Math.min(stamp.height, height - top); y++) {
        for (let x = 0; x < Math.min(stamp.width, width - left); x++) {
          data[(top + y) * width + left + x] += ((DARK[0] - colour[0]) * stamp.ink[y * stamp.width + x]) / 255;
        }
      }
    },
  };
}

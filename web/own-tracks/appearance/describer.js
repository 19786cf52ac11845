import { describeAppearance } from 'permsphere';

/**
 * One picture that is to be described: its step, its time in the video, and its boxes in the units of the footage.
 * @typedef {{ step: number, seconds: number, boxes: Parameters<typeof describeAppearance>[1] }} Moment
 */

/** Pictures are drawn with their longer side of this many pixels. */
const longerSide = 1280;

/**
 * Gives the function that describes the boxes of one picture, which it has drawn in the units of the footage.
 * @param {{ width: number, height: number }} footage
 * @returns {(draw: (context: any) => void, boxes: Moment['boxes']) => Float32Array<ArrayBuffer>}
 */
export function createDescriber({ width, height }) {
  const scale = longerSide / Math.max(width, height);
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    canvas.getContext('2d', { willReadFrequently: true })
  );
  context.scale(scale, scale);
  return (draw, boxes) => {
    draw(context);
    const inPixels = Array.from(boxes, (box) => ({
      left: box.left * scale,
      top: box.top * scale,
      width: box.width * scale,
      height: box.height * scale,
    }));
    return describeAppearance(context.getImageData(0, 0, canvas.width, canvas.height), inPixels);
  };
}

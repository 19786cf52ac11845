/** Pictures are drawn with their longer side of this many pixels. */
const longerSide = 1280;

/**
 * Gives the function that draws a picture, in the units of its footage, and returns its pixels.
 * @param {{ width: number, height: number }} footage
 */
export function createRasteriser({ width, height }) {
  const scale = longerSide / Math.max(width, height);
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    canvas.getContext('2d', { willReadFrequently: true })
  );
  context.scale(canvas.width / width, canvas.height / height);
  return (/** @type {(context: any) => void} */ draw) => {
    draw(context);
    const { buffer } = context.getImageData(0, 0, canvas.width, canvas.height).data;
    return { data: new Uint8Array(buffer), width: canvas.width, height: canvas.height, isYuv: false };
  };
}

import { collect } from './boundary.js';
import { checkLength, checkList, checkNumber, checkObject, whole, wrongType } from './check.js';
import { checkLimit, limits } from './limits.js';

/**
 * Red, green, blue and alpha bytes, row by row from the top, as a canvas's `ImageData` has them.
 * @typedef {{ data: Uint8Array | Uint8ClampedArray, width: number, height: number }} Picture
 */

/** @typedef {{ data: Uint8Array, width: number, height: number, isYuv: boolean, pixelAspect?: number }} DecodedPicture */
/** @typedef {{ left: number, top: number, width: number, height: number }} Box In pixels. */

/**
 * @param {Picture} picture
 * @returns {DecodedPicture}
 */
export function checkPicture(picture) {
  const { data } = checkObject('picture', picture);
  const width = checkNumber('picture.width', picture.width, whole(1));
  const height = checkNumber('picture.height', picture.height, whole(1));
  if (!ArrayBuffer.isView(data) || !('BYTES_PER_ELEMENT' in data) || data.BYTES_PER_ELEMENT !== 1) {
    throw wrongType('picture.data', data, 'a Uint8ClampedArray or a Uint8Array, with four bytes a pixel');
  }
  checkLength('picture.data', data, 4 * width * height);
  return { data: new Uint8Array(data.buffer, data.byteOffset, data.byteLength), width, height, isYuv: false };
}

/**
 * Describes the colours in each box of a picture, for the `appearance` option of `resolveIdentities`.
 * @param {Picture} picture
 * @param {ArrayLike<Box>} boxes All that the picture has, as those in front hide the others.
 * @returns {Float32Array<ArrayBuffer>} A unit vector for each box, one after another.
 */
export function describeAppearance(picture, boxes) {
  const checked = checkPicture(picture);
  checkLimit('boxes has', checkList('boxes', boxes, 'boxes').length, 'boxes', limits.objects);
  const sides = Array.from(boxes).flatMap((box, at) =>
    ['left', 'top', 'width', 'height'].map((side) =>
      checkNumber(`boxes[${at}].${side}`, checkObject(`boxes[${at}]`, box)[side]),
    ),
  );
  return describeBoxes(checked, sides);
}

/**
 * The same with no checks, for a picture that may also be the three planes of YUV 4:2:0.
 * @param {DecodedPicture} picture
 * @param {number[]} sides The left, top, width and height of each box.
 * @param {number[]} [points] The x and y of each body part of each box in turn, if they are to be described along their bodies.
 */
export function describeBoxes({ data, width, height, isYuv }, sides, points = []) {
  const bodies = [(2 * points.length) / sides.length || 0, Float32Array.from(points)];
  return /** @type {Float32Array<ArrayBuffer>} */ (
    collect('describeAppearance', [data, width, height, isYuv, Float64Array.from(sides), ...bodies])[0]
  );
}

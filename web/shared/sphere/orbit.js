import { onArrowKey, onDrag } from '../drag.js';
import { clamp, combine, degrees, dot, normalized, radians } from './vector.js';

/** @import { Vector } from './vector.js' */
/** @typedef {ReturnType<typeof createOrbit>} Orbit */

/** How the reader has turned a figure's sphere: its spin and its tip in degrees, as "40_-15". It is empty if they have not. */
export const turnSetting = {
  default: '',
  accepts: (/** @type {string} */ text) => /^(?:-?\d{1,3}_-?\d\d?)?$/.test(text),
};

/** The share of a stage's shorter side that a sphere of radius 1 spans. */
const sphereShare = 0.94;

/**
 * The sphere's radius in pixels, on a stage of this size.
 * @param {number} width
 * @param {number} height
 */
export const sphereRadius = (width, height) => (sphereShare * Math.min(width, height)) / 2;

/**
 * The directions in space that are right, up and towards a reader who has spun it about its pole and then tipped it.
 * @param {number} spin Radians.
 * @param {number} tip Radians.
 */
function axesOf(spin, tip) {
  const pole = [0, 1, 0];
  const front = [-Math.sin(spin), 0, Math.cos(spin)];
  return {
    right: [Math.cos(spin), 0, Math.sin(spin)],
    up: combine(pole, Math.cos(tip), front, -Math.sin(tip)),
    near: combine(pole, Math.sin(tip), front, Math.cos(tip)),
  };
}

/**
 * A view of space that the reader turns by dragging on `stage` or with the arrow keys. The stage tells of that with the
 * event "turned", and follows the event "turn". Each has the value of a `turnSetting`.
 * @param {HTMLElement} stage
 * @param {string} label
 * @param {() => void} onTurn
 * @param {number[]} [usual] The spin and the tip that it starts with, in radians.
 */
export function createOrbit(stage, label, onTurn, usual = [0, 0.3]) {
  let [spin, tip] = usual;
  let axes = axesOf(spin, tip);

  /**
   * A point of space as the reader sees it.
   * @param {Vector} point
   */
  const toView = (point) => [dot(axes.right, point), dot(axes.up, point), dot(axes.near, point)];

  /**
   * The point of space that the reader sees so.
   * @param {Vector} seen
   */
  const fromView = (seen) => combine(combine(axes.right, seen[0], axes.up, seen[1]), 1, axes.near, seen[2]);

  /**
   * @param {number} across Radians.
   * @param {number} down Radians.
   */
  function turn(across, down) {
    spin += across;
    tip = clamp(tip + down, -Math.PI / 2, Math.PI / 2);
    axes = axesOf(spin, tip);
    onTurn();
  }

  /** @param {string} detail */
  const tell = (detail) => stage.dispatchEvent(new CustomEvent('turned', { detail, bubbles: true }));

  /** @type {typeof turn} */
  function turnByHand(across, down) {
    turn(across, down);
    tell([Math.atan2(Math.sin(spin), Math.cos(spin)), tip].map((angle) => Math.round(degrees(angle))).join('_'));
  }

  stage.addEventListener('turn', (event) => {
    const { detail } = /** @type {CustomEvent<string>} */ (event);
    [spin, tip] = detail ? detail.split('_').map((angle) => radians(Number(angle))) : usual;
    turn(0, 0);
  });
  stage.classList.add('turnable');
  Object.assign(stage, { tabIndex: 0, role: 'group', ariaLabel: `${label}. Drag or use the arrow keys to turn it.` });
  onArrowKey(stage, (x, y) => turnByHand(0.15 * x, 0.15 * y));
  onDrag(stage, stage, {
    move(place, before) {
      const radius = stage.clientHeight / 2;
      turnByHand((place.x - before.x) / radius, (place.y - before.y) / radius);
    },
  });

  return {
    turn,
    toView,
    fromView,
    /**
     * Turns a share of the way to where a direction faces the reader. Returns the angle that was left to turn.
     * @param {number[]} direction
     * @param {number} share
     */
    face([x, y, z], share) {
      const level = Math.hypot(x, z);
      // At a pole any spin will do.
      const wanted = level < 0.2 * Math.abs(y) ? spin : Math.atan2(-x, z);
      const [across, down] = [Math.atan2(Math.sin(wanted - spin), Math.cos(wanted - spin)), Math.atan2(y, level) - tip];
      [spin, tip] = [spin + share * across, tip + share * down];
      axes = axesOf(spin, tip);
      tell('');
      return Math.hypot(across, down);
    },
    /**
     * Where a point falls on the stage; z is positive on the near side.
     * @param {Vector} point
     * @param {{ width: number, height: number }} size
     */
    project(point, { width, height }) {
      const radius = sphereRadius(width, height);
      const [x, y, z] = toView(point);
      return { x: width / 2 + radius * x, y: height / 2 - radius * y, z };
    },
    /**
     * The point of the sphere's near side that lies under a place, or nearest to it.
     * @param {import('../drag.js').Place} place
     * @param {{ width: number, height: number }} size
     */
    pick({ x, y }, { width, height }) {
      const radius = sphereRadius(width, height);
      const [right, up] = [(x - width / 2) / radius, (height / 2 - y) / radius];
      return fromView(normalized([right, up, Math.sqrt(Math.max(0, 1 - right ** 2 - up ** 2))]));
    },
  };
}

import { Euler, MathUtils, Quaternion, Vector3 } from 'three';
import { onArrowKey, onDrag } from '../drag.js';

/** The share of a stage's shorter side that a sphere of radius 1 spans. */
const sphereShare = 0.94;

/**
 * The sphere's radius in pixels, on a stage of this size.
 * @param {number} width
 * @param {number} height
 */
export const sphereRadius = (width, height) => (sphereShare * Math.min(width, height)) / 2;

/**
 * A view of space that the reader turns by dragging on `stage` or with the arrow keys.
 * @param {HTMLElement} stage
 * @param {string} label
 * @param {() => void} onTurn
 */
export function createOrbit(stage, label, onTurn) {
  const angles = new Euler(0.3, 0, 0);
  const rotation = new Quaternion().setFromEuler(angles);

  /**
   * @param {number} across Radians.
   * @param {number} down Radians.
   */
  function turn(across, down) {
    angles.y += across;
    angles.x = MathUtils.clamp(angles.x + down, -Math.PI / 2, Math.PI / 2);
    rotation.setFromEuler(angles);
    onTurn();
  }

  stage.classList.add('turnable');
  Object.assign(stage, { tabIndex: 0, role: 'group', ariaLabel: `${label}. Drag or use the arrow keys to turn it.` });
  onArrowKey(stage, (x, y) => turn(0.15 * x, 0.15 * y));
  onDrag(stage, stage, {
    move(place, before) {
      const radius = stage.clientHeight / 2;
      turn((place.x - before.x) / radius, (place.y - before.y) / radius);
    },
  });

  return {
    rotation,
    turn,
    /**
     * Where a point falls on the stage; z is positive on the near side.
     * @param {Vector3} point
     * @param {{ width: number, height: number }} size
     */
    project(point, { width, height }) {
      const radius = sphereRadius(width, height);
      const { x, y, z } = point.clone().applyQuaternion(rotation);
      return { x: width / 2 + radius * x, y: height / 2 - radius * y, z };
    },
    /**
     * The point of the sphere's near side that lies under a place, or nearest to it.
     * @param {import('../drag.js').Place} place
     * @param {{ width: number, height: number }} size
     */
    pick({ x, y }, { width, height }) {
      const radius = sphereRadius(width, height);
      const point = new Vector3((x - width / 2) / radius, (height / 2 - y) / radius, 0);
      point.z = Math.sqrt(Math.max(0, 1 - point.lengthSq()));
      return point.normalize().applyQuaternion(rotation.clone().invert());
    },
  };
}

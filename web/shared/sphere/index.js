import { MathUtils, Spherical, Vector3 } from 'three';
import { circle, createCanvas, line, setFont } from '../canvas.js';
import { element } from '../dom.js';
import { onArrowKey, onDrag } from '../drag.js';
import { frameLoop } from '../loop.js';
import { color } from '../theme.js';
import { createGlobe } from './globe.js';
import { createOrbit, sphereRadius } from './orbit.js';
import './sphere.css';

/**
 * A named direction. With `cosine` it is ringed at that angle from it; without, it is a small cross.
 * @typedef {{ direction: ArrayLike<number>, label: string, color: string, cosine?: number, dash?: number[] }} Mark
 *
 * A direction that the reader can drag or move with the arrow keys, in whole degrees.
 * @typedef {{ text: string, label: string, color: string, get(): number[], set(angles: number[]): void }} Handle
 */

/**
 * The settings of a longitude and a latitude, in degrees.
 * @param {number} longitude
 * @param {number} latitude
 */
export function angleSettings(longitude, latitude) {
  return [
    { default: longitude, range: [-180, 180] },
    { default: latitude, range: [-90, 90] },
  ];
}

/**
 * The unit vector at a longitude and a latitude.
 * @param {number[]} angles
 */
export function directionOf([longitude, latitude]) {
  return new Vector3().setFromSphericalCoords(1, MathUtils.degToRad(90 - latitude), MathUtils.degToRad(longitude));
}

/**
 * The handle of a mean that a figure keeps in its settings `longitude` and `latitude`.
 * @param {import('../settings.js').State<{ longitude: { default: number }, latitude: { default: number } }>} state
 * @returns {Handle}
 */
export function meanHandle(state) {
  return {
    text: 'μ',
    label: 'the mean',
    color: 'ink',
    get: () => [state.values.longitude, state.values.latitude],
    set: ([longitude, latitude]) => state.set({ longitude, latitude }),
  };
}

/**
 * A sphere that can be turned, with samples, marks and handles on it. It draws only while it is on screen.
 * @param {HTMLElement} stage
 * @param {string} label
 * @param {Handle[]} handles
 */
export function createSphere(stage, label, handles) {
  /** @type {{ clouds: import('./globe.js').Cloud[], marks?: Mark[] }} */
  let contents = { clouds: [] };
  /** @type {ReturnType<typeof createGlobe>} */
  let drawGlobe;
  const wake = frameLoop(stage, () => overlay.redraw());
  const orbit = createOrbit(stage, label, wake);
  const globeCanvas = stage.appendChild(element('canvas', { 'aria-hidden': 'true' }));
  globeCanvas.addEventListener('webglcontextrestored', wake);

  const overlay = createCanvas(stage, label, (surface) => {
    drawGlobe ??= createGlobe(globeCanvas, orbit.rotation) ?? explainMissingWebGl(stage);
    drawGlobe(contents.clouds, surface);
    const { context, width, height } = surface;
    context.strokeStyle = color('rim');
    context.lineWidth = 1.5;
    circle(context, width / 2, height / 2, sphereRadius(width, height));
    context.stroke();
    for (const mark of contents.marks ?? []) drawMark(surface, (point) => orbit.project(point, surface), mark);
    handles.forEach((handle, index) => {
      const { x, y, z } = orbit.project(directionOf(handle.get()), surface);
      buttons[index].style.translate = `${x}px ${y}px`;
      buttons[index].classList.toggle('behind', z < 0);
    });
  });

  const buttons = handles.map(({ text, label, color: token, get, set }) => {
    const attributes = {
      'aria-label': `${text}, ${label}: drag or use the arrow keys`,
      style: `--tint: var(--${token})`,
    };
    const button = stage.appendChild(element('button', { type: 'button', class: 'handle', ...attributes }, text));
    onDrag(button, stage, {
      move(place) {
        const { theta, phi } = new Spherical().setFromVector3(orbit.pick(place, overlay.surface));
        set([Math.round(MathUtils.radToDeg(theta)), Math.round(90 - MathUtils.radToDeg(phi))]);
      },
    });
    onArrowKey(button, (x, y) => {
      const [longitude, latitude] = get();
      set([((longitude + 5 * x + 540) % 360) - 180, MathUtils.clamp(latitude - 5 * y, -90, 90)]);
    });
    return button;
  });

  return {
    turn: orbit.turn,
    /** @param {typeof contents} next */
    show(next) {
      contents = next;
      wake();
    },
  };
}

/**
 * Puts a sentence in the sphere's place, and returns a drawing function that does nothing.
 * @param {HTMLElement} stage
 */
function explainMissingWebGl(stage) {
  const reason = 'The sphere needs WebGL 2, which this browser has switched off or lacks. The rest of the page works.';
  stage.replaceWith(element('p', { class: 'stage no-sphere' }, reason));
  return () => {};
}

/**
 * @param {import('../canvas.js').Surface} surface
 * @param {(point: Vector3) => { x: number, y: number, z: number }} project
 * @param {Mark} mark
 */
function drawMark({ context, em }, project, { direction, label, color: token, cosine, dash = [] }) {
  const axis = new Vector3().fromArray(direction);
  let anchor = project(axis);
  context.strokeStyle = color(token, anchor.z < 0 ? 0.4 : 1);
  context.lineWidth = em / 7;
  if (cosine === undefined) {
    line(context, anchor.x - em / 2, anchor.y, anchor.x + em / 2, anchor.y);
    line(context, anchor.x, anchor.y - em / 2, anchor.x, anchor.y + em / 2);
    anchor.y += 0.9 * em;
  } else {
    const start = new Vector3(1, 1e-3, 1e-4).cross(axis).setLength(Math.sqrt(1 - cosine ** 2));
    start.addScaledVector(axis, cosine);
    const ring = Array.from({ length: 121 }, (_, at) =>
      project(start.clone().applyAxisAngle(axis, (at * Math.PI) / 60)),
    );
    context.setLineDash(dash);
    for (const near of [false, true]) {
      context.strokeStyle = color(token, near ? 1 : 0.25);
      context.beginPath();
      for (const { x, y, z } of ring) context[z > 0 === near ? 'lineTo' : 'moveTo'](x, y);
      context.stroke();
    }
    context.setLineDash([]);
    anchor = ring.reduce((lowest, point) => (point.y > lowest.y ? point : lowest));
  }
  setFont(context, em, 600);
  context.lineJoin = 'round';
  context.lineWidth = em / 4;
  context.strokeStyle = color('lit', 0.9);
  context.fillStyle = color(token);
  context.strokeText(label, anchor.x, anchor.y + 0.7 * em);
  context.fillText(label, anchor.x, anchor.y + 0.7 * em);
}

import { createCanvas } from '../canvas.js';
import { drawBoxes, drawObjects } from '../objects.js';
import { color } from '../theme.js';

/** @import { Place } from '../drag.js' */
/** @import { Marker } from '../objects.js' */

/**
 * What a field shows. Lengths are in the scene's own units, with y downwards.
 * @typedef {object} Scene
 * @property {number} width
 * @property {number} height
 * @property {number} margin The room around it, as a share of its height.
 * @property {number} crowd How many objects it usually has, which sets their size.
 * @property {unknown} ground The ground is drawn again when this changes.
 * @property {string} groundColor
 * @property {(context: CanvasRenderingContext2D, pixel: number) => void} [drawGround] `pixel` is the length of one.
 * @property {(context: CanvasRenderingContext2D, radius: number, pixel: number) => void} [drawUnder] `radius` is that of
 *   an object.
 * @property {(context: CanvasRenderingContext2D, radius: number, pixel: number) => void} [drawOver]
 * @property {(Marker & { trail?: Place[] })[]} objects
 * @property {string} [trailColor]
 * @property {{ zoom: number, x: number, y: number }} [view] The middle of what is shown, in shares of the scene.
 */

/**
 * Objects on a pitch, a radar, a video or a plain ground. The ground has a canvas of its own, as it seldom changes.
 * @param {HTMLElement} stage
 */
export function createField(stage) {
  /** @type {Scene | undefined} */
  let shown;
  /** The object that the reader has picked, and where it is being dragged. */
  const picked = { track: -1, place: /** @type {Place | undefined} */ (undefined) };
  /** @type {Marker[]} */
  let markers = [];

  /**
   * Where a scene lies on the canvas, as large as fits, and a way to draw in its units.
   * @param {import('../canvas.js').Surface} surface
   * @param {Scene} scene
   */
  function fit({ context, width, height }, scene) {
    const view = scene.view ?? { zoom: 1, x: 0.5, y: 0.5 };
    const border = 2 * scene.margin * Math.max(scene.height, scene.width / 2);
    const most = Math.min(width / (scene.width + border), height / (scene.height + border));
    const scale = view.zoom * (Number.isFinite(most) ? most : 1);
    const [left, top] = [width / 2 - scale * scene.width * view.x, height / 2 - scale * scene.height * view.y];
    return {
      scale,
      onCanvas: (/** @type {Place} */ { x, y }) => ({ x: left + scale * x, y: top + scale * y }),
      /** @type {(draw: Scene['drawUnder'], pixels: number) => void} */
      inUnits(draw, pixels) {
        context.save();
        context.transform(scale, 0, 0, scale, left, top);
        draw?.(context, pixels / scale, 1 / scale);
        context.restore();
      },
    };
  }

  const ground = createCanvas(stage, 'The ground of the scene', (surface) => {
    if (!shown) return;
    surface.context.fillStyle = color(shown.groundColor);
    surface.context.fillRect(0, 0, surface.width, surface.height);
    fit(surface, shown).inUnits(shown.drawGround, 1);
  });
  ground.canvas.ariaHidden = 'true';

  const label = 'Moving objects, each with its estimated identity; wrong ones are orange and crossed';
  const objects = createCanvas(stage, label, (surface) => {
    if (!shown) return;
    const { context, em } = surface;
    const { scale, onCanvas, inUnits } = fit(surface, shown);
    const room = Math.sqrt(
      (Math.max(scale * shown.width, 8 * em) * Math.max(scale * shown.height, 8 * em)) / shown.crowd,
    );
    const radius = Math.min(0.72 * em, Math.max(0.12 * room, Math.min(0.22 * room, 0.48 * em, 8), 3));
    inUnits(shown.drawUnder, radius);

    context.strokeStyle = color(shown.trailColor ?? 'chalk', 0.3);
    context.lineWidth = radius / 4;
    context.lineCap = context.lineJoin = 'round';
    context.beginPath();
    for (const { trail = [] } of shown.objects) {
      for (const [back, { x, y }] of trail.map(onCanvas).entries()) context[back ? 'lineTo' : 'moveTo'](x, y);
    }
    context.stroke();

    markers = shown.objects.map((object, at) => ({
      ...object,
      ...((at === picked.track && picked.place && { x: picked.place.x, y: picked.place.y }) || onCanvas(object)),
      box: object.box && { ...object.box, width: scale * object.box.width, height: scale * object.box.height },
      selected: object.selected || at === picked.track,
    }));
    drawBoxes(surface, markers);
    drawObjects(
      context,
      markers.filter(({ box }) => !box),
      radius,
    );
    inUnits(shown.drawOver, radius);
  });

  return {
    picked,
    redraw: objects.redraw,
    markers: () => markers,
    /** The size of the scene on the canvas at a zoom. @param {number} zoom */
    sizeAt(zoom) {
      const scale = shown ? fit(objects.surface, { ...shown, view: { zoom, x: 0, y: 0 } }).scale : 0;
      return { width: scale * (shown?.width ?? 0) || 1, height: scale * (shown?.height ?? 0) || 1 };
    },
    /** @param {Scene} next */
    show(next) {
      const changed = next.ground !== shown?.ground || next.view !== shown?.view;
      shown = next;
      if (changed) ground.redraw();
      objects.redraw();
    },
  };
}

/** @typedef {ReturnType<typeof createField>} Field */

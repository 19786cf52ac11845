import {
  BufferAttribute,
  BufferGeometry,
  Mesh,
  OrthographicCamera,
  Points,
  Scene,
  ShaderMaterial,
  SphereGeometry,
  Vector3,
  WebGLRenderer,
} from 'three';
import { channels } from '../theme.js';
import { sphereRadius } from './orbit.js';

/**
 * Samples on the sphere.
 * @typedef {object} Cloud
 * @property {ArrayLike<number>} points Three coordinates each.
 * @property {string} color
 * @property {number} [size] The width of a dot, in em.
 * @property {boolean} [streaming] Whether the first and last few shrink away, as in a window sliding over a stream.
 */

const mostPoints = 3000;

const ballShaders = {
  vertexShader: `
    varying vec3 place, facing;
    void main() {
      place = position;
      facing = normalMatrix * normal;
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    }`,
  fragmentShader: `
    uniform vec3 lit, shade, grid;
    varying vec3 place, facing;
    float near(float distance) { return 1.0 - smoothstep(0.0, 1.1 * fwidth(distance), abs(distance)); }
    void main() {
      float light = smoothstep(-0.25, 1.05, dot(normalize(facing), normalize(vec3(-0.45, 0.55, 0.7))));
      vec3 p = normalize(place);
      float lines = near(p.y) + near(abs(p.y) - 0.5) + near(abs(p.y) - 0.866);
      for (int i = 0; i < 6; i++) lines += near(dot(p.xz, vec2(cos(0.5236 * float(i)), sin(0.5236 * float(i)))));
      gl_FragColor = vec4(mix(mix(shade, lit, light), grid, 0.3 * min(lines, 1.0)), 1.0);
    }`,
};

const dotShaders = {
  vertexShader: `
    uniform float size, count, taper;
    varying float opacity;
    void main() {
      vec4 seen = modelViewMatrix * vec4(position, 1.0);
      float age = (float(gl_VertexID) + 0.5) / count;
      opacity = mix(0.13, 0.8, smoothstep(-0.12, 0.12, seen.z));
      gl_PointSize = size * (0.85 + 0.15 * seen.z) * mix(1.0, min(1.0, 8.0 * min(age, 1.0 - age)), taper);
      gl_Position = projectionMatrix * seen;
    }`,
  fragmentShader: `
    uniform vec3 tint;
    varying float opacity;
    void main() {
      gl_FragColor = vec4(tint, opacity * (1.0 - smoothstep(0.36, 0.5, length(gl_PointCoord - 0.5))));
    }`,
};

/** @param {string} token */
function uniformColor(token) {
  return { value: new Vector3().fromArray(channels(token)).divideScalar(255) };
}

/**
 * Draws a shaded ball with samples on it, those on the far side faintly. Returns undefined without WebGL.
 * @param {HTMLCanvasElement} canvas
 * @param {import('three').Quaternion} rotation
 */
export function createGlobe(canvas, rotation) {
  // Asking for the context ourselves keeps three.js from logging an error where there is none to be had.
  const context = canvas.getContext('webgl2', { antialias: false, depth: false });
  if (!context) return undefined;
  const renderer = new WebGLRenderer({ canvas, context });
  renderer.setClearAlpha(0);
  const camera = new OrthographicCamera(-1, 1, 1, -1, -2, 2);
  const colors = () => ({ lit: uniformColor('lit'), shade: uniformColor('shade'), grid: uniformColor('edge') });
  const ball = new Mesh(new SphereGeometry(1, 64, 32), new ShaderMaterial({ ...ballShaders, uniforms: colors() }));
  const scene = new Scene().add(ball);
  /** @type {Points<BufferGeometry, ShaderMaterial>[]} */
  const layers = [];

  function addLayer() {
    const positions = new BufferAttribute(new Float32Array(3 * mostPoints), 3);
    const uniforms = { size: { value: 0 }, count: { value: 0 }, taper: { value: 0 }, tint: uniformColor('blue') };
    const material = new ShaderMaterial({ ...dotShaders, uniforms, transparent: true, depthTest: false });
    const layer = new Points(new BufferGeometry().setAttribute('position', positions), material);
    Object.assign(layer, { frustumCulled: false, renderOrder: layers.length + 1 });
    scene.add(layer);
    layers.push(layer);
  }

  /**
   * @param {Cloud[]} clouds
   * @param {{ width: number, height: number, em: number }} size
   */
  return (clouds, { width, height, em }) => {
    const ratio = Math.min(devicePixelRatio, 2);
    if (canvas.width !== Math.floor(width * ratio) || canvas.height !== Math.floor(height * ratio)) {
      renderer.setDrawingBufferSize(width, height, ratio);
    }
    const span = 2 * sphereRadius(width, height);
    Object.assign(camera, { left: -width / span, right: width / span, top: height / span, bottom: -height / span });
    camera.updateProjectionMatrix();
    for (const [name, { value }] of Object.entries(colors())) ball.material.uniforms[name].value = value;

    while (layers.length < clouds.length) addLayer();
    layers.forEach(({ geometry, material: { uniforms } }, index) => {
      const { points = [], color = 'blue', size = 0.3, streaming = false } = clouds[index] ?? {};
      geometry.attributes.position.array.set(points);
      geometry.attributes.position.needsUpdate = true;
      geometry.setDrawRange(0, points.length / 3);
      uniforms.size.value = size * Math.min(em, span / 16) * ratio;
      uniforms.count.value = points.length / 3;
      uniforms.taper.value = Number(streaming);
      uniforms.tint.value = uniformColor(color).value;
    });
    scene.quaternion.copy(rotation);
    renderer.render(scene, camera);
  };
}

/** Drawn scenes for a class with no camera. The detector and the tracker get only their pixels. */

export const [sceneWidth, sceneHeight, sceneFrames] = [480, 270, 400];

/**
 * Someone's shirt and trousers, the height of their feet, and where they are along the way in some frames.
 * @typedef {{ clothes: string[], ground: number, way: [frame: number, x: number][] }} Walker
 */

const [red, blue, yellow] = [
  ['#d1492e', '#3b2a24'],
  ['#2563c9', '#e9e4d6'],
  ['#f0bd2c', '#2c5a43'],
];

/** @type {(first: string[], second: string[]) => Walker[]} Two meet in the middle, and each goes back the way they came. */
const meeting = (first, second) => [
  {
    clothes: first,
    ground: 244,
    way: [
      [20, -20],
      [140, 240],
      [150, 240],
      [260, 50],
      [399, 150],
    ],
  },
  {
    clothes: second,
    ground: 246,
    way: [
      [20, 500],
      [140, 240],
      [150, 240],
      [260, 430],
      [399, 330],
    ],
  },
  {
    clothes: yellow,
    ground: 122,
    way: [
      [30, -20],
      [399, 440],
    ],
  },
];

/** @type {Record<string, { label: string, walkers: Walker[] }>} */
export const scenes = {
  meeting: { label: 'A meeting', walkers: meeting(red, blue) },
  twins: { label: 'In one uniform', walkers: meeting(red, red) },
  absence: {
    label: 'An absence',
    walkers: [
      {
        clothes: red,
        ground: 244,
        way: [
          [20, -20],
          [80, 130],
          [140, -20],
          [250, -20],
          [251, 500],
          [310, 380],
          [399, 440],
        ],
      },
      {
        clothes: blue,
        ground: 246,
        way: [
          [20, 500],
          [130, 270],
          [399, 200],
        ],
      },
      {
        clothes: yellow,
        ground: 122,
        way: [
          [30, -20],
          [399, 440],
        ],
      },
    ],
  },
};

/**
 * @param {CanvasRenderingContext2D} context
 * @param {string} scene
 * @param {number} frame
 */
export function drawScene(context, scene, frame) {
  /** @type {(fill: string, ...rectangle: [number, number, number, number]) => void} */
  const block = (fill, ...rectangle) => Object.assign(context, { fillStyle: fill }).fillRect(...rectangle);
  block('#8d9aa0', 0, 0, sceneWidth, sceneHeight);
  for (let left = 0; left < sceneWidth; left += 60) block('#86939a', left, 0, 30, sceneHeight);
  for (const { clothes, ground, way } of scenes[scene].walkers) {
    const next = way.findIndex(([at]) => at >= frame);
    if (next < 1) continue;
    const [[from, start], [to, end]] = way.slice(next - 1);
    const x = Math.round(start + ((end - start) * (frame - from)) / (to - from));
    const stride = Math.round(3 * Math.sin(x / 7));
    block('#e2b48f', x - 8, ground - 96, 16, 18);
    block(clothes[0], x - 16, ground - 78, 32, 40);
    for (const side of [-1, 1]) block(clothes[1], x - 6 + side * (6 + stride), ground - 38, 12, 38);
  }
}

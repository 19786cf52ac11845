/** The sample: a drawn tank of fish that anyone can tell apart, and what a careless tracker makes of it. */
import { circle } from '../../shared/canvas.js';

const [width, height, frames, rate] = [1100, 600, 400, 25];
const [fishWidth, fishHeight] = [96, 56];
const weed = { x: 740, width: 110, top: 300 };

/** They differ in pattern and shape as well as in colour. */
const kinds = [
  { skin: '#ff8a3d', marks: '#ffffff', pattern: 'stripes', girth: 21 },
  { skin: '#ffd93b', marks: '#20242c', pattern: 'spots', girth: 25 },
  { skin: '#4f9dff', marks: '#ffd93b', pattern: 'band', girth: 17 },
  { skin: '#f4f6f8', marks: '#20242c', pattern: 'stripes', girth: 26 },
  { skin: '#e8453c', marks: '#ffffff', pattern: 'spots', girth: 18 },
  { skin: '#b487ff', marks: '#b487ff', pattern: 'plain', girth: 23 },
  { skin: '#20242c', marks: '#62e0b8', pattern: 'band', girth: 22 },
];

/** @type {WeakSet<File>} */
const samples = new WeakSet();

/** @param {File} file */
export const isAquarium = (file) => samples.has(file);

/** @type {(fish: number, frame: number) => { x: number, y: number }} */
function placeOf(fish, frame) {
  const seconds = frame / rate;
  return {
    x: width / 2 + 400 * Math.sin((0.2 + 0.029 * fish) * seconds + 2.4 * fish) + 55 * Math.sin(0.61 * seconds + fish),
    y:
      280 +
      170 * Math.sin((0.37 - 0.033 * fish) * seconds + 1.1 + 3.9 * fish) +
      35 * Math.sin(0.83 * seconds + 5 * fish),
  };
}

/** The tracker swaps every other pair that overlaps, loses a fish behind the weed, and for a while follows a snail. */
export function aquariumFile() {
  const lines = ['frame,track,left,top,width,height'];
  const trackOfFish = kinds.map((_, fish) => fish + 1);
  const meeting = new Set();
  let [meetings, lastTrack] = [0, kinds.length + 1];
  for (let frame = 0; frame < frames; frame++) {
    const places = kinds.map((_, fish) => placeOf(fish, frame));
    places.forEach(({ x, y }, fish) => {
      const isHidden = Math.abs(x - weed.x) < weed.width / 2 + 25 && y > weed.top - 10;
      trackOfFish[fish] = isHidden ? 0 : trackOfFish[fish] || ++lastTrack;
    });
    places.forEach(({ x, y }, fish) => {
      for (let other = 0; other < fish; other++) {
        const distance = Math.hypot((x - places[other].x) / fishWidth, (y - places[other].y) / fishHeight);
        const pair = `${fish} ${other}`;
        if (distance > 1) meeting.delete(pair);
        if (distance > 0.45 || meeting.has(pair) || !trackOfFish[fish] || !trackOfFish[other]) continue;
        meeting.add(pair);
        if (meetings++ % 2 === 0) [trackOfFish[fish], trackOfFish[other]] = [trackOfFish[other], trackOfFish[fish]];
      }
    });
    places.forEach(({ x, y }, fish) => {
      const corner = [x - fishWidth / 2, y - fishHeight / 2].map((value) => value.toFixed(1));
      if (trackOfFish[fish]) lines.push([frame, trackOfFish[fish], ...corner, fishWidth, fishHeight].join());
    });
    if (frame > 120 && frame < 330)
      lines.push([frame, kinds.length + 1, (150 + frame / 20 - 28).toFixed(1), 524, 62, 44].join());
  }
  const file = new File([`${lines.join('\n')}\n`], 'aquarium.csv', { type: 'text/csv' });
  samples.add(file);
  return file;
}

/** @type {(context: CanvasRenderingContext2D, fish: number, frame: number) => void} */
function drawFish(context, fish, frame) {
  const { skin, marks, pattern, girth } = kinds[fish];
  const { x, y } = placeOf(fish, frame);
  const heading = placeOf(fish, frame + 1).x - x;
  const wag = 4 * Math.sin(frame / 2.5 + fish);
  context.save();
  context.translate(x, y);
  context.scale((heading < 0 ? -1 : 1) * Math.min(1, 0.6 + Math.abs(heading)), 1);
  context.fillStyle = skin;
  context.fill(new Path2D(`M-20 0 L-45 ${wag - 17} Q-37 ${wag} -45 ${wag + 17} Z`));
  context.beginPath();
  context.ellipse(9, 0, 35, girth, 0, 0, 2 * Math.PI);
  context.fill();
  context.clip();
  context.fillStyle = marks;
  if (pattern === 'stripes') for (const left of [-16, 0, 16]) context.fillRect(left, -30, 7, 60);
  if (pattern === 'band') context.fillRect(-30, 1, 80, 7);
  for (let spot = 0; pattern === 'spots' && spot < 7; spot++) {
    circle(context, -15 + 6 * spot, [-5, 7, -12, 1, 12, -9, 4][spot], 3.2);
    context.fill();
  }
  for (const [shade, radius] of /** @type {const} */ ([
    ['#fff', 5],
    ['#111', 2.6],
  ])) {
    context.fillStyle = shade;
    circle(context, 31, -5, radius);
    context.fill();
  }
  context.restore();
}

/** @type {(context: CanvasRenderingContext2D, frame: number) => void} */
function drawTank(context, frame) {
  const water = context.createLinearGradient(0, 0, 0, height);
  water.addColorStop(0, '#2a8cb5');
  water.addColorStop(1, '#11506f');
  context.fillStyle = water;
  context.fillRect(0, 0, width, height);
  context.fillStyle = '#cdb98b';
  context.fill(new Path2D(`M0 562 Q240 548 480 566 T${width} 556 V${height} H0 Z`));
  const snail = 150 + frame / 20;
  context.fillStyle = '#e6d3b0';
  context.fill(new Path2D(`M${snail - 24} 564 H${snail + 26} q8 -4 4 -20 q-8 -2 -8 10 Z`));
  context.fillStyle = '#8a5a36';
  circle(context, snail, 544, 17);
  context.fill();
  context.strokeStyle = '#5e3a20';
  context.lineWidth = 2.5;
  context.stroke(new Path2D(`M${snail} 544 a3 3 0 1 1 5 2 a8 8 0 1 1 -3 -13`));
  for (const fish of kinds.keys()) drawFish(context, fish, frame);
  for (let blade = 0; blade < 9; blade++) {
    const x = weed.x + ((blade - 4) * weed.width) / 9;
    const [tip, top] = [x + 12 * Math.sin(frame / 22 + blade), weed.top - 50 + 45 * Math.abs(Math.sin(2 * blade))];
    context.fillStyle = blade % 2 ? '#1f7a4d' : '#2c9a5f';
    context.fill(new Path2D(`M${x - 9} 580 Q${x - 24} 330 ${tip} ${top} Q${x + 24} 330 ${x + 9} 580 Z`));
  }
}

/** @returns {import('./index.js').Footage} */
export function aquariumFootage() {
  /** @type {(step: number) => import('./index.js').Picture} */
  const pictureOf = (step) => ({ step, draw: (context) => drawTank(context, step) });
  return {
    ...{ scene: 0, width, height, stretch: 1, rate },
    source: { name: 'the sample', size: { width, height } },
    withNumbered: (number, _, use) => use(number < frames ? pictureOf(number).draw : undefined),
    covers: () => true,
    picture: pictureOf(0),
    seek(step) {
      this.picture = pictureOf(step);
    },
    onPicture() {},
    withPicture: (step, use) => use(pictureOf(step)),
  };
}

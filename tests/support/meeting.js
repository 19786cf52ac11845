/**
 * A made-up scene that motion cannot mend. Red and green walk up to each other, stand together, and walk back, and their
 * tracks swap as if they had passed. Blue leaves at the right, and comes back at the left under a new track.
 */
import { execFileSync } from 'node:child_process';
import { range } from './numbers.js';

export const [WIDTH, HEIGHT, FRAMES] = [480, 270, 180];
const [BOX_WIDTH, BOX_HEIGHT] = [30, 50];
export const COLOURS = [
  [220, 30, 30],
  [30, 200, 30],
  [40, 60, 230],
];

/** The left edge of an object and its track, or nothing while it is away. */
function placeOf(who, frame) {
  if (who < 2) {
    const left = 225 + (who === 0 ? -2 : 2) * Math.abs(frame - 90);
    return { left, top: 40 + 4 * who, track: 1 + (frame > 90 ? 1 - who : who) };
  }
  if (frame < 70) return { left: 236 + 3 * frame, top: 190, track: 3 };
  return frame < 110 ? undefined : { left: 4 + 3 * (frame - 110), top: 170, track: 4 };
}

/** Each row, with the frames counted from 0. */
export const ROWS = range(3 * FRAMES).flatMap((at) => {
  const [frame, who] = [Math.floor(at / 3), at % 3];
  const place = placeOf(who, frame);
  return place ? [{ frame, who, width: BOX_WIDTH, height: BOX_HEIGHT, ...place }] : [];
});

export const tracksText = (first = 0, rows = ROWS) =>
  `frame,track,left,top,width,height\n${rows
    .map(({ frame, track, left, top, width, height }) => `${[frame + first, track, left, top, width, height]}\n`)
    .join('')}`;

/**
 * One frame as RGBA. With `isCoded`, the objects show their colours only in every third frame, from the first, and are
 * otherwise dark. A reader that is one frame off then cannot tell them apart.
 */
export function pictureOf(frame, isCoded = false) {
  const data = new Uint8Array(4 * WIDTH * HEIGHT).fill(128);
  for (const { who, left, top } of ROWS.filter((row) => row.frame === frame)) {
    for (const at of range(BOX_WIDTH * BOX_HEIGHT)) {
      data.set(
        isCoded && frame % 3 !== 0 ? [40, 40, 40] : COLOURS[who],
        4 * ((top + Math.floor(at / BOX_WIDTH)) * WIDTH + left + (at % BOX_WIDTH)),
      );
    }
  }
  return { data, width: WIDTH, height: HEIGHT };
}

/** Writes the coded pictures as a video, or as a folder of frames if the path has a %d. */
export const writeVideo = (path, ...flags) => encode(true, path, flags);

/** Writes a video whose objects keep their colours, as real ones do. */
export const writeSteadyVideo = (path) => encode(false, path, []);

function encode(isCoded, path, flags) {
  const input = Buffer.concat(range(FRAMES).map((frame) => pictureOf(frame, isCoded).data));
  const source = `-v error -y -f rawvideo -pix_fmt rgb0 -s ${WIDTH}x${HEIGHT} -r 30 -i -`.split(' ');
  execFileSync(
    'ffmpeg',
    [...source, ...(path.includes('%') ? [] : ['-pix_fmt', 'yuv420p', '-g', '1']), ...flags, path],
    { input },
  );
}

/** A phone stores its pictures sideways, with a note of how to turn them. */
export function writePhoneVideo(path) {
  writeVideo(`${path}.sideways.mp4`, '-vf', 'transpose=clock');
  const copy = (before, after) =>
    execFileSync('ffmpeg', [
      '-v',
      'quiet',
      '-y',
      ...before,
      '-i',
      `${path}.sideways.mp4`,
      '-c',
      'copy',
      ...after,
      path,
    ]);
  try {
    copy(['-display_rotation', '90'], []);
  } catch {
    // That option came with ffmpeg 6, which dropped this one.
    copy([], ['-metadata:s:v', 'rotate=90']);
  }
}

/** The share of rows that have the name which most of their object's rows have, or 0 if two objects share one. */
export function shareRight(names) {
  const usual = range(3).map((who) => {
    const own = names.filter((_, row) => ROWS[row].who === who);
    const count = (name) => own.filter((one) => one === name).length;
    return [...new Set(own)].sort((a, b) => count(b) - count(a))[0];
  });
  if (new Set(usual).size < 3) return 0;
  return names.filter((name, row) => name === usual[ROWS[row].who]).length / ROWS.length;
}

/** Has ffmpeg set each name in type once, as a subtitle, so that any script is drawn with the machine's own fonts. */
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startDecoder } from '../../mend/node/ffmpeg.js';

/** A name is cut off where it is so many times as long as it is high. */
const LONGEST = 12;
/** The brightness of black and of white in a video. */
const [BLACK, WHITE] = [16, 235];

/** @param {number} seconds */
const clock = (seconds) => `${Math.floor(seconds / 3600)}:${Math.floor(seconds / 60) % 60}:${seconds % 60}.00`;

/** A brace would start a tag, and a backslash an escape. @param {string} text */
const asPlain = (text) => text.replace(/\s/g, ' ').replaceAll('\\', '\\\u2060').replace(/[{}]/g, '\\$&');

/**
 * @param {string[]} texts
 * @param {number} height Even, in pixels.
 * @returns {Promise<import('./painter.js').Stamp[]>}
 */
export async function stampsOf(texts, height) {
  const [full, margin] = [LONGEST * height, height >> 2];
  const script = [
    ...['[Script Info]', 'ScriptType: v4.00+', `PlayResX: ${full}`, `PlayResY: ${height}`, 'WrapStyle: 2'],
    ...['[V4+ Styles]', 'Format: Name, Fontname, Fontsize, PrimaryColour, Bold, Alignment, MarginL'],
    `Style: Default,sans-serif,${height},&HFFFFFF,-1,7,${margin}`,
    ...['[Events]', 'Format: Start, End, Style, Text'],
    ...texts.map((text, at) => `Dialogue: ${clock(at)},${clock(at + 1)},Default,{\\fscx100\\fscy100}${asPlain(text)}`),
  ];
  const cwd = await mkdtemp(join(tmpdir(), 'permsphere-'));
  const stamps = [];
  try {
    await writeFile(join(cwd, 'names.ass'), `${script.join('\n')}\n`);
    const blank = ['-f', 'lavfi', '-i', `color=black:s=${full}x${height}:r=1:d=${texts.length + 1}`];
    const decoder = startDecoder('The names', [...blank, '-vf', 'ass=names.ass'], { cwd });
    for await (const { data } of decoder.pictures(Infinity, () => {})) {
      let last = 0;
      for (let at = 0; at < full * height; at++) if (data[at] > BLACK) last = Math.max(last, at % full);
      const width = Math.min(full, last + margin + 1);
      const ink = new Uint8ClampedArray(width * height).map(
        (_, at) => (255 * (data[Math.floor(at / width) * full + (at % width)] - BLACK)) / (WHITE - BLACK),
      );
      stamps.push({ width, height, ink: new Uint8Array(ink) });
    }
  } catch (cause) {
    throw new Error('--render needs an ffmpeg that can draw subtitles, with the filter "ass".', { cause });
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
  return stamps;
}

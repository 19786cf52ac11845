import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { which } from '../../build-scripts/run.js';
import { CURRENT_FFMPEG } from '../../build-scripts/toolchain.js';

/** Each ffmpeg to test with: a PATH that finds it, and the `skip` option of its tests. */
export const FFMPEGS = [
  { name: "the system's ffmpeg", PATH: process.env.PATH, skip: !which('ffmpeg') && 'ffmpeg is absent' },
  {
    name: 'a current ffmpeg',
    PATH: CURRENT_FFMPEG + delimiter + process.env.PATH,
    skip: !existsSync(join(CURRENT_FFMPEG, 'ffmpeg')) && 'ffmpeg from conda-forge is absent',
  },
];

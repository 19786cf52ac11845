import { describeVideo } from '../recording/video/index.js';
import { progress, warn } from './terminal.js';

/**
 * The appearance of a table's rows in its video. It throws if the two do not fit.
 * @param {import('../recording/video/index.js').VideoSource} video
 * @param {import('../recording/index.js').TracksTable} table
 * @param {import('../recording/video/index.js').Stated} stated
 */
export async function appearanceIn(video, table, stated) {
  if (table.scene)
    throw new Error(`The tracks have ${table.scenes?.length} scenes, and ${video.name} can be of only one.`);
  const found = await describeVideo(video, table, stated, progress.stage('Looking at the video'));
  if (found.shortfall)
    throw new Error(`${found.shortfall} If it is a clip from the middle of them, give --first-frame.`);
  if (found.misfit) {
    throw new Error(`${found.misfit} Check --tracked-size, --stride and --first-frame, or leave out --video.`);
  }
  if (found.change) warn(`${found.change} You can state this with --tracked-size, --stride or --first-frame.`);
  return found.appearance;
}

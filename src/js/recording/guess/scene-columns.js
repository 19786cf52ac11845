/** Finds the columns that part a file into plays, periods or videos. */
import { columnOf, columnsOf } from '../source/roles.js';

/** A column of scenes keeps its value along a track at least this often. */
const SCENE_STEADINESS = 0.5;

/**
 * @param {import('./by-heading.js').Headed} file
 * @param {string[]} [known] For a file of readings, the headings of the tracks' scenes. Its few rows show nothing.
 */
export function assignScenes(file, known) {
  const { columns, survey } = file;
  if (file.chosen.has('scene')) return;
  const candidates = file.candidates('scene').map(({ at }) => at);
  if (known) {
    const same = columns.filter(
      ({ name, role }) => !role && known.some((one) => one.toLowerCase() === name.toLowerCase()),
    );
    const named = same.length > 0 || known.length === 0 ? same : candidates.map((at) => columns[at]);
    for (const column of named) column.role = 'scene';
    return;
  }

  const [frame, track] = [columnOf(columns, 'frame'), columnOf(columns, 'track')];
  /** @type {(one: number[], other: number[]) => boolean} */
  const follows = (one, other) => survey.distinctShare([...one, ...other]) === survey.distinctShare(other);
  const marksTracks = (/** @type {number} */ at) =>
    survey.kinds(at) > 1 && follows([at], [track]) && follows([track], [at]);
  if (frame < 0) return;
  // A number that counts the points of each track, or names each frame's picture, is no scene.
  const steady = candidates.filter((at) => !(survey.steadiness(at, track) < SCENE_STEADINESS) && survey.holdsNames(at));
  for (const at of steady) {
    const others = steady.filter((other) => other !== at);
    const isNeeded = !follows([at], [frame, track]);
    const isApart = follows([at], [frame]) || survey.comeInBlocks([at]) || survey.comeInBlocks([at, ...others]);
    if (isNeeded || (isApart && !marksTracks(at))) columns[at].role = 'scene';
  }

  const found = columnsOf(columns, 'scene');
  const frames = survey.numbers(frame);
  const startsAgain = (/** @type {number} */ at) =>
    frames.every(
      (time, row) => row === 0 || time < frames[row - 1] === (survey.values(at)[row] !== survey.values(at)[row - 1]),
    );
  const unknown = columns.findIndex(
    ({ role }, at) =>
      !role &&
      startsAgain(at) &&
      survey.kinds(at) > 1 &&
      !follows([at], found) &&
      !marksTracks(at) &&
      survey.comeInBlocks([at]),
  );
  if (unknown >= 0) file.offer('possible-scene', 'scene', unknown);
}

/** Finds the column of readings, and that of their confidence. */
import { boxIn, columnOf, columnsOf } from '../source/roles.js';
import { isAboutOtherThings, meaningOf, wordsOf } from '../text/headings.js';
import { isOutOfHundred } from '../text/numbers.js';

/** @import { Candidate, Headed } from './by-heading.js' */

/** Under so many frames, tracks may share a value by chance. */
const FEWEST_FRAMES = 4;
/** A detector's class may flicker, but it keeps its value along a track at least this often. Misreads do not. */
const CLASS_STEADINESS = 0.6;
/** Classes that are numbers are no more than these. Two teams that share their shirt numbers have more. */
const MOST_NUMBERED_CLASSES = 3;
/** A detector gives a class to at least this share of the rows. Readings have more blanks. */
const CLASS_FILLED_SHARE = 0.9;
/** With fewer values than this share of its rows, a frame has the same value on most of its tracks. */
const SHARED_VALUES_SHARE = 0.45;
/** Where fewer tracks share a value, a class must keep its value along a track this often. */
const LOOSE_CLASS_STEADINESS = 0.9;
/** Even poor readings repeat along a track this often, and measurements do not. */
const READING_STEADINESS = 0.4;

/**
 * Whether a column is always filled, and has far fewer values in a frame than there are tracks. Independent misreads
 * leave 0.63 of them distinct at the least.
 * @param {Headed} file
 * @param {number} at
 * @param {number[]} moment The columns that say when a row is.
 */
function isMuchShared({ columns, survey }, at, moment) {
  const track = columnOf(columns, 'track');
  const distinct = survey.distinctShare([...moment, at]) / survey.distinctShare([...moment, track]);
  return (
    survey.filled(at).length === survey.rows.length && distinct < (survey.steadiness(at, track) === 1 ? 0.7 : 0.45)
  );
}

/**
 * Whether a column has one value on several tracks at once, all the time, as with "person". Numbers under a heading
 * such as "jersey" are readings all the same.
 * @param {Headed} file
 * @param {number} at
 * @param {number[]} moment
 */
function isClass(file, at, moment) {
  const { columns, survey } = file;
  const [track, filled] = [columnOf(columns, 'track'), survey.filled(at)];
  const frames = survey.distinctShare(moment);
  if (frames * survey.rows.length < FEWEST_FRAMES || filled.length < CLASS_FILLED_SHARE * survey.rows.length)
    return false;
  const areWords = !filled.some((cell) => /\d/.test(cell));
  if (!areWords && !wordsOf(file.name(at)).includes('label')) return false;
  const [rows, values] = [[track], [...columnsOf(columns, 'group'), at]].map((key) =>
    survey.distinctShare([...moment, ...key]),
  );
  const steadiness = survey.steadiness(at, track);
  if (values < SHARED_VALUES_SHARE * rows) return steadiness >= CLASS_STEADINESS;
  const isSharedInMostFrames = rows - values >= frames / 2;
  return (
    isSharedInMostFrames &&
    steadiness >= LOOSE_CLASS_STEADINESS &&
    (areWords || survey.kinds(at) <= MOST_NUMBERED_CLASSES)
  );
}

/**
 * Whether a column under an unknown heading behaves as readings do: it tends to last along a track, and it differs
 * between the tracks of a frame.
 * @param {Headed} file
 * @param {number} at
 * @param {number[]} moment
 */
function mayHoldReadings(file, at, moment) {
  const { columns, survey } = file;
  const { role, name } = columns[at];
  const meaning = meaningOf(name);
  if (role || file.reserved.includes(at) || /^identity/.test(name) || isAboutOtherThings(name)) return false;
  if (meaning && (meaning.role !== 'track' || meaning.isExact)) return false;
  const isFlag = survey.filled(at).every((cell) => /^[01](?:\.0+)?$/.test(cell));
  if (isFlag || !survey.holdsNames(at) || survey.kinds(at) < 2) return false;
  return (
    survey.steadiness(at, columnOf(columns, 'track')) >= READING_STEADINESS &&
    !isMuchShared(file, at, moment) &&
    !isClass(file, at, moment)
  );
}

/**
 * @param {Headed} file
 * @param {number[]} moment
 */
export function assignLabel(file, moment) {
  const { columns, survey } = file;
  if (file.chosen.has('label')) return;
  const tracks = survey.kinds(columnOf(columns, 'track'));
  const candidates = file.kind === 'tracks' ? file.candidates('label') : [];
  const isLong = tracks > 1 && survey.rows.length >= 2 * Math.max(3, tracks);
  const numberings = candidates.filter(({ at }) => isLong && survey.namesRows(at));
  const classes = candidates.filter(({ at }) => isClass(file, at, moment));
  file.meanings = file.meanings.filter((one) => !numberings.includes(one) && !classes.includes(one));
  file.choose(
    'label',
    (at) => survey.holdsNames(at) && (!survey.isConstant(at) || !survey.isFull(at)),
    (at) => !isMuchShared(file, at, moment) && survey.kinds(at) > 0,
  );

  if (classes.length > 0 && !file.chosen.has('class')) columns[classes[0].at].role ??= 'class';

  const label = columnOf(columns, 'label');
  if (file.kind === 'readings') {
    const free = columns.filter(({ role, name }) => !role && !meaningOf(name));
    if (label < 0 && free.length === 1) free[0].role = 'label';
  } else if (label < 0) {
    for (const { at } of classes) file.warn('class-column', { column: file.name(at) });
    for (const { at } of numberings) file.offer('distinct-readings', 'label', at);
    const likely = columns.findIndex((_, at) => mayHoldReadings(file, at, moment));
    if (likely >= 0) file.offer('possible-readings', 'label', likely);
  } else if (isMuchShared(file, label, moment) && !survey.isConstant(label)) {
    file.warn('possible-class', { column: file.name(label), choice: { label: null } });
  }
}

/**
 * Beside a box, a plain "confidence" is the detector's, unless it comes and goes with the readings. So is any
 * confidence where nothing is read.
 * @param {Headed} file
 */
export function assignConfidence(file) {
  const { columns, survey } = file;
  const label = columnOf(columns, 'label');
  if (label < 0) return;
  const unread = [...survey.rows.keys()].filter((row) => ['', '-1'].includes(survey.values(label)[row]));
  const isPlain = (/** @type {number} */ at) => /^\s*conf(?:idence)?\b/i.test(columns[at].name);
  const followsLabel = (/** @type {number} */ at) =>
    unread.length > 0 && !unread.some((row) => survey.numbers(at)[row] > 0);
  const isInRange = (/** @type {number} */ at) => {
    const numbers = survey.numbers(at).filter((value) => !Number.isNaN(value) && value !== -1);
    const isCounted = survey.filled(at).every((cell) => cell.endsWith('%')) || survey.isNumeric(at);
    return isCounted && numbers.every((value) => value <= (isOutOfHundred(numbers) ? 100 : 1));
  };
  const all = file.candidates('confidence').filter(({ at, isExact }) => isExact || isInRange(at));
  const own = all.filter(({ at }) => !isPlain(at) || !boxIn(columns) || followsLabel(at));
  // One whose heading names the reading comes first, and of those, one that is not about the reading's box.
  const order = (/** @type {Candidate} */ { at }) => (isPlain(at) ? 1 : 2 * Number(/box/i.test(columns[at].name)));
  own.sort((a, b) => order(a) - order(b));
  file.give('confidence', own);
  if (own.length === 0 && all.length > 0) file.offer('detector-confidence', 'confidence', all[0].at);
}

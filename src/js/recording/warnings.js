/** Says in plain words when a result should be doubted, and what would help. */
import { quoted } from '../check.js';
import { counted } from './error.js';

/** Under so many readings in all, or so many for each name, the fit has little to go on. */
const FEW_READINGS = 20;
const FEW_EACH = 2;
/** The share of rows that are expected to be wrong, or are unnamed, from which that is pointed out. */
const HIGH_SHARE = 0.2;

/** @param {number} share */
const percent = (share) => `${Math.round(100 * share)}%`;

/** @param {string[]} texts */
const examples = (texts) => texts.slice(0, 3).map(quoted).join(', ');

/**
 * @param {import('./name-inputs.js').NameInputs} nameInputs
 * @param {number} readings
 */
function aboutRoster(nameInputs, readings) {
  const listed = new Set(nameInputs.known.map(({ label }) => label));
  const read = [...nameInputs.labels.keys()].filter((_, index) => nameInputs.counts[index] > 0);
  const matches = [...nameInputs.labels].reduce(
    (sum, [label, index]) => sum + (listed.has(label) ? (nameInputs.counts[index] ?? 0) : 0),
    0,
  );
  if (matches > readings / 20) return [];
  const has = listed.size > 0 ? `the roster has ${examples([...listed])}` : 'the roster is empty';
  return [
    `${matches === 0 ? 'No reading' : 'Hardly any reading'} matches a name on the roster: the file has ` +
      `${examples(read.filter((label) => !listed.has(label)))}, and ${has}. ` +
      'Spell the roster as the file does, or leave it out.',
  ];
}

/**
 * @param {Pick<import('./resolve.js').Resolution, 'identity' | 'confidence' | 'anonymous'>} result
 * @param {boolean} hasRoster
 * @param {boolean} isRead Otherwise all that is known of the names is what a person has said.
 */
function aboutAnswers({ identity, confidence, anonymous }, hasRoster, isRead) {
  let [doubt, unnamed] = [0, 0];
  for (let row = 0; row < identity.length; row++) {
    doubt += (1 - confidence[row]) / identity.length;
    if (identity[row] < 0) unnamed += 1 / identity.length;
  }
  const doubted = `About ${percent(doubt)} of the rows are expected to be wrong.`;
  if (!isRead && doubt >= HIGH_SHARE) {
    const evidence = 'More evidence would help: the video if it was not given, readings, or answers in a review.';
    return [`${doubted} ${anonymous ? evidence : 'Naming more rows would help.'}`];
  }
  const warnings = [];
  if (doubt >= HIGH_SHARE) {
    const remedies = hasRoster
      ? 'More readings would help'
      : 'A roster of the names would help, as would more readings';
    warnings.push(`${doubted} ${remedies}, or corrections where the confidence is low.`);
  }
  if (unnamed >= HIGH_SHARE && !anonymous) {
    const unread = hasRoster ? 'are not on the roster, or were not read clearly' : 'were never read clearly';
    const cause = isRead ? unread : 'are nobody, or were never named';
    warnings.push(`${percent(unnamed)} of the rows have no name: their objects ${cause}. A correction can name each.`);
  }
  return warnings;
}

const NO_READINGS =
  'There are no readings, so nothing says who is who. Add a column of labels, such as shirt numbers, or name some ' +
  'rows yourself, as a review on the page asks you to.';
const UNUSED_APPEARANCE =
  'The appearance was not used: there is too little of it, or it does not tell one object from another. ' +
  'The result rests on motion, and on any readings.';

/**
 * @param {import('./name-inputs.js').NameInputs} nameInputs
 * @param {Pick<import('./resolve.js').Resolution, 'identity' | 'identities' | 'confidence' | 'anonymous'>} result
 * @param {{ hasRoster: boolean, isFitted: boolean, corrections: number, ignoresAppearance: boolean }} how
 */
export function warningsAbout(nameInputs, result, { hasRoster, isFitted, corrections, ignoresAppearance }) {
  const read = nameInputs.counts.reduce((sum, count) => sum + count, 0);
  const readings = read + corrections;
  const names = result.identities.length - (result.anonymous?.length ?? 0);
  const isRosterUnused = hasRoster && names > 0 && result.identity.every((one) => one < 0 || one >= names);
  const warnings = ignoresAppearance ? [UNUSED_APPEARANCE] : [];
  if (readings === 0 && (!result.anonymous || isRosterUnused)) {
    warnings.push(NO_READINGS);
    if (!result.anonymous) return warnings;
  }
  if (hasRoster && read > 0) warnings.push(...aboutRoster(nameInputs, read));
  // Anonymous identities rest on the linker, which needs no readings.
  const restsOnFit = isFitted && (!result.anonymous || (read > 0 && names >= result.anonymous.length));
  if (restsOnFit && readings < Math.max(FEW_READINGS, FEW_EACH * names)) {
    warnings.push(
      `With only ${counted(readings, 'reading')} for ${counted(names, 'name')}, there are too few ` +
        'to fit a model, so the confidence rests on what is usual. More readings would help, or a model fitted to a ' +
        'longer recording of the same kind.',
    );
  }
  return [...warnings, ...aboutAnswers(result, hasRoster, read > 0)];
}

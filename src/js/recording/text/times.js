import { DateTime } from 'luxon';
import { namesPicture, numberInName } from './names.js';
import { CellError, cleanCell, readNumber } from './numbers.js';

/** A date with the year first and perhaps a time, the fraction of its second, and its zone. */
const DATE_TIME = /^(\d{4}[-/]\d\d[-/]\d\d(?:[T ][\d:]+)?)(?:[.,](\d+))? ?(?:UTC|(Z|[+-][\d:]+))?$/i;
export const CLOCK = /^(?:(\d+):(?=\d\d:))?(\d+):([0-5]\d)(?:[.,](\d+))?$/;

/** Most rows are in the same second as the one before, and parsing a date takes longer than all the rest of a row. */
let last = { text: '', seconds: Number.NaN };

/**
 * A frame number as it stands or in a picture's name, or a date or a clock time in seconds. A date with no zone is in
 * UTC, so that a file means the same on every machine.
 * @param {import('./numbers.js').Cell} cell
 * @param {Parameters<typeof readNumber>[1]} dialect
 */
export function readTime(cell, dialect) {
  if (typeof cell === 'string' && namesPicture(cell)) return numberInName(cell).number;
  if (typeof cell === 'number' || !/\d[-/:]|\d\.\d+\./.test(cell)) {
    const value = readNumber(cell, dialect);
    if (Number.isNaN(value)) throw new CellError('no-time');
    return value;
  }
  const text = cleanCell(cell);
  const [, hours = 0, minutes, seconds, digits] = CLOCK.exec(text) ?? [];
  if (seconds) return withFraction(3600 * Number(hours) + 60 * Number(minutes) + Number(seconds), digits);

  const [, whole, fraction, zone = ''] = DATE_TIME.exec(text) ?? [];
  if (!whole) throw new CellError('not-a-time');
  if (last.text !== whole + zone) {
    const [date, time = '00:00'] = whole.replaceAll('/', '-').split(/[T ]/i);
    const iso = `${date}T${time.replace(/^\d:/, '0$&')}${zone.toUpperCase()}`;
    last = { text: whole + zone, seconds: DateTime.fromISO(iso, { zone: 'utc', locale: 'en' }).toSeconds() };
  }
  if (Number.isNaN(last.seconds)) throw new CellError('impossible-time');
  return withFraction(last.seconds, fraction);
}

/**
 * Rounds once, as reading an epoch time does, so that the two spellings of one instant are equal.
 * @param {number} whole
 * @param {string} [digits]
 */
function withFraction(whole, digits = '0') {
  return whole >= 0 ? Number(`${whole}.${digits}`) : whole + Number(`0.${digits}`);
}

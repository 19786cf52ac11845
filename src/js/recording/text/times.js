import { CellError, cleanCell, readNumber } from './numbers.js';

const DATE_TIME =
  /^(\d{4})[-/](\d\d)[-/](\d\d)(?:[T ](\d\d?):([0-5]\d)(?::([0-5]\d|60)(?:[.,](\d+))?)?)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?$/i;
export const CLOCK = /^(?:(\d+):(?=\d\d:))?(\d+):([0-5]\d)(?:[.,](\d+))?$/;

/**
 * A frame number as it stands, or a date or a clock time in seconds. A date with no zone is in UTC, so that a file
 * means the same on every machine.
 * @param {import('./numbers.js').Cell} cell
 * @param {Parameters<typeof readNumber>[1]} dialect
 */
export function readTime(cell, dialect) {
  if (typeof cell === 'number' || !/\d[-/:]|\d\.\d+\./.test(cell)) {
    const value = readNumber(cell, dialect);
    if (Number.isNaN(value)) throw new CellError('no-time');
    return value;
  }
  const text = cleanCell(cell);
  const clock = CLOCK.exec(text);
  if (clock) return withFraction(seconds(clock[1], clock[2], clock[3]), clock[4]);

  const parts = DATE_TIME.exec(text);
  if (!parts) throw new CellError('not-a-time');
  const [, year, month, day, hour, minute, second, fraction, sign, zoneHour, zoneMinute] = parts;
  const midnight = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
  if (midnight.getUTCMonth() !== Number(month) - 1 || Number(hour) > 24) throw new CellError('impossible-time');
  const zone = (sign === '-' ? -1 : 1) * seconds(zoneHour, zoneMinute);
  return withFraction(midnight.getTime() / 1000 + seconds(hour, minute, second) - zone, fraction);
}

function seconds(hour = '0', minute = '0', second = '0') {
  return 3600 * Number(hour) + 60 * Number(minute) + Number(second);
}

/**
 * Rounds once, as reading an epoch time does, so that the two spellings of one instant are equal.
 * @param {number} whole
 * @param {string} [digits]
 */
function withFraction(whole, digits = '0') {
  return whole >= 0 ? Number(`${whole}.${digits}`) : whole + Number(`0.${digits}`);
}

// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. Writing adds the
// apostrophe and reading takes it off, so a label is the same after any number of round trips.

const FORMULA = /^\s*[=+\-@＝＋－＠]/;
const SIGNED_NUMBER = /^\s*[+-](?:[\d.,][\d.,\s]*(?:e[+-]?\d+)?%?|inf|infinity)$/i;

/** @param {string} cell */
export function guardFormula(cell) {
  return FORMULA.test(cell) && !SIGNED_NUMBER.test(cell.trimEnd()) ? `'${cell}` : cell;
}

/** @param {string} cell */
export function unguardFormula(cell) {
  return cell[0] === "'" && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
}

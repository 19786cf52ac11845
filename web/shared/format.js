const threeDigits = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });

/**
 * A share as a percentage: 0.25 gives "25%".
 * @param {number} share
 * @param {number} [decimals]
 */
export function percent(share, decimals = 0) {
  return `${(100 * share).toFixed(decimals)}%`;
}

/**
 * A number to three digits, or in full from 100 up: "0.313", "20.4", "2,401".
 * @param {number} value
 */
export function number(value) {
  const rounded = Math.abs(value) < 1e-9 ? 0 : value; // What is left when two arrows cancel is rounding error.
  return (Math.abs(value) < 100 ? threeDigits : whole).format(rounded).replace('-', '−');
}

/**
 * The number of orders of `count` things.
 * @param {number} count
 * @returns {number}
 */
export function factorial(count) {
  return count < 2 ? 1 : count * factorial(count - 1);
}

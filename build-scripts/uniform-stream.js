/**
 * A seeded stream of numbers in (0, 1), by Park and Miller's generator. Published figures rest on its very numbers.
 * @param {number} seed
 */
export function uniformStream(seed) {
  const [multiplier, modulus] = [48271, 2 ** 31 - 1];
  let state = seed;
  return () => {
    state = (state * multiplier) % modulus;
    return state / modulus;
  };
}

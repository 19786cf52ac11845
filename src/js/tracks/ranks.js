/**
 * Replaces each value by its place among the distinct values, from 0 for the least.
 * @param {Float64Array} values
 * @returns {{ rank: Int32Array, count: number }}
 */
export function ranksOf(values) {
  const distinct = Float64Array.from(new Set(values)).sort();
  const rankOfValue = new Map(Array.from(distinct, (value, rank) => [value, rank]));
  const rank = new Int32Array(values.length);
  for (let row = 0; row < rank.length; row++) rank[row] = rankOfValue.get(values[row]) ?? 0;
  return { rank, count: distinct.length };
}

/** With two sums, so that each addition need not wait for the last. */
export function dot(a, b) {
  const length = a.length;
  let even = 0;
  let odd = length % 2 === 1 ? a[0] * b[0] : 0;
  for (let i = length % 2; i < length; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd;
}

/**
 * The paper's way onto the sphere: a stored basis of (n−1)² vectors with n² entries each. Any orthonormal basis costs
 * the same to use; this is the one that the package has implicitly, so that the answers can be compared.
 */
export class DenseBasis {
  constructor(size) {
    const helmert = (i, k) => (i <= k ? 1 : i === k + 1 ? -(k + 1) : 0) / Math.sqrt((k + 1) * (k + 2));
    const side = size - 1;
    this.size = size;
    this.dimension = side * side;
    /** For each cell of the matrix, its coordinates. */
    this.cells = Array.from({ length: size * size }, (_, cell) =>
      new Float64Array(this.dimension).map(
        (_, axis) => helmert(Math.floor(cell / size), Math.floor(axis / side)) * helmert(cell % size, axis % side),
      ),
    );
  }

  /** Only the cells that hold a 1 are visited. A negative entry is a missing reading. */
  embed(permutation) {
    const point = new Float64Array(this.dimension);
    const scale = 1 / Math.sqrt(this.size - 1);
    permutation.forEach((identity, track) => {
      if (identity < 0) return;
      const coordinates = this.cells[track * this.size + identity];
      for (let axis = 0; axis < point.length; axis++) point[axis] += scale * coordinates[axis];
    });
    return point;
  }

  lift(point) {
    const matrix = new Float64Array(this.cells.length);
    for (let cell = 0; cell < matrix.length; cell++) {
      matrix[cell] = Math.sqrt(this.size - 1) * dot(this.cells[cell], point) + 1 / this.size;
    }
    return matrix;
  }
}

/** A von Mises-Fisher sampler in plain JavaScript: typed arrays, no allocation in its loops, and Math.random. */

/** Marsaglia's polar method, which gives two at a time. */
function fillNormal(values, start) {
  for (let i = start; i < values.length; ) {
    const u = 2 * Math.random() - 1;
    const v = 2 * Math.random() - 1;
    const square = u * u + v * v;
    if (square >= 1 || square === 0) continue;
    const scale = Math.sqrt((-2 * Math.log(square)) / square);
    values[i++] = u * scale;
    if (i < values.length) values[i++] = v * scale;
  }
}

const one = new Float64Array(1);

/** Marsaglia and Tsang's method, for a shape of at least 1. */
function gamma(shape) {
  const d = shape - 1 / 3;
  for (;;) {
    fillNormal(one, 0);
    const v = (1 + one[0] / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(Math.random()) < one[0] ** 2 / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

/** Draws μ·x: by the closed form in three dimensions, and otherwise by Wood's method. */
function cosineSampler(dimension, kappa) {
  const tail = Math.exp(-2 * kappa);
  if (dimension === 3) return () => 1 + Math.log(1 - Math.random() * (1 - tail)) / kappa;
  const freedom = dimension - 1;
  const b = freedom / (2 * kappa + Math.hypot(2 * kappa, freedom));
  const mode = (1 - b) / (1 + b);
  const peak = kappa * mode + freedom * Math.log(1 - mode * mode);
  return () => {
    for (;;) {
      const first = gamma(freedom / 2);
      const z = first / (first + gamma(freedom / 2));
      const cosine = (1 - (1 + b) * z) / (1 - (1 - b) * z);
      if (kappa * cosine + freedom * Math.log(1 - mode * cosine) - peak >= Math.log(Math.random())) return cosine;
    }
  };
}

export function sampleInJavaScript(mean, kappa, count) {
  const dimension = mean.length;
  const drawCosine = cosineSampler(dimension, kappa);
  const samples = new Float64Array(count * dimension);
  const tangent = new Float64Array(dimension);
  for (let at = 0; at < samples.length; at += dimension) {
    fillNormal(tangent, 1);
    let squares = 0;
    let overlap = 0;
    for (let i = 1; i < dimension; i++) {
      squares += tangent[i] * tangent[i];
      overlap += tangent[i] * mean[i];
    }
    // A Householder reflection takes the first axis to minus the mean, which must not be opposite to it.
    const cosine = drawCosine();
    const sine = Math.sqrt((1 - cosine * cosine) / squares);
    const along = cosine - (sine * overlap) / (1 + mean[0]);
    samples[at] = cosine * mean[0] - sine * overlap;
    for (let i = 1; i < dimension; i++) samples[at + i] = sine * tangent[i] + along * mean[i];
  }
  return samples;
}

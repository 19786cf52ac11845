import { munkres } from 'munkres';
import { dot } from './dense-basis.js';

/** I_{m/2}(κ) / I_{m/2−1}(κ), by Gauss's continued fraction from a safe depth. */
function besselRatio(dimension, kappa) {
  let ratio = 0;
  for (let k = Math.ceil(20 + 6 * Math.sqrt(kappa)); k >= 0; k--) ratio = kappa / (dimension + 2 * k + kappa * ratio);
  return ratio;
}

function invertRatio(dimension, target) {
  let kappa = (target * (dimension - target ** 2)) / (1 - target ** 2);
  for (let step = 0; step < 2; step++) {
    const ratio = besselRatio(dimension, kappa);
    kappa -= (ratio - target) / (1 - ratio ** 2 - ((dimension - 1) * ratio) / kappa);
  }
  return kappa;
}

/** The paper's filter as the paper gives it: κμ on the sphere, a dense basis, and a new assignment at each step. */
export class DenseFilter {
  constructor(basis, observationKappa, transitionKappa) {
    this.basis = basis;
    this.observationKappa = observationKappa;
    this.retention = besselRatio(basis.dimension, transitionKappa);
    this.natural = new Float64Array(basis.dimension);
  }

  step(readings) {
    const { basis, natural } = this;
    const kappa = Math.sqrt(dot(natural, natural));
    const shrink = kappa && invertRatio(basis.dimension, besselRatio(basis.dimension, kappa) * this.retention) / kappa;
    const seen = basis.embed(readings);
    for (let i = 0; i < natural.length; i++) natural[i] = shrink * natural[i] + this.observationKappa * seen[i];
    const costs = basis.lift(natural).map((value) => -value);
    const rows = Array.from({ length: basis.size }, (_, i) => costs.subarray(i * basis.size, (i + 1) * basis.size));
    const estimate = new Int32Array(basis.size);
    for (const [track, identity] of munkres(rows)) estimate[track] = identity;
    return estimate;
  }
}

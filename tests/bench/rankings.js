import { embed, HammingMallows, VonMisesFisher } from 'permsphere';
import { fitRankings, PermutationDistribution } from 'permsphere/rankings';
import { uniformStream } from '../../build-scripts/uniform-stream.js';
import { chunks, mean, range, sum } from '../support/numbers.js';
import { splitSushi, weightsAround } from '../support/rankings.js';
import { withoutSharedData } from '../support/shared-data.js';
import { fitKendallMallows, fitPlackettLuce } from './baselines/ranking-models.js';
import { formatTime } from './timing.js';

/** Rows of: a model, its mean log probability of held-out sushi rankings, and the time of its fit. */
export function benchRankings() {
  if (withoutSharedData) {
    console.log(`Skipped the sushi rankings: ${withoutSharedData}`);
    return [];
  }
  const [fitted, held] = splitSushi();
  const scorer = (model) => (ranking) => model.logProbability(ranking);
  const fits = [
    ['Mallows, Hamming distance', () => scorer(HammingMallows.fit(fitted))],
    ['Mallows, Kendall distance', () => fitKendallMallows(fitted)],
    ['Plackett-Luce', () => fitPlackettLuce(fitted)],
    ...[1, 2, 3, 5, 'auto'].map((groups) => [
      `fitRankings, groups: ${groups}`,
      () => scorer(fitRankings(fitted, { groups })),
    ]),
    ...[12, 50, 200].map((count) => [
      `one group, from ${count} rankings`,
      () => scorer(fitRankings(fitted.slice(0, count))),
    ]),
  ];
  return fits.map(([name, fit]) => {
    const start = performance.now();
    const logProbability = fit();
    const time = formatTime(performance.now() - start);
    return [name, mean(held.map(logProbability)).toFixed(3), time];
  });
}

/** A partial permutation that gives only one row its column. */
const only = (size, row, column) => range(size).map((at) => (at === row ? column : -1));

/** With one entry known, the other 20 are summed exactly. That gives the true total, and any row's true marginals. */
function exactAt21(weights) {
  const distribution = new PermutationDistribution(weights);
  const rows = [0, 10].map((row) => [row, range(21).map((column) => distribution.probability(only(21, row, column)))]);
  const total = sum(rows[0][1]);
  return {
    distribution,
    logError: Math.log(total),
    rows: rows.map(([row, cells]) => [row, cells.map((p) => p / total)]),
  };
}

function exactMallows(size, wrongShare) {
  const center = range(size);
  const mallows = new HammingMallows(center, HammingMallows.kappaFor(size, wrongShare));
  const distribution = new PermutationDistribution(new VonMisesFisher(embed(center), mallows.kappa));
  const logError = size > 100 ? undefined : distribution.logProbability(center) - mallows.logProbability(center);
  return { distribution, logError, rows: [[0, center.map((column) => mallows.probability(only(size, 0, column)))]] };
}

/** Rows of: weights past 20 objects, and the errors of the log probability, the marginals and 4,000 samples. */
export function benchApproximation() {
  const uniform = uniformStream(1);
  const random = (cell) => range(21).map((i) => range(21).map((j) => cell(i, j)));
  const cases = [
    ['21, random weights from 1 to e³', () => exactAt21(random(() => Math.exp(3 * uniform())))],
    ['21, random weights from 1 to e³⁰', () => exactAt21(random(() => Math.exp(30 * uniform())))],
    ['21, four pairs in five forbidden', () => exactAt21(random((i, j) => Number(i === j || uniform() < 0.2)))],
    ['21, each item near its place', () => exactAt21(weightsAround(range(21), 1))],
    ['50, Hamming-Mallows, 10% wrong', () => exactMallows(50, 0.1)],
    ['50, Hamming-Mallows, 50% wrong', () => exactMallows(50, 0.5)],
    ['100, Hamming-Mallows, 10% wrong', () => exactMallows(100, 0.1)],
    ['100, Hamming-Mallows, 50% wrong', () => exactMallows(100, 0.5)],
    ['500, Hamming-Mallows, 50% wrong', () => exactMallows(500, 0.5)],
  ];
  return cases.map(([name, solve]) => {
    const { distribution, logError, rows } = solve();
    const { size, marginals } = distribution;
    const samples = chunks(distribution.sample(4000, { seed: 1 }), size);
    const worst = (found) => Math.max(...rows.flatMap(([i, cells]) => cells.map((p, j) => Math.abs(found(i, j) - p))));
    const errors = [
      logError && Math.abs(logError),
      worst((i, j) => marginals[i * size + j]),
      worst((i, j) => mean(samples.map((sample) => Number(sample[i] === j)))),
    ];
    return [name, ...errors.map((error) => error?.toFixed(3) ?? 'refused')];
  });
}

import { munkres } from 'munkres';
import { solveAssignment } from 'permsphere';
import { assertClose, range, sum } from '../support/numbers.js';
import { comparison, timeInTurns, uniformStream } from './timing.js';

const random = uniformStream(12345);
const matrix = (rows, columns, cost) => range(rows).map((i) => range(columns).map((j) => cost(i, j)));

const KINDS = {
  uniform: (rows, columns) => matrix(rows, columns, random),
  distances(rows, columns) {
    const [from, to] = [rows, columns].map((count) => matrix(count, 2, random));
    return matrix(rows, columns, (i, j) => Math.hypot(from[i][0] - to[j][0], from[i][1] - to[j][1]));
  },
  'integers 0 to 9': (rows, columns) => matrix(rows, columns, () => Math.floor(10 * random())),
};

const JOBS = [
  ['uniform', 41, 41, 2],
  ['uniform', 200, 200, 3],
  ['uniform', 1000, 1000, 3],
  ['distances', 41, 41, 1],
  ['distances', 500, 500, 1],
  ['integers 0 to 9', 41, 41, 1],
  ['integers 0 to 9', 500, 500, 1],
  ['uniform', 200, 600, 1],
  ['uniform', 600, 200, 1],
];

export function benchAssignment() {
  return JOBS.map(([kind, rows, columns, goal]) => {
    // Several problems, so that the processor cannot learn the branches of one.
    const problems = range(rows < 100 ? 100 : 4).map(() => KINDS[kind](rows, columns));
    for (const costs of problems) {
      assertClose(solveAssignment(costs).total, sum(munkres(costs).map(([i, j]) => costs[i][j])), 1e-9);
    }
    const times = timeInTurns(
      ...[solveAssignment, munkres].map((solve) => () => problems.map((costs) => solve(costs))),
    );
    return comparison(
      `assignment, ${kind}, ${rows}×${columns}`,
      'munkres',
      goal,
      times.map((time) => time / problems.length),
    );
  });
}

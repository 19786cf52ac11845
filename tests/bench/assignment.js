import { execFileSync } from 'node:child_process';
import { munkres } from 'munkres';
import { solveAssignment } from 'permsphere';
import { uniformStream } from '../../build-scripts/uniform-stream.js';
import { assertClose, range, sum } from '../support/numbers.js';
import { pythonScript } from './rivals.js';
import { comparison, mediansInTurns, ROUND_MILLISECONDS, timeInTurns, timeRound } from './timing.js';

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

/** Several, so that the processor cannot learn the branches of one. */
const problemsOf = (kind, rows, columns) => range(rows < 100 ? 100 : 4).map(() => KINDS[kind](rows, columns));

function besideMunkres(kind, rows, columns) {
  const problems = problemsOf(kind, rows, columns);
  for (const costs of problems) {
    assertClose(solveAssignment(costs).total, sum(munkres(costs).map(([i, j]) => costs[i][j])), 1e-9);
  }
  const jobs = [solveAssignment, munkres].map((solve) => () => problems.map((costs) => solve(costs)));
  const times = timeInTurns(...jobs).map((time) => time / problems.length);
  return comparison(`assignment, ${kind}, ${rows}×${columns}`, 'munkres', times);
}

/** Each side gets the doubles in its own kind of array. */
function besideScipy([python, script], kind, size) {
  const plain = problemsOf(kind, size, size);
  const problems = plain.map((costs) => costs.map((row) => Float64Array.from(row)));
  const input = Float64Array.from(plain.flat(2));
  const solveAll = () => problems.map((costs) => solveAssignment(costs).total);
  const totals = solveAll();
  function timeScipy() {
    const printed = execFileSync(python, [script, size, ROUND_MILLISECONDS], { input, encoding: 'utf8' });
    const [time, ...theirs] = printed.split(' ').map(Number);
    for (const [at, total] of totals.entries()) assertClose(total, theirs[at], 1e-9);
    return time;
  }
  const times = mediansInTurns(9, () => timeRound(solveAll) / problems.length, timeScipy);
  return comparison(`assignment, ${kind}, ${size}×${size}`, 'SciPy', times);
}

export function benchAssignment() {
  const scipy = pythonScript('assign.py', 'scipy');
  const squares = ['uniform', 'distances'].flatMap((kind) => [41, 200, 1000].map((size) => [kind, size]));
  return [
    ...(scipy ? squares.map((job) => besideScipy(scipy, ...job)) : []),
    ...[
      ['uniform', 41, 41],
      ['uniform', 1000, 1000],
      ['distances', 500, 500],
      ['integers 0 to 9', 500, 500],
      ['uniform', 600, 200],
    ].map((job) => besideMunkres(...job)),
  ];
}

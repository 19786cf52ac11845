const ROUNDS = 9;
export const ROUND_MILLISECONDS = 60;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Calls a job for one round, at least once, and returns the milliseconds a call. */
export function timeRound(job) {
  const start = performance.now();
  let calls = 0;
  do job();
  while (++calls && performance.now() - start < ROUND_MILLISECONDS);
  return (performance.now() - start) / calls;
}

/** The median milliseconds a call of each job. They take turns, so that a change in the load falls on all alike. */
export function timeInTurns(...jobs) {
  for (const job of [...jobs, ...jobs]) timeRound(job);
  const rounds = Array.from({ length: ROUNDS }, () => jobs.map(timeRound));
  return jobs.map((_, i) => median(rounds.map((round) => round[i])));
}

export function formatTime(milliseconds) {
  const [scale, unit] = milliseconds < 1 ? [1e3, 'µs'] : milliseconds < 1000 ? [1, 'ms'] : [1e-3, 's'];
  return `${Number((milliseconds * scale).toPrecision(3))} ${unit}`;
}

/** The milliseconds of one call. */
export function timeOnce(job) {
  const start = performance.now();
  job();
  return performance.now() - start;
}

/** As `timeInTurns`, for slow jobs. Each is called once a round, and gives its own time. */
export function mediansInTurns(rounds, ...jobs) {
  const times = Array.from({ length: rounds }, () => jobs.map((job) => job()));
  return jobs.map((_, i) => median(times.map((round) => round[i])));
}

export const formatRatio = (ratio) => `${Number(ratio.toPrecision(3))}×`;

/** A line of the table of comparisons. */
export function comparison(job, rival, [ours, theirs]) {
  return [job, formatTime(ours), rival, formatTime(theirs), formatRatio(theirs / ours)];
}

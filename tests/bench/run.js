/** `npm run bench [-- JOB…]`: times each job through the public API, and checks its answers against its rival's. */
import { cpus } from 'node:os';
import { formatTable } from '../../build-scripts/results/table.js';
import { run } from '../../build-scripts/run.js';
import { benchAssignment } from './assignment.js';
import { benchLive, benchLiveScores, benchLongFeed } from './live.js';
import { benchAnswers, benchGrowth, benchMatch } from './match.js';
import { measurePage } from './page.js';
import { benchPoses } from './poses.js';
import { benchApproximation, benchRankings } from './rankings.js';
import { benchRoads } from './roads.js';
import { benchSphere } from './sphere.js';
import { benchStartup } from './startup.js';
import { formatTime } from './timing.js';
import { benchCapacity, benchTracker } from './tracker.js';
import { benchLongVideo, benchRender, benchVideos } from './video.js';

async function benchPage() {
  run(process.execPath, ['build-scripts/build.js']);
  const { millisecondsPerFrame: time } = await measurePage();
  return [["the page's script time a frame, 41 players", formatTime(time)]];
}

const TABLES = [
  {
    header: ['job', 'permsphere', 'beside', 'its time', 'our speed over its'],
    jobs: {
      videos: benchVideos,
      render: benchRender,
      match: benchMatch,
      assignment: benchAssignment,
      sphere: benchSphere,
      tracker: benchTracker,
      live: benchLive,
    },
  },
  {
    header: ['figure', 'measured'],
    jobs: {
      capacity: benchCapacity,
      feed: benchLongFeed,
      hour: benchLongVideo,
      poses: benchPoses,
      roads: benchRoads,
      growth: benchGrowth,
      answers: benchAnswers,
      startup: benchStartup,
      page: benchPage,
    },
  },
  {
    header: ['data', 'evidence', 'IDF1', 'confidence', 'changes of id for each object'],
    jobs: { scores: benchLiveScores },
  },
  { header: ['model', 'held-out log probability', 'time to fit'], jobs: { rankings: benchRankings } },
  {
    header: ['objects and weights', 'log probability', 'marginals', 'samples'],
    jobs: { approximation: benchApproximation },
  },
];

const asked = process.argv.slice(2);
const names = TABLES.flatMap(({ jobs }) => Object.keys(jobs));
if (asked.some((name) => !names.includes(name))) {
  console.error(`Usage: npm run bench [-- ${names.join(' ')}]`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const { header, jobs } of TABLES) {
  const rows = [];
  for (const [name, job] of Object.entries(jobs)) {
    if (asked.length === 0 || asked.includes(name)) rows.push(...(await job()));
  }
  if (rows.length > 0) console.log(`\n${formatTable(header, rows)}`);
}

import { type Answer, IdentityTracker, type Model, solveAssignment, VonMisesFisher } from 'permsphere';
import { runExperiment } from 'permsphere/experiments';
import { openTracks, saveTracks } from 'permsphere/files';
import { mend } from 'permsphere/mend';
import { fitRankings } from 'permsphere/rankings';
import { readTracks, resolveIdentities, TracksError, writeTracks } from 'permsphere/tracks';

const table = readTracks(new Uint8Array());
const result = resolveIdentities(table, { mode: 'live', onProgress: (fraction) => fraction.toFixed() });
export const model: Model = result.model;
export const text: string = writeTracks(table, result);
export const saved: Promise<{ name: string; bytes: Uint8Array }[]> = openTracks([
  { name: 'mice.h5', bytes: new Uint8Array() },
]).then((opened) => saveTracks(opened, result, { format: 'own' }));
export const expected: Promise<number> = mend([{ frame: 0, track: 1, x: 0, y: 0 }], { video: new Blob() }).then(
  (mended) => mended.expectedError,
);
export const answers: Answer[] = new IdentityTracker({ identities: ['7'], ...model }).step([{ track: 1, x: 0, y: 0 }]);
export const columns: Int32Array = solveAssignment([[1], new Float32Array(1)]).columns;
export const error: number = runExperiment('fixed')[0].errors.paper.mean;
export const consensus: Int32Array = fitRankings([[0, 1]], { groups: 'auto' }).groups[0].distribution.consensus;
export const lineOf = (thrown: unknown) => thrown instanceof TracksError && thrown.line?.toFixed();

const vmf = new VonMisesFisher([0, 1], 2);
// @ts-expect-error A number is not text, which shows that the types are not `any`.
export const entropy: string = vmf.entropy;
// @ts-expect-error A distribution never changes.
vmf.kappa = 3;
// @ts-expect-error There is no such mode.
resolveIdentities(table, { mode: 'smoothed' });

import { embed, IdentityTracker, nearestPermutation } from 'permsphere';
import { simulateMotion } from 'permsphere/experiments';
import { readTracks, resolveIdentities, writeTracks } from 'permsphere/tracks';

/** Uses each entry of the package, and returns a line that says what they gave. */
export function useEveryEntry() {
  const table = readTracks('frame,track,x,y,label\n0,a,0,0,\n0,b,9,9,9\n1,a,0,1,7\n1,b,9,8,\n');
  const result = resolveIdentities(table);
  const [answer] = new IdentityTracker({ identities: ['7', '9'] }).step([{ track: 'a', x: 0, y: 0, label: '9' }]);
  return [
    Array.from(result.identity, (identity) => result.identities[identity]),
    writeTracks(table, result).includes('identity'),
    answer.identity,
    nearestPermutation(embed([2, 0, 1])),
    simulateMotion({ scene: 'crowd', count: 2, frames: 3 }).positions.length,
  ].join(' ');
}

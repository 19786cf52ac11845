const { embed } = require('permsphere');
const { runExperiment } = require('permsphere/experiments');
const { readTracks, resolveIdentities } = require('permsphere/tracks');

const { identities } = resolveIdentities(readTracks('frame,track,x,y,label\n0,a,0,0,7\n'));
import('permsphere').then((imported) =>
  console.log(`${identities} ${typeof runExperiment} ${imported.embed === embed}`),
);

import { resolveIdentities } from 'permsphere/tracks';
import { simulateEpisode, tableOf } from '../../shared/tracking/episode.js';

/** @param {Parameters<typeof simulateEpisode>[0]} script */
export default function smooth(script) {
  const episode = simulateEpisode(script);
  const { count, names, model, steps } = episode;
  const corrections = steps.flatMap(({ revealed, readings }, frame) =>
    revealed.map((track) => ({ row: frame * count + track, identity: names[readings[track]] })),
  );
  const onProgress = (/** @type {number} */ progress) => self.postMessage({ progress });
  self.postMessage({
    result: resolveIdentities(tableOf(episode), { anonymous: false, model, corrections, onProgress }),
  });
}

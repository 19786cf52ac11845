/** What the page says and draws of a running filter agrees with the scene beside it. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { placeBadges } from '../../web/shared/tracking/belief/badge-places.js';
import { tell } from '../../web/shared/tracking/belief/story.js';
import { chooseObjects, followObjects } from '../../web/shared/tracking/belief/trio.js';
import { simulateEpisode } from '../../web/shared/tracking/episode.js';
import { Run } from '../../web/shared/tracking/run.js';
import { range } from '../support/numbers.js';

const OPENING = { scene: 'players22', seed: 1, misread: 0.3, missing: 0.8, acts: '' };
const UNREAD = { scene: 'flights6', seed: 1, misread: 0.3, missing: 1, acts: '1s0-4_18r0' };

for (const [script, isPaper, objects] of [
  [OPENING, false],
  [{ ...OPENING, scene: 'flights10' }, true],
  ...[undefined, [0, 1, 2], [3, 4, 5]].map((three) => [UNREAD, false, three]),
]) {
  test(`${script.scene}, ${objects ?? 'any three'}: the sphere is not sure of a wrong track, and its sentence is true`, () => {
    const episode = simulateEpisode(script);
    const trio = followObjects(episode, objects ?? chooseObjects(episode));
    const run = new Run(episode);
    let before;
    for (const [frame, { tracks }] of trio.frames.entries()) {
      run.step(true);
      const { shown, truth, said } = tell(run, trio, isPaper);
      const { identityOfTrack } = (isPaper ? run.paper : run.live).answer;
      const isRight = tracks.every((track) => identityOfTrack[track] === episode.steps[frame].identityOfTrack[track]);
      // The paper's filter answers with the likeliest order of all the tracks, in which these three may differ from their own.
      assert.ok(isRight || shown[truth] <= (isPaper ? 0.6 : 0.5), `frame ${frame}: ${shown[truth]}`);
      if (String(tracks) === String(trio.frames[frame - 1]?.tracks)) {
        const [sharper, truer] = [Math.max(...shown) - Math.max(...before), shown[truth] - before[truth]];
        const claims = { spreads: -sharper, sharpens: sharper, 'towards the truth': truer, 'the wrong way': -truer };
        for (const [words, shift] of Object.entries(claims))
          assert.ok(!said.includes(words) || shift > 0, `${frame}: ${said}`);
      }
      before = shown;
    }
    run.dispose();
  });
}

test("in lesson 5's first preset, whichever two are swapped, revealing either settles both", () => {
  const lesson = readFileSync(new URL('../../web/lessons/who-is-who/lesson.html', import.meta.url), 'utf8');
  const preset = new URLSearchParams(/data-preset="(.*?)"/.exec(lesson)[1].replaceAll('&amp;', '&'));
  const [seed, misread, missing] = ['seed', 'misread', 'missing'].map((key) => Number(preset.get(key)));
  const pairs = range(6).flatMap((one) => range(6).flatMap((other) => (one === other ? [] : [[one, other]])));
  for (const [at, pair] of [...pairs, ...pairs].entries()) {
    const frame = [18, 30, 45][at % 3];
    const acts = `1s${pair.join('-')}_${frame}r${pair[Number(at >= pairs.length)]}`;
    const run = new Run(simulateEpisode({ scene: preset.get('scene'), seed, misread, missing, acts }));
    while (run.frame < frame) run.step();
    assert.ok(run.live.errors.at(-1) === 0 && pair.every((track) => run.live.answer.confidence[track] > 0.85), acts);
    run.dispose();
  }
});

test('no letter hides a number in the opening', () => {
  const episode = simulateEpisode(OPENING);
  const [radius, size] = [1.9, 1.8];
  for (const [frame, { tracks }] of followObjects(episode, chooseObjects(episode)).frames.entries()) {
    const players = range(22).map((track) => {
      const [x, y] = episode.positions.subarray(2 * (22 * frame + track));
      return { x, y };
    });
    for (const { x, y } of placeBadges(players, tracks, radius, size))
      assert.ok(
        players.every((one) => Math.hypot(one.x - x, one.y - y) > 0.7 * radius + size),
        `frame ${frame}`,
      );
  }
});

/**
 * Mending real files with no readings. The bounds are the published figures for sequences that were left out of the
 * learning, so fitting these files more closely earns nothing.
 */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { faultsOf, meanOf, measureMending } from '../../build-scripts/results/mending.js';
import { assertClose } from '../support/numbers.js';
import { withoutSharedData } from '../support/shared-data.js';

const options = { skip: withoutSharedData };
/** Another seed moves a mean by about this much. */
const NOISE = 0.01;
const meanMended = (figures) => meanOf(figures, ({ mended }) => mended);

/** The mean IDF1 when left out, and the most files that may be harmed and too sure. */
const LEFT_OUT = [
  ['footage', 'motion', 0.762, 0, 0],
  ['footage', 'video', 0.909, 0, 0],
  ['footage', 'vectors', 0.898, 0, 0],
  ['embeddings', 'vectors', 0.907, 0, 0],
  ['scenes', 'motion', 0.788, 0, 1],
  ['trackers', 'motion', 0.659, 0, 1],
  ['corpus/animals', 'motion', 0.761, 1, 4],
  ['corpus/poses', 'motion', 0.903, 0, 0],
  ['corpus/scenes', 'motion', 0.82, 0, 2],
];

for (const [folder, source, score, mostHarmed, mostTooSure] of LEFT_OUT) {
  test(`${folder} is mended by ${source}, with little harm and honest confidence`, options, async () => {
    const figures = await measureMending(folder, source);
    const mean = meanMended(figures);
    assert.ok(mean >= score - NOISE, String(mean));
    const { harmed, tooSure, off } = faultsOf(figures);
    assert.ok(harmed <= mostHarmed && tooSure <= mostTooSure, `${harmed} harmed, ${tooSure} too sure`);
    const lostMuch = figures.filter(({ given, mended }) => mended < given - 0.05);
    assert.deepEqual(lostMuch, []);
    if (folder === 'corpus/scenes') assert.ok(off <= 0.07, String(off));
    const expected = meanOf(figures, (one) => one.expected);
    if (!folder.startsWith('corpus')) assertClose(expected, mean, 0.05);
  });
}

test('every swap among the flies is undone, and a video makes no file of poses worse', options, async () => {
  const byMotion = await measureMending('corpus/poses', 'motion');
  const flies = byMotion.filter(({ name }) => name.startsWith('flies'));
  assert.deepEqual(
    flies.map(({ mended }) => mended >= 0.99),
    [true, true, true],
  );
  const withVideo = await measureMending('corpus/poses', 'video');
  assert.equal(withVideo.length, 4);
  for (const { name, mended } of withVideo)
    assert.ok(mended >= byMotion.find((one) => one.name === name).mended - 0.02, name);
});

for (const [folder, source] of [
  ['footage', 'motion'],
  ['footage', 'video'],
  ['scenes', 'motion'],
  ['corpus/animals', 'motion'],
  ['corpus/scenes', 'motion'],
]) {
  test(`the true tracks of ${folder} are hardly spoilt by ${source}`, options, async () => {
    const kept = meanMended(await measureMending(folder, source, { isTrue: true }));
    assert.ok(kept > 0.98, String(kept));
  });
}

/** At 2,000 identities one pass over one frame takes some hundredths of a second, so each must be reported. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { plainModel } from 'permsphere';
import { Review, resolveIdentities } from 'permsphere/tracks';
import { range } from '../support/numbers.js';

const COUNT = 2000;
const identities = range(COUNT).map(String);
const model = plainModel();

/** Objects that stand still in a line, each read rightly in every frame. */
function crowd(frames, labels = identities) {
  const rowCount = COUNT * frames;
  const track = new Int32Array(rowCount).map((_, row) => row % COUNT);
  const frame = new Int32Array(rowCount).map((_, row) => row / COUNT);
  return { rowCount, frame, track, tracks: identities, x: track, y: track, label: track, labels };
}

/** The fractions that some work reports, until there are `enough` and it is cancelled. */
function reportsOf(work, enough) {
  const fractions = [];
  const controller = new AbortController();
  const onProgress = (fraction) => fractions.push(fraction) && enough(fractions) && controller.abort();
  assert.throws(() => work({ onProgress, signal: controller.signal }), { name: 'AbortError' });
  assert.ok(!enough(fractions.slice(0, -1)), 'it went on after it was cancelled');
  assert.ok(fractions.every((fraction, i) => i === 0 || fraction >= fractions[i - 1]));
  return fractions;
}

test('a fit reports every frame of a pass', () => {
  const frames = 8;
  for (const method of ['tracker', 'paper']) {
    const work = (options) => resolveIdentities(crowd(frames), { identities, method, ...options });
    const firstPass = reportsOf(work, (fractions) => fractions.at(-1) > 0);
    assert.ok(firstPass.length > frames, `${method}: ${firstPass.length} reports`);
  }
});

test('a long recording reports every frame, and not every hundredth of them', () => {
  const frames = 300;
  const table = crowd(frames);
  for (const settings of [{ mode: 'live' }, { mode: 'smooth' }, { method: 'paper', transitionKappa: Infinity }]) {
    const work = (options) => resolveIdentities(table, { identities, model, ...settings, ...options });
    const distinct = [...new Set(reportsOf(work, (fractions) => new Set(fractions).size > 4))];
    // Each of these first passes fills at most so much of the whole.
    const share = settings.mode === 'live' ? 0.5 : 0.2;
    assert.ok(distinct[4] - distinct[3] < (1.5 * share) / frames, JSON.stringify([settings, distinct]));
  }
});

test('a review reports each of its three passes over each frame', () => {
  const frames = 4;
  const work = (options) => new Review(crowd(frames), { identities, model, ...options });
  const smoothing = reportsOf(work, (fractions) => fractions.at(-1) === 1).filter((fraction) => fraction >= 0.7);
  assert.ok(new Set(smoothing).size >= 3 * frames);
});

test('comparing long labels with 2,000 names is reported within the frame', () => {
  const labels = identities.map((number) => `WVWZZZ1JZXW00${number.padStart(4, '0')}`);
  const work = (options) =>
    resolveIdentities(crowd(2, labels), { identities: labels, model: {}, mode: 'live', anonymous: false, ...options });
  assert.equal(new Set(reportsOf(work, (fractions) => fractions.length > 20)).size, 1);
});

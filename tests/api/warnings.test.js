import assert from 'node:assert/strict';
import { test } from 'node:test';
import { resolveIdentities } from 'permsphere/tracks';
import { simulateScene, tableOf } from '../support/scenes.js';

const scene = simulateScene({ count: 12, frames: 300 });
const table = tableOf(scene);
const keeping = (isKept) => ({ ...table, label: table.label.map((label, row) => (isKept(row) ? label : -1)) });
const warningsOf = (...args) => resolveIdentities(...args).warnings.join('\n');

test('a good result has no warnings', () => {
  for (const options of [{}, { mode: 'live' }, { identities: scene.identities }, { method: 'majority-vote' }]) {
    assert.deepEqual(resolveIdentities(table, options).warnings, []);
  }
});

test('with no readings it says so, and is sure of nothing', () => {
  const unread = { ...keeping(() => false), labels: [] };
  for (const options of [{}, { mode: 'live' }, { model: scene.model }, { identities: ['A'] }, { identities: [] }]) {
    const { warnings, confidence } = resolveIdentities(unread, { ...options, anonymous: false });
    assert.match(warnings.join(), /^There are no readings.*Add a column/);
    assert.ok(confidence.every((value) => value < 0.999));
  }
  assert.match(warningsOf(unread, { identities: ['A', 'B'] }), /^There are no readings/);
});

test('a roster that matches no reading is shown beside the readings', () => {
  assert.match(warningsOf(table, { identities: ['Ada', 'Ben'] }), /No reading matches.*"0", "1".*"Ada", "Ben".*Spell/);
});

test('too few readings to fit are pointed out, unless a model is given', () => {
  const sparse = keeping((row) => row < 30);
  assert.match(warningsOf(sparse), /only \d+ readings for 12 names.*too few to fit/);
  assert.doesNotMatch(warningsOf(sparse, { model: scene.model }), /too few/);
});

test('a high expected error is given as a share, and so are rows with no name', () => {
  const { warnings, confidence } = resolveIdentities(keeping((row) => row < 60));
  const expected = Math.round(100 - (100 * confidence.reduce((a, b) => a + b)) / confidence.length);
  assert.match(warnings.join(), new RegExp(`About ${expected}% of the rows are expected to be wrong`));
  const few = resolveIdentities(table, { identities: [1, 2, 3], anonymous: false });
  const unnamed = Math.round((100 * few.identity.filter((one) => one < 0).length) / table.rowCount);
  assert.ok(unnamed >= 75);
  assert.match(few.warnings.join(), new RegExp(`${unnamed}% of the rows have no name`));
});

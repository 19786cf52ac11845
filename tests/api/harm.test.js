/** Right tracks are left alone, whatever doubt and false detections surround them. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { Review, readTracks, resolveIdentities } from 'permsphere/tracks';
import { range } from '../support/numbers.js';
import { resolved, tableFrom, uniforms } from '../support/rows.js';

const bytesOf = (name) => readFileSync(new URL(`../fixtures/harm/${name}.csv`, import.meta.url));
const tracksIn = ({ track, tracks }) => Array.from(track, (one) => tracks[one]);
const namesIn = ({ identity, identities }) => Array.from(identity, (one) => identities[one] ?? null);

/** Each list of names with its own numbered by first appearance, so that two which differ only in spelling are equal. */
function pattern(names) {
  const distinct = [...new Set(names)];
  return names.map((name) => (name === null ? null : distinct.indexOf(name)));
}

for (const [name, isReal] of [
  ['glitches', () => true],
  ['ghosts', (track) => track === 'track_0' || track === 'track_1'],
]) {
  const table = readTracks(bytesOf(name), { readings: bytesOf(`${name}.who`) });
  const expected = tracksIn(table).map((track) => (isReal(track) ? track : null));

  test(`${name} move no row to another animal, and a false track is nobody`, () => {
    assert.deepEqual(resolved(table).names, expected);
    assert.deepEqual(resolved(table, { anonymous: true }).names, expected);
    assert.deepEqual(namesIn(new Review(table).result()), expected);
    assert.deepEqual(pattern(resolved(readTracks(bytesOf(name)), { anonymous: true }).names), pattern(expected));
  });
}

test('a false track takes no spare name of a roster, is not asked about, and can still be named by a person', () => {
  const table = readTracks(bytesOf('ghosts'), { readings: bytesOf('ghosts.who') });
  const row = tracksIn(table).indexOf('track_2');
  assert.equal(resolved(table, { identities: ['track_0', 'track_1', 'spare'] }).names[row], null);
  for (const anonymous of [false, true]) {
    const review = new Review(table, { anonymous });
    for (let question = review.nextQuestion(); question; question = review.nextQuestion()) {
      assert.match(tracksIn(table)[question.row], /^track_[01]$/);
      review.answer(question.row, tracksIn(table)[question.row]);
    }
    assert.equal(review.questionAbout(row).guesses[0].identity, null);
    review.answer(row, 'mite');
    assert.equal(namesIn(review.result())[row], 'mite');
  }
  assert.equal(resolved(table, { corrections: [{ row, identity: 'mite' }] }).names[row], 'mite');
});

test('a brief track that stands in for a lost one is no false track', () => {
  const table = tableFrom(300, (frame) =>
    ['A', 'B'].map((truth, who) => {
      const track = who === 0 && (frame === 150 || frame === 151) ? 'brief' : truth;
      return { track, x: frame, y: 100 * who, label: frame === 0 ? truth : '', confidence: 1, truth };
    }),
  );
  assert.equal(resolved(table).error, 0);
  assert.ok(!resolved(table, { anonymous: true }).names.includes(null));
});

test('two tracks that change places for one frame are mended, as that is no outlier', () => {
  const table = tableFrom(60, (frame) =>
    ['A', 'B'].map((truth, who) => {
      const track = frame === 30 ? 1 - who : who;
      return { track, x: frame, y: 100 * who, label: frame === 0 ? truth : '', confidence: 1, truth };
    }),
  );
  assert.equal(resolved(table).error, 0);
});

for (const named of [0, 300, 599]) {
  test(`animals that keep meeting, and are named once in frame ${named}, lose confidence and keep their names`, () => {
    const table = tableFrom(600, (frame) =>
      range(4).map((who) => ({
        track: who,
        x: 50 * Math.sin(frame / (11 + 3 * who) + who),
        y: 10 * Math.cos(frame / (17 + who) + 2 * who),
        label: frame === named ? `fish${who}` : '',
        confidence: 1,
        truth: `fish${who}`,
      })),
    );
    const { error, confidence } = resolved(table, { model: { swapRate: 0.05, swapDistance: 4 } });
    assert.equal(error, 0);
    assert.ok(Math.min(...confidence) < 0.35);
  });
}

test('well-separated right tracks come back unchanged', () => {
  const scenes = fc.record({
    count: fc.integer({ min: 1, max: 8 }),
    frames: fc.integer({ min: 20, max: 200 }),
    hasBoxes: fc.boolean(),
    unit: fc.constantFrom(0.01, 1, 50),
    missingRate: fc.constantFrom(0, 0.02, 0.2),
    seed: fc.nat(),
  });
  const isUnchanged = ({ count, frames, hasBoxes, unit, missingRate, seed }) => {
    const random = uniforms(seed);
    // Each wanders within a pen of its own. It may arrive late and leave early, and is named in its first row.
    const animals = range(count).map((who) => ({
      first: who === 0 || random() < 0.6 ? 0 : Math.floor((frames * random()) / 3),
      last: random() < 0.6 ? frames : frames - (frames * random()) / 3,
      phase: 6 * random(),
      pace: 0.02 + 0.1 * random(),
    }));
    const table = tableFrom(frames, (frame) =>
      animals.flatMap(({ first, last, phase, pace }, who) => {
        if (frame < first || frame > last || (frame > first && random() < missingRate)) return [];
        const x = unit * (300 * (who % 3) + 40 * Math.sin(pace * frame + phase) + random());
        const y = unit * (300 * Math.floor(who / 3) + 40 * Math.cos(0.7 * pace * frame) + random());
        const place = hasBoxes ? { left: x, top: y, width: 30 * unit, height: 50 * unit } : { x, y };
        return [{ track: `a${who}`, ...place, label: frame === first ? `a${who}` : '', confidence: 1 }];
      }),
    );
    const unread = { ...table, label: table.label.map(() => -1), labels: [] };
    assert.deepEqual(resolved(table).names, tracksIn(table));
    for (const options of [{ anonymous: true }, { objectCount: count }]) {
      assert.deepEqual(pattern(namesIn(resolveIdentities(unread, options))), pattern(tracksIn(table)));
    }
  };
  fc.assert(fc.property(scenes, isUnchanged), { seed: 1, numRuns: 150 });
});

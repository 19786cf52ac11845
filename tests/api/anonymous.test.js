/** Mending with no readings: by motion, by appearance, and with names beside those. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { describeAppearance } from 'permsphere';
import { Review, readTracks, resolveIdentities, scoreIdentities } from 'permsphere/tracks';
import { idf1 } from '../../build-scripts/results/idf1.js';
import { FRAMES, pictureOf, ROWS, shareRight, tracksText } from '../support/meeting.js';
import { assertClose, mean, range } from '../support/numbers.js';
import { tableFrom, uniforms } from '../support/rows.js';

const namesIn = ({ identity, identities }) => Array.from(identity, (one) => identities[one] ?? null);
const meeting = readTracks(tracksText());
const rowAt = (frame, who) => ROWS.findIndex((row) => row.frame === frame && row.who === who);
const seen = {
  rows: range(ROWS.length),
  values: Float32Array.from(
    range(FRAMES).flatMap((frame) => [
      ...describeAppearance(
        pictureOf(frame),
        ROWS.filter((row) => row.frame === frame),
      ),
    ]),
  ),
};

/** Noisy vectors around a direction for each kind of object. */
function vectorsOf(kinds, dimension, noise, seed = 1) {
  const random = uniforms(seed);
  const means = range(Math.max(...kinds) + 1).map(() => range(dimension).map(() => random() - 0.5));
  const values = kinds.flatMap((kind) => means[kind].map((mean) => mean + noise * (random() - 0.5)));
  return { rows: range(kinds.length), values };
}

/** Four walkers in lanes of their own. The second is lost for eight frames, and comes back under a new track. */
function walkers(hasBoxes, unit = 1) {
  const random = uniforms(2);
  return tableFrom(120, (frame) =>
    range(4).flatMap((who) => {
      const [x, y] = [50 + (2 + who / 2) * frame + random(), 100 * who + random()].map((one) => one * unit);
      const place = hasBoxes ? { left: x, top: y, width: 30 * unit, height: 60 * unit } : { x, y };
      const track = who === 1 && frame >= 68 ? 9 : who;
      return who === 1 && frame >= 60 && frame < 68 ? [] : [{ frame, track, ...place, truth: `w${who}` }];
    }),
  );
}

for (const hasBoxes of [true, false]) {
  test(`motion joins a broken track of ${hasBoxes ? 'boxes' : 'points'}, in any unit of length`, () => {
    for (const unit of [1, 1e-4, 1e5]) {
      const table = walkers(hasBoxes, unit);
      const result = resolveIdentities(table, { anonymous: true });
      assert.deepEqual(result.identities, ['object-1', 'object-2', 'object-3', 'object-4']);
      assert.deepEqual([idf1(table, result.identity), scoreIdentities(table, result).error], [1, 0]);
    }
  });
}

test('with anonymous off, a table with no readings has no identities', () => {
  assert.deepEqual(resolveIdentities(meeting, { anonymous: false }).identities, []);
});

test('on a road, a car that arrives does not become one that has left, even if the two look alike', () => {
  const random = uniforms(3);
  const table = tableFrom(900, (frame) =>
    range(40)
      .filter((car) => frame >= 22 * car && frame < 22 * car + 60)
      .map((car) => {
        const [left, top] = [10 * (frame - 22 * car) + random(), 60 * (car % 3) + random()];
        return { frame, track: car, left, top, width: 50, height: 30, truth: `car${car}` };
      }),
  );
  const paintOf = range(40).map(() => Math.floor(5 * random()));
  const paints = Array.from(table.track, (car) => paintOf[car]);
  for (const options of [{ anonymous: true }, { appearance: vectorsOf(paints, 16, 0.5) }]) {
    assert.equal(idf1(table, resolveIdentities(table, options).identity), 1);
  }
});

test('a descriptor has unit length, and tells colours apart wherever the box is', () => {
  const dimension = seen.values.length / ROWS.length;
  const vector = (row) => seen.values.subarray(row * dimension, (row + 1) * dimension);
  const cosine = (a, b) => vector(a).reduce((sum, value, at) => sum + value * vector(b)[at], 0);
  assertClose(cosine(rowAt(0, 0), rowAt(0, 0)), 1, 1e-5);
  assertClose(cosine(rowAt(0, 0), rowAt(40, 0)), 1, 1e-5);
  assertClose(cosine(rowAt(0, 0), rowAt(0, 1)), 0, 1e-5);
  const outside = describeAppearance(pictureOf(0), [{ left: -1e9, top: 5, width: 10, height: 0 }]);
  assertClose(Math.hypot(...outside), 1, 1e-5);
  assert.equal(describeAppearance(pictureOf(0), []).length, 0);
});

test('appearance mends a swap and a return that motion cannot, from colours or from vectors of any length', () => {
  assert.ok(shareRight(namesIn(resolveIdentities(meeting, { anonymous: true }))) < 0.7);
  const objects = ROWS.map(({ who }) => who);
  for (const appearance of [seen, ...[3, 50, 4096].map((dimension) => vectorsOf(objects, dimension, 0.3, 5))]) {
    const result = resolveIdentities(meeting, { appearance });
    assert.ok(shareRight(namesIn(result)) > 0.99, `${appearance.values.length / ROWS.length} numbers a row`);
    assert.deepEqual([result.anonymous, result.warnings], [result.identities, []]);
  }
});

test('vectors that are all the same, all noise or all NaN leave the result of motion, and it says so', () => {
  for (const table of [meeting, walkers(true)]) {
    const random = uniforms(4);
    const byMotion = resolveIdentities(table, { anonymous: true });
    for (const valueAt of [() => 1, (at) => at % 64, () => random() - 0.5, random, () => Number.NaN]) {
      const appearance = { rows: range(table.rowCount), values: range(64 * table.rowCount).map(valueAt) };
      const { identity, warnings } = resolveIdentities(table, { appearance });
      assert.deepEqual(identity, byMotion.identity);
      assert.match(warnings[0], /appearance was not used/);
    }
  }
});

test('where two objects meet and either could have gone either way, the confidence says so', () => {
  const sureness = ({ confidence }) => (confidence[rowAt(20, 0)] + confidence[rowAt(160, 0)]) / 2;
  const rows = ROWS.map((row) => ({ ...row, top: row.who < 2 ? 40 : row.top }));
  const paused = rows.map((row) => (row.who < 2 && Math.abs(row.frame - 90) < 20 ? { ...row, left: 225 } : row));
  const table = readTracks(tracksText(0, paused));
  assert.ok(sureness(resolveIdentities(table, { anonymous: true })) < 0.9);
  assert.ok(
    sureness(
      resolveIdentities(table, {
        appearance: vectorsOf(
          rows.map(({ who }) => who),
          20,
          0.3,
        ),
      }),
    ) > 0.95,
  );
});

/** The meeting, with something read in some rows. */
function readAs(column, textOf) {
  const lines = tracksText().trim().split('\n');
  return readTracks(lines.map((line, at) => `${line},${at === 0 ? column : (textOf(ROWS[at - 1]) ?? '')}`).join('\n'));
}

test('one reading, or one correction, names a whole identity', () => {
  const table = readAs('label', ({ who, frame }) => (who === 2 && frame === 10 ? 'Blue' : undefined));
  const corrections = [{ row: rowAt(170, 0), identity: 'Red' }];
  const result = resolveIdentities(table, { appearance: seen, identities: ['Blue', 'Absent', 'Away'], corrections });
  const names = namesIn(result);
  assert.ok(shareRight(names) > 0.99);
  assert.deepEqual([names[rowAt(0, 0)], names[rowAt(0, 1)], names[rowAt(170, 2)]], ['Red', 'object-1', 'Blue']);
  assert.deepEqual(result.anonymous, ['object-1']);
});

test('readings of a number, or of a team, keep two look-alikes apart', () => {
  const appearance = vectorsOf(
    ROWS.map(({ who }) => Number(who === 2)),
    20,
    0.3,
  );
  const areKeptApart = (table) => {
    const { identity } = resolveIdentities(table, { appearance });
    return [0, 1].every((who) => identity[rowAt(70, who)] === identity[rowAt(110, who)]);
  };
  assert.ok(!areKeptApart(meeting));
  const tables = [
    readAs('label', ({ who, frame }) => (who < 2 && frame % 20 === 0 ? ['7', '25'][who] : undefined)),
    readAs('team', ({ who }) => (who === 0 ? 'home' : 'away')),
  ];
  for (const table of tables) assert.ok(areKeptApart(table));
});

test('each scene is mended apart, and has objects of its own', () => {
  const [heading, ...lines] = tracksText().trim().split('\n');
  const table = readTracks([`scene,${heading}`, ...lines.flatMap((line) => [`a,${line}`, `b,${line}`])].join('\n'), {
    columns: { scene: 0 },
  });
  const appearance = vectorsOf(
    ROWS.flatMap(({ who }) => [who, (who + 1) % 3]),
    20,
    0.3,
  );
  const review = new Review(table, { appearance });
  for (const result of [resolveIdentities(table, { appearance }), review.result()]) {
    assert.equal(result.anonymous.length, 6);
    for (const scene of [0, 1]) assert.ok(shareRight(namesIn(result).filter((_, row) => row % 2 === scene)) > 0.99);
  }
});

test('rows with no position, one row and no rows are all taken', () => {
  const texts = ['0,a,1,1', '0,a,,\n1,a,,\n0,b,1,1\n1,b,,\n2,b,1,1'].map((rows) => `frame,track,x,y\n${rows}`);
  assert.deepEqual(
    texts.map((text) => [...resolveIdentities(readTracks(text), { anonymous: true }).identity]),
    [[0], [0, 0, 1, 1, 1]],
  );
  const empty = { rowCount: 0, frame: [], track: [], tracks: [], x: [], y: [], label: [], labels: [] };
  assert.deepEqual(resolveIdentities(empty, { anonymous: true }).identities, []);
});

test('a review starts from the mended tracks, and an answer that names an object joins the row to it', () => {
  const review = new Review(meeting, { anonymous: true });
  const first = review.result();
  assert.deepEqual(first, resolveIdentities(meeting, { anonymous: true }));
  const [red, blue] = [0, 2].map((who) => namesIn(first)[rowAt(0, who)]);
  review.answer(rowAt(170, 2), blue);
  review.answer(rowAt(10, 0), 'Red');
  const names = namesIn(review.result());
  assert.ok(ROWS.every(({ who }, row) => (who === 2) === (names[row] === blue)));
  assert.deepEqual(
    names.map((name) => name === 'Red'),
    namesIn(first).map((name) => name === red),
  );

  const resumed = new Review(meeting, { anonymous: true });
  resumed.resume(JSON.stringify(review));
  assert.deepEqual(resumed.result(), review.result());
  for (const _ of range(2)) review.undo();
  assert.deepEqual([review.result(), review.toJSON().version], [first, 3]);
});

test('with a roster, a review asks once who each mended object is, but for the last', () => {
  const identities = ['Red', 'Green', 'Blue'];
  const review = new Review(meeting, { appearance: seen, identities });
  for (const _ of identities.slice(1)) {
    const { row } = review.nextQuestion();
    review.answer(row, identities[ROWS[row].who]);
  }
  const names = namesIn(review.result());
  assert.ok(ROWS.filter(({ who }, row) => names[row] !== identities[who]).length < 5);
});

test('answers of version 2 open, with anonymous identities or without', () => {
  const saved = readFileSync(new URL('../fixtures/answers-v2.json', import.meta.url), 'utf8');
  for (const options of [{ anonymous: true }, { appearance: seen }, {}]) {
    const review = new Review(meeting, options);
    review.resume(saved);
    const names = namesIn(review.result());
    assert.deepEqual([names[rowAt(5, 2)], names[rowAt(170, 2)]], ['object-3', 'object-3']);
    assert.deepEqual(review.toJSON().answers, JSON.parse(saved).answers);
  }
});

test('a row that is said to be nobody takes its object with it, and no other', () => {
  const review = new Review(meeting, { appearance: seen });
  review.answer(rowAt(5, 2), null);
  const names = namesIn(review.result());
  assert.ok(ROWS.every(({ who }, row) => (who === 2) === (names[row] === null)));
});

test('bad arguments are refused by name', () => {
  const refusals = [
    [{ anonymous: 1 }, TypeError, /^anonymous is 1/],
    [{ objectCount: 2, mode: 'live' }, RangeError, /^mode is "live".*whole recording/],
    [{ appearance: seen, method: 'paper' }, RangeError, /^method is "paper"/],
    [{ appearance: null }, TypeError, /^appearance is null/],
    [{ appearance: { rows: [1e6], values: [1] } }, RangeError, /^appearance.rows\[0\] is 1000000/],
    [{ appearance: { rows: [0, 1], values: [1, 2, 3] } }, RangeError, /^appearance.values is an array of length 3/],
    [{ appearance: { rows: [0], values: ['a'] } }, TypeError, /^appearance.values\[0\] is "a"/],
    [{ appearance: { rows: [0], values: new Float32Array(4097) } }, RangeError, /limit is 4,096/],
  ];
  for (const [options, { name }, message] of refusals) {
    assert.throws(() => resolveIdentities(meeting, options), { name, message });
    assert.throws(() => new Review(meeting, options), { name, message });
  }
  const picture = pictureOf(0);
  assert.throws(() => describeAppearance({ ...picture, width: 7 }, []), /picture.data has length/);
  assert.throws(() => describeAppearance({ ...picture, data: [1] }, []), /picture.data is an array/);
  assert.throws(() => describeAppearance(picture, [{ left: 0, top: 0, width: 1 }]), /boxes\[0\].height is undefined/);
});

test('most objects that leave showing their backs are known when they return showing their fronts', () => {
  const [objects, visit, absence] = [8, 240, 100];
  const table = tableFrom(2 * visit + absence, (frame) => {
    const [turn, age] = frame < visit ? [0, frame] : [1, frame - visit - absence];
    return range(age < 0 ? 0 : objects).map((who) => {
      // Each walks back in its neighbour's lane.
      const [left, top] = [3 * (turn === 0 ? age : visit - age), 100 * (who ^ turn)];
      return { track: objects * turn + who, left, top, width: 30, height: 80, truth: who };
    });
  });
  // Each object has two sides that are only partly alike, and turns half way through a visit.
  const sides = range(table.rowCount).map((row) => {
    const age = table.frame[row] % (visit + absence);
    return 2 * table.truth[row] + Number(age >= visit / 2);
  });
  const scores = [1, 2, 3].map((seed) => {
    const { rows, values } = vectorsOf(sides, 48, 1, seed);
    const shared = vectorsOf([...table.truth], 48, 0, seed + 9).values;
    const appearance = { rows, values: values.map((value, at) => value + 0.8 * shared[at]) };
    return idf1(table, resolveIdentities(table, { appearance }).identity);
  });
  // With no return known the score would be a half, and the latest views alone reach 0.6.
  assert.ok(mean(scores) > 0.75, String(scores));
});

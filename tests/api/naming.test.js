/** Finding who there is: names among misreads, and groups. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { IdentityTracker } from 'permsphere';
import { Review, readTracks, writeTracks } from 'permsphere/tracks';
import { assertClose, mean, range } from '../support/numbers.js';
import { resolved, tableFrom, uniforms } from '../support/rows.js';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** Cars pass four at a time, in a hundred frames each. `read` gives the text read on a plate. */
function traffic(cars, read) {
  const random = uniforms(2);
  const letter = () => LETTERS[Math.floor(26 * random())];
  const plates = range(cars).map(() => range(7).map(letter).join(''));
  const misread = (plate) => [...plate].with(Math.floor(7 * random()), letter()).join('');
  const table = tableFrom(25 * cars, (frame) =>
    range(4).map((lane) => {
      const car = 4 * Math.floor(frame / 100) + lane;
      const label = read(plates[car], { misread, random, car, age: frame % 100 });
      return { track: car, x: 5 * (frame % 100), y: 40 * lane, label, truth: plates[car] };
    }),
  );
  return { table, plates };
}

test('thousands of different misreads are neither names nor past the limit', () => {
  const { table, plates } = traffic(80, (plate, { misread, random }) => (random() < 0.5 ? plate : misread(plate)));
  assert.ok(table.labels.length > 3000);
  const result = resolved(table);
  assert.deepEqual(result.identities, plates.toSorted());
  assert.equal(result.error, 0);
  assert.ok(mean(result.confidence) > 0.97);
  assert.deepEqual(resolved(table, { model: result.model }), result);
  assert.equal(resolved(table, { method: 'majority-vote' }).error, 0);
});

test('a misread that holds for a while is not a second object, and one that rivals the truth lowers the confidence', () => {
  const { table, plates } = traffic(12, (plate, { misread, random, car, age }) => {
    if (random() < 0.2) return misread(plate);
    return age < (car === 0 ? 48 : 15) ? `${plate.slice(0, 6)}0` : plate;
  });
  const { identities, confidence } = resolved(table);
  assert.equal(identities.length, plates.length);
  const [doubtful, clear] = [0, 1].map((car) => mean(confidence.filter((_, row) => table.track[row] === car)));
  assert.ok(doubtful < 0.9 && clear > 0.99, `${doubtful} and ${clear}`);
});

test('names that are alike by design stay apart', () => {
  const random = uniforms(3);
  const table = tableFrom(600, (frame) => {
    const truth = `bib10${10 + Math.floor(frame / 10)}`;
    const label = random() < 0.2 ? truth.slice(0, -1) + LETTERS[Math.floor(26 * random())] : truth;
    return [{ track: Math.floor(frame / 10), x: frame % 10, y: 0, label, truth }];
  });
  const { error, identities } = resolved(table);
  assert.deepEqual([error, identities.length], [0, 60]);
});

/** Players stand apart. Teams are misread in runs, and each is read by number now and then. */
function match(players, isShared) {
  const random = uniforms(4);
  return tableFrom(300, (frame) =>
    players.map(([team, number], k) => ({
      track: k,
      x: 50 * k,
      y: 0,
      team: (frame + 37 * k) % 100 < 6 ? { left: 'right', right: 'left' }[team] : team,
      label: random() < 0.8 ? '' : random() < 0.15 ? Math.floor(40 * random()) : number,
      truth: isShared ? `${team} ${number}` : number,
    })),
  );
}

const SHARED = [33, 7, 10, 33, 7, 21].map((number, k) => [k < 3 ? 'left' : 'right', number]);
const DISTINCT = [33, 7, 10, 3, 17, 21].map((number, k) => [k < 3 ? 'left' : 'right', number]);

test('names have their group in front only where two groups share a label', () => {
  const [shared, distinct] = [resolved(match(SHARED, true)), resolved(match(DISTINCT, false))];
  assert.deepEqual(shared.identities, ['left 7', 'left 10', 'left 33', 'right 7', 'right 21', 'right 33']);
  assert.deepEqual(distinct.identities, ['7', '10', '33', '3', '17', '21']);
  assert.deepEqual([shared.error, distinct.error], [0, 0]);
  for (const table of [match(SHARED, true), match(DISTINCT, false)]) {
    assert.equal(resolved(table, { method: 'majority-vote' }).error, 0);
  }
});

test('a roster can give groups as fields or in its names, or leave them to the readings', () => {
  const table = match(SHARED, true);
  const names = SHARED.map((player) => player.join(' '));
  for (const identities of [SHARED.map(([group, label]) => ({ label, group })), names]) {
    const result = resolved(table, { identities });
    assert.deepEqual([result.identities, result.error, result.warnings], [names, 0, []]);
  }
  assert.equal(resolved(table, { identities: [7, 10, 21, 33] }).error, 0);
});

test('a correction can name a group, or someone new', () => {
  const table = match(SHARED, true);
  for (const identity of ['right 33', 'left 21', 'Ada', 'left back']) {
    const { names, confidence } = resolved(table, { corrections: [{ row: 600, identity }] });
    assert.equal(names[600], identity);
    assertClose(confidence[600], 1, 1e-3);
  }
});

test('a group alone, with no number, settles a swap', () => {
  const rowsAt = (frame) =>
    [0, 1].map((k) => {
      const [team, truth] = DISTINCT[3 * ((k + Number(frame >= 50)) % 2)];
      return { track: k, x: k * Math.abs(frame - 50), y: 0, team, label: frame < 20 ? truth : '', truth };
    });
  const table = tableFrom(100, rowsAt);
  const result = resolved(table);
  assert.ok(result.error < 0.03 && resolved({ ...table, group: null }).error > 0.3);

  const tracker = new IdentityTracker({ identities: result.roster, ...result.model });
  const live = range(100).flatMap((frame) => tracker.step(rowsAt(frame).map((row) => ({ ...row, group: row.team }))));
  assert.deepEqual(
    live.map(({ identity }) => identity),
    resolved(table, { mode: 'live' }).names,
  );
  assert.deepEqual(IdentityTracker.fromJSON(JSON.stringify(tracker)).toJSON(), tracker.toJSON());
});

test('groups are read under their usual headings or from a second file, and written back', () => {
  for (const heading of ['team', 'Group', 'side', 'team_id']) {
    const table = readTracks(`frame,track,x,y,${heading}\n0,a,0,0,red\n0,b,9,0,\n0,c,5,5,blue`);
    assert.deepEqual(
      [table.groups, [...table.group]],
      [
        ['blue', 'red'],
        [1, -1, 0],
      ],
    );
  }
  const table = readTracks('frame,track,x,y\n0,a,0,0\n0,b,9,0', { readings: 'frame,track,label,team\n0,b,7,red' });
  assert.deepEqual([...readTracks(writeTracks(table, resolved(table))).group], [-1, 0]);
  const many = tableFrom(1, () => range(70).map((k) => ({ track: k, x: k, y: 0, group: k })));
  assert.equal(many.group, null);
  assert.match(many.warnings[0], /70 values, too many/);
});

test('the many kinds of misread in a long recording do not outweigh the number that is mostly read', () => {
  const numbers = ['4', '7', '10', '21', '23', '33'];
  const random = uniforms(1);
  const below = (count) => Math.floor(count * random());
  const misread = (number) => (random() < 0.5 ? number[0] + below(10) : String(below(99)));
  const read = [...numbers];
  const table = tableFrom(1500, () =>
    numbers.map((truth, track) => {
      if (random() < 0.1) read[track] = random() < 0.65 ? truth : misread(truth);
      return { track, x: 100 * track, y: 0, label: read[track], truth };
    }),
  );
  assert.deepEqual(resolved(table).identities, numbers);
});

test('in a recording of over 100,000 readings, every track puts up its name', () => {
  const names = range(7).map((track) => `${10 + track}`);
  const table = tableFrom(15_000, () => names.map((label, track) => ({ track, x: 50 * track, y: 0, label })));
  assert.deepEqual(resolved(table, { model: {}, mode: 'live' }).identities, names);
});

test('objects that a roster lacks stay unnamed, and cost those on it nothing', () => {
  const numbers = range(12).map((who) => String(10 + 3 * who));
  const random = uniforms(4);
  const table = tableFrom(300, (frame) =>
    numbers.map((truth, who) => {
      const read = random() < 0.3 ? numbers[Math.floor(numbers.length * random())] : truth;
      const [x, y] = [10 * Math.sin(0.02 * frame * (1 + 0.1 * who) + who), who];
      return { track: who, x, y, label: random() < 0.3 ? read : '', truth };
    }),
  );
  const identities = numbers.slice(0, 4);
  const expected = Array.from(table.truth, (who) => identities.find((name) => name === table.truths[who]) ?? null);
  const shareRight = (result) =>
    mean(expected.map((name, row) => Number(name === (result.identities[result.identity[row]] ?? null))));
  const result = resolved(table, { identities, anonymous: false });
  assert.deepEqual(result.identities, identities);
  assert.ok(shareRight(result) > 0.99);
  assertClose(result.model.misreadRate, 0.275, 0.1);
  assert.deepEqual(resolved(table, { identities, anonymous: false, model: result.model }).names, result.names);
  const review = new Review(table, { identities, anonymous: false });
  assert.ok(shareRight(review.result()) > 0.99);
  review.answer(4, numbers[4]);
  const { identity, identities: names } = review.result();
  assert.equal(names[identity[table.rowCount - numbers.length + 4]], numbers[4]);
  review.dispose();
});

test("a label that is mostly misspelt is still the roster's, and no outsider's", () => {
  for (const [name, misread, rightEvery] of [
    ['KX41TRM', 'KX41TRN', 10],
    ['17', '11', Number.POSITIVE_INFINITY],
  ]) {
    const table = tableFrom(60, (frame) => [
      { track: 1, x: frame, y: 0, label: (frame + 1) % rightEvery === 0 ? name : misread },
      { track: 2, x: frame, y: 90, label: '23' },
    ]);
    const { identity, identities } = resolved(table, { identities: [name, '23'] });
    assert.deepEqual([identities[identity[0]], identities[identity[1]]], [name, '23']);
  }
});

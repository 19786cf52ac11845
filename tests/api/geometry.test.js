/** What positions, boxes and clocks say about who is who. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { IdentityTracker, plainModel } from 'permsphere';
import { assertClose, range } from '../support/numbers.js';
import { resolved, tableFrom } from '../support/rows.js';
import { simulateScene, tableOf } from '../support/scenes.js';

const PLAIN = plainModel({ swapRate: 0.1, swapDistance: 1 });
/** A point, or a box that stands on it. */
const SHAPES = { points: (x, y) => ({ x, y }), boxes: (x, y) => ({ left: x - 1, top: y - 5, width: 2, height: 5 }) };

for (const [shape, at] of Object.entries(SHAPES)) {
  const isRead = (frame) => frame % 3000 === 1500;

  test(`two ${shape} that never come close keep their three labels for 9,000 frames`, () => {
    const paths = [
      (k) => at(100 * k, 0),
      (k, frame) => at(frame / 10, 50 * k),
      (k, frame) => at(100 * k + 20 * Math.sin(frame / (50 + 9 * k)), 20 * Math.cos(frame / 70)),
    ];
    for (const path of paths) {
      const table = tableFrom(9000, (frame) =>
        ['A', 'B'].map((truth, k) => ({ track: k, ...path(k, frame), label: isRead(frame) ? truth : '', truth })),
      );
      assert.equal(resolved(table).error, 0);
      const tracker = new IdentityTracker({ identities: ['A', 'B'] });
      const stepAt = (frame) =>
        ['A', 'B'].map((name, k) => ({ track: k, ...path(k, frame), label: frame ? '' : name }));
      assert.ok(range(9000).map((frame) => tracker.step(stepAt(frame)))[8999][0].confidence > 0.9);
    }
  });

  test(`two swaps of ${shape} between their labels are put where the tracks met`, () => {
    // They meet in frames 3,000 and 6,000: turning back, crossing briskly, or crossing very slowly.
    const gaps = [
      (frame) => Math.min(100, Math.abs(frame - 3000) / 5, Math.abs(frame - 6000) / 5) + 0.2,
      (frame) => Math.max(-100, Math.min(100, (Math.abs(frame - 4500) - 1500) / 5)),
      (frame) => (Math.abs(frame - 4500) - 1500) / 15,
    ];
    for (const gap of gaps) {
      const table = tableFrom(9000, (frame) =>
        [0, 1].map((k) => {
          const truth = 'AB'[(k + Math.floor(frame / 3000)) % 2];
          return { track: k, ...at(k * gap(frame), 0), label: isRead(frame) ? truth : '', truth };
        }),
      );
      const { error } = resolved(table);
      assert.ok(error < 0.01, `${error}`);
    }
  });

  test(`a lost object keeps its name from a newcomer far away, with ${shape}`, () => {
    const rowsAt = (frame) => [
      ...(frame === 30 ? [] : [{ track: 'a', ...at(0, 0), label: frame < 30 ? 'A' : '' }]),
      ...(frame < 30 ? [] : [{ track: 'new', ...at(500, 0), label: '' }]),
    ];
    for (const identities of [['A'], ['A', 'B']]) {
      for (const model of [{}, PLAIN]) {
        const tracker = new IdentityTracker({ identities, ...model });
        const answers = range(33).map((frame) => tracker.step(rowsAt(frame)));
        assert.notEqual(answers[30][0].identity, 'A');
        assert.equal(answers[32][0].identity, 'A');
        assert.ok(answers[32][0].confidence > 0.9);
      }
    }
    const table = tableFrom(40, rowsAt);
    for (const mode of ['live', 'smooth']) {
      const { names } = resolved(table, { mode, anonymous: false });
      assert.deepEqual(
        names,
        Array.from(table.track, (track) => (table.tracks[track] === 'a' ? 'A' : null)),
      );
    }
  });
}

test('tracks that pass through each other lose as much confidence when the frames are skipped', () => {
  const confidenceAfter = (isSkipped, bystander) => {
    const tracker = new IdentityTracker({ identities: ['A', 'B', 'C'], ...PLAIN, driftRate: 0 });
    let answers;
    for (let frame = 0; frame <= 80; frame++) {
      const pair = ['A', 'B'].map((name, k) => {
        return { track: k, x: ((frame - 40) / 4) * (2 * k - 1), y: 0, label: frame < 20 ? name : null };
      });
      const seen = [...(isSkipped(frame) ? [] : pair), ...(bystander ? [{ track: 2, x: 0, y: 99, label: 'C' }] : [])];
      if (seen.length > 0) answers = tracker.step(seen, { frame });
    }
    return answers[0].confidence;
  };
  const everyFrame = confidenceAfter(() => false);
  assert.ok(everyFrame < 0.75);
  for (const isSkipped of [(frame) => Math.abs(frame - 40) < 20, (frame) => frame > 20 && frame % 16 !== 0]) {
    assertClose(confidenceAfter(isSkipped, false), everyFrame, 0.03);
    assert.ok(confidenceAfter(isSkipped, true) < everyFrame + 0.03);
  }
});

test('boxes give the scale: the same gap is a near miss for large ones and nothing for small ones', () => {
  const confidenceAt = (size, model) => {
    const tracker = new IdentityTracker({ identities: ['A', 'B'], ...model });
    const seen = (read) =>
      ['A', 'B'].map((name, k) => ({ track: k, x: 20 * k, y: 0, width: size, height: 2 * size, ...read(name) }));
    tracker.step(seen((label) => ({ label, confidence: 1 })));
    return range(100).map(() => tracker.step(seen(() => ({}))))[99][0].confidence;
  };
  assert.ok(confidenceAt(200) < 0.98 && confidenceAt(5) > 0.998);
  assert.equal(confidenceAt(200, PLAIN), confidenceAt(5, PLAIN), 'a swap distance alone is in the unit of x and y');
});

test('a lost box goes with the camera', () => {
  const tracker = new IdentityTracker({ identities: range(7) });
  const seenAt = (k, pan) => ({ track: k, left: 100 * k - pan, top: 0, width: 20, height: 50 });
  for (const _ of range(10)) tracker.step(range(7).map((k) => ({ ...seenAt(k, 0), label: k, confidence: 1 })));
  for (const frame of range(10)) tracker.step(range(5).map((k) => seenAt(k, 10 * (frame + 1))));
  // Object 6 is now where 5 was lost.
  const answers = tracker.step([...range(5).map((k) => seenAt(k, 100)), { ...seenAt(6, 100), track: 'new' }]);
  assert.equal(answers[5].identity, '6');
});

test("moving some tracks' clocks by a little changes nothing", () => {
  const table = tableOf(simulateScene({ count: 10, frames: 200 }));
  const inSeconds = (lagOf) => ({ ...table, frame: table.frame.map((frame, row) => frame / 25 + lagOf(row)) });
  const exact = resolved(inSeconds(() => 0));
  for (const lagOf of [(row) => (row % 2) / 1000, (row) => -(row % 2) / 1000, (row) => (row % 10) / 400]) {
    assert.deepEqual(resolved(inSeconds(lagOf)), exact);
  }
});

test('two tracks that jump to where the other was heading have swapped, however far apart they are', () => {
  const table = tableFrom(100, (frame) =>
    [...'ABC'].map((truth, who) => ({
      track: frame >= 50 && who < 2 ? 1 - who : who,
      ...{ x: frame + Math.sin(frame + who), y: 300 * who, label: frame < 10 ? truth : '', truth },
    })),
  );
  assert.equal(resolved(table).error, 0);
});

test('a box is the same by its corner, by its centre, and by the middle of its bottom edge', () => {
  const boxesAt = (frame) => [
    { track: 0, x: frame, y: 50, width: 20, height: 50, label: frame ? '' : 'A' },
    { track: 1, x: 30 - frame, y: 52, width: 26, height: 60, label: frame ? '' : 'B' },
  ];
  const model = { boxSwapRate: 0.1 };
  const live = (restate) => {
    const tracker = new IdentityTracker({ identities: ['A', 'B'], ...model });
    return range(30).map((frame) => tracker.step(boxesAt(frame).map(restate)));
  };
  const byCorner = ({ x, y, ...box }) => ({ ...box, left: x - box.width / 2, top: y - box.height });
  assert.deepEqual(
    live(byCorner),
    live((box) => box),
  );

  const centred = tableFrom(30, (frame) =>
    boxesAt(frame).map(({ x, y, ...box }) => ({ ...box, x_center: x, y_center: y - box.height / 2 })),
  );
  assert.equal(centred.isCentred, true);
  const standing = { ...centred, isCentred: false, y: range(30).flatMap(() => [50, 52]) };
  assert.deepEqual(resolved(centred, { model }).confidence, resolved(standing, { model }).confidence);
});

test('a clock that jitters by a twentieth of a frame changes nothing', () => {
  const table = tableOf(simulateScene({ count: 6, frames: 100 }));
  const jittery = { ...table, frame: table.frame.map((frame) => frame + 0.05 * Math.sin(frame * frame)) };
  assert.deepEqual(resolved(jittery, { model: PLAIN }).confidence, resolved(table, { model: PLAIN }).confidence);
});

test('two tracks that are near, and jump to where the other was heading, have swapped all the same', () => {
  const tracker = new IdentityTracker({ identities: ['A', 'B', 'C', 'D', 'E'], swapDistance: 1, joltPower: 1 });
  const answers = range(31).map((frame) =>
    tracker.step(
      [...'ABCDE'].map((name, who) => ({
        track: frame === 30 && who < 2 ? 1 - who : who,
        ...{ x: frame, y: [0, 4, 100, 200, 300][who], label: frame < 10 ? name : null },
      })),
    ),
  );
  assert.equal(answers[30].map(({ identity }) => identity).join(''), 'ABCDE');
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { readTracks, writeTracks } from 'permsphere/tracks';
import { afterLines } from '../../src/js/recording/text/paged.js';
import { holds, range } from '../support/numbers.js';

test('a decimal of any length is read as Number reads it', () => {
  holds(fc.array(fc.stringMatching(/^-?\d{1,9}(\.\d{1,12})?$/), { minLength: 1 }), (cells) => {
    const { x } = readTracks(`frame,track,x,y\n${cells.map((cell, row) => `${row},a,${cell},0.5`).join('\n')}`);
    assert.deepEqual([...x], cells.map(Number));
  });
});

test('plain lines, which are copied, are written as they would be if they were parsed', () => {
  const note = fc.stringMatching(/^[-=+@a1 .:_]{0,4}$/);
  holds(fc.array(note, { minLength: 1, maxLength: 3 }), fc.constantFrom(',', ';'), (notes, separator) => {
    const [plain, quoted] = ['', '"'].map((quote) => {
      const rows = notes.map((cell, row) => [row, `${quote}a${quote}`, row, 1, cell].join(separator));
      const table = readTracks(`${['frame', 'track', 'x', 'y', 'note'].join(separator)}\n${rows.join('\r\n')}\n`);
      const identity = notes.map((_, row) => row - 1);
      return writeTracks(table, {
        identity,
        identities: ['=a', 'b;,'],
        confidence: [Number.NaN, 0.5, 1].slice(0, notes.length),
      });
    });
    assert.equal(plain, quoted);
  });
});

test('a line end counts once, wherever it falls in the window that is searched', () => {
  for (const end of ['\n', '\r', '\r\n']) {
    for (const length of range(6).map((more) => 1021 + more)) {
      const line = 'x'.repeat(length) + end;
      assert.deepEqual(
        range(5).map((count) => afterLines(line.repeat(3), 0, count)),
        [0, 1, 2, 3, 3].map((lines) => lines * line.length),
      );
    }
  }
});

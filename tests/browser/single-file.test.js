import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pagePath } from './harness.js';

const page = readFileSync(pagePath);

test('the single file is under 3 MB', () => {
  assert.ok(page.length < 3e6, `it has ${page.length} bytes`);
});

test('it holds the core once', () => {
  const headers = page.toString().match(/0061736d01000000|AGFzbQEAAAA/g);
  assert.equal(headers?.length, 1);
});

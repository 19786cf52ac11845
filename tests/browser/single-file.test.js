import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { inflateSync } from 'node:zlib';
import { pagePath } from './harness.js';

const page = readFileSync(pagePath);

test('the single file is under 3 MB', () => {
  assert.ok(page.length < 3e6, `it has ${page.length} bytes`);
});

test('it holds the core once', () => {
  const packed = page.toString().match(/(?<=atob\(.)eN[\w+/=]{1000,}/g);
  const cores = packed.filter((text) => inflateSync(Buffer.from(text, 'base64')).includes('\0asm'));
  assert.equal(cores.length, 1);
  assert.doesNotMatch(page.toString(), /0061736d01000000|AGFzbQEAAAA/);
});

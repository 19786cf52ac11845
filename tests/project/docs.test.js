import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { filesIn, root } from '../../build-scripts/run.js';

const read = (file) => readFileSync(join(root, file), 'utf8');
const blocksOf = (text, language) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')), (match) => match[1]);
const anchorsOf = (text) =>
  Array.from(text.matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

for (const page of ['README.md', ...filesIn('docs', /\.md$/)]) {
  const text = read(page);

  blocksOf(text, 'js').forEach((example, i) => {
    test(`${page}: example ${i + 1} runs, and prints what its arrows say`, () => {
      const printed = execFileSync(process.execPath, ['--input-type=module'], {
        cwd: root,
        input: example,
        encoding: 'utf8',
      });
      for (const [, promised] of example.matchAll(/\/\/ → (.*)/g)) {
        assert.ok(printed.split('\n').includes(promised), `"${promised}" is not a line of:\n${printed}`);
      }
    });
  });

  for (const [language, file] of [
    ['cpp', 'main.cpp'],
    ['cmake', 'CMakeLists.txt'],
  ]) {
    for (const example of blocksOf(text, language)) {
      test(`${page}: the ${language} example is from the consumer that the package tests build`, () => {
        const built = read(`tests/package/consumer/cpp/${file}`);
        assert.deepEqual(
          example.split('\n').filter((line) => !built.includes(line.trim())),
          [],
        );
      });
    }
  }

  test(`${page}: its links lead somewhere`, () => {
    for (const [, path, anchor] of text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(join(root, target)), target);
      if (anchor) assert.ok(anchorsOf(read(target)).includes(anchor), `${target}#${anchor}`);
    }
  });
}

import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { filesIn, printedBy, root, run } from './run.js';

/**
 * Most of clang-tidy's time goes into Eigen's headers, so a folder is checked as one file that includes all of it.
 * @param {string} folder
 */
function joined(folder) {
  const path = join(root, 'build', `lint-${folder.replace('/', '-')}.cpp`);
  const sources = filesIn(folder, /(?<!main)\.cpp$/);
  mkdirSync(join(root, 'build'), { recursive: true });
  writeFileSync(path, sources.map((file) => `#include "${join(root, file)}"  // NOLINT\n`).join(''));
  return path;
}

/** Runs clang-format and clang-tidy on all the C++. It needs the native build to have been configured. */
export async function lintCpp() {
  const all = ['src', 'tests', 'build-scripts'].flatMap((folder) => filesIn(folder, /\.[ch]pp$/));
  run('clang-format', ['--dry-run', '--Werror', ...all]);

  const flags = printedBy('cmake', ['-N', '-LA', 'build/native']);
  const eigen = join(flags.match(/^Eigen3_DIR:PATH=(.*)$/m)?.[1] ?? '', '../../../include/eigen3');
  // The body of a template is parsed only if it is used, which spares most of Eigen and none of our code.
  const language = ['-std=c++20', '-fdelayed-template-parsing'];
  const native = [...language, '-Ibuild/native/include', '-isystem', eigen, '-DREFERENCE_TABLE=""'];
  const emscripten = [...printedBy('em++', ['--cflags']).trim().split(/\s+/), '-msimd128', '-fexceptions'];
  const programs = all.filter((file) => /^(tests|build-scripts)\/(?!core\/.*_test).*\.cpp$/.test(file));
  const jobs = [
    ...[joined('src/core'), joined('tests/core'), ...programs].map((file) => [file, '--', ...native]),
    [joined('src/bindings'), '--', ...native, ...emscripten],
  ];

  const work = async () => {
    for (let job = jobs.shift(); job; job = jobs.shift()) {
      await promisify(execFile)('clang-tidy', ['--quiet', ...job], { cwd: root, maxBuffer: 2 ** 26 }).catch((error) => {
        console.error(error.stdout || error.message);
        process.exitCode = 1;
      });
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (process.exitCode) process.exit();
}

#!/usr/bin/env node
/** The package's command: a tracks file in, the same with identities out. */
import { readFileSync } from 'node:fs';
import { TracksError } from '../recording/error.js';
import { HELP, parseFlags, UsageError } from './flags.js';
import { openVideo } from './pictures.js';
import { inFlags } from './sentences.js';
import { say, warn } from './terminal.js';

/**
 * The rest of the package is loaded while ffmpeg starts.
 * @param {import('./run.js').Flags} flags
 */
async function run(flags) {
  const video = flags.video === undefined ? undefined : openVideo(flags.video, warn);
  try {
    await (await import('./run.js')).run(flags, video);
  } finally {
    video?.close();
  }
}

let file = '';
try {
  const flags = parseFlags(process.argv.slice(2), Boolean(process.stdin.isTTY));
  if (flags.files.length === 1) file = flags.files[0] === '-' ? 'standard input' : flags.files[0];
  if (flags.help) console.log(HELP);
  else if (flags.version)
    console.log(JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')).version);
  else await run(flags);
} catch (error) {
  const isOfFile = error instanceof TracksError;
  const where =
    isOfFile && error.file === 'tracks' && file
      ? `${error.code === 'unlike-files' ? 'Cannot read ' : ''}${file}: `
      : '';
  say(`permsphere: ${where}${isOfFile ? inFlags(error) : /** @type {Error} */ (error).message}`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}

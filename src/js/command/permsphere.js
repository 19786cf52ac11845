#!/usr/bin/env node
/** The package's command: a tracks file in, the same with identities out. */
import { readFileSync } from 'node:fs';
import { HELP, parseFlags, UsageError } from './flags.js';
import { run } from './run.js';
import { errorInFlags } from './sentences.js';
import { say } from './terminal.js';

let file = '';
try {
  const flags = parseFlags(process.argv.slice(2), Boolean(process.stdin.isTTY));
  if (flags.files.length === 1) file = flags.files[0] === '-' ? 'standard input' : flags.files[0];
  if (flags.help) console.log(HELP);
  else if (flags.version)
    console.log(JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')).version);
  else await run(flags);
} catch (error) {
  say(`permsphere: ${errorInFlags(/** @type {Error} */ (error), file)}`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}

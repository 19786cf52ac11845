#!/usr/bin/env node
/** The package's command: a tracks file in, the same with identities out. */
import { HELP, parseFlags, UsageError } from './flags.js';
import { run } from './run.js';
import { errorInFlags } from './sentences.js';
import { say } from './terminal.js';

/** @type {string[]} */
let files = [];
try {
  const flags = parseFlags(process.argv.slice(2), Boolean(process.stdin.isTTY));
  files = flags.each ? [] : flags.files;
  if (flags.help) console.log(HELP);
  else if (flags.version) console.log((await import('./report.js')).version);
  else if (flags.each) await (await import('./each/index.js')).runEach(flags);
  else await run(flags);
} catch (error) {
  say(`permsphere: ${errorInFlags(/** @type {Error} */ (error), files)}`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}

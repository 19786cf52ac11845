import { spawnSync } from 'node:child_process';
import { accessSync, constants, readdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The checkout. */
export const root = fileURLToPath(new URL('..', import.meta.url));

/** For processes that use no network. Node reads any extra certificates as it starts, which can triple the time that takes. */
export const OFFLINE = { NODE_EXTRA_CA_CERTS: '' };

/** @param {string} path */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * Where a command is on the PATH, if it is. On Windows its file has one of the endings in PATHEXT. No library can
 * do this, as it finds the npm that installs them.
 * @param {string} command
 */
export function which(command) {
  const { PATH = '', PATHEXT = '.COM;.EXE;.BAT;.CMD' } = process.env;
  const endings = process.platform === 'win32' ? PATHEXT.toLowerCase().split(';').filter(Boolean) : [''];
  return PATH.split(delimiter)
    .flatMap((folder) => endings.map((ending) => join(folder.replace(/^"(.*)"$/, '$1'), command + ending)))
    .find(isProgram);
}

/**
 * Runs a command in the checkout, and ends this process if it fails.
 * @param {string} command A name on the PATH, or the path of a program.
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} options
 */
function runWith(command, args, options) {
  const file = isAbsolute(command) ? command : (which(command) ?? command);
  // On Windows npm and emcmake are batch files. Those alone need a shell, which splits what is not quoted.
  const shell = process.platform === 'win32' && /\.(bat|cmd)$/i.test(file);
  const [program, ...rest] = shell ? [[file, ...args].map((word) => `"${word}"`).join(' ')] : [file, ...args];
  const { status, error, stdout } = spawnSync(program, rest, { cwd: root, shell, ...options });
  if (status === 0) return stdout;
  console.error(`\nFailed: ${command} ${args.join(' ').slice(0, 200)}${error ? ` (${error.message})` : ''}`);
  process.exit(status ?? 1);
}

/**
 * Runs a command in the checkout with its output shown, and ends this process if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env] Added to the environment.
 */
export function run(command, args, env = {}) {
  runWith(command, args, { stdio: 'inherit', env: { ...process.env, ...env } });
}

/**
 * As `run`, but returns what the command prints.
 * @param {string} command
 * @param {string[]} args
 */
export const printedBy = (command, args) => String(runWith(command, args, { stdio: ['ignore', 'pipe', 'inherit'] }));

/**
 * Builds a configured CMake folder on every core.
 * @param {string} folder
 * @param {Record<string, string>} [env]
 */
export function cmakeBuild(folder, env) {
  run('cmake', ['--build', folder, '--parallel', String(availableParallelism())], env);
}

/**
 * The files below a folder whose names match, in order, as paths from the checkout.
 * @param {string} folder
 * @param {RegExp} pattern
 */
export function filesIn(folder, pattern) {
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((path) => pattern.test(path))
    .sort();
}

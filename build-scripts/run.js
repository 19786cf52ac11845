import { spawnSync } from 'node:child_process';
import { accessSync, constants, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The checkout. */
export const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * Runs a command in the checkout with its output shown, and ends this process if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env] Added to the environment.
 */
export function run(command, args, env = {}) {
  const shell = process.platform === 'win32'; // There npm and emcmake are batch files.
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: 'inherit',
    shell,
    env: { ...process.env, ...env },
  });
  if (status === 0) return;
  console.error(`\nFailed: ${command} ${args.join(' ').slice(0, 200)}${error ? ` (${error.message})` : ''}`);
  process.exit(status ?? 1);
}

/**
 * Where a command is on the PATH, if it is.
 * @param {string} command
 */
export function which(command) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, command))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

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

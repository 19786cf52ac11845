import { existsSync } from 'node:fs';

/**
 * A roster is a file, or a list with commas.
 * @param {string | undefined} given
 * @returns {import('../mend/options.js').MendFile | undefined}
 */
export function rosterFrom(given) {
  const isList = given?.includes(',') && !/[/\\]|\.(?:txt|csv)$/.test(given) && !existsSync(given);
  return given && isList ? { name: given, bytes: given } : given;
}

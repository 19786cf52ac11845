import { getSystemErrorMap } from 'node:util';
import { TracksError } from '../../recording/error.js';

/**
 * Makes a handler that throws a system error again as a sentence, which starts with what was attempted.
 * @param {string} attempt
 * @returns {(error: NodeJS.ErrnoException) => never}
 */
export const explain = (attempt) => (error) => {
  if (error instanceof TracksError) throw error;
  throw new Error(`${attempt}: ${getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message}.`);
};

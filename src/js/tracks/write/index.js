import { checkChoice, checkLength, checkOptions } from '../../check.js';
import { reporter } from '../../progress.js';
import { checkNamedColumn, checkResult, checkTable } from '../recording.js';
import { writeCsv } from './csv.js';
import { writeMot } from './mot.js';

/** @typedef {{ identity: ArrayLike<number>, identities: string[], confidence: ArrayLike<number> }} Identities */

/**
 * @typedef {object} WriteSettings
 * @property {'csv' | 'mot'} [format] 'csv', the default, is the file's own rows and columns with `identity` and
 *   `identity_confidence` added. 'mot' is MOTChallenge text whose ids are the identities.
 */

/** @typedef {WriteSettings & import('../../progress.js').ProgressOptions} WriteOptions */

/**
 * Writes who was who, a line for each row of the table, in its order. `readTracks` reads the text back.
 * @param {import('../table.js').TracksTable} table
 * @param {Identities} result What `resolveIdentities` returned for it.
 * @param {WriteOptions} [options]
 * @returns {string}
 */
export function writeTracks(table, result, options = {}) {
  const { format = 'csv' } = checkOptions('options', options, ['format', 'onProgress', 'signal']);
  const write = checkChoice('format', format, ['csv', 'mot']) === 'csv' ? writeCsv : writeMot;
  const rows = checkTable(table);
  for (const field of /** @type {const} */ (['frame', 'x', 'y'])) checkLength(`table.${field}`, table[field], rows);
  checkNamedColumn(table, 'track');
  checkNamedColumn(table, 'label');
  checkResult(result, rows);
  checkLength('result.confidence', result.confidence, rows);

  const report = reporter(options);
  const text = write(table, result, report);
  report(1);
  return text;
}

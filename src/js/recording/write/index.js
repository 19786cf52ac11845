import { checkChoice, checkLength, checkOptions, wrongType } from '../../check.js';
import { reporter } from '../../progress.js';
import { TEXT_FORMATS } from '../formats/index.js';
import { refusal, sentenceOf, warning } from '../notices/index.js';
import { checkNamedColumn, checkResult, checkTable } from '../table.js';
import { writeCsv } from './csv.js';
import { writeMot } from './mot.js';
import { planMending } from './own.js';

/**
 * @typedef {{ identity: ArrayLike<number>, identities: string[], confidence: ArrayLike<number>, anonymous?: string[],
 *   ruledOut?: ArrayLike<number> }} Identities
 */

/**
 * @typedef {object} WriteSettings
 * @property {'csv' | 'mot' | 'own'} [format] 'csv', the default, is the file's own rows and columns with `identity` and
 *   `identity_confidence` added. 'mot' is MOTChallenge text whose ids are the identities. 'own' is the file in its own
 *   shape with the swaps undone, for the tool that it came from.
 * @property {(warning: string) => void} [onWarning] Called with a sentence for each thing that the format made it
 *   change or make up.
 * @property {(notice: import('../notices/index.js').Notice) => void} [onNotice] Called with the same as data.
 */

/** @typedef {{ report: (fraction: number) => void, warn: import('../notices/index.js').Warn,
 *   emit: (block: string) => void }} Listeners */

export const WRITERS = { csv: writeCsv, mot: writeMot };

/** @typedef {WriteSettings & import('../../progress.js').ProgressOptions} WriteOptions */

/**
 * Writes who was who, in the order of the table's rows. `readTracks` reads the text back.
 * @param {import('../table.js').TracksTable} table
 * @param {Identities} result What `resolveIdentities` returned for it.
 * @param {WriteOptions} [options]
 * @returns {string}
 */
export function writeTracks(table, result, options = {}) {
  const { format, report, warn } = checkWriting(table, result, options);
  /** @type {(string | Uint8Array)[]} */
  const blocks = [];
  const listeners = { report, warn, emit: (/** @type {string | Uint8Array} */ block) => void blocks.push(block) };
  if (format === 'own') {
    const { source, mending, finish } = planMending(table, result, listeners);
    const own = TEXT_FORMATS.find(({ name }) => name === source.format);
    if (!own || source.files.length > 1) {
      throw new RangeError(
        'format is "own", but the table is not of one text file; use saveTracks from permsphere/files',
      );
    }
    own.write(source, mending);
    finish();
  } else {
    WRITERS[format](table, result, listeners);
  }
  report(1);
  try {
    return blocks.join('');
  } catch {
    throw refusal('output-too-long');
  }
}

/**
 * Checks the arguments of writing, and gives what the options ask for.
 * @param {import('../table.js').TracksTable} table
 * @param {Identities} result
 * @param {WriteOptions} options
 */
export function checkWriting(table, result, options) {
  checkOptions('options', options, ['format', 'onWarning', 'onNotice', 'onProgress', 'signal']);
  const { format = 'csv', onWarning = () => {}, onNotice = () => {} } = options;
  checkChoice('format', format, ['csv', 'mot', 'own']);
  for (const [name, listener] of Object.entries({ onWarning, onNotice })) {
    if (typeof listener !== 'function') throw wrongType(name, listener, 'a function');
  }
  const rows = checkTable(table);
  for (const field of /** @type {const} */ (['frame', 'x', 'y'])) checkLength(`table.${field}`, table[field], rows);
  checkNamedColumn(table, 'track');
  checkNamedColumn(table, 'label');
  if (table.scene) checkNamedColumn(table, 'scene');
  checkResult(result, rows);
  checkLength('result.confidence', result.confidence, rows);
  /** @type {Listeners['warn']} */
  const warn = (code, facts) => {
    const notice = warning(code, facts);
    onNotice(notice);
    return onWarning(sentenceOf(notice));
  };
  return { format, warn, report: reporter(options) };
}

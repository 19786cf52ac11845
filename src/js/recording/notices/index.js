/** Errors and warnings about a file are raised as a code and its facts. Here they are put into words. */
import { TracksError } from '../error.js';
import { HDF5_REFUSALS } from './hdf5.js';
import { REFUSALS as TEXT_REFUSALS } from './refusals.js';
import { WARNINGS as READING_WARNINGS } from './warnings.js';
import { WRITING_WARNINGS } from './writing.js';

const REFUSALS = { ...TEXT_REFUSALS, ...HDF5_REFUSALS };
const WARNINGS = { ...READING_WARNINGS, ...WRITING_WARNINGS };

/**
 * The values that a notice speaks of. Any notice may have a `line`, a `file` ('tracks' or 'readings'), the `fileName`
 * if the recording is several files, and a `choice` of columns that it advises.
 * @typedef {Record<string, any>} Facts
 */

/**
 * @typedef {object} Advice
 * @property {string} text The start of a sentence, which goes on to say where columns are chosen.
 * @property {'columns' | 'readingColumns'} option
 * @property {Record<string, string | number | null>} [choice] The value for that option, where one is known.
 */

/**
 * An error or a warning as data.
 * @typedef {object} Notice
 * @property {string} code
 * @property {Facts} facts
 * @property {string} text What is the matter, in words that suit any program.
 * @property {Advice} [advice]
 */

/** @typedef {(facts: Facts) => string | [text: string, advice: string | undefined]} Wording */
/** @typedef {(code: keyof typeof WARNINGS, facts?: Facts) => unknown} Warn */

/**
 * @param {string} code
 * @param {Facts} facts
 * @param {Wording} wording
 * @param {string} [start]
 * @returns {Notice}
 */
function noticeOf(code, facts, wording, start = '') {
  const [text = '', advice] = [wording(facts)].flat();
  const file = facts.file === 'readings' ? 'the readings file' : facts.fileName;
  const option = facts.option ?? (facts.file === 'readings' ? 'readingColumns' : 'columns');
  return {
    code,
    facts,
    text: `${file ? `In ${file}: ` : ''}${start}${start ? text : text[0].toUpperCase() + text.slice(1)}`,
    ...(advice && { advice: { text: advice, option, ...(facts.choice && { choice: facts.choice }) } }),
  };
}

/**
 * The sentence of the API, which advises in terms of its options.
 * @param {Notice} notice
 */
export function sentenceOf({ text, advice }) {
  if (!advice) return text;
  const entries = Object.entries(advice.choice ?? {}).map(([role, column]) => `${role}: ${JSON.stringify(column)}`);
  return `${text} ${advice.text} with the ${advice.option} option${advice.choice ? `: { ${entries.join(', ')} }` : ''}.`;
}

/** @type {(...raised: Parameters<Warn>) => Notice} */
export const warning = (code, facts = {}) => noticeOf(code, facts, WARNINGS[code]);

/**
 * @param {keyof typeof REFUSALS} code
 * @param {Facts} [facts]
 */
export function refusal(code, facts = {}) {
  const [cause, wording] = REFUSALS[code];
  const notice = noticeOf(code, facts, wording, facts.line ? `Line ${facts.line}: ` : '');
  const error = new TracksError(cause, sentenceOf(notice));
  return Object.assign(error, notice, { line: facts.line || null, file: facts.file ?? 'tracks' });
}

/**
 * The same refusal, with what has become known since it was raised.
 * @param {TracksError} error
 * @param {Facts} facts
 */
export function withFacts(error, facts, columns = error.columns) {
  const code = /** @type {keyof typeof REFUSALS} */ (error.code);
  return Object.assign(refusal(code, { ...error.facts, ...facts }), { columns });
}

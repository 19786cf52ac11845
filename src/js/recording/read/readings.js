/** Readings: joining those of a second file, and tidying them. */
import { limits } from '../../limits.js';
import { orderFromExamples, swapFrameAndTrack } from '../guess/order.js';
import { refusal } from '../notices/index.js';
import { keysOf, RowIndex } from '../row-index.js';
import { columnOf } from '../source/roles.js';
import { inNaturalOrder } from '../text/names.js';
import { readValues } from './values.js';

/** @import { Warn } from '../notices/index.js' */
/** @import { TracksTable } from '../table.js' */
/** @import { Values } from './values.js' */

/**
 * Adds the readings of a second file to a table, by frame and track. Its other roles come along.
 * @param {TracksTable} table
 * @param {import('../source/index.js').Source} source
 * @param {Warn} warn
 * @param {(fraction: number) => void} report
 */
export function joinReadings(table, source, warn, report) {
  const hasScenes = columnOf(source.columns, 'scene') >= 0;
  const index = new RowIndex(table.frame, keysOf(table.track, hasScenes ? table.scene : null));
  for (let row = 0; row < table.rowCount; row++) {
    if (index.put(row) >= 0) throw refusal('readings-lack-scene');
  }
  const match = (/** @type {Values} */ values) => matchRows(table, index, values);
  const plain = source.isOrderOpen ? orderFromExamples(source) : 'kept';
  if (plain === 'swapped') swapFrameAndTrack(source);
  let best = match(readValues(source, (fraction) => report(plain ? fraction : fraction / 2)));
  if (!plain) {
    swapFrameAndTrack(source);
    const swapped = match(readValues(source, (fraction) => report((1 + fraction) / 2)));
    if (swapped.unmatched.length < best.unmatched.length) best = swapped;
    else swapFrameAndTrack(source);
    if (best !== swapped && best.unmatched.length === swapped.unmatched.length && best.matched > 0) {
      throw refusal('unknown-reading-order');
    }
  }

  const { values, rowOf, matched, unmatched } = best;
  const [time, own] = [table.columns ?? [], source.columns].map((columns) => columns[columnOf(columns, 'frame')].name);
  if (
    /frame/i.test(own) &&
    !/frame/i.test(time) &&
    values.frame.every(Number.isInteger) &&
    !table.frame.every(Number.isInteger)
  ) {
    const isWide = table.columns?.some(({ fromHeadings }) => fromHeadings);
    const remedy = isWide && { option: 'columns', choice: { frame: null } };
    if (unmatched.length > 0) throw refusal('frames-against-times', { column: time, ...remedy });
  }
  for (const raised of values.warnings) warn(...raised);
  if (unmatched.length > 0) {
    const [first] = unmatched;
    const facts = {
      track: values.track.names[values.track.codes[first]] ?? '-1',
      frame: values.frame[first],
      scene: values.scene?.names[values.scene.codes[first]],
      line: values.lines[first],
    };
    if (matched === 0) throw refusal('no-reading-matches', facts);
    warn('unmatched-readings', { ...facts, count: unmatched.length });
  }

  if (values.confidence) {
    table.confidence ??= new Float64Array(table.rowCount).fill(Number.NaN);
    for (let row = 0; row < values.rowCount; row++) {
      if (rowOf[row] >= 0 && values.label.codes[row] >= 0) table.confidence[rowOf[row]] = values.confidence[row];
    }
  }
  table.labels = mergeNames({ codes: table.label, names: table.labels }, values.label, best);
  if (values.group) {
    table.group ??= new Int32Array(table.rowCount).fill(-1);
    table.groups = mergeNames({ codes: table.group, names: table.groups ?? [] }, values.group, best);
  }
  if (values.truth) {
    table.truth ??= new Int32Array(table.rowCount).fill(-1);
    table.truths = mergeNames({ codes: table.truth, names: table.truths }, values.truth, best);
  }
}

/**
 * The table's row for each row of the readings, or -1.
 * @param {TracksTable} table
 * @param {RowIndex} index
 * @param {Values} values
 */
function matchRows(table, index, values) {
  const codeOfTrack = new Map(table.tracks.map((name, code) => [name, code]));
  const tableCodes = values.track.names.map((name) => codeOfTrack.get(name) ?? -1);
  const tracks = values.track.codes.map((code) => tableCodes[code] ?? codeOfTrack.get('-1') ?? -1);
  const sceneCodes = values.scene?.names.map((name) => (table.scenes?.length ? table.scenes.indexOf(name) : 0));
  const keys = keysOf(
    tracks,
    values.scene?.codes.map((code) => sceneCodes?.[code] ?? 0),
  );
  const rowOf = tracks.map((_, row) => index.find(values.frame[row], keys[row]));
  const unmatched = rowOf.map((_, row) => row).filter((row) => rowOf[row] < 0);
  return { values, rowOf, unmatched, matched: values.rowCount - unmatched.length };
}

/**
 * Writes the second file's names into the table's `codes`, and returns the names that those now stand for.
 * @param {Values['label']} target
 * @param {Values['label']} added
 * @param {ReturnType<typeof matchRows>} match
 */
function mergeNames({ codes, names }, added, { values, rowOf }) {
  const codeOfName = new Map(names.map((name, code) => [name, code]));
  for (let row = 0; row < values.rowCount; row++) {
    if (rowOf[row] < 0 || added.codes[row] < 0) continue;
    const name = added.names[added.codes[row]];
    const code = codeOfName.get(name) ?? codeOfName.size;
    codeOfName.set(name, code);
    const earlier = codes[rowOf[row]];
    if (earlier >= 0 && earlier !== code) {
      const track = values.track.names[values.track.codes[row]];
      const readings = [[...codeOfName.keys()][earlier], name];
      throw refusal('two-readings', { track, frame: values.frame[row], readings, line: values.lines[row] });
    }
    codes[rowOf[row]] = code;
  }
  return inNaturalOrder(codes, [...codeOfName.keys()]).names;
}

/**
 * Drops what turned out empty, and warns of columns that may not be what they were taken for.
 * @param {TracksTable} table
 * @param {Warn} warn
 */
export function tidyReadings(table, warn) {
  const { label, labels, confidence } = table;
  if (table.truths.length === 0) table.truth = null;
  const groups = table.groups?.length ?? 0;
  if (groups > limits.groups) warn('too-many-groups', { count: groups });
  if (groups === 0 || groups > limits.groups) Object.assign(table, { group: null, groups: [] });
  if (labels.length === 1 && table.tracks.length > 1 && !label.includes(-1)) warn('one-reading', { label: labels[0] });
  if (!confidence) return;
  if (confidence.some((value, row) => value > 0 && label[row] < 0)) warn('confidence-without-reading');
  for (let row = 0; row < table.rowCount; row++) {
    if (label[row] < 0) confidence[row] = Number.NaN;
  }
  if (confidence.every(Number.isNaN)) table.confidence = null;
}

/** Makes the table from the rows of a source. */
import { stage } from '../../progress.js';
import { projectToMetres } from '../geography.js';
import { assignClass } from '../guess/class-column.js';
import { readInEitherOrder } from '../guess/order.js';
import { refusal } from '../notices/index.js';
import { fingerprintOf } from '../review/saved.js';
import { boxIn, columnOf, columnsOf, positionsIn } from '../source/roles.js';
import { isUntracked } from '../text/names.js';
import { CLOCK } from '../text/times.js';
import { mergeRows } from './merge.js';
import { findPadding } from './padding.js';
import { nameUntracked } from './untracked.js';
import { readValues } from './values.js';

/** @import { Warn } from '../notices/index.js' */
/** @import { Source } from '../source/index.js' */
/** @import { Values } from './values.js' */

/** From so many rows on, a track for each of them is a sign of a row number. */
const FEWEST_NUMBERED = 6;
/** With more tracks than this share of the rows, the column is probably no track. */
const SINGLE_ROW_SHARE = 0.9;

/** A file may have been appended to itself, but where each row comes more often than this, its columns are wrong. */
const REPEATS_OF_NONSENSE = 3;

/** @param {Pick<Values, 'x' | 'y'>} values */
const isStill = ({ x, y }) => x.every((one, row) => one === x[0] && y[row] === y[0]);

/**
 * @param {Source} source
 * @param {import('../formats/index.js').Request} request
 * @param {(fraction: number) => void} report
 */
export function readSource(source, { choice, warn }, report) {
  assignClass(source.columns, choice);
  const read = (from = 0, to = 1) => readValues(source, stage(report, from, to));
  let values = asRows(source, source.isOrderOpen ? readInEitherOrder(source, read) : read());
  const { rows, former, formerNames } = source;
  const padding = findPadding(values, 'arrays' in rows || Boolean(rows.wide));
  if (padding.length > 0 || formerNames || former) {
    // Saved answers know their table by its fingerprint, which is that of the file as it was first read, padding and all.
    const table = former ? tableOf(former, asRows(former, readValues(former))) : tableOf(source, values);
    source.former = undefined;
    source.fingerprint = fingerprintOf({
      ...table,
      source: undefined,
      tracks: table.tracks.map((name) => formerNames?.[name] ?? name),
    });
  }
  if (padding.length > 0) {
    Object.assign(source, { padding, rowOf: undefined });
    values = asRows(source, read(1, 1));
    warn('padding', { values: padding });
  }
  for (const raised of values.warnings) warn(...raised);
  const isTrackChosen = Array.isArray(choice) || 'track' in choice;
  checkRows(source, values, isTrackChosen || source.columns.some(({ fromHeadings }) => fromHeadings), warn);
  return tableOf(source, values);
}

/**
 * The same values with one row for each track in each frame.
 * @param {Source} source
 * @param {Values} values
 */
function asRows(source, values) {
  if (values.rowCount === 0) throw refusal('no-rows');
  /** @type {Warn} */
  const warn = (...raised) => values.warnings.push(raised);
  const rows = mergeRows(source, { ...values, track: nameUntracked(source, values, warn) }, warn);
  const isIdle = isStill(values) || REPEATS_OF_NONSENSE * rows.rowCount < values.rowCount;
  if (source.isGuessed && values.rowCount >= FEWEST_NUMBERED && isIdle) throw refusal('no-motion');
  return rows;
}

/**
 * Refuses a track that only numbers the rows, and warns of what else looks wrong.
 * @param {Source} source
 * @param {Values} values
 * @param {boolean} isTrackKnown
 * @param {Warn} warn
 */
function checkRows({ columns }, { rowCount, frame, track, scene, lines, x, y }, isTrackKnown, warn) {
  const isLong = rowCount >= FEWEST_NUMBERED;
  const hasFrames = isLong && frame.some((time) => time !== frame[0]);
  const isNumbered = !isTrackKnown && !isUntracked(track.names[0]) && track.codes.every((code, row) => code === row);
  if (hasFrames && isNumbered) {
    throw refusal('row-numbers', { column: columns[columnOf(columns, 'track')].name });
  }
  const last = track.codes[rowCount - 1];
  if (/^(?:grand )?totals?:?$/i.test(track.names[last]) && track.codes.indexOf(last) === rowCount - 1) {
    throw refusal('totals-row', { line: lines[rowCount - 1] });
  }
  if (hasFrames && track.names.length > SINGLE_ROW_SHARE * rowCount && !isUntracked(track.names[last]))
    warn('single-rows');
  if (isLong && isStill({ x, y })) warn('one-position');
  if (scene && scene.names.length > 1) {
    const names = columnsOf(columns, 'scene').map((at) => columns[at].name);
    warn('scenes', { columns: names, count: scene.names.length, choice: { scene: null } });
  }
  const count = x.reduce((sum, one) => sum + Number(Number.isNaN(one)), 0);
  if (count > 0) warn('no-position', { line: lines[x.findIndex(Number.isNaN)], count });
  const isClock = CLOCK.test(columns[columnOf(columns, 'frame')].examples[0]);
  if (isClock && frame.some((time) => time < 3600) && frame.some((time) => time > 23 * 3600)) warn('midnight');
}

/**
 * @param {Source} source
 * @param {Values} values
 */
function tableOf(source, values) {
  const { columns, firstFrame, edges = [] } = source;
  const { rowCount, frame, track, scene, label, group, truth, confidence, points, partNames } = values;
  const scenes = scene?.names ?? [];
  const isGeographic = positionsIn(source.columns)[0][0] === 'latitude';
  const { x, y } = isGeographic ? projectToMetres(values.y, values.x) : values;
  return {
    rowCount,
    scene: scene && scenes.length > 1 ? scene.codes : null,
    scenes,
    frame,
    track: track.codes,
    tracks: track.names,
    x,
    y,
    width: values.width,
    height: values.height,
    isCentred: Boolean(values.width) && boxIn(columns)?.[0] === 'x',
    label: label.codes,
    labels: label.names,
    confidence,
    group: group?.codes ?? null,
    groups: group?.names ?? [],
    class: values.class?.codes ?? null,
    classes: values.class?.names ?? [],
    truth: truth?.codes ?? null,
    truths: truth?.names ?? [],
    pose: points ? { parts: partNames, edges, points } : null,
    ...(firstFrame !== undefined && { firstFrame }),
    columns,
    source,
  };
}

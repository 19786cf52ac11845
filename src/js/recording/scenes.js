/** A table may hold several plays, periods or videos. Nothing carries over from one to the next but the names. */
import { checkLength } from '../check.js';
import { stage } from '../progress.js';
import { indexIn } from '../tracking/roster.js';
import { appearanceOfRows } from './anonymous.js';
import { checkNamedColumn, checkPose } from './table.js';

/** @import { Member } from '../tracking/roster.js' */
/** @import { TrackColumns } from './table.js' */
/** @import { Resolution, ResolveSettings } from './resolve.js' */
/** @typedef {Omit<Resolution, 'warnings' | 'ruledOut'>} Answers */

/**
 * Each scene as a table of its own, with its rows in the whole. A label that no scene reads stays listed in all.
 * @param {TrackColumns} table
 * @returns {Generator<{ rows: number[], table: TrackColumns }>}
 */
export function* scenesOf(table) {
  /** @type {number[][]} */
  const rowsOf = [];
  checkNamedColumn(table, 'scene').forEach((scene, row) => {
    rowsOf[scene] ??= [];
    rowsOf[scene].push(row);
  });
  const read = new Set(checkNamedColumn(table, 'label'));
  const unread = [...table.labels.keys()].filter((label) => !read.has(label));
  const tracks = checkNamedColumn(table, 'track');
  const [parts, points] = checkPose(table);
  for (const rows of rowsOf.filter(Boolean)) {
    /** @param {'frame' | 'x' | 'y' | 'width' | 'height' | 'confidence'} name */
    const numbers = (name) => {
      const column = checkLength(`table.${name}`, table[name], table.rowCount);
      return rows.map((row) => column[row]);
    };
    /** @type {(column: ArrayLike<number>, names: string[], kept?: number[]) => [number[], string[]]} */
    const named = (column, names, kept = []) => {
      const used = [...new Set([...kept, ...rows.map((row) => column[row])])]
        .filter((code) => code >= 0)
        .sort((a, b) => a - b);
      const codes = new Map(used.map((code, place) => [code, place]));
      return [rows.map((row) => codes.get(column[row]) ?? -1), used.map((code) => names[code])];
    };
    const [track, trackNames] = named(tracks, table.tracks);
    const [label, labels] = named(table.label, table.labels, unread);
    const [group, groups] = table.group ? named(table.group, table.groups ?? []) : [];
    const [width, height, confidence] = /** @type {const} */ (['width', 'height', 'confidence']).map(
      (name) => table[name] && numbers(name),
    );
    const [kind, classes] = table.class ? named(table.class, table.classes ?? []) : [];
    const size = 2 * parts;
    const own = new Float32Array(size * rows.length).map(
      (_, at) => points[size * rows[Math.floor(at / size)] + (at % size)],
    );
    const places = {
      pose: table.pose && { parts: table.pose.parts, points: own },
      class: kind,
      classes,
      frame: numbers('frame'),
      x: numbers('x'),
      y: numbers('y'),
      width,
      height,
      isCentred: table.isCentred,
    };
    yield {
      rows,
      table: { rowCount: rows.length, ...places, track, tracks: trackNames, label, labels, confidence, group, groups },
    };
  }
}

/**
 * Resolves each scene as if it were a file of its own, and joins the answers.
 * @param {TrackColumns} table
 * @param {ResolveSettings} settings Its corrections have been checked.
 * @param {(fraction: number) => void} report
 * @param {(scene: TrackColumns, settings: ResolveSettings, report: (fraction: number) => void) => Answers} resolve
 * @returns {Answers}
 */
export function resolveApart(table, settings, report, resolve) {
  const corrections = Array.from(settings.corrections ?? []);
  const parts = [];
  let done = 0;
  for (const { rows, table: scene } of scenesOf(table)) {
    const own = corrections.filter(({ row }) => table.scene?.[row] === table.scene?.[rows[0]]);
    const progress = stage(report, done / table.rowCount, (done + rows.length) / table.rowCount);
    const answers = resolve(
      scene,
      {
        ...settings,
        corrections: own.map((one) => ({ ...one, row: rows.indexOf(one.row) })),
        appearance: appearanceOfRows(settings.appearance, table.rowCount, rows),
      },
      progress,
    );
    parts.push({ rows, answers });
    done += rows.length;
  }
  if (parts.length === 0) return resolve(table, settings, report);

  const given = corrections.map(({ identity }) => String(identity));
  const names = withNamesAlike(
    parts.map(({ answers }) => answers),
    given,
  );
  return joinScenes(
    table,
    parts.map(({ rows, answers }, at) => ({ rows, answers: { ...answers, identities: names[at] } })),
  );
}

/**
 * The names of each scene, with the group in front in all if one needs that.
 * @param {Pick<Answers, 'identities' | 'roster'>[]} casts
 * @param {string[]} given The names that stay as a person gave them.
 */
export function withNamesAlike(casts, given) {
  const isShared = casts.some(({ identities, roster }) => roster.some(({ label }, one) => label !== identities[one]));
  return casts.map(({ identities, roster }) =>
    roster.map(({ label, group }, one) =>
      isShared && group !== null && !given.includes(identities[one]) ? `${group} ${label}` : identities[one],
    ),
  );
}

/**
 * @param {TrackColumns} table
 * @param {{ rows: number[], answers: Answers }[]} parts
 * @returns {Answers}
 */
export function joinScenes(table, parts) {
  /** @type {Map<string, number>} */
  const names = new Map();
  /** @type {Member[]} */
  const roster = [];
  const [identity, confidence] = [new Int32Array(table.rowCount), new Float64Array(table.rowCount)];
  for (const { rows, answers } of parts) {
    const codes = answers.roster.map((member, one) => {
      const code = indexIn(names, answers.identities[one]);
      roster[code] ??= member;
      return code;
    });
    rows.forEach((row, at) => {
      identity[row] = codes[answers.identity[at]] ?? -1;
      confidence[row] = answers.confidence[at];
    });
  }
  const readings = parts.map(({ rows }) => rows.reduce((sum, row) => sum + Number(table.label[row] >= 0), 0));
  const bestRead = parts[readings.indexOf(readings.reduce((most, count) => Math.max(most, count)))].answers;
  const anonymous = bestRead.anonymous && {
    anonymous: [...new Set(parts.flatMap(({ answers }) => answers.anonymous ?? []))],
  };
  return { ...bestRead, ...anonymous, identities: [...names.keys()], roster, identity, confidence };
}

/** A copy of a result, on which edits are made just as they stand. No identity is ever put in two places at once. */
import { isMadeUp } from '../anonymous.js';
import { rowsInOrder } from '../clock.js';
import { firstUntold, isEdit } from './entries.js';

/** @import { Answers } from '../scenes.js' */
/** @import { Edit } from './edits.js' */
/** @import { Entry } from './entries.js' */
/** @typedef {{ first: number, last: number }} Span */

/** @typedef {ReturnType<typeof settingOf>} Setting */

/**
 * What all the edited results of a review have in common.
 * @param {import('../table.js').TrackColumns} table
 * @param {import('../anonymous.js').ObjectNames} objectNames
 */
export function settingOf(table, objectNames) {
  /** @type {Map<number | undefined, Int32Array>} */
  const scenes = new Map();
  /** @type {Map<number, string>} */
  const names = new Map();
  return {
    table,
    /** The rows of a row's scene, in the order of time. @param {number} row */
    sceneOf(row) {
      const own = table.scene?.[row];
      const rows = scenes.get(own) ?? rowsInOrder(table).filter((one) => table.scene?.[one] === own);
      scenes.set(own, rows);
      return rows;
    },
    /** A name for rows that an edit leaves with none. It stays the same. @param {number} first @param {string[]} taken */
    freshName(first, taken) {
      const earlier = names.get(first);
      const name = earlier === undefined || taken.includes(earlier) ? objectNames.next(new Set(taken)) : earlier;
      names.set(first, name);
      return name;
    },
  };
}

export class Labels {
  #setting;
  #unedited;
  /** The rows that edits have made nobody. @type {Set<number>} */
  removed = new Set();

  /**
   * @param {Setting} setting
   * @param {Answers} result
   * @param {Entry[]} entries Of the edits that the core has been told, only their removals are left to be made.
   */
  constructor(setting, result, entries) {
    this.#setting = setting;
    this.#unedited = result;
    this.table = setting.table;
    this.identity = result.identity.slice();
    this.confidence = result.confidence.slice();
    this.identities = [...result.identities];
    this.anonymous = result.anonymous;
    const untold = firstUntold(entries);
    for (const [at, entry] of entries.entries()) {
      if (!isEdit(entry)) continue;
      this.#remove(entry.edit.removed ?? [], entries.slice(at + 1, untold));
      if (at >= untold) this.#make(entry.row, entry.identity ?? '', entry.edit);
    }
  }

  /** @type {(row: number) => string | null} */
  nameOf = (row) => this.identities[this.identity[row]] ?? null;

  /** The name that the core has given a row. @type {(row: number) => string | null} */
  uneditedNameOf = (row) => this.#unedited.identities[this.#unedited.identity[row]] ?? null;

  /** @param {number} row */
  sceneOf(row) {
    return this.#setting.sceneOf(row);
  }

  /**
   * The rows that have a name in a row's scene, in order.
   * @param {string} name
   * @param {number} row
   */
  rowsOf(name, row) {
    const code = this.identities.indexOf(name);
    return code < 0 ? [] : [...this.sceneOf(row).filter((one) => this.identity[one] === code)];
  }

  /** @param {number[]} rows Of one scene. */
  spansOf(rows) {
    const wanted = new Set(rows);
    /** @type {Map<number, Span>} */
    const open = new Map();
    const spans = [];
    for (const row of rows.length > 0 ? this.sceneOf(rows[0]) : []) {
      const span = open.get(this.table.track[row]);
      if (!wanted.has(row)) open.delete(this.table.track[row]);
      else if (span) span.last = row;
      else open.set(this.table.track[row], spans[spans.push({ first: row, last: row }) - 1]);
    }
    return spans;
  }

  /** @param {Span[]} spans Of one scene. */
  rowsIn(spans) {
    const { track } = this.table;
    const lastOf = new Map(spans.map(({ first, last }) => [first, last]));
    /** The row at which the open span of each track ends. */
    const ends = new Map();
    const rows = [];
    for (const row of spans.length > 0 ? this.sceneOf(spans[0].first) : []) {
      if (lastOf.has(row)) ends.set(track[row], lastOf.get(row));
      if (ends.has(track[row])) rows.push(row);
      if (ends.get(track[row]) === row) ends.delete(track[row]);
    }
    return rows;
  }

  /**
   * The name that most rows of some spans have.
   * @param {Span[]} [spans]
   */
  usualName(spans = []) {
    const counts = new Int32Array(this.identities.length);
    for (const row of this.rowsIn(spans)) if (this.identity[row] >= 0) counts[this.identity[row]]++;
    const most = counts.reduce((one, other) => Math.max(one, other), 1);
    return /** @type {string | undefined} */ (this.identities[counts.indexOf(most)]);
  }

  /**
   * The edited result. It no longer lists an identity that the edits have emptied, unless that is on the roster.
   * @param {(name: string) => import('../../tracking/roster.js').Member} memberOf
   * @param {boolean} hasRoster
   * @returns {Answers}
   */
  result(memberOf, hasRoster) {
    const { identities: before, roster, anonymous } = this.#unedited;
    const [had, has] = [new Set(this.#unedited.identity), new Set(this.identity)];
    const madeUp = new Set([...(anonymous ?? []), ...this.identities.slice(before.length).filter(isMadeUp)]);
    const codes = [...this.identities.keys()].filter(
      (code) => has.has(code) || (code < before.length && !madeUp.has(before[code]) && (hasRoster || !had.has(code))),
    );
    const places = new Map(codes.map((code, place) => [code, place]));
    const identities = codes.map((code) => this.identities[code]);
    return {
      ...this.#unedited,
      identity: this.identity.map((code) => places.get(code) ?? -1),
      confidence: this.confidence,
      identities,
      roster: codes.map((code) => roster[code] ?? memberOf(this.identities[code])),
      ...(anonymous && { anonymous: identities.filter((name) => madeUp.has(name)) }),
    };
  }

  /**
   * @param {Iterable<number>} rows
   * @param {string} name
   */
  #give(rows, name) {
    if (!this.identities.includes(name)) this.identities.push(name);
    const code = this.identities.indexOf(name);
    for (const row of rows) this.identity[row] = code;
  }

  /**
   * @param {Span[]} spans
   * @param {Entry[]} later An answer that names a row brings its span back.
   */
  #remove(spans, later) {
    const { frame, track, scene } = this.table;
    const named = later.flatMap((one) => (isEdit(one) ? [] : [one, ...(one.also ?? [])])).filter((one) => one.identity);
    /** @type {(span: Span, row: number) => boolean} */
    const holds = ({ first, last }, row) =>
      track[row] === track[first] &&
      scene?.[row] === scene?.[first] &&
      frame[row] >= frame[first] &&
      frame[row] <= frame[last];
    for (const row of this.rowsIn(spans.filter((span) => !named.some((one) => holds(span, one.row))))) {
      [this.identity[row], this.confidence[row]] = [-1, 1];
      this.removed.add(row);
    }
  }

  /**
   * @param {number} row
   * @param {string} name
   * @param {Edit<number>} edit
   */
  #make(row, name, { kind, own, other, links }) {
    if (links) return this.#relink(row, links);
    if (!own) return;
    const { frame } = this.table;
    const [of, into] = [kind === 'revert' ? undefined : this.usualName(own), this.usualName(other) ?? name];
    if (of === into) return;
    const rows =
      kind === 'revert' ? this.rowsIn(own).filter((one) => this.identity[one] < 0) : this.rowsOf(of ?? '', row);
    // Only tracks that were mended again since the edit can have these conflicts.
    const holders = this.rowsOf(into, row);
    const isDisplaced = kind === 'rename' && holders.length > 0;
    if (isDisplaced) this.#give(holders, this.#setting.freshName(holders[0], this.identities));
    const taken = new Set(isDisplaced ? [] : holders.map((one) => frame[one]));
    const free = rows.filter((one) => !taken.has(frame[one]));
    this.#give(free, into);
    for (const one of kind === 'revert' ? free : []) {
      this.confidence[one] = 1;
      this.removed.delete(one);
    }
  }

  /**
   * Cuts each identity where a link leaves or enters it, and then names each piece after the row that it follows.
   * @param {number} anyRow Of their scene.
   * @param {NonNullable<Edit<number>['links']>} all
   */
  #relink(anyRow, all) {
    const { identity, table } = this;
    const links = all.filter(
      ({ row, after }) =>
        identity[row] >= 0 && (after === undefined || (identity[after] >= 0 && table.frame[after] < table.frame[row])),
    );
    if (links.every(({ row, after }) => after !== undefined && identity[row] === identity[after])) return;
    const linkTo = new Map(links.map((link) => [link.row, link]));
    const left = new Set(links.map(({ after }) => after));
    const codes = new Set(links.flatMap(({ row, after = row }) => [identity[row], identity[after]]));
    /** @type {Map<number, number[]>} The pieces, which grow as their rows are met, by the last row of each so far. */
    const byLast = new Map();
    /** @type {Map<number, number>} */
    const lastOf = new Map();
    /** @type {{ rows: number[], name?: string | null, isOwn: boolean }[]} */
    const pieces = [];
    for (const row of this.sceneOf(anyRow).filter((one) => codes.has(identity[one]))) {
      const [link, last] = [linkTo.get(row), lastOf.get(identity[row])];
      const after = (link ? link.after : left.has(last) ? undefined : last) ?? -1;
      const rows = byLast.get(after) ?? [];
      const isOwn = !link && last === undefined;
      if (rows.push(row) === 1) pieces.push({ rows, name: isOwn ? this.nameOf(row) : link?.name, isOwn });
      byLast.delete(after);
      byLast.set(row, rows);
      lastOf.set(identity[row], row);
    }
    for (const { rows } of pieces) for (const row of rows) identity[row] = -1;
    for (const { rows, name } of pieces.sort((one, other) => Number(other.isOwn) - Number(one.isOwn))) {
      const isFree = name && this.rowsOf(name, anyRow).length === 0;
      this.#give(rows, isFree ? name : this.#setting.freshName(rows[0], this.identities));
    }
  }
}

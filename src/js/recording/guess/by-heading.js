/** Gives roles to columns by their headings, as far as their values bear those out. */
import { refusal } from '../notices/index.js';
import { columnOf, columnsOf, isTextRole } from '../source/roles.js';
import { meaningOf } from '../text/headings.js';
import { namesPicture, numberInName, readName } from '../text/names.js';
import { assignPosition } from './position-columns.js';
import { assignConfidence, assignLabel } from './reading-columns.js';
import { assignScenes } from './scene-columns.js';

/** @import { Request } from '../formats/index.js' */
/** @import { Facts, Warn } from '../notices/index.js' */
/** @import { ColumnRole, TracksColumn } from '../table.js' */
/** @import { HeadingRole, Meaning } from '../text/headings.js' */
/** @import { Survey } from '../text/survey.js' */

/** With the frame, a column of tracks tells at least this share of the rows apart. */
const TRACK_DISTINCT_SHARE = 0.7;

/** @typedef {Meaning & { at: number }} Candidate */

/** The columns of a file while their roles are being worked out. */
export class Headed {
  /**
   * @param {TracksColumn[]} columns
   * @param {Set<ColumnRole>} chosen The roles that the user has settled.
   * @param {Survey} survey
   * @param {Request} request
   * @param {number[]} reserved Columns that the format has a use for, and that get no role.
   */
  constructor(columns, chosen, survey, { kind, warn }, reserved) {
    this.columns = columns;
    this.chosen = chosen;
    this.survey = survey;
    this.kind = kind;
    this.warn = warn;
    this.reserved = reserved;
    this.meanings = columns.flatMap(({ name }, at) => {
      const meaning = meaningOf(name);
      return meaning && !reserved.includes(at) ? [{ ...meaning, at }] : [];
    });
  }

  /**
   * The free columns whose headings suit a role, the best first; none if the user has settled it.
   * @param {HeadingRole} role
   */
  candidates(role) {
    if (role !== 'z' && this.chosen.has(role)) return [];
    return this.meanings
      .filter((one) => one.role === role && !this.columns[one.at].role)
      .sort((a, b) => a.rank - b.rank);
  }

  /** @param {number} at */
  name(at) {
    return this.columns[at].name;
  }

  /**
   * Warns of a doubt about a column, and offers to give it a role.
   * @param {Parameters<Warn>[0]} code
   * @param {ColumnRole} role
   * @param {number} at
   * @param {Facts} [facts]
   */
  offer(code, role, at, facts) {
    this.warn(code, { column: this.name(at), choice: { [role]: this.name(at) }, ...facts });
  }

  /**
   * Gives a role to the first of some candidates. A copy of a column is no rival to it.
   * @param {ColumnRole} role
   * @param {Candidate[]} candidates
   */
  give(role, [best, ...others]) {
    if (!best) return;
    this.columns[best.at].role = role;
    const textOf = (/** @type {number} */ at) => String(this.survey.values(at).map(readName));
    const next = others.find(({ at }) => textOf(at) !== textOf(best.at));
    if (!next) return;
    const both = { role, columns: [this.name(best.at), this.name(next.at)] };
    if (best.isExact && best.rank === next.rank) throw refusal('two-columns', { ...both, choice: { [role]: best.at } });
    if (isTextRole(role) ? next.isExact || !best.isExact || role === 'label' : best.rank === next.rank) {
      this.offer('first-of-two', role, next.at, both);
    }
  }

  /**
   * Gives a role to the best heading among the columns whose values are likely for it, or else possible. A heading
   * that is exactly the role's makes any values possible.
   * @param {ColumnRole} role
   * @param {(at: number) => boolean} isPossible
   * @param {(at: number) => boolean} [isLikely]
   */
  choose(role, isPossible, isLikely = () => true) {
    const possible = this.candidates(role).filter(({ at, isExact }) => isExact || isPossible(at));
    const likely = possible.filter(({ at }) => isPossible(at) && isLikely(at));
    this.give(role, likely.length > 0 ? likely : possible);
  }
}

/**
 * @param {TracksColumn[]} columns
 * @param {Set<ColumnRole>} chosen
 * @param {Survey} survey
 * @param {Request} request
 * @param {number[]} [reserved]
 */
export function assignByHeading(columns, chosen, survey, request, reserved = []) {
  const file = new Headed(columns, chosen, survey, request, reserved);
  const varies = (/** @type {number} */ at) => !survey.isConstant(at);
  file.choose(
    'frame',
    (at) => varies(at) && survey.values(at).some((cell) => /^-?[\d.]/.test(cell)) && survey.isFull(at),
  );
  const pictures = columns.findIndex(
    ({ role }, at) => (role === 'frame' || !role) && survey.mostly((cells) => namesPicture(cells[at] ?? '')),
  );
  if (pictures >= 0 && columnOf(columns, 'frame') < 0 && !chosen.has('frame')) columns[pictures].role = 'frame';
  const withFrame = (/** @type {number[]} */ scenes) => [
    ...columnsOf(columns, 'frame'),
    ...columnsOf(columns, 'scene'),
    ...scenes,
  ];
  let moment = withFrame(file.candidates('scene').map(({ at }) => at));
  const isName = (/** @type {number} */ at) => survey.holdsNames(at);
  const isAlone = () => survey.distinctShare(moment) === 1;
  file.choose(
    'track',
    (at) => isName(at) && survey.kinds(at) > 0 && (varies(at) || isAlone()),
    (at) => !survey.namesRows(at) && survey.distinctShare([...moment, at]) > TRACK_DISTINCT_SHARE,
  );
  const track = columnOf(columns, 'track');
  if (request.kind === 'tracks') assignPosition(file);
  if (track < 0) return;

  assignScenes(file, request.sceneHeadings);
  if (columns[pictures]?.role === 'frame' && columnOf(columns, 'scene') < 0) {
    const series = new Map(survey.filled(pictures).map((name) => [numberInName(name).stem, name]));
    if (series.size > 1)
      throw refusal('several-videos', { column: columns[pictures].name, names: [...series.values()].slice(0, 2) });
  }
  moment = withFrame([]);
  file.choose('truth', isName);
  // The team that has the ball is the same for everyone in a frame.
  file.choose(
    'group',
    (at) => isName(at) && (isAlone() || survey.distinctShare([...moment, at]) > survey.distinctShare(moment)),
  );
  assignLabel(file, moment);
  assignConfidence(file);
}

import { solveAssignment } from '../assignment.js';
import { checkNamedColumn, checkResult, checkTable } from './table.js';

/** @import { TrackColumns } from './table.js' */

/**
 * Splits the identities into sets that share no true object, as each set can then be matched by itself.
 * @param {Map<number, Map<number, number>>} shared The rows that each identity has of each true object.
 */
function* independentSets(shared) {
  /** @type {Map<number, number[]>} */
  const claimants = new Map();
  for (const [identity, counts] of shared) {
    for (const object of counts.keys()) claimants.set(object, [...(claimants.get(object) ?? []), identity]);
  }
  const left = new Set(shared.keys());
  for (const first of left) {
    const [identities, objects] = [new Set([first]), new Set()];
    for (const identity of identities) {
      left.delete(identity);
      for (const object of shared.get(identity)?.keys() ?? []) {
        if (!objects.has(object)) for (const other of claimants.get(object) ?? []) identities.add(other);
        objects.add(object);
      }
    }
    yield { identities: [...identities], objects: [...objects] };
  }
}

/**
 * Has each anonymous identity stand for a true object that no name in use does, one to one, so that the most rows are right.
 * @param {ArrayLike<number>} identity
 * @param {ArrayLike<number>} truth
 * @param {boolean[]} isAnonymous
 * @param {(number | undefined)[]} truthOf Of each identity. This fills it in.
 */
function matchAnonymous(identity, truth, isAnonymous, truthOf) {
  const named = new Set(Array.from(new Set(Array.prototype.values.call(identity)), (one) => truthOf[one]));
  /** @type {Map<number, Map<number, number>>} */
  const shared = new Map();
  for (let row = 0; row < truth.length; row++) {
    if (truth[row] < 0 || !isAnonymous[identity[row]] || named.has(truth[row])) continue;
    const counts = shared.get(identity[row]) ?? new Map();
    shared.set(identity[row], counts.set(truth[row], (counts.get(truth[row]) ?? 0) + 1));
  }
  for (const { identities, objects } of independentSets(shared)) {
    const counts = identities.map((one) => objects.map((object) => shared.get(one)?.get(object) ?? 0));
    solveAssignment(counts, { maximize: true }).columns.forEach((column, at) => {
      truthOf[identities[at]] = objects[column];
    });
  }
}

/**
 * Compares a result with the table's truth column. Each anonymous identity counts as the true object that suits it best.
 * @param {TrackColumns} table
 * @param {{ identity: ArrayLike<number>, identities: string[], anonymous?: string[] }} result What `resolveIdentities` returned.
 * @returns {{ error: number, scoredRows: number, wrong: Uint8Array }} `wrong` is 1 for each row that has a truth and
 *   is named otherwise or not at all. `error` is their share of the rows with a truth, or NaN if there are none.
 */
export function scoreIdentities(table, result) {
  const wrong = new Uint8Array(checkTable(table));
  const identity = checkResult(result, wrong.length);
  const names = result.identities;
  const truth = table.truth ? checkNamedColumn(table, 'truth') : [];
  const truthOfName = new Map(table.truths?.map((name, code) => [String(name), code]));
  const anonymous = new Set(result.anonymous);
  const truthOf = Array.from(names, (name) => (anonymous.has(name) ? undefined : truthOfName.get(String(name))));
  if (anonymous.size > 0)
    matchAnonymous(
      identity,
      truth,
      Array.from(names, (name) => anonymous.has(name)),
      truthOf,
    );
  let scoredRows = 0;
  let wrongRows = 0;
  for (let row = 0; row < truth.length; row++) {
    if (truth[row] < 0) continue;
    wrong[row] = Number(identity[row] < 0 || truthOf[identity[row]] !== truth[row]);
    wrongRows += wrong[row];
    scoredRows++;
  }
  return { error: wrongRows / scoredRows, scoredRows, wrong };
}

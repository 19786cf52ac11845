/** An anonymous identity keeps the name that most of its rows had at first, so that an answer renames no other. */
export class SteadyNames {
  #objectNames;
  /** The anonymous identity of each row before any answer, counted from 0. It is negative for the other rows. */
  #objectOf;
  /** The names of the anonymous identities that answers have split off. @type {string[]} */
  #spare = [];

  /**
   * @param {import('../anonymous.js').ObjectNames} objectNames
   * @param {Int32Array} identity Of each row, before any answer.
   * @param {number} names The identities that have names. After them come so many anonymous ones.
   * @param {number} count
   */
  constructor(objectNames, identity, names, count) {
    this.#objectNames = objectNames;
    this.#objectOf = identity.map((one) => one - names);
    this.first = Array.from({ length: count }, () => objectNames.next());
  }

  /**
   * The names of the anonymous identities of a later result.
   * @param {Int32Array} identity
   * @param {string[]} names Those of its other identities.
   * @param {number} count
   */
  after(identity, names, count) {
    const [before, { first }] = [this.#objectOf, this];
    /** For each identity now, its rows that each had at first. @type {Map<number, { rows: number }>[]} */
    const shared = Array.from({ length: count }, () => new Map());
    for (let row = 0; row < identity.length; row++) {
      if (before[row] < 0 || identity[row] < names.length) continue;
      const own = shared[identity[row] - names.length];
      const tally = own.get(before[row]);
      if (tally) tally.rows++;
      else own.set(before[row], { rows: 1 });
    }
    const pairs = shared.flatMap((own, object) =>
      [...own].map(([old, { rows }]) => ({ object, name: first[old], rows })),
    );
    const taken = new Set(names);
    /** @type {string[]} */
    const objects = [];
    for (const { object, name } of pairs.sort((a, b) => b.rows - a.rows)) {
      if (objects[object] !== undefined || taken.has(name)) continue;
      objects[object] = name;
      taken.add(name);
    }
    const spare = this.#spare.filter((name) => !taken.has(name));
    const fresh = () => this.#spare[this.#spare.push(this.#objectNames.next(taken)) - 1];
    return Array.from({ length: count }, (_, object) => objects[object] ?? spare.shift() ?? fresh());
  }
}

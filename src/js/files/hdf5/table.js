/** A table of named columns, in any of the ways in which SLEAP's writers have laid one out. */

/**
 * @typedef {object} Table
 * @property {string[]} names
 * @property {() => number} length
 * @property {(name: string) => import('./file.js').Series} column
 * @property {() => void} save Writes back the columns that were asked for.
 */

/**
 * It is a dataset of records, a matrix whose attribute names its columns, or a group with a dataset for each column.
 * Nothing is read until a column is asked for, so any group or dataset may be tried.
 * @param {import('./file.js').Hdf5File} file
 * @param {string} path
 * @returns {Table}
 */
export function tableAt(file, path) {
  /** @type {Map<string, import('./file.js').Dataset>} */
  const read = new Map();
  /** @param {string} at */
  function datasetAt(at) {
    const dataset = read.get(at) ?? file.dataset(at);
    read.set(at, dataset);
    return dataset;
  }
  const save = () => {
    for (const dataset of read.values()) file.save(dataset);
  };
  const type = file.typeOf(path);
  if (!type) {
    const names = file.names(path);
    const column = (/** @type {string} */ name) => datasetAt(`${path}/${name}`).along();
    return { names, length: () => [...read.values()][0].shape[0], column, save };
  }
  const fields = type.compound_type?.members.map(({ name }) => name);
  /** @type {string[]} */
  const names = fields ?? JSON.parse(file.attribute(path, 'field_names') ?? '[]');
  return {
    names,
    length: () => type.shape?.[0] ?? 0,
    column(name) {
      if (!names.includes(name)) throw new TypeError(`There is no column ${name}.`);
      return fields ? datasetAt(path).field(name) : datasetAt(path).along(0, [0, names.indexOf(name)]);
    },
    save,
  };
}

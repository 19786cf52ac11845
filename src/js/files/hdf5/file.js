/** An HDF5 file in memory, through h5wasm, which is loaded when the first one comes. Numbers are read as raw bytes. */
import { limits } from '../../limits.js';
import { TracksError } from '../../recording/error.js';
import { refusal } from '../../recording/notices/index.js';

/** @typedef {Awaited<typeof import('h5wasm').ready>} Library */
/** @typedef {import('h5wasm').Dataset['metadata']} Metadata */

/** The classes of HDF5's types. */
const [FLOAT, STRING, COMPOUND, ENUM, ARRAY] = [1, 3, 6, 8, 10];
const NUMBER_CLASSES = [0, FLOAT, ENUM];
/** Filters from this number on are plug-ins, such as Blosc, which the library lacks. */
const FIRST_PLUG_IN = 256;

/** @type {Promise<Library> | undefined} */
let loading;
let filesOpened = 0;

function loadLibrary() {
  loading ??= import('h5wasm').then(async ({ ready }) => {
    const library = await ready;
    library.activate_throwing_error_handler();
    return library;
  });
  loading.catch(() => {
    loading = undefined;
  });
  return loading;
}

/**
 * Refuses a file that is shorter than its superblock says.
 * @param {Uint8Array} bytes
 */
function checkLength(bytes) {
  // Where the address of the end stands in each version, if addresses have eight bytes.
  const [sizeAt, endAt] = [
    [13, 40],
    [13, 44],
  ][bytes[8]] ?? [9, 28];
  if (bytes.length < endAt + 8) throw refusal('cut-off-hdf5', { size: bytes.length });
  const expected = Number(new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(endAt, true));
  if (bytes[sizeAt] === 8 && expected > bytes.length) throw refusal('cut-off-hdf5', { size: bytes.length, expected });
}

/** Numbers that stand at even distances in the bytes of a dataset: a column, or a field of each record. */
export class Series {
  /**
   * @param {DataView} view
   * @param {Metadata} type
   * @param {number} offset In bytes, as is the stride.
   * @param {number} stride
   */
  constructor(view, type, offset, stride) {
    const kind = type.type === FLOAT ? 'Float' : type.signed ? 'Int' : 'Uint';
    const isBig = kind !== 'Float' && type.size === 8;
    const name = `${isBig ? 'Big' : ''}${kind}${8 * type.size}`;
    const [get, set] = ['get', 'set'].map((verb) => /** @type {any} */ (view)[verb + name]?.bind(view));
    if (!get || !NUMBER_CLASSES.includes(type.type)) throw new TypeError('These are no numbers.');
    const isLittleEndian = type.littleEndian || type.size === 1;
    /** @type {(index: number) => number} */
    this.get = (index) => Number(get(offset + index * stride, isLittleEndian));
    /** @type {(index: number, value: number) => void} */
    this.set = (index, value) => set(offset + index * stride, isBig ? BigInt(value || 0) : value, isLittleEndian);
  }
}

/** The whole of a dataset. Changes to it reach the file once it is saved. */
export class Dataset {
  /**
   * @param {string} path
   * @param {Metadata} type
   * @param {Uint8Array} bytes
   */
  constructor(path, type, bytes) {
    this.path = path;
    this.type = type;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    /** @type {number[]} */
    this.shape = type.shape ?? [];
    this.fields = type.type === COMPOUND ? (type.compound_type?.members ?? []) : [];
  }

  /**
   * The numbers along one axis.
   * @param {number} [axis]
   * @param {number[]} [place] The index along each other axis.
   */
  along(axis = 0, place = []) {
    const strideOf = (/** @type {number} */ at) =>
      this.shape.slice(at + 1).reduce((bytes, size) => bytes * size, this.type.size);
    const offset = place.reduce((sum, index, at) => sum + (at === axis ? 0 : index * strideOf(at)), 0);
    return new Series(this.view, this.type, offset, strideOf(axis));
  }

  /**
   * A field of each record, or one element of a field that is an array.
   * @param {string} name
   */
  field(name, element = 0) {
    const member = this.fields.find((one) => one.name === name);
    if (!member) throw new TypeError(`There is no field ${name}.`);
    const type = (member.type === ARRAY && member.array_type) || member;
    if ((element + 1) * type.size > member.size) throw new RangeError(`Field ${name} is too short.`);
    return new Series(this.view, type, member.offset + element * type.size, this.type.size);
  }
}

export class Hdf5File {
  #library;
  #id;
  #bytesRead = 0;

  /**
   * @param {Library} library
   * @param {bigint} id
   * @param {Uint8Array} bytes
   */
  constructor(library, id, bytes) {
    this.#library = library;
    this.#id = id;
    this.bytes = bytes;
    /** The dataset that was last asked for, which an error names. */
    this.path = '';
  }

  /**
   * What a group holds; nothing if it is no group.
   * @param {string} path
   * @returns {string[]}
   */
  names(path) {
    try {
      return this.#library.get_names(this.#id, path, false);
    } catch (error) {
      if (path === '/') throw error;
      return [];
    }
  }

  /**
   * What a dataset holds, and its shape; undefined for a group.
   * @param {string} path
   */
  typeOf(path) {
    this.path = path;
    const isDataset = this.#library.get_type(this.#id, path) === this.#library.H5G_DATASET;
    return isDataset ? this.#library.get_dataset_metadata(this.#id, path) : undefined;
  }

  /** @param {string} path */
  dataset(path) {
    this.path = path;
    const type = this.#library.get_dataset_metadata(this.#id, path);
    const plugIn = this.#library.get_dataset_filters(this.#id, path).find(({ id }) => id >= FIRST_PLUG_IN);
    if (plugIn) throw refusal('hdf5-compression', { filter: plugIn.name || String(plugIn.id) });
    if (type.vlen) throw new TypeError('These are no numbers.');
    return new Dataset(
      path,
      type,
      this.#fetch(type, (at) => this.#library.get_dataset_data(this.#id, path, null, null, null, at)),
    );
  }

  /**
   * Shortens a list that is stored in chunks to some of its entries.
   * @param {string} path
   * @param {number[]} entries
   */
  keepOnly(path, entries) {
    const type = this.#library.get_dataset_metadata(this.#id, path);
    const all = this.#fetch(type, (at) => this.#library.get_dataset_data(this.#id, path, null, null, null, at));
    this.#library.resize_dataset(this.#id, path, [BigInt(entries.length)]);
    const bytes = entries.flatMap((entry) => [...all.subarray(entry * type.size, (entry + 1) * type.size)]);
    this.save({ path, bytes: Uint8Array.from(bytes) });
  }

  /** @param {Pick<Dataset, 'path' | 'bytes'>} dataset */
  save({ path, bytes }) {
    this.#withMemory(bytes.length, (at) => {
      this.#library.HEAPU8.set(bytes, at);
      this.#library.set_dataset_data(this.#id, path, null, null, null, BigInt(at));
    });
  }

  /**
   * The texts of a dataset, or its numbers as texts.
   * @param {string} path
   */
  texts(path) {
    this.path = path;
    const type = this.#library.get_dataset_metadata(this.#id, path);
    if (type.type === STRING)
      return this.#texts(type, (at) => this.#library.get_dataset_data(this.#id, path, null, null, null, at));
    const numbers = new Series(this.dataset(path).view, type, 0, type.size);
    return Array.from({ length: type.total_size }, (_, at) => String(numbers.get(at)));
  }

  /**
   * The text of an attribute, or its number as a text; undefined if there is none.
   * @param {string} path
   * @param {string} name
   */
  attribute(path, name) {
    if (!this.#library.get_attribute_names(this.#id, path).includes(name)) return undefined;
    const type = this.#library.get_attribute_metadata(this.#id, path, name);
    if (type.type === FLOAT)
      return String(new Series(new DataView(this.attributeBytes(path, name).buffer), type, 0, 0).get(0));
    if (type.type !== STRING || !type.shape) return undefined;
    return this.#texts(type, (at) => this.#library.get_attribute_data(this.#id, path, name, at))[0];
  }

  /**
   * The bytes of an attribute of a fixed size.
   * @param {string} path
   * @param {string} name
   */
  attributeBytes(path, name) {
    const type = this.#library.get_attribute_metadata(this.#id, path, name);
    return this.#fetch(type, (at) => this.#library.get_attribute_data(this.#id, path, name, at));
  }

  /**
   * @param {Metadata} type
   * @param {(address: bigint) => void} read
   */
  #texts(type, read) {
    const bytes = this.#fetch(type, read);
    if (type.vlen) {
      return Array.from(new Uint32Array(bytes.buffer), (address) => {
        const text = this.#library.UTF8ToString(address);
        this.#library._free(address);
        return text;
      });
    }
    return Array.from({ length: type.total_size }, (_, at) => {
      const own = bytes.subarray(at * type.size, (at + 1) * type.size);
      return new TextDecoder().decode(own).split('\0')[0];
    });
  }

  /**
   * @param {Metadata} type
   * @param {(address: bigint) => void} read
   */
  #fetch({ shape, size }, read) {
    const length = (shape ?? [0]).reduce((bytes, count) => bytes * count, size);
    this.#bytesRead += length;
    if (this.#bytesRead > limits.fileBytes) throw refusal('unpacks-too-large');
    return this.#withMemory(length, (at) => {
      if (length > 0) read(BigInt(at));
      return this.#library.HEAPU8.slice(at, at + length);
    });
  }

  /**
   * @template Result
   * @param {number} length
   * @param {(address: number) => Result} use
   */
  #withMemory(length, use) {
    const address = this.#library._malloc(length + 1);
    if (address === 0) throw refusal('unpacks-too-large');
    try {
      return use(address);
    } finally {
      this.#library._free(address);
    }
  }
}

/**
 * Does some work on a file. Whatever the library or a format stumbles over is put down to damage.
 * @template Result
 * @param {() => Result} work
 * @param {Hdf5File} [file]
 */
export function orDamaged(work, file) {
  try {
    return work();
  } catch (error) {
    throw error instanceof TracksError ? error : refusal('damaged-hdf5', { path: file?.path, reason: String(error) });
  }
}

/**
 * Opens a file for the length of a call, and gives what that returns. If the file may be changed, its new bytes come too.
 * @template Result
 * @param {Uint8Array} bytes They are left as they are.
 * @param {{ isWritable: boolean }} access
 * @param {(file: Hdf5File) => Result} use
 */
export async function withHdf5(bytes, { isWritable }, use) {
  checkLength(bytes);
  const library = await loadLibrary();
  const path = `/file-${++filesOpened}.h5`;
  library.FS.writeFile(path, bytes);
  try {
    const id = orDamaged(() =>
      library.open(path, isWritable ? library.H5F_ACC_RDWR : library.H5F_ACC_RDONLY, false, -1, -1),
    );
    let result;
    try {
      result = use(new Hdf5File(library, id, bytes));
    } finally {
      library.close_file(id);
    }
    return { result, bytes: isWritable ? /** @type {Uint8Array} */ (library.FS.readFile(path)) : bytes };
  } finally {
    library.FS.unlink(path);
  }
}

import pickleparser from 'pickleparser';

/**
 * A text or a number of a pickle. The parser leaves Python's escapes in, and a NumPy string as the call that makes it
 * from its bytes in UTF-32.
 * @param {any} value
 * @returns {string}
 */
function textOf(value) {
  if (value?.__name__ === 'scalar') {
    const bytes = Uint8Array.from(textOf(value.args[1].args[0]), (letter) => letter.charCodeAt(0));
    return String.fromCodePoint(...new Uint32Array(bytes.buffer).filter(Boolean));
  }
  return String(value).replace(/\\(u\w{4}|U\w{8})/g, (_, code) => String.fromCodePoint(Number(`0x${code.slice(1)}`)));
}

/**
 * The names of a pandas table's columns, each with a text for each level. They are kept as a pickle, which is parsed
 * and never run. A name with no levels is empty.
 * @param {Uint8Array} pickle
 * @returns {string[][]}
 */
export const columnNamesIn = (pickle) =>
  /** @type {unknown[]} */ (new pickleparser.Parser().parse(pickle)).map((name) =>
    Array.isArray(name) ? name.map(textOf) : [],
  );

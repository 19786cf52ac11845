/** pandas keeps the names of a table's columns as a pickle of protocol 0. It is read as text: nothing in it is run. */

/** @param {string} text */
const unescaped = (text) =>
  text.replace(/\\(?:u([\da-f]{4})|U([\da-f]{8})|x([\da-f]{2}))/gi, (_, ...digits) =>
    String.fromCodePoint(Number.parseInt(digits[0] ?? digits[1] ?? digits[2], 16)),
  );

/**
 * What a call in a pickle stands for. Only NumPy's strings matter, which are made by two calls from their UTF-32 bytes.
 * @param {unknown} callee
 * @param {any[]} args
 */
function valueOfCall(callee, args) {
  if (callee === 'encode') return args[0];
  if (callee !== 'scalar' || typeof args[1] !== 'string') return null;
  const bytes = Uint8Array.from(args[1], (letter) => letter.charCodeAt(0));
  return String.fromCodePoint(...new Uint32Array(bytes.buffer).filter(Boolean));
}

/**
 * The lists, tuples, texts and numbers of a pickle. Tuples become arrays.
 * @param {string} text
 * @returns {any}
 */
export function readPickle(text) {
  /** @type {any[]} */
  const stack = [];
  /** @type {number[]} */
  const marks = [];
  const memo = new Map();
  let at = 0;
  const line = () => {
    const [from, to] = [at, text.indexOf('\n', at)];
    if (to < 0) throw new SyntaxError('The pickle is cut off.');
    at = to + 1;
    return text.slice(from, to);
  };
  const collect = () => stack.push(stack.splice(marks.pop() ?? 0));
  /** @type {Record<string, () => unknown>} */
  const operations = {
    '(': () => marks.push(stack.length),
    l: collect,
    t: collect,
    a: () => stack.at(-2).push(stack.pop()),
    p: () => memo.set(line(), stack.at(-1)),
    g: () => stack.push(memo.get(line())),
    V: () => stack.push(unescaped(line())),
    S: () => stack.push(unescaped(line().slice(1, -1))),
    I: () => stack.push(Number(line())),
    L: () => stack.push(Number.parseInt(line(), 10)),
    F: () => stack.push(Number(line())),
    N: () => stack.push(null),
    c: () => stack.push([line(), line()][1]),
    R: () => stack.push(valueOfCall(stack.splice(-2, 1)[0], stack.pop())),
    b: () => stack.pop(),
  };
  while (text[at] !== '.') {
    const operation = text[at++];
    if (!Object.hasOwn(operations, operation)) throw new SyntaxError('The pickle holds more than names.');
    operations[operation]();
  }
  return stack.pop();
}

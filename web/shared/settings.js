/**
 * One row of a figure's table of settings. The table drives the controls, the link and the checks on a link.
 * A boolean is a switch. A number is a slider if it has `stops` and a box if it has a `range` of whole numbers.
 * A string is a row of buttons if it has `options`; otherwise `accepts` checks it, given the settings above it.
 * @typedef {object} Setting
 * @property {boolean | number | string} default
 * @property {string} [label]
 * @property {number[]} [stops]
 * @property {boolean} [whole] Whether values between the stops must be whole numbers.
 * @property {(value: number) => string} [format]
 * @property {number[]} [range]
 * @property {Record<string, string>} [options]
 * @property {(text: string, values: any) => boolean} [accepts]
 */

/** @typedef {Record<string, Setting>} Table */

/**
 * @template {Table} T
 * @typedef {{ [Key in keyof T]: T[Key]['default'] }} Values
 */

/**
 * A figure's settings as they stand. Writing to `values` directly tells nobody, which suits a running clock.
 * @template {Table} T
 * @typedef {object} State
 * @property {Values<T>} values
 * @property {(changes: Partial<Values<T>>) => void} set
 * @property {(listener: (changed: string[]) => void) => void} onChange
 */

/**
 * A figure: `name` is its `data-figure` in the markup and its prefix in a link.
 * @typedef {{ name: string, settings: Table, mount(root: HTMLElement, state: State<any>): void }} Figure
 */

/** The setting that fixes every random draw of a figure. */
export const seed = { label: 'Seed', default: 1, range: [0, 999_999] };

/**
 * The default of each setting in a table.
 * @param {Table} table
 */
export function defaultsOf(table) {
  return Object.fromEntries(Object.entries(table).map(([key, setting]) => [key, setting.default]));
}

/**
 * The value that a text in a link stands for, or undefined if the setting does not allow it.
 * @param {Setting} setting
 * @param {string} text
 * @param {object} values The figure's settings so far.
 */
export function parseSetting(setting, text, values) {
  if (typeof setting.default === 'boolean') return text === '1' || text === '0' ? text === '1' : undefined;
  if (typeof setting.default === 'string') {
    const allowed = setting.options ? Object.hasOwn(setting.options, text) : setting.accepts?.(text, values);
    return allowed ? text : undefined;
  }
  const bounds = setting.stops ?? setting.range ?? [];
  const form = setting.range || setting.whole ? /^-?\d+$/ : /^\d+(\.\d+)?(e-\d+)?$/;
  const value = Number(text);
  return form.test(text) && value >= bounds[0] && value <= bounds[bounds.length - 1] ? value : undefined;
}

/**
 * Holds a figure's settings and tells listeners which of them have changed.
 * @param {Values<Table>} values
 * @returns {State<Table>}
 */
export function createState(values) {
  /** @type {((changed: string[]) => void)[]} */
  const listeners = [];
  return {
    values,
    set(changes) {
      const changed = Object.keys(changes).filter((key) => values[key] !== changes[key]);
      Object.assign(values, changes);
      if (changed.length) for (const listener of listeners) listener(changed);
    },
    onChange: (listener) => void listeners.push(listener),
  };
}

// A link is ?v=1, then figure.setting=value for any number of settings, then at most one of present=figure and
// embed=figure. Names, meanings and defaults are part of the version: links that people have stored rely on them.
import { defaultsOf, parseSetting } from '../shared/settings.js';

/** @import { Figure, Table, Values } from '../shared/settings.js' */

/** @typedef {{ mode: 'present' | 'embed', name: string }} Solo One figure, shown alone. */

const version = '1';

/**
 * Reads a link's query. What cannot be used keeps its default and is described in `problems`. Parameters that are
 * not ours, such as those that mail programs add, are passed over.
 * @param {string} search
 * @param {Figure[]} figures
 */
export function readLink(search, figures) {
  let query = new URLSearchParams(search);
  const problems = [];
  if ((query.get('v') ?? version) !== version) {
    problems.push(`v=${query.get('v')} (this page reads version ${version})`);
    query = new URLSearchParams();
  }
  const unused = new Set([...query.keys()].filter((key) => key.includes('.')));
  /** @type {Record<string, Values<Table>>} */
  const values = {};
  /** @type {Set<string>} */
  const named = new Set();
  for (const { name, settings } of figures) {
    values[name] = defaultsOf(settings);
    for (const [key, setting] of Object.entries(settings)) {
      const text = query.get(`${name}.${key}`);
      const value = text === null ? undefined : parseSetting(setting, text, values[name]);
      if (value === undefined) continue;
      values[name][key] = value;
      unused.delete(`${name}.${key}`);
      named.add(name);
    }
  }
  /** @type {Solo | undefined} */
  let solo;
  for (const mode of /** @type {const} */ (['present', 'embed'])) {
    const name = query.get(mode);
    if (name === null) continue;
    if (Object.hasOwn(values, name)) solo = { mode, name };
    else unused.add(mode);
  }
  for (const key of unused) problems.push(`${key}=${query.get(key)}`);
  return { values, named, solo, problems };
}

/**
 * The page's address, with every setting of the figures given.
 * @param {Record<string, Values<Table>>} values By the name of the figure.
 * @param {Solo} [solo]
 */
export function writeLink(values, solo) {
  const query = new URLSearchParams({ v: version });
  for (const [name, settings] of Object.entries(values)) {
    for (const [key, value] of Object.entries(settings)) {
      if (key === 'turn' && value === '') continue;
      query.set(`${name}.${key}`, String(typeof value === 'boolean' ? Number(value) : value));
    }
  }
  if (solo) query.set(solo.mode, solo.name);
  const url = new URL(location.href);
  url.search = query.toString();
  return url;
}

/** Keeps a reader's answers, roster and count in this browser, under the fingerprint of their tracks. The tracks themselves are not kept. */

/** @import { SavedReview } from 'permsphere/tracks' */

const prefix = 'permsphere:';
/** What this visit has kept, which serves even if the browser keeps nothing. @type {Map<string, string>} */
const memory = new Map();
let isLasting = true;

/** False once the browser has refused to keep something. */
export const keepsForLater = () => isLasting;

/**
 * @param {string} key
 * @param {unknown} value With undefined, the key is forgotten.
 */
export function keep(key, value) {
  const text = JSON.stringify(value ?? null);
  memory.set(key, text);
  try {
    if (value === undefined) localStorage.removeItem(prefix + key);
    else localStorage.setItem(prefix + key, text);
  } catch {
    isLasting = false;
  }
}

/**
 * @param {string} key
 * @returns {any}
 */
export function kept(key) {
  try {
    return JSON.parse((isLasting ? localStorage.getItem(prefix + key) : memory.get(key)) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

/** @param {SavedReview} saved */
export function keepAnswers(saved) {
  const { answers, identities, objectCount, tracks } = saved;
  keep(`answers:${tracks.fingerprint}`, answers.length > 0 || identities || objectCount ? saved : undefined);
  if (answers.length > 0) keep('latest', tracks.fingerprint);
}

/**
 * @param {string} [fingerprint] By default, that of the tracks that were last worked on.
 * @returns {SavedReview | undefined}
 */
export function keptAnswers(fingerprint = kept('latest')) {
  const saved = kept(`answers:${fingerprint}`);
  return saved?.tracks?.fingerprint === fingerprint && Array.isArray(saved?.answers) ? saved : undefined;
}

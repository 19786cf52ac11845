import Papa from 'papaparse';
import { readRoster } from 'permsphere/tracks';
import { find, show } from '../../shared/dom.js';
import { counted } from '../words.js';

/**
 * A roster as text that `readRoster` reads back.
 * @param {NonNullable<import('../work/job.js').Job['identities']>} members
 */
function rosterText(members) {
  const rows = Array.from(members, (one) => (typeof one === 'object' ? [one.label, one.group] : [one]));
  if (rows.some((row) => row.length > 1)) return Papa.unparse([['label', 'team'], ...rows], { newline: '\n' });
  return rows.some(([name]) => /[,;|"\t\n]/.test(String(name)))
    ? Papa.unparse(rows, { newline: '\n', quotes: true })
    : rows.join(', ');
}

/**
 * The names that were found, which the reader can mend and hand back as a roster.
 * @param {HTMLElement} root
 * @param {import('../session.js').Session} session
 * @returns {(shown: import('../session.js').Shown, isForced?: boolean) => void}
 */
export function createRoster(root, session) {
  const form = find(root, '.roster');
  const box = /** @type {HTMLTextAreaElement} */ (find(form, 'textarea'));
  const reset = find(form, '[type="reset"]');
  /** What was last put in the box, so that a result which comes meanwhile does not undo the reader's typing. */
  let filled = '';
  /** @type {import('../work/job.js').Job['identities']} */
  let typed;
  /** @type {import('../work/job.js').Tracks | undefined} */
  let tracks;

  /** @param {import('../work/job.js').Job['identities']} identities */
  function use(identities) {
    filled = box.value;
    typed = identities;
    session.change(() => ({ identities, model: undefined, transitionKappa: undefined }));
  }

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    try {
      use(box.value.trim() ? readRoster(box.value) : undefined);
    } catch (error) {
      box.setCustomValidity(/** @type {Error} */ (error).message);
      box.reportValidity();
    }
  });
  box.addEventListener('input', () => box.setCustomValidity(''));
  form.addEventListener('reset', (event) => {
    event.preventDefault();
    use(undefined);
  });

  return ({ job, outcome }, isForced) => {
    const madeUp = new Set(outcome.anonymous);
    const names = job.identities ?? outcome.identities.filter((name) => !madeUp.has(name));
    // The reader's own list stays as they typed it.
    if (isForced || job.input.tracks !== tracks || (box.value === filled && !(typed && job.identities === typed))) {
      box.value = filled = rosterText(names);
      box.setCustomValidity('');
    }
    tracks = job.input.tracks;
    reset.hidden = !job.identities;
    show(form, {
      roster: job.identities
        ? `Your roster has ${counted(names.length, 'name')}. Any other reading counts for the names that it resembles.`
        : `${names.length > 0 ? counted(names.length, 'name') : 'No name'} found. If you know better, type or paste the list.`,
    });
  };
}

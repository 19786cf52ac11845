import { limits } from 'permsphere';
import { find } from '../../shared/dom.js';

/**
 * The field in which the reader says how many objects there are.
 * @param {HTMLElement} root
 * @param {import('../session.js').Session} session
 * @returns {(shown: import('../session.js').Shown, isForced?: boolean) => void}
 */
export function createObjectCount(root, session) {
  const field = /** @type {HTMLInputElement} */ (find(root, '[name="objectCount"]'));
  field.max = String(limits.objects);
  /** What was last put in the field, so that a result which comes meanwhile does not undo the reader's typing. */
  let filled = '';

  field.addEventListener('change', () => {
    if (!field.reportValidity()) return;
    filled = field.value;
    session.change(() => ({ objectCount: field.value === '' ? undefined : field.valueAsNumber }));
  });

  return ({ job }, isForced) => {
    field.disabled = job.method !== 'smoothed';
    field.title = field.disabled ? 'Only our smoothed tracker can keep to a count.' : '';
    if (isForced || field.value === filled || document.activeElement !== field)
      field.value = filled = String(job.objectCount ?? '');
  };
}

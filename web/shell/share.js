import { element, find, findAll, show } from '../shared/dom.js';
import { writeLink } from './link.js';
import { titleOf } from './solo.js';

/** Wires up the share dialog, and returns the function that opens it for a figure. */
export function createShareDialog() {
  const dialog = /** @type {HTMLDialogElement} */ (find(document, '#share'));
  /** @param {string | undefined} name */
  const field = (name) => /** @type {HTMLInputElement} */ (find(dialog, `input[name="${name}"]`));

  for (const button of findAll(dialog, '[data-copy]')) {
    button.addEventListener('click', async () => {
      const input = field(button.dataset.copy);
      input.select();
      try {
        await navigator.clipboard.writeText(input.value);
        show(dialog, { copied: `The ${input.name} is copied.` });
      } catch {
        show(dialog, { copied: `The browser would not copy the ${input.name}. It is selected: copy it yourself.` });
      }
    });
  }
  const onThisMachine = location.protocol === 'file:' || /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
  find(dialog, '.local').hidden = !onThisMachine;

  /**
   * @param {HTMLElement} root
   * @param {import('../shared/settings.js').Values<any>} values
   */
  return (root, values) => {
    const name = String(root.dataset.figure);
    const link = writeLink({ [name]: values });
    link.hash = root.closest('section')?.id ?? '';
    const source = writeLink({ [name]: values }, { mode: 'embed', name });
    source.hash = '';
    const frame = { src: source.href, title: titleOf(root), width: '100%', height: 620, style: 'border:0' };
    field('link').value = link.href;
    field('snippet').value = element('iframe', frame).outerHTML;
    show(dialog, { copied: '' });
    dialog.showModal();
  };
}

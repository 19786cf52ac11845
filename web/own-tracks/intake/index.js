import { find, findAll } from '../../shared/dom.js';
import { download } from '../../shared/download.js';
import { aquariumFile } from '../footage/aquarium.js';
import { filesOfDrop } from './dropped.js';
import { sampleFile } from './sample.js';

/**
 * Calls back with the files that are picked in a file input, and returns the function that opens its dialog.
 * @param {HTMLElement} node
 * @param {(files: File[]) => void} onFiles
 */
export function filePicker(node, onFiles) {
  const input = /** @type {HTMLInputElement} */ (node);
  input.addEventListener('change', () => {
    const files = [...(input.files ?? [])];
    input.value = ''; // Or the same file, once mended, could not be picked again.
    if (files.length > 0) onFiles(files);
  });
  return () => input.click();
}

/**
 * The ways in which tracks arrive: picked, the sample, typed, or dropped or pasted anywhere on the page.
 * @param {HTMLElement} root
 * @param {(files: File[] | Promise<File[]>) => void} onFiles
 */
export function connectIntake(root, onFiles) {
  const onText = (/** @type {string} */ text) => onFiles([new File([text], 'pasted.csv')]);
  const pick = filePicker(find(root, '[data-file="tracks"]'), onFiles);
  for (const button of findAll(document, '[data-pick-tracks]')) button.addEventListener('click', pick);
  let makeSample = sampleFile;
  for (const [name, make] of Object.entries({ 'try-sample': aquariumFile, 'try-readings': sampleFile })) {
    find(root, `[data-do="${name}"]`).addEventListener('click', () => {
      makeSample = make;
      onFiles([make()]);
    });
  }
  find(root, '[data-do="save-sample"]').addEventListener('click', () => {
    const file = makeSample();
    download(file.name, file);
  });

  const form = find(root, '#own-paste');
  const rows = /** @type {HTMLTextAreaElement} */ (find(form, 'textarea'));
  const opener = find(root, '[data-do="paste"]');
  opener.addEventListener('click', () => {
    form.hidden = !form.hidden;
    opener.ariaExpanded = String(!form.hidden);
    rows.focus();
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    onText(rows.value);
  });

  // A presented or embedded figure hides this section, so there would be nothing to see.
  const isOpen = () => root.offsetParent !== null;
  document.addEventListener('paste', (event) => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const files = [...(event.clipboardData?.files ?? [])];
    const isTyping =
      event.target instanceof Element && event.target.matches('textarea, [type="text"], [type="number"]');
    if (!isOpen() || (isTyping && event.target !== rows)) return;
    // Cells copied from a spreadsheet come with a picture of them, so text goes first. Text too long for the box
    // to hold without a stall is opened at once.
    if (text.trim().includes('\n') && (!isTyping || text.length > 1e5)) onText(text);
    else if (files.length > 0 && !isTyping) onFiles(files);
    else return;
    event.preventDefault();
  });

  /** @param {boolean} isOver */
  const highlight = (isOver) => root.classList.toggle('dropping', isOver);
  document.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    highlight(true);
  });
  document.addEventListener('dragleave', (event) => event.relatedTarget || highlight(false));
  document.addEventListener('drop', (event) => {
    highlight(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    if (isOpen()) onFiles(filesOfDrop(event.dataTransfer));
  });
}

import { find, show } from '../../shared/dom.js';
import { readAnswers } from './paste.js';
import { areThings, problemWith, rankingOf, writeThings, writeVotes } from './poll.js';

const mostBytes = 2e6;
/** The first bytes of a zip archive, which a workbook is too. */
const zipStart = '80,75';

/** Spreadsheets save text as UTF-8, UTF-16 or Windows-1252. @param {Uint8Array} bytes */
function decode(bytes) {
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  return text.includes('\ufffd') ? new TextDecoder('windows-1252').decode(bytes) : text;
}

/**
 * The poll that a text makes, if it makes one, and a sentence on how it was read. One line names the things.
 * @param {string} text
 * @returns {{ poll?: { things: string, votes: string }, reading: string }}
 */
function readPoll(text) {
  if (!text.trim()) return { reading: '' };
  try {
    if (!/[\r\n]/.test(text.trim())) {
      const names = text
        .split(/[,;\t]/)
        .map((name) => name.trim())
        .filter(Boolean);
      return { poll: pollOf(names, []), reading: `A new poll of ${names.length} things, with no rankings yet.` };
    }
    const { things, orders, arePlaces, leftOut } = readAnswers(text);
    const ranking = rankingOf(orders[0]);
    const first = things.map((_, place) => things[ranking.indexOf(place)]).join(', then ');
    const more = leftOut.length > 4 ? `, and ${leftOut.length - 4} more` : '';
    return {
      poll: pollOf(things, orders),
      reading:
        `${orders.length} ${orders.length > 1 ? 'rankings' : 'ranking'}, read as ` +
        `${arePlaces ? 'the place of each thing, where 1 is the favourite' : 'things in order, the favourite first'}. ` +
        `The first is ${first}.${leftOut.length ? ` Left out: ${leftOut.slice(0, 4).join('; ')}${more}.` : ''}`,
    };
  } catch (error) {
    return { reading: /** @type {Error} */ (error).message };
  }
}

/**
 * @param {string[]} names
 * @param {string[]} orders
 */
function pollOf(names, orders) {
  const things = writeThings(names);
  if (!areThings(things)) throw new Error(problemWith(things.split('|')));
  return { things, votes: writeVotes(orders.map((order) => ({ order, count: 1 }))) };
}

/**
 * The dialog in which a teacher names the things to rank, or pastes or drops the answers. Returns what opens it.
 * @param {HTMLDialogElement} dialog
 * @param {(poll: { things: string, votes: string }) => void} use
 */
export function createOwnClass(dialog, use) {
  const box = /** @type {HTMLTextAreaElement} */ (find(dialog, 'textarea'));
  const button = /** @type {HTMLButtonElement} */ (find(dialog, '.primary'));
  function preview() {
    const { poll, reading } = readPoll(box.value);
    show(dialog, { reading });
    button.disabled = !poll;
    button.onclick = () => poll && use(poll);
  }
  box.addEventListener('input', preview);

  /** @param {File | undefined} file */
  async function load(file) {
    if (!file) return;
    dialog.showModal();
    const bytes = new Uint8Array(
      await file
        .slice(0, mostBytes + 1)
        .arrayBuffer()
        .catch(() => new ArrayBuffer(0)),
    );
    const isTable = bytes.length > 0 && bytes.length <= mostBytes && String(bytes.subarray(0, 2)) !== zipStart;
    box.value = isTable ? decode(bytes) : '';
    preview();
    if (!isTable)
      show(dialog, {
        reading: `${file.name} is not a CSV file of under ${mostBytes / 1e6} MB. Export the answers as CSV, and unpack any zip archive.`,
      });
  }
  const picker = /** @type {HTMLInputElement} */ (find(dialog, '[type="file"]'));
  find(dialog, '[data-action="choose-file"]').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => load(picker.files?.[0]).then(() => picker.form?.reset()));
  // Anywhere else on the page, a dropped file is taken for tracks.
  for (const type of /** @type {const} */ (['dragover', 'drop'])) {
    dialog.closest('section')?.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      document.querySelector('.dropping')?.classList.remove('dropping');
      if (type === 'drop') load(event.dataTransfer.files[0]);
    });
  }
  // What is typed here is not for presenter mode's keys.
  for (const type of ['keydown', 'click']) dialog.addEventListener(type, (event) => event.stopPropagation());
  return () => dialog.showModal();
}

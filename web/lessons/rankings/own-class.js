import { decode, readCells } from '#cells';
import { element, find, findAll, show } from '../../shared/dom.js';
import { problemIn, readColumns } from './answers.js';
import { areThings, problemWith, rankingOf, writeThings, writeVotes } from './poll.js';
import { columnsOf, findQuestions } from './questions.js';

/** @import { Table } from './answers.js' */
/** @typedef {{ poll?: { things: string, votes: string }, reading: string }} Outcome A sentence on how it was read, and any poll. */

const mostBytes = 2e6;

/**
 * @param {Table} table
 * @param {number[]} columns
 * @returns {Outcome}
 */
function readPoll(table, columns) {
  const read = readColumns(table, columns);
  const problem = problemIn(read);
  if (problem) return { reading: problem };
  const { things, orders, arePlaces, leftOut } = read;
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
  const [chooser, offers] = ['.columns', '.questions'].map((selector) => find(dialog, selector));
  /** @type {Table} */
  let table = [];
  const boxes = () => /** @type {HTMLInputElement[]} */ (findAll(chooser, 'input'));

  /** @param {() => Outcome} work */
  function attempt(work) {
    /** @type {Outcome} */
    let outcome;
    try {
      outcome = work();
    } catch (error) {
      outcome = { reading: /** @type {Error} */ (error).message };
    }
    const { poll, reading } = outcome;
    show(dialog, { reading });
    button.disabled = !poll;
    button.onclick = () => poll && use(poll);
  }

  /** @param {number[]} columns */
  function choose(columns) {
    for (const [column, one] of boxes().entries()) one.checked = columns.includes(column);
    const first = boxes()[columns[0]];
    if (first && !chooser.contains(document.activeElement)) find(chooser, 'div').scrollTop = first.offsetTop - 8;
    return columns.length > 0 ? readPoll(table, columns) : { reading: 'Tick the columns that hold the ranking.' };
  }

  /** One line names the things. More are a table, whose columns are shown. @returns {Outcome} */
  function readBox() {
    const text = box.value.trim();
    chooser.hidden = true;
    offers.replaceChildren();
    if (!/[\r\n]/.test(text)) {
      const names = text.split(/[,;\t]/).flatMap((name) => name.trim() || []);
      const reading = `A new poll of ${names.length} things, with no rankings yet.`;
      return text ? { poll: pollOf(names, []), reading } : { reading: '' };
    }
    table = readCells(box.value);
    const labels = columnsOf(table).map((column) =>
      element(
        'label',
        { class: 'toggle' },
        element('input', { type: 'checkbox' }),
        table[0].cells[column] || `Column ${column + 1}`,
      ),
    );
    find(chooser, 'div').replaceChildren(...labels);
    chooser.hidden = labels.length < 2;
    const { questions, isClear } = findQuestions(table);
    if (isClear) return choose(questions[0]);
    for (const columns of questions) {
      const onclick = () => attempt(() => choose(columns));
      offers.append(element('button', { type: 'button', onclick }, readColumns(table, columns).things.join(', ')));
    }
    if (questions.length > 1) return { reading: 'There are several rankings here. Which is to be shown?' };
    if (questions.length > 0)
      return { reading: 'It is unclear which columns hold the ranking. Choose this one, or tick them.' };
    return {
      reading: 'No rankings were found. Each row needs the same three to ten things, or all their places from 1.',
    };
  }
  box.addEventListener('input', () => attempt(readBox));
  chooser.addEventListener('change', () =>
    attempt(() => choose([...boxes().keys()].filter((column) => boxes()[column].checked))),
  );

  /** @param {File | undefined} file */
  async function load(file) {
    if (!file) return;
    dialog.showModal();
    const bytes = file.size > mostBytes ? undefined : await file.arrayBuffer().catch(() => undefined);
    try {
      box.value = bytes ? decode(bytes).text : '';
    } catch {
      box.value = '';
    }
    attempt(readBox);
    const advice = 'Export the answers as CSV, and unpack any zip archive.';
    if (!box.value)
      show(dialog, { reading: `${file.name} is not a CSV file of under ${mostBytes / 1e6} MB. ${advice}` });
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

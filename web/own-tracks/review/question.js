import { element, find, findAll, show } from '../../shared/dom.js';
import { percent } from '../../shared/format.js';
import { counted, rowName, shortName } from '../words.js';
import { card, mostCards } from './cards.js';
import { adviceOn, refusalInWords, replyInWords } from './words.js';

/** @import { Shown } from '../session.js' */

/** The keys of the first guesses. Where names are numbers there are none, as the key 2 must not mean number 7. */
const guessKeys = '123456789';

/**
 * A name for someone new: that of the track if it is a word, and otherwise the first letter that is free.
 * @param {string} track
 * @param {Set<string | null>} taken
 */
function freshName(track, taken) {
  if (/\p{L}/u.test(track) && !/^untracked /.test(track) && !taken.has(track)) return track;
  for (let count = 0; ; count++) {
    const name = String.fromCharCode(65 + (count % 26)) + (count < 26 ? '' : Math.floor(count / 26) + 1);
    if (!taken.has(name)) return name;
  }
}

/**
 * Every name that the row in question could be given, the likeliest first, each with a row that shows it.
 * @param {Shown} shown
 */
function namesFor({ replay, asking: { question, answers }, outcome }) {
  const distance = (/** @type {number} */ row) => Math.abs(replay.step[row] - replay.step[question?.row ?? 0]);
  const shownBy = new Map(outcome.summaries.map(({ name, clearRow }) => [name, clearRow]));
  // Of the rows that were given a name, the nearest in time looks most as it does now.
  for (const { row, identity } of answers.toSorted((a, b) => distance(b.row) - distance(a.row))) {
    if (identity && outcome.identities[outcome.identity[row]] === identity) shownBy.set(identity, row);
  }
  const guesses = new Map(
    (question?.guesses ?? []).flatMap((guess) => (guess.identity === null ? [] : [[guess.identity, guess]])),
  );
  const madeUp = new Set(outcome.anonymous);
  // Names from other scenes come last.
  const others = replay.scenes.length > 1 ? outcome.identities.filter((name) => !madeUp.has(name)) : [];
  /** A guess is never shown by the very row in question. @param {string} name */
  const rowShowing = (name) => {
    const row = guesses.get(name)?.example ?? shownBy.get(name);
    if (row === undefined || row !== question?.row) return row;
    const own = replay.rows.filter((one) => outcome.identity[one] === outcome.identity[row] && one !== row);
    const [early, late] = [own[own.length >> 3], own[own.length - 1 - (own.length >> 3)]];
    return distance(early) > distance(late) ? early : late;
  };
  return Array.from(new Set([...guesses.keys(), ...others]), (name) => ({
    name,
    probability: guesses.get(name)?.probability ?? 0,
    example: guesses.get(name)?.example,
    row: rowShowing(name),
  }));
}

/**
 * The question, and the buttons that answer it.
 * @param {HTMLElement} root
 * @param {import('../state.js').State} state
 * @param {import('../session.js').Session} session
 * @param {{ viewer: import('../viewer/index.js').Viewer, identities: import('./identities.js').Identities }} views
 */
export function createQuestion(root, state, session, { viewer, identities }) {
  const panel = find(root, '.ask');
  const form = find(panel, '.naming');
  const nameBox = /** @type {HTMLInputElement} */ (find(form, 'input'));
  const button = (/** @type {string} */ name) => /** @type {HTMLButtonElement} */ (find(panel, `[data-do="${name}"]`));
  /** @type {ReturnType<typeof namesFor>} */
  let names = [];
  /** The identity that the row is compared with. @type {(typeof names)[0] | undefined} */
  let partner;
  let fresh = '';
  /** The question that has been answered. A second answer to it would be a slip of the hand. @type {unknown} */
  let answered;

  /** @param {import('../work/job.js').Action} action */
  async function send(action) {
    const asking = state.now.shown?.asking;
    if (!asking || answered === asking) return;
    answered = asking;
    viewer.endLoop();
    nameBox.value = '';
    // The button that was pressed may be about to go.
    panel.focus({ preventScroll: true });
    await session.act({ row: asking.question?.row, isPicked: asking.isPicked, ...action });
    if (answered === asking) answered = undefined;
  }

  /** @param {string} name */
  function choose(name) {
    const { pendingEdit } = state.now;
    if (!pendingEdit) return send({ answer: name });
    panel.focus({ preventScroll: true });
    nameBox.value = '';
    identities.edit(pendingEdit, name);
  }

  function labelNameButton() {
    const { pendingEdit } = state.now;
    const text = nameBox.value.trim() ? 'Name it' : `Someone new: ${fresh}`;
    find(form, 'button').textContent = pendingEdit ? pendingEdit[0].toUpperCase() + pendingEdit.slice(1) : text;
  }

  nameBox.addEventListener('input', labelNameButton);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const typed = nameBox.value.trim();
    const all = names.map(({ name }) => name);
    // 11 is short for #11, unless names are numbers or one is being given.
    const isShort = state.now.pendingEdit !== 'rename' && !all.some((name) => /^\d+$/.test(name));
    const known = all.filter((name) =>
      [name, shortName(name), isShort ? name.replace(/^object-/, '') : name].some(
        (one) => one.toLowerCase() === typed.toLowerCase(),
      ),
    );
    const name = (known.includes(typed) ? typed : (known[0] ?? typed)) || (state.now.pendingEdit ? '' : fresh);
    if (name) choose(name);
  });
  for (const [name, act] of Object.entries({
    same: () => send({ answer: partner?.name }),
    different: () => send({ not: partner?.name }),
    nobody: () => send({ answer: null }),
    skip: () => send({ skip: true, isPicked: false }),
    undo: () => send({ undo: true, row: undefined }),
    redo: () => send({ redo: true, row: undefined }),
    next: () => send({ row: undefined, isPicked: false }),
    'cancel-edit': () => (state.now.pendingEdit ? state.update({ pendingEdit: undefined }) : send({})),
    'merge-anyway'() {
      const { code, facts } = state.now.shown?.asking.refusal ?? {};
      send({ edit: 'merge', answer: facts?.name, ...(code === 'overlap' && { removesOverlap: true }) });
    },
    'show-question': () => viewer.goTo(state.now.shown?.asking.question?.row ?? -1, false),
    'show-partner': () => viewer.goTo(partner?.row ?? -1, false),
  })) {
    button(name).addEventListener('click', act);
  }

  /** @param {Shown} shown */
  function showPictures({ replay, asking: { question } }) {
    const { portraits } = state.now;
    const pictureOf = (/** @type {number | undefined} */ row, /** @type {string} */ label) =>
      row !== undefined && portraits?.has(row) ? [portraits.canvasOf(row, label)] : [];
    find(panel, '.partner .picture').replaceChildren(...pictureOf(partner?.row, `${partner?.name}, close up`));
    find(panel, '.subject .picture').replaceChildren(...pictureOf(question?.row, 'The object in question, close up'));
    show(root, {
      asked: question ? rowName(replay, question.row) : '',
      partner:
        partner?.row === undefined
          ? ''
          : `${shortName(partner.name)}, ${rowName(replay, partner.row).split(', track')[0]}`,
    });
  }

  /** @param {string | undefined} own The identity that an edit is of, which is not offered. */
  function showGuesses(own) {
    const hasKeys = !names.some(({ name }) => /^\d/.test(name));
    const offered = names.filter(({ name }) => name !== own).slice(0, mostCards);
    const cards = offered.map(({ name, row, probability }, place) => {
      const chance = element('small', {}, own === undefined ? percent(probability) : '');
      const node = card(state, { name, row, onclick: () => choose(name) }, chance);
      if (hasKeys && place < guessKeys.length) node.ariaKeyShortcuts = node.dataset.key = guessKeys[place];
      return node;
    });
    find(panel, '.guesses').replaceChildren(...cards);
    find(panel, '.guesses').scrollTo(0, 0);
    find(panel, 'datalist').replaceChildren(...offered.map(({ name }) => element('option', { value: name })));
  }

  /** @param {Shown} shown */
  function render(shown) {
    const { portraits, pendingEdit } = state.now;
    const { replay, asking, outcome, job } = shown;
    const { question, answers, expectedError, isPicked } = asking;
    const own = pendingEdit && shortName(outcome.identities[outcome.identity[question?.row ?? -1]] ?? '');
    names = question ? namesFor(shown) : [];
    // With a roster the reader knows the names, and one of those says more than "the same" does.
    const canCompare = question && !isPicked && !pendingEdit && !job.identities && portraits?.has(question.row);
    partner = names.find(
      ({ example, probability }) =>
        canCompare && example !== undefined && example !== question.row && probability > 0 && portraits?.has(example),
    );
    const refusal = refusalInWords(shown);
    button('merge-anyway').textContent = refusal?.button ?? '';
    panel.dataset.mode = pendingEdit ?? (refusal?.title ? 'confirm' : partner ? 'pair' : question ? 'who' : 'done');
    for (const node of findAll(panel, '[data-modes]'))
      node.hidden = !node.dataset.modes?.split(' ').includes(panel.dataset.mode);
    showPictures(shown);
    showGuesses(pendingEdit && outcome.identities[outcome.identity[question?.row ?? -1]]);

    const taken = new Set([...outcome.identities, ...names.map(({ name }) => name)]);
    fresh = question ? freshName(replay.tracks[replay.track[question.row]], taken) : '';
    labelNameButton();
    const unknown = 1 - (question?.guesses.reduce((sum, { probability }) => sum + probability, 0) ?? 1);
    find(form, 'button').classList.toggle('primary', Boolean(pendingEdit) || (unknown > 0.5 && !partner));
    button('next').hidden = !isPicked || Boolean(pendingEdit ?? refusal?.title);
    button('skip').hidden ||= isPicked;
    button('undo').disabled = answers.length === 0;
    button('redo').disabled = !session.canRedo();
    find(panel, '.reply').classList.toggle('conflict', Boolean(asking.refusal || asking.reply?.contradicts.length));
    const titles = {
      pair: 'Are these the same?',
      who: 'Who is this?',
      done: 'Nothing is left to ask',
      confirm: refusal?.title ?? '',
      rename: `What is ${own} to be called?`,
      merge: `Who is ${own} the same as?`,
      swap: `Who does ${own} swap with from here on?`,
    };
    show(root, {
      question: titles[/** @type {keyof titles} */ (panel.dataset.mode)],
      advice: pendingEdit ? '' : adviceOn(asking, Boolean(question && portraits && !portraits.has(question.row))),
      reply: pendingEdit ? '' : (refusal?.text ?? replyInWords(shown)),
      expected: percent(expectedError, expectedError < 0.1 ? 1 : 0),
      after: answers.length > 0 ? `after ${counted(answers.length, 'answer')}` : '',
    });
  }

  state.watch(({ shown, portraits, pendingEdit }) => [shown, portraits, pendingEdit], render);
  state.watch(
    ({ shown }) => [shown?.asking.refusal],
    ({ asking }) => asking.refusal && panel.scrollIntoView({ block: 'nearest' }),
  );
  state.watch(
    (now) => [now.pendingEdit],
    () => {
      const { pendingEdit } = state.now;
      if (pendingEdit) (pendingEdit === 'rename' ? nameBox : panel).focus();
    },
  );
}

import { createBeliefMatrix } from '../shared/belief-matrix.js';
import { transport } from '../shared/controls.js';
import { element, find, show } from '../shared/dom.js';
import { frameLoop } from '../shared/loop.js';
import { reducedMotion } from '../shared/theme.js';
import { createField, rowsAt } from './field.js';
import { createTimeline } from './timeline.js';
import { momentName } from './words.js';

/** @import { Moment } from './field.js' */
/** @import { Shown } from './session.js' */

/** With more identities than this, the matrix has a column only for those in the frame. */
const mostColumns = 60;

/**
 * The confidence of each track in view, in the column of its identity.
 * @param {Shown['outcome']} outcome
 * @param {number[]} inView Their rows.
 */
function confidenceMatrix({ identity, identities, confidence }, inView) {
  const rows = inView.slice(0, 300);
  const listed = identities.length > mostColumns ? rows.map((row) => identity[row]) : identities.keys();
  const columns = [...new Set(listed)].filter((one) => one >= 0).sort((a, b) => a - b);
  const values = new Float32Array(rows.length * columns.length);
  rows.forEach((row, at) => {
    const column = columns.indexOf(identity[row]);
    // The heat map shows the root of a value. A method with no confidence shows just its choice.
    if (column >= 0) values[at * columns.length + column] = Number.isNaN(confidence[row]) ? 1 : confidence[row] ** 2;
  });
  return { rows: rows.length, columns: columns.length, values };
}

/**
 * Plays a result: the field, the matrix, the scrubber and the timeline.
 * @param {HTMLElement} root
 * @param {(moment: Moment) => void} onRest Called with each moment at which the replay stands still.
 */
export function createReplay(root, onRest) {
  /** @type {Shown | undefined} */
  let shown;
  let time = 0;
  let track = -1;
  let playing = false;
  const lastStep = () => (shown ? shown.recording.times.length - 1 : 0);

  const showField = createField(find(root, '.field-stage'), goToRow);
  const showMatrix = createBeliefMatrix(find(root, '.matrix'));
  const timeline = createTimeline(find(root, '.timeline'), goToRow);
  const buttons = transport({ play, step: () => seek(Math.ceil(time) + 1), reset: () => seek(0) });
  const oninput = () => seek(scrubber.valueAsNumber);
  const scrubber = element('input', { type: 'range', min: 0, 'aria-label': 'Frame', oninput });
  find(root, '.playback').prepend(buttons.node, element('div', { class: 'slider scrubber' }, scrubber));

  const wake = frameLoop(root, (seconds) => {
    if (!playing) return false;
    // About half a minute for a recording, within what the eye can follow.
    time = Math.min(lastStep(), time + seconds * Math.min(Math.max(lastStep() / 30, 5), 30));
    playing = time < lastStep();
    draw();
    return playing;
  });

  function draw() {
    if (!shown) return;
    const { recording, outcome } = shown;
    const step = Math.ceil(time);
    const moment = { ...shown, time, step, track };
    const rows = rowsAt(recording, step);
    const frame = momentName(recording, step);
    showField(moment);
    showMatrix(confidenceMatrix(outcome, rows));
    timeline.seek((time + 0.5) / (lastStep() + 1));
    show(root, { frame, wrong: `${rows.filter((row) => outcome.wrong?.[row]).length} of ${rows.length}` });
    scrubber.valueAsNumber = step;
    scrubber.ariaValueText = frame;
    scrubber.style.setProperty('--filled', `${(100 * step) / (lastStep() || 1)}%`);
    buttons.set(playing);
    if (!playing) onRest(moment);
  }

  /** @param {boolean} wanted */
  function play(wanted) {
    playing = wanted;
    time = playing && time >= lastStep() ? 0 : Math.ceil(time);
    draw();
    wake();
  }

  /** @param {number} step */
  function seek(step) {
    time = Math.min(step, lastStep());
    play(false);
  }

  /** Pauses at a row's frame, with its track picked. @param {number} row */
  function goToRow(row) {
    if (!shown) return;
    track = shown.recording.track[row];
    seek(shown.recording.step[row]);
  }

  return {
    goToRow,
    pause: () => playing && play(false),
    /** @param {Shown} next */
    show(next) {
      const isNew = next.recording !== shown?.recording;
      shown = next;
      find(root, '.key-wrong').hidden = !next.outcome.wrong;
      find(root, '.key-ring').hidden = Number.isNaN(next.outcome.confidence[0]);
      const { isWhole, lanes } = next.recording.timeline;
      show(root, { 'left-off': isWhole ? '' : `There is room for only ${lanes} of the tracks at a time.` });
      scrubber.max = String(lastStep());
      timeline.show(next);
      if (isNew) track = -1;
      if (isNew) seek(0);
      play(isNew ? !reducedMotion.matches : playing);
    },
  };
}

import { choice, transport } from '../../shared/controls.js';
import { element, find, show } from '../../shared/dom.js';
import { reducedMotion } from '../../shared/theme.js';
import { createField } from '../../shared/tracking/field.js';
import { momentName } from '../words.js';
import { createMatrix } from './matrix.js';
import { createPlayback } from './playback.js';
import { replayScene, rowsAt } from './scene.js';
import { createTimeline } from './timeline.js';
import { createViewport } from './viewport.js';

/** @import { Shown } from '../session.js' */

/** A click picks a point within so many pixels. */
const clickReach = 30;

/**
 * The index of the box around a place, the smallest if there are several, or else of the nearest marker within reach.
 * @param {import('../../shared/objects.js').Marker[]} markers
 * @param {number} left
 * @param {number} top
 */
function markerAt(markers, left, top) {
  const distances = markers.map(({ x, y, box }) =>
    box && 2 * Math.abs(left - x) <= box.width && 2 * Math.abs(top - y) <= box.height
      ? -1 / (box.width * box.height)
      : Math.hypot(x - left, y - top),
  );
  return distances.indexOf(Math.min(clickReach, ...distances));
}

/**
 * The same recording with each track as its own identity, which is how the tracker left it.
 * @param {Shown} shown
 * @returns {Shown}
 */
function asGiven(shown) {
  const { track: identity, tracks: identities, rowCount } = shown.replay;
  const confidence = new Float32Array(rowCount).fill(Number.NaN);
  return { ...shown, outcome: { ...shown.outcome, identity, identities, confidence, wrong: null, changes: [] } };
}

/**
 * Plays a result: the field or the video, the scrubber, the timeline and the matrix.
 * @param {HTMLElement} root
 * @param {import('../state.js').State} state
 * @param {(row: number) => void} onPick The reader has chosen a row.
 */
export function createViewer(root, state, onPick) {
  /** The result or the tracks as given, whichever is switched on. @type {Shown | undefined} */
  let side;
  /** @type {ReturnType<typeof replayScene> | undefined} */
  let scene;
  /** @type {Shown | undefined} */
  let given;
  const marked = () => (state.now.visit ? -1 : (state.now.shown?.asking.question?.row ?? -1));

  const stage = find(root, '.field-stage');
  const field = createField(stage);
  const fieldAsGiven = createField(find(root, '.given-stage'));
  const showMatrix = createMatrix(find(root, '.matrix'));
  const timeline = createTimeline(root, onPick);
  const playback = createPlayback(root, state, draw);
  const viewport = createViewport(root, field, {
    onChange: draw,
    onClick(x, y) {
      const row = scene?.rows[markerAt(field.markers(), x, y)];
      if (row !== undefined) onPick(row);
    },
    focusPoint: () => scene?.shareOf(marked()),
  });

  const stepBy = (/** @type {number} */ steps) => playback.seek(playback.here() + steps);
  const buttons = transport({ play: playback.play, step: () => stepBy(1), reset: () => playback.seek(0) });
  const back = element('button', { type: 'button', 'aria-label': 'Step back', onclick: () => stepBy(-1) }, 'Back');
  find(buttons.node, '[data-action="step"]').before(back);
  const oninput = () => playback.seek(scrubber.valueAsNumber);
  const scrubber = element('input', { type: 'range', min: 0, 'aria-label': 'Frame', oninput });
  find(root, '.playback').prepend(buttons.node, element('div', { class: 'slider scrubber' }, scrubber));
  const [trackMenu, speedMenu] = ['track', 'speed'].map(
    (name) => /** @type {HTMLSelectElement} */ (find(root, `select[name="${name}"]`)),
  );
  trackMenu.addEventListener('focus', () => playback.isPlaying() && playback.play(false));
  trackMenu.addEventListener('change', () => trackMenu.value && onPick(Number(trackMenu.value)));
  speedMenu.addEventListener('change', () => playback.setSpeed(Number(speedMenu.value)));
  const loopButton = find(root, '[data-do="loop"]');
  loopButton.addEventListener('click', () =>
    playback.isLooping() ? playback.play(false) : state.now.visit ? showVisit(true) : goTo(marked(), true),
  );
  const sides = choice({ label: 'Show', options: { before: 'As given', after: 'Mended' } }, (chosen) =>
    state.update({ isAsGiven: chosen === 'before' }),
  );
  find(root, '.mends').prepend(sides.node);

  function draw() {
    if (!side || side.replay !== state.now.shown?.replay) return;
    const { replay, outcome } = side;
    const [time, footage, lastStep] = [playback.time(), playback.footage(), playback.lastStep()];
    const step = Math.ceil(time);
    const rows = rowsAt(replay, step);
    const frame = momentName(replay, step);
    const moment = { time, marked: marked(), footage, rate: playback.rate(), only: state.now.visit?.change?.tracks };
    scene = replayScene(side, moment);
    field.show({ ...scene, view: viewport.view() });
    if (state.now.visit && given) fieldAsGiven.show({ ...replayScene(given, moment), view: viewport.view() });
    find(root, '.pictures').style.setProperty(
      '--aspect',
      footage ? String(Math.max(0.9, scene.width / scene.height)) : '',
    );
    showMatrix(outcome, rows);
    timeline.seek(time);
    show(root, { frame, wrong: `${rows.filter((row) => outcome.wrong?.[row]).length} of ${rows.length}` });
    scrubber.valueAsNumber = step;
    scrubber.ariaValueText = frame;
    scrubber.style.setProperty('--filled', `${(100 * step) / (lastStep || 1)}%`);
    buttons.set(playback.isPlaying());
    loopButton.ariaPressed = String(playback.isLooping());
    if (playback.isPlaying()) return;
    const options = rows.map((row) =>
      element('option', { value: row, selected: row === marked() }, replay.tracks[replay.track[row]]),
    );
    trackMenu.replaceChildren(element('option', { value: '' }, '…'), ...options);
  }

  /**
   * Goes to a row's moment, and brings it into the part of the picture that is in view.
   * @param {number} row
   * @param {boolean} isLooped
   */
  function goTo(row, isLooped) {
    const step = state.now.shown?.replay.step[row];
    if (step === undefined) return draw();
    if (isLooped) playback.loopAround(step);
    else playback.seek(step);
    viewport.set({ ...scene?.shareOf(row) });
  }

  /** Frames the change that is being visited, and goes to its moment. @param {boolean} isLooped */
  function showVisit(isLooped) {
    const { shown, visit } = state.now;
    if (!shown || !visit?.change) {
      playback.play(false);
      return viewport.set({ zoom: 1 });
    }
    const { row, earlierRow = row, tracks } = visit.change;
    const { replay } = shown;
    if (isLooped) playback.loopAround(replay.step[row], replay.step[earlierRow]);
    else playback.seek(replay.step[row]);
    const others = rowsAt(replay, replay.step[row]).filter((one) => tracks.includes(replay.tracks[replay.track[one]]));
    if (scene) viewport.frame(scene.regionOf([earlierRow, ...others]));
  }

  state.watch(
    ({ shown, isAsGiven, footage, visit }) => [shown?.outcome, isAsGiven, footage, !visit],
    (shown) => {
      const isNew = shown.replay !== side?.replay;
      const { isAsGiven, visit } = state.now;
      given = isAsGiven || visit ? asGiven(shown) : undefined;
      side = (!visit && given) || shown;
      if (!visit && root.classList.contains('visiting')) viewport.set({ zoom: 1 });
      sides.set(state.now.isAsGiven ? 'before' : 'after');
      const { outcome, replay } = side;
      find(root, '.key-wrong').hidden = !outcome.wrong;
      find(root, '.key-ring').hidden =
        Number.isNaN(outcome.confidence[0]) || replay.hasBoxes || Boolean(state.now.footage);
      show(root, { 'left-off': replay.timeline.isWhole ? '' : 'There are so many that some share a lane.' });
      scrubber.max = String(playback.lastStep());
      timeline.show(side);
      if (isNew) playback.seek(0);
      if (isNew) viewport.set({ zoom: 1 });
      draw();
    },
  );
  state.watch(
    (now) => [now.effect],
    () => timeline.markChanged(state.now.effect?.rows),
  );
  state.watch(
    (now) => [now.visit],
    () => state.now.visit && showVisit(!reducedMotion.matches),
  );
  state.watch(
    ({ shown, footage, visit }) => [shown?.asking, footage, !visit],
    ({ replay, asking: { question, isPicked, staysPut, refusal } }) => {
      const shared = refusal?.facts?.rows?.[0];
      if (state.now.visit || (staysPut && shared === undefined)) draw();
      else if (isPicked && question) {
        playback.seek(replay.step[shared ?? question.row]);
        viewport.reveal(scene?.shareOf(shared ?? question.row) ?? viewport.view());
      } else if (question) goTo(question.row, !reducedMotion.matches);
      else playback.play(false);
    },
  );

  return {
    goTo,
    stepBy,
    viewport,
    here: playback.here,
    endLoop: playback.endLoop,
    toggle: () => playback.play(!playback.isPlaying()),
    /** @param {number} steps Through the menu of speeds. */
    changeSpeed(steps) {
      speedMenu.selectedIndex = Math.max(0, Math.min(speedMenu.length - 1, speedMenu.selectedIndex + steps));
      playback.setSpeed(Number(speedMenu.value));
    },
    /** Picks the next object in view, from left to right, or with -1 the one before. @param {number} steps */
    pickNeighbour(steps) {
      if (!side) return;
      const { x, track } = side.replay;
      const rows = rowsAt(side.replay, playback.here()).sort((a, b) => x[a] - x[b]);
      const row = rows.at((rows.findIndex((one) => track[one] === track[marked()]) + steps) % rows.length);
      if (row !== undefined) onPick(row);
    },
  };
}

/** @typedef {ReturnType<typeof createViewer>} Viewer */

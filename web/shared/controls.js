import { element } from './dom.js';
import { number } from './format.js';

/**
 * A labelled input. `set` shows a value without reporting it back.
 * @template Value
 * @typedef {{ node: HTMLElement, set(value: Value): void }} Control
 */

/**
 * A slider over a list of values, which need not be evenly spaced.
 * @param {{ label: string, stops: number[], format?: (value: number) => string }} options
 * @param {(value: number) => void} onChange
 * @returns {Control<number>}
 */
export function slider({ label, stops, format = number }, onChange) {
  const input = element('input', { type: 'range', min: 0, max: stops.length - 1, 'aria-label': label });
  const readout = element('span', { class: 'value', 'aria-hidden': 'true' });

  /** @param {number} value */
  function set(value) {
    const index = stops.findLastIndex((stop) => stop <= value);
    input.valueAsNumber = index;
    input.style.setProperty('--filled', `${(100 * index) / (stops.length - 1)}%`);
    input.setAttribute('aria-valuetext', format(value));
    readout.textContent = format(value);
  }

  input.addEventListener('input', () => {
    const value = stops[input.valueAsNumber];
    set(value);
    onChange(value);
  });
  return { node: element('label', { class: 'slider' }, element('span', {}, label), readout, input), set };
}

/**
 * A row of buttons of which one is pressed.
 * @param {{ label: string, options: Record<string, string> }} options The options map each value to its text.
 * @param {(value: string) => void} onChange
 * @returns {Control<string>}
 */
export function choice({ label, options }, onChange) {
  const buttons = Object.entries(options).map(([value, text]) => {
    const onclick = () => {
      set(value);
      onChange(value);
    };
    return element('button', { type: 'button', value, onclick }, text);
  });

  /** @param {string} value */
  function set(value) {
    for (const button of buttons) button.setAttribute('aria-pressed', String(button.value === value));
  }

  return { node: element('div', { class: 'choice', role: 'group', 'aria-label': label }, ...buttons), set };
}

/**
 * An on-off switch.
 * @param {{ label: string }} options
 * @param {(value: boolean) => void} onChange
 * @returns {Control<boolean>}
 */
export function toggle({ label }, onChange) {
  const input = element('input', { type: 'checkbox', onchange: () => onChange(input.checked) });
  return {
    node: element('label', { class: 'toggle' }, input, label),
    set(value) {
      input.checked = value;
    },
  };
}

/**
 * Play or pause, step and reset. `set` says whether the figure is playing. Presenter mode's keys press these
 * buttons, which it finds by `data-action`.
 * @param {{ play(playing: boolean): void, step(): void, reset(): void }} actions
 * @returns {Control<boolean>}
 */
export function transport({ play, step, reset }) {
  let playing = false;
  /** @type {(action: string, text: string, onclick: () => void) => HTMLButtonElement} */
  const button = (action, text, onclick) =>
    element('button', { type: 'button', 'data-action': action, 'data-icon': action, onclick }, text);
  const playButton = button('play', 'Play', () => play(!playing));
  playButton.classList.add('primary');
  const others = [button('step', 'Step', step), button('reset', 'Reset', reset)];
  return {
    node: element('div', { class: 'transport' }, playButton, ...others),
    set(value) {
      if (playing === value) return;
      playing = value;
      playButton.textContent = playing ? 'Pause' : 'Play';
      playButton.dataset.icon = playing ? 'pause' : 'play';
    },
  };
}

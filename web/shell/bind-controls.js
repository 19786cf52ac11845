import { choice, slider, toggle } from '../shared/controls.js';
import { element, findAll } from '../shared/dom.js';
import { defaultsOf, parseSetting } from '../shared/settings.js';
import { reducedMotion } from '../shared/theme.js';

/** @import { Figure, Setting, State, Table } from '../shared/settings.js' */

/**
 * Puts a control in place of each `<div data-control="setting">` in a figure. A `<button data-preset="a=1&b=2">` in
 * the text around it sets those settings, and the rest to their defaults.
 * @param {HTMLElement} root
 * @param {Figure} figure
 * @param {State<Table>} state
 */
export function bindControls(root, { settings }, state) {
  for (const placeholder of findAll(root, '[data-control]')) {
    const key = String(placeholder.dataset.control);
    const control = controlFor(settings[key], (value) => state.set({ [key]: value }));
    placeholder.replaceWith(control.node);
    control.set(state.values[key]);
    state.onChange(() => control.set(state.values[key]));
  }
  for (const button of findAll(root.closest('section') ?? root, '[data-preset]')) {
    button.addEventListener('click', () => {
      const values = defaultsOf(settings);
      for (const [key, text] of new URLSearchParams(button.dataset.preset)) {
        const value = parseSetting(settings[key], text, values);
        if (value === undefined) throw new RangeError(`A preset sets ${key} to ${text}, which is not allowed.`);
        values[key] = value;
      }
      if (reducedMotion.matches && values.playing) values.playing = false;
      state.set(values);
      // Of a figure that is taller than the screen, the pictures are what a preset is about, or else what is marked to lead them.
      const fits = root.offsetHeight < 0.9 * innerHeight || root.classList.contains('solo');
      const shown = fits ? root : (root.querySelector('[data-lead], .stage') ?? root);
      shown.scrollIntoView({ block: fits ? 'nearest' : 'start', behavior: reducedMotion.matches ? 'auto' : 'smooth' });
    });
  }
}

/**
 * Keeps the turn of a figure's sphere in its settings. The figure itself has no need to hear of a turn.
 * @param {HTMLElement} root
 * @param {State<Table>} state
 * @param {() => void} onTurn
 */
export function bindTurn(root, { values, onChange }, onTurn) {
  const turn = () => root.querySelector('.turnable')?.dispatchEvent(new CustomEvent('turn', { detail: values.turn }));
  root.addEventListener('turned', (event) => {
    const { detail } = /** @type {CustomEvent<string>} */ (event);
    if (values.turn === detail) return;
    values.turn = detail;
    onTurn();
  });
  onChange((changed) => changed.includes('turn') && turn());
  if (values.turn) turn();
}

/**
 * @param {Setting} setting
 * @param {(value: any) => void} onChange
 * @returns {import('../shared/controls.js').Control<any>}
 */
function controlFor(setting, onChange) {
  const { label = '', stops, format, options, range = [] } = setting;
  if (stops) return slider({ label, stops, format }, onChange);
  if (options) return choice({ label, options }, onChange);
  if (typeof setting.default === 'boolean') return toggle({ label }, onChange);

  const input = element('input', { type: 'number', min: range[0], max: range[1], required: true });
  input.addEventListener('change', () => input.reportValidity() && onChange(input.valueAsNumber));
  return {
    node: element('label', { class: 'field' }, label, input),
    set(value) {
      input.valueAsNumber = value;
    },
  };
}

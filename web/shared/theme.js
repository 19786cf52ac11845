import { element } from './dom.js';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');
/** @type {Map<string, number[]>} */
const resolved = new Map();
/** @type {(() => void)[]} */
const listeners = [];

/** The typeface of text drawn on a canvas. */
export const canvasFont = '"Source Sans 3", system-ui, sans-serif';

/** Whether the reader has asked for less movement; figures then wait to be started. */
export const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

/**
 * The red, green and blue (0 to 255) of a colour in styles/tokens.css, in the current theme.
 * @param {string} token Its name without the dashes, such as 'ink'.
 */
export function channels(token) {
  let rgb = resolved.get(token);
  if (!rgb) {
    const probe = document.body.appendChild(element('span', { style: `color: var(--${token})` }));
    rgb = (getComputedStyle(probe).color.match(/[\d.]+/g) ?? []).slice(0, 3).map(Number);
    probe.remove();
    resolved.set(token, rgb);
  }
  return rgb;
}

/**
 * A colour in styles/tokens.css, for a canvas.
 * @param {string} token
 * @param {number} [opacity]
 */
export function color(token, opacity = 1) {
  return `rgba(${channels(token)},${opacity})`;
}

/**
 * Calls back when what was drawn is out of date: the theme has changed, or a typeface has loaded.
 * @param {() => void} listener
 */
export function onThemeChange(listener) {
  listeners.push(listener);
}

/** Goes from light to dark or back, whatever the system prefers. */
export function switchTheme() {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === 'dark' : prefersDark.matches;
  dataset.theme = dark ? 'light' : 'dark';
  announce();
}

function announce() {
  resolved.clear();
  for (const listener of listeners) listener();
}

prefersDark.addEventListener('change', announce);
document.fonts.addEventListener('loadingdone', announce);

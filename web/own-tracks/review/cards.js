import { element } from '../../shared/dom.js';
import { tint } from '../viewer/scene.js';
import { shortName } from '../words.js';

/** A list of cards shows at most so many. Any other name can be typed. */
export const mostCards = 300;

/**
 * A button for an identity, with its picture if there is one.
 * @param {import('../state.js').State} state
 * @param {{ name: string, row?: number, onclick: () => void }} identity
 * @param {...Node} details What is said below its name.
 */
export function card({ now: { portraits } }, { name, row, onclick }, ...details) {
  const picture = row !== undefined && portraits?.has(row) ? [portraits.canvasOf(row)] : [];
  const attributes = { type: 'button', class: 'identity-card', title: name, onclick };
  const node = element('button', attributes, ...picture, element('b', {}, shortName(name)), ...details);
  node.style.setProperty('--tint', tint(name));
  return node;
}

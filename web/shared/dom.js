/**
 * Makes an element. Strings among the children become text, never markup. An attribute whose value is a function
 * and whose name starts with "on" is a listener; one that is false or undefined is left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | undefined | ((event: any) => void)>} [attributes]
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) node.setAttribute(name, value === true ? '' : String(value));
  }
  node.append(...children);
  return node;
}

/**
 * Finds an element that the markup must hold.
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {HTMLElement}
 */
export function find(root, selector) {
  const node = root.querySelector(selector);
  if (!node) throw new Error(`The page has no ${selector}.`);
  return /** @type {HTMLElement} */ (node);
}

/**
 * Finds every element that matches.
 * @param {ParentNode} root
 * @param {string} selector
 */
export function findAll(root, selector) {
  return /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
}

/**
 * Writes each text into the element whose `data-out` is its key. Unchanged text is left alone, so that a screen
 * reader does not repeat it.
 * @param {ParentNode} root
 * @param {Record<string, string>} texts
 */
export function show(root, texts) {
  for (const [name, text] of Object.entries(texts)) {
    const node = find(root, `[data-out="${name}"]`);
    if (node.textContent !== text) node.textContent = text;
  }
}

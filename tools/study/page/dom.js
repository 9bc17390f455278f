// Making and finding elements. Text only ever becomes a text node, so it can never become markup.

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/** @param {string} id The id of an input or a select. */
export function field(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/**
 * Shows the element `id` with `text`, or hides it if there is none.
 * @param {string} id
 * @param {string | null} text
 */
export function showText(id, text) {
  Object.assign(byId(id), { textContent: text, hidden: !text });
}

/** @param {string} path */
export function baseName(path) {
  return path.replace(/.*[/\\]/, "");
}

/** @param {number} number */
export function grouped(number) {
  return number.toLocaleString("en-US");
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * @param {number} part
 * @param {number} whole
 */
export function percent(part, whole) {
  return `${((100 * part) / Math.max(whole, 1)).toFixed(1)}%`;
}

/**
 * The largest of `numbers`, which may be too many to spread.
 * @param {number[]} numbers
 */
export function largest(numbers) {
  return numbers.reduce((most, number) => Math.max(most, number), 0);
}

/**
 * The style that gives each of many things a hue far from those of its neighbours.
 * @param {number} index
 */
export function hue(index) {
  return `--hue: ${(210 + index * 137.5) % 360}`;
}

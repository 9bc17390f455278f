// Finds and makes elements. Text only ever goes in as text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} id
 */
export function find(tag, id) {
  return /** @type {HTMLElementTagNameMap[Tag]} */ (document.querySelector(`${tag}#${id}`));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function make(tag, className = "", ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** @param {number} number */
export const grouped = (number) => number.toLocaleString("en");

/**
 * Makes a row of buttons exclusive. Each shows the element that it controls, if it has one.
 * @param {HTMLElement} row
 * @param {(value: string) => void} onChoice
 */
export function exclusive(row, onChoice = () => {}) {
  const buttons = [...row.querySelectorAll("button")];
  /** @param {string} value */
  const choose = (value) => {
    for (const button of buttons) {
      button.setAttribute("aria-pressed", `${button.value === value}`);
      const pane = document.getElementById(button.getAttribute("aria-controls") ?? "");
      if (pane) pane.hidden = button.value !== value;
    }
    onChoice(value);
  };
  for (const button of buttons) button.addEventListener("click", () => choose(button.value));
  return choose;
}

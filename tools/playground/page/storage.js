// What outlasts the page: edits in the browser's storage, and a program in a link.

import { find } from "./dom.js";
/** @import { Program } from "./data.js" */

const PREFIX = "nut-playground:";

/** @type {Map<string, string>} Each edit has its own key, so two tabs lose nothing of each other's. */
const kept = new Map();

/** @param {() => void} work */
function withStorage(work) {
  try {
    work();
  } catch {
    find("p", "unsaved").hidden = false;
  }
}

withStorage(() => {
  for (const [key, value] of Object.entries(localStorage)) {
    if (key.startsWith(PREFIX)) kept.set(key.slice(PREFIX.length), value);
  }
});

/** @param {string} key */
export const recall = (key) => kept.get(key);

/** @param {string} start */
export const keysAfter = (start) =>
  [...kept.keys()].filter((key) => key.startsWith(start)).map((key) => key.slice(start.length));

/**
 * @param {string} key
 * @param {string} value
 * @param {string} [usual] The value that need not be kept.
 */
export function remember(key, value, usual) {
  if (value === usual) kept.delete(key);
  else kept.set(key, value);
  withStorage(() => {
    if (value === usual) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, value);
  });
}

/**
 * The form in which a program is stored, and in which it follows the `#` of a link.
 * @param {Program} program
 */
export function encode({ language, text, input, library }) {
  const fields = new URLSearchParams({ language });
  if (library) fields.set("library", "1");
  if (input) fields.set("input", input);
  fields.set("text", text);
  return fields.toString();
}

/**
 * @param {string} encoded
 * @returns {Program | undefined}
 */
export function decode(encoded) {
  const fields = new URLSearchParams(encoded);
  const [text, input] = [fields.get("text"), fields.get("input") ?? ""];
  const language = fields.get("language") === "som" ? "som" : "nut";
  return text === null ? undefined : { language, text, input, library: fields.has("library") };
}

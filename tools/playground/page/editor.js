// The editor: a transparent textarea over a coloured copy of its text. So typing, selecting, undoing
// and reading aloud are all the browser's own.

import { make } from "./dom.js";
import { indentation, pairBrackets, scan } from "./syntax.js";
/** @import { Syntax } from "./syntax.js" */

/** Past this many characters, colouring would slow typing down. */
const MOST_COLOURED = 60_000;

export class Editor {
  /** @type {Syntax} */
  #syntax = "nut";
  #copy = make("div", "copy");
  #area = make("textarea");
  /** @type {Map<number, HTMLElement>} Each token's element, by its offset. */
  #spans = new Map();
  /** @type {Map<number, number>} */
  #partners = new Map();
  #isLeaving = false;
  onChange = () => {};
  /** @type {(line: number) => void} */
  onMove = () => {};

  /**
   * @param {HTMLElement} holder
   * @param {string} label
   */
  constructor(holder, label) {
    const area = Object.assign(this.#area, { wrap: "off", spellcheck: false, ariaLabel: label });
    area.setAttribute("autocapitalize", "off");
    area.setAttribute("autocorrect", "off");
    this.#copy.ariaHidden = "true";
    this.holder = holder;
    holder.append(make("div", "sheet", this.#copy, area));
    area.addEventListener("input", () => {
      this.#draw();
      this.onChange();
    });
    area.addEventListener("keydown", (event) => this.#press(event));
    area.addEventListener("scroll", () => area.scrollTo(0, 0));
    for (const name of ["selectionchange", "keyup", "click"]) {
      area.addEventListener(name, () => this.#followCaret());
    }
  }

  get text() {
    return this.#area.value;
  }

  /**
   * @param {string} text
   * @param {Syntax} syntax
   */
  open(text, syntax) {
    this.#area.value = text;
    this.#area.setSelectionRange(0, 0);
    this.#syntax = syntax;
    this.#draw();
    this.holder.scrollTo(0, 0);
  }

  /**
   * Replaces a stretch as typing would, so that it can be undone.
   * @param {string} text
   */
  replace(text, start = 0, end = this.text.length) {
    this.#area.focus({ preventScroll: true });
    this.#area.setSelectionRange(start, end);
    if (document.execCommand("insertText", false, text)) return;
    this.#area.setRangeText(text, start, end, "end");
    this.#area.dispatchEvent(new Event("input"));
  }

  /**
   * Marks a place until the text next changes.
   * @param {{ line: number, column: number }} place
   * @param {string} severity
   */
  mark({ line, column }, severity) {
    const className = severity === "warning" ? "warned" : "wrong";
    this.#row(line)?.classList.add(className);
    this.#spans.get(this.#offset(line, column))?.classList.add(className);
  }

  clearMarks() {
    this.#draw();
  }

  /** @param {number} line */
  reveal(line) {
    const { scrollTop, clientHeight } = this.holder;
    const top = this.#row(line)?.offsetTop ?? 0;
    if (top < scrollTop || top > scrollTop + clientHeight - 40) {
      this.holder.scrollTop = top - clientHeight / 3;
    }
  }

  /** @param {number} line */
  goTo(line, column = 1) {
    const offset = this.#offset(line, column);
    this.#area.setSelectionRange(offset, offset);
    this.#area.focus({ preventScroll: true });
    this.reveal(line);
    this.#followCaret();
  }

  /** @param {number} line */
  #row(line) {
    const rows = this.#copy.children;
    return /** @type {HTMLElement | undefined} */ (rows[Math.min(line, rows.length) - 1]);
  }

  /**
   * Columns count characters, and offsets UTF-16 units.
   * @param {number} line
   * @param {number} column
   */
  #offset(line, column) {
    const lines = this.text.split("\n", line);
    const own = [...(lines.pop() ?? "")].slice(0, column - 1).join("");
    return [...lines, own].join("\n").length;
  }

  #draw() {
    const text = this.text;
    const tokens = text.length > MOST_COLOURED ? [] : scan(text, this.#syntax);
    const rows = document.createDocumentFragment();
    let row = rows.appendChild(make("div"));
    /** @type {(piece: string, kind?: string) => HTMLElement | undefined} */
    const add = (piece, kind) =>
      piece.split("\n").map((part, index) => {
        if (index > 0) row = rows.appendChild(make("div"));
        if (kind) return row.appendChild(make("span", kind, part));
        row.append(part);
      })[0];
    this.#partners = pairBrackets(tokens).partners;
    this.#spans.clear();
    let done = 0;
    for (const { kind, start, text: word } of tokens) {
      add(text.slice(done, start));
      const isAlone = (kind === "open" || kind === "close") && !this.#partners.has(start);
      const span = add(word, isAlone ? "alone" : kind);
      if (span) this.#spans.set(start, span);
      done = start + word.length;
    }
    add(text.slice(done));
    this.#copy.replaceChildren(rows);
    this.#followCaret();
  }

  #followCaret() {
    for (const lit of this.#copy.querySelectorAll(".paired, .current")) {
      lit.classList.remove("paired", "current");
    }
    const caret = this.#area.selectionStart;
    const bracket = [caret - 1, caret].find((offset) => this.#partners.has(offset)) ?? -1;
    for (const offset of [bracket, this.#partners.get(bracket) ?? -1]) {
      this.#spans.get(offset)?.classList.add("paired");
    }
    const line = this.text.slice(0, caret).split("\n").length;
    this.#row(line)?.classList.add("current");
    this.onMove(line);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { selectionStart: start, selectionEnd: end } = this.#area;
    // Tab indents, so Escape comes first to leave with it.
    const isLeaving = this.#isLeaving;
    this.#isLeaving = event.key === "Escape" || (isLeaving && event.key === "Shift");
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (event.key === "Enter") {
      const indent = " ".repeat(indentation(this.text.slice(0, start), this.#syntax));
      const blanks = this.text.slice(end).search(/[^ ]|$/);
      this.replace(`\n${indent}`, start, end + blanks);
      this.#row(this.text.slice(0, start).split("\n").length + 1)?.scrollIntoView({
        block: "nearest",
        inline: "start",
      });
    } else if (event.key !== "Tab" || isLeaving) {
      return;
    } else if (start === end && !event.shiftKey) {
      this.replace("  ", start, end);
    } else {
      this.#shiftLines(start, end, event.shiftKey);
    }
    event.preventDefault();
  }

  /**
   * @param {number} start
   * @param {number} end
   * @param {boolean} isLeft
   */
  #shiftLines(start, end, isLeft) {
    const first = this.text.slice(0, start).lastIndexOf("\n") + 1;
    const old = this.text.slice(first, end);
    const shifted = isLeft ? old.replace(/^ {1,2}/gm, "") : old.replace(/^(?=.)/gm, "  ");
    if (shifted !== old) this.replace(shifted, first, end);
    if (start < end) this.#area.setSelectionRange(first, first + shifted.length);
  }
}

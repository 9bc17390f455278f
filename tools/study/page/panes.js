// The four listings, and what in each answers to a row of another.

import { baseName, byId, counted, grouped, html, largest, percent } from "./dom.js";
import { List } from "./list.js";
/** @import { Replay } from "./replay.js" */

/** @typedef {"source" | "ncode" | "scode" | "micro"} Pane */
/** @typedef {{source: number[], ncode: number[], scode: number[], words: number[]}} Counterparts */

/** @type {Pane[]} */
const PANES = ["source", "ncode", "scode", "micro"];
const COMPACT = new Intl.NumberFormat("en-US", {
  notation: "compact",
  maximumSignificantDigits: 3,
});
const MOST_INDENT = 40;
/** How each language starts a comment, and what a token is. */
const SYNTAX = {
  nut: { comment: ";", token: /^(?:"(?:\\.|[^"])*"|'\\?.'|\(?[^\s();]*)/ },
  som: { comment: "//", token: /^(?:"(?:\\.|[^"])*"|'\\?.'|[-#]?[\w\P{ASCII}]+|[<>=!]=|<<|>>|.)/u },
};

/**
 * @param {number} length
 * @param {(row: number) => boolean} test
 */
function rowsWhere(length, test) {
  return Array.from({ length }, (_, row) => row).filter(test);
}

/**
 * The rows from `row` up to the next for which `isOutside` holds.
 * @template Row
 * @param {Row[]} rows
 * @param {number} row
 * @param {(row: Row) => boolean} isOutside
 */
function blockAt(rows, row, isOutside) {
  const block = [row];
  while (++row < rows.length && !isOutside(rows[row])) block.push(row);
  return block;
}

/** @param {(number | null)[]} numbers */
function distinct(numbers) {
  return [...new Set(numbers)].filter((number) => number !== null);
}

/**
 * @param {number} cycles
 * @param {number} most
 */
function heat(cycles, most) {
  const style = `--share: ${percent(cycles, most)}`;
  const text = cycles < 10000 ? `${cycles || ""}` : COMPACT.format(cycles);
  return html("span", { class: "heat", style, title: counted(cycles, "cycle") }, text);
}

/**
 * The number, the text and the note of a row.
 * @param {number | string} number
 * @param {(Node | string)[]} text
 */
function cells(number, text, note = "") {
  const parts = [html("span", { class: "number" }, `${number}`), html("span", {}, ...text)];
  return note ? [...parts, html("span", { class: "note" }, note)] : parts;
}

/**
 * `text`, with the token that starts at `column` marked.
 * @param {string} text
 * @param {number} column
 * @param {RegExp} pattern
 */
function withMark(text, column, pattern) {
  const start = [...text].slice(0, column - 1).join("").length;
  const token = pattern.exec(text.slice(start))?.[0] ?? "";
  return [text.slice(0, start), html("mark", {}, token), text.slice(start + token.length)];
}

export class Panes {
  /** @type {((cycle: number) => boolean) | undefined} Whether a cycle starts what was chosen. */
  #startsChoice;
  /** The row of the N-code whose token is marked in the source as chosen. */
  #markedAtom = -1;

  /** @param {Replay} replay */
  constructor(replay) {
    const { code, microcode } = replay.run;
    this.replay = replay;
    this.code = code;
    this.microcode = microcode;
    this.rowOfAddress = new Map(code.scode.map(([address], row) => [address, row]));
    this.wordOfRow = new Map(microcode.words.map(({ row }, word) => [row, word]));
    this.hottestLine = largest(code.source.map((row) => row[2]));
    this.hottestWord = largest(code.scode.map((row) => row[5]));
    /** @type {Record<Pane, List>} */
    this.lists = {
      source: this.#list("source", code.source, (row) => this.#drawSource(row)),
      ncode: this.#list("ncode", code.ncode, (row) => this.#drawNcode(row)),
      scode: this.#list("scode", code.scode, (row) => this.#drawScode(row)),
      micro: this.#list("micro", microcode.lines, (row) => this.#drawMicro(row)),
    };
    byId("set-name").textContent = replay.run.set;
    byId("micro-name").textContent = microcode.name;
    byId("seek").addEventListener("click", () => this.#seek());
    byId("panes").addEventListener("keydown", (event) => event.key === "Enter" && this.#seek());
    byId("source").addEventListener("scroll", () => this.#nameFile());
    replay.watch(() => this.#followReplay());
    this.#nameFile();
  }

  /**
   * @param {Pane} pane
   * @param {(string | [number, ...unknown[]])[]} rows
   * @param {(row: number) => HTMLElement} draw
   */
  #list(pane, rows, draw) {
    const highest = largest(rows.map((row, index) => (typeof row === "string" ? index : row[0])));
    byId(pane).style.setProperty("--digits", `${`${highest}`.length}`);
    const otherwise = "An object file does not hold this.";
    return new List(pane, rows.length, draw, (row) => this.choose(pane, row), otherwise);
  }

  /** @param {number} row */
  #drawSource(row) {
    const [number, text, cycles] = this.code.source[row];
    if (number === 0) return html("div", { class: "heading" }, text);
    const atoms = [this.lists.ncode.now, this.#markedAtom];
    const column = atoms
      .map((atom) => this.code.ncode[atom])
      .find((atom) => atom?.[4] === row)?.[5];
    const { comment, token } = SYNTAX[this.replay.run.language];
    const style = { class: text.trimStart().startsWith(comment) ? "comment" : "" };
    const shown = column ? withMark(text, column, token) : [text];
    return html("div", style, heat(cycles, this.hottestLine), ...cells(number, shown));
  }

  /** @param {number} row */
  #drawNcode(row) {
    const [cell, depth, text, note] = this.code.ncode[row];
    return html("div", {}, ...cells(cell, [" ".repeat(Math.min(depth, MOST_INDENT)) + text], note));
  }

  /** @param {number} row */
  #drawScode(row) {
    const [address, text, note, , , cycles] = this.code.scode[row];
    if (address < 0) return html("div", { class: "heading" }, text);
    return html(
      "div",
      {},
      heat(cycles, this.hottestWord),
      ...cells(address, [text.padEnd(8)], note),
    );
  }

  /** @param {number} row */
  #drawMicro(row) {
    const [text, word] = [this.microcode.lines[row], this.wordOfRow.get(row)];
    const style = { class: text.trimStart().startsWith("..") ? "comment" : "" };
    return html("div", style, ...cells(word ?? "", [text]));
  }

  /** A file's heading scrolls out of sight, so the title says whose lines these are. */
  #nameFile() {
    let row = this.lists.source.middle();
    while (row > 0 && this.code.source[row][0] !== 0) row--;
    if (row >= 0)
      byId("source-name").textContent = `${baseName(this.code.source[row][1])}: cycles, line`;
  }

  #followReplay() {
    const scode = this.rowOfAddress.get(this.replay.value("address")) ?? 0;
    const atom = this.code.scode[scode][3] ?? -1;
    const line = this.code.ncode[atom]?.[4] ?? -1;
    const now = {
      source: line,
      ncode: atom,
      scode,
      micro: this.microcode.words[this.replay.word()].row,
    };
    for (const pane of PANES) {
      if (this.lists[pane].now !== now[pane]) this.lists[pane].reveal(now[pane]);
      this.lists[pane].now = now[pane];
    }
    for (const pane of PANES) this.lists[pane].draw();
  }

  /**
   * Lights `row` and its counterparts.
   * @param {Pane} pane
   * @param {number} row
   */
  choose(pane, row) {
    const found = this.#counterparts(pane, row);
    const rows = { ...found, micro: found.words.map((word) => this.microcode.words[word].row) };
    // Every instruction starts with the same fetch, so what is its own is more worth seeing.
    const [entry] = distinct(found.scode.map((at) => this.code.scode[at][4]));
    const first = { ...rows, micro: [this.microcode.words[entry]?.row], [pane]: [row] };
    this.#markedAtom = pane === "ncode" || pane === "scode" ? found.ncode[0] : -1;
    for (const other of PANES) {
      const list = this.lists[other];
      list.chosen = new Set(rows[other]);
      list.active = other === pane ? row : -1;
      list.reveal(first[other][0] ?? -1);
    }
    for (const other of PANES) this.lists[other].draw();
    this.#describe(pane, found);
  }

  /**
   * @param {Pane} pane
   * @param {number} row
   * @returns {Counterparts}
   */
  #counterparts(pane, row) {
    const { source, ncode, scode } = this.code;
    if (pane === "source") {
      const lines = new Set(
        source[row][0] === 0 ? blockAt(source, row, ([number]) => number === 0) : [row],
      );
      const atoms = rowsWhere(ncode.length, (atom) => lines.has(ncode[atom][4] ?? -1));
      return { ...this.#fromAtoms(atoms), source: [row] };
    }
    if (pane === "ncode")
      return this.#fromAtoms(blockAt(ncode, row, ([, depth]) => depth <= ncode[row][1]));
    if (pane === "scode") {
      const isHeading = scode[row][0] < 0;
      return this.#fromInstructions(
        isHeading ? blockAt(scode, row, ([address]) => address < 0).slice(1) : [row],
      );
    }
    const word = this.wordOfRow.get(row) ?? -1;
    const users = rowsWhere(scode.length, (at) => this.#wordsOf(scode[at][4]).includes(word));
    return { ...this.#fromInstructions(users), words: word < 0 ? [] : [word] };
  }

  /** @param {number | null} routine */
  #wordsOf(routine) {
    return routine === null ? [] : this.microcode.routines[routine];
  }

  /** @param {number[]} atoms */
  #fromAtoms(atoms) {
    const [{ ncode, scode }, wanted] = [this.code, new Set(atoms)];
    const made = this.#fromInstructions(
      rowsWhere(scode.length, (row) => wanted.has(scode[row][3] ?? -1)),
    );
    return { ...made, ncode: atoms, source: distinct(atoms.map((atom) => ncode[atom][4])) };
  }

  /**
   * @param {number[]} rows
   * @returns {Counterparts}
   */
  #fromInstructions(rows) {
    const { ncode, scode } = this.code;
    const atoms = distinct(rows.map((row) => scode[row][3]));
    const routines = distinct(rows.map((row) => scode[row][4]));
    const words = distinct(routines.flatMap((routine) => this.#wordsOf(routine)));
    return {
      source: distinct(atoms.map((atom) => ncode[atom][4])),
      ncode: atoms,
      scode: rows,
      words,
    };
  }

  /**
   * @param {Pane} pane
   * @param {Counterparts} found
   */
  #describe(pane, { source, ncode, scode, words }) {
    const { replay } = this;
    const addresses = new Set(scode.map((row) => this.code.scode[row][0]));
    /** @param {number} cycle */
    const starts = (cycle) =>
      pane === "micro"
        ? replay.word(cycle) === words[0]
        : addresses.has(replay.value("address", cycle)) && replay.startsInstruction(cycle);
    const cycles = scode.reduce((sum, row) => sum + this.code.scode[row][5], 0);
    const isRecorded = replay.findNext(starts) !== undefined;
    const parts = [
      counted(source.length, "line"),
      counted(ncode.length, "N-code atom"),
      counted(scode.length, "instruction"),
      counted(words.length, "microword"),
    ];
    const cost =
      pane === "micro"
        ? ""
        : `; ${grouped(cycles)} cycles, ${percent(cycles, replay.run.cycles)} of the run`;
    const lit = `${parts.filter((part) => !part.startsWith("0 ")).join(", ")}${cost}.`;
    const absence = isRecorded ? "" : " No recorded cycle runs it.";
    byId("choice").textContent =
      scode.length + words.length > 0 ? lit + absence : "No code comes of this row.";
    byId("seek").hidden = !isRecorded;
    this.#startsChoice = starts;
  }

  #seek() {
    const cycle = this.#startsChoice && this.replay.findNext(this.#startsChoice);
    if (cycle !== undefined) this.replay.goTo(cycle);
  }
}

// What a run leaves on the right: its output, its cycles, and its code.

import { exclusive, find, grouped, make } from "./dom.js";
/** @import { Counts, News, Row } from "./data.js" */

export const LEVELS = [
  "a plain translation",
  "and local improvements",
  "and inlining, pruning",
  "and extra instructions",
];

/**
 * A count, which may have been cut short.
 * @param {Counts} counts
 * @param {"instructions" | "cycles"} what
 */
export const spell = (counts, what) =>
  (counts.ending === "limit" ? "over " : "") + grouped(counts[what]);

/** @param {number} level */
export const levelCell = (level) =>
  make("th", "", `-O${level}`, " ", make("small", "", LEVELS[level]));

export class Results {
  #output = find("pre", "output");
  #status = find("span", "status");
  #cycles = find("tbody", "cycle-rows");
  #download = find("a", "download");
  /** @type {Map<string, Row[]>} */
  #listings = new Map();
  #level = "0";
  #line = 0;
  #mostCycles = 1;
  #hasExited = false;
  #isScrolling = false;

  /** @param {(line: number) => void} goTo */
  constructor(goTo) {
    exclusive(find("div", "result-tabs"), () => this.follow(this.#line))("cycles");
    exclusive(find("div", "levels"), (level) => {
      this.#level = level;
      this.#list("scode");
    })("0");
    for (const name of ["ncode", "scode"]) {
      find("div", name).addEventListener("click", ({ target }) => {
        const line = /** @type {HTMLElement} */ (target).closest("div")?.dataset.line;
        if (line && getSelection()?.isCollapsed) goTo(Number(line));
      });
    }
    this.clear("");
  }

  /** @param {string} status */
  clear(status) {
    this.#status.textContent = status;
    this.#output.replaceChildren();
    this.#listings.clear();
    this.#hasExited = false;
    this.#list("ncode");
    this.#list("scode");
    const blank = () => make("td", "", "–");
    const rows = LEVELS.map((_, level) =>
      make("tr", "", levelCell(level), blank(), blank(), blank()),
    );
    this.#cycles.replaceChildren(...rows);
    find("p", "cycle-note").textContent = "";
    URL.revokeObjectURL(this.#download.href);
    this.#download.hidden = true;
    this.setStale(false);
  }

  /** @param {boolean} isStale Whether the program has changed since. */
  setStale(isStale) {
    find("div", "results").classList.toggle("stale", isStale);
  }

  /** @param {News} news */
  hear(news) {
    if (news.kind === "output") {
      this.#print(make("span", news.isError ? "error" : "", news.text));
    } else if (news.kind === "cut") {
      this.#print(make("i", "", "\nThe rest of the output is left out.\n"));
    } else if (news.kind === "exit") {
      const time = news.milliseconds < 1 ? "under 1" : grouped(Math.round(news.milliseconds));
      this.#status.textContent = `Exit status ${news.status}, after ${time} ms`;
      if (!this.#output.firstChild) this.#print(make("i", "", "It printed nothing."));
      this.#hasExited = true;
    } else if (news.kind === "listing") {
      this.#listings.set(news.name, news.rows);
      if (news.name === "ncode") this.#list("ncode");
      if (news.name === this.#level) this.#list("scode");
    } else if (news.kind === "module") {
      const file = new Blob([news.bytes.slice()], { type: "application/wasm" });
      Object.assign(this.#download, { href: URL.createObjectURL(file), hidden: false });
    } else if (news.kind === "counts") {
      this.#count(news.level, news.words, news.counts);
    }
  }

  /** @param {boolean} wasStopped */
  end(wasStopped) {
    if (!this.#hasExited) this.#status.textContent = wasStopped ? "Stopped" : "It did not run";
  }

  /**
   * Lights the code that came from `line`.
   * @param {number} line
   */
  follow(line) {
    this.#line = line;
    for (const pane of [find("div", "ncode"), find("div", "scode")]) {
      for (const row of pane.querySelectorAll(".lit")) row.classList.remove("lit");
      const rows = /** @type {HTMLElement[]} */ ([
        ...pane.querySelectorAll(`[data-line="${line}"]`),
      ]);
      for (const row of rows) row.classList.add("lit");
      /** @param {HTMLElement} row */
      const shows = ({ offsetTop }) =>
        offsetTop >= pane.scrollTop && offsetTop < pane.scrollTop + pane.clientHeight - 16;
      if (rows.length > 0 && !rows.some(shows)) pane.scrollTop = rows[0].offsetTop - 40;
    }
  }

  /** @param {HTMLElement} piece */
  #print(piece) {
    this.#output.append(piece);
    if (this.#isScrolling) return;
    this.#isScrolling = true;
    requestAnimationFrame(() => {
      this.#isScrolling = false;
      this.#output.scrollTop = this.#output.scrollHeight;
    });
  }

  /**
   * @param {number} level
   * @param {number} words
   * @param {Counts} counts
   */
  #count(level, words, counts) {
    if (level === 0) this.#mostCycles = counts.cycles;
    const cycles = make("td", "bar", spell(counts, "cycles"));
    const share = counts.ending === "limit" ? 1 : Math.min(1, counts.cycles / this.#mostCycles);
    cycles.style.setProperty("--share", `${100 * share}%`);
    const cells = [grouped(words), spell(counts, "instructions")].map((text) =>
      make("td", "", text),
    );
    this.#cycles.children[level].replaceChildren(levelCell(level), ...cells, cycles);
    const notes = {
      fault: "The program faults on Sx, so these count up to the fault.",
      limit: "Counting stops at 5,000,000 instructions.",
    };
    if (counts.ending !== "end") find("p", "cycle-note").textContent = notes[counts.ending];
  }

  /** @param {"ncode" | "scode"} name */
  #list(name) {
    const rows = this.#listings.get(name === "ncode" ? name : this.#level);
    const elements = rows?.map(({ text, line, note, isHeading }) => {
      const row = make("div", isHeading ? "heading" : "", text);
      if (line) row.dataset.line = `${line}`;
      if (note) row.append(make("small", "", note));
      return row;
    });
    find("div", name).replaceChildren(...(elements ?? [make("i", "", "Run to see the code.")]));
    this.follow(this.#line);
  }
}

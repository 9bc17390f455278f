// A list box of any length. Only the rows in view exist, so a large program costs no more to show.

import { byId, html } from "./dom.js";

const ROW_HEIGHT = 20;
/** The rows that are drawn beyond each edge, so that scrolling shows no gap. */
const SPARE_ROWS = 8;

export class List {
  /** The row that is running. */
  now = -1;
  /** The row that the user chose, if it is in this list. */
  active = -1;
  /** @type {Set<number>} That row or its counterparts. */
  chosen = new Set();
  #drawnAt = 0;

  /**
   * @param {string} id
   * @param {number} length
   * @param {(row: number) => HTMLElement} drawRow
   * @param {(row: number) => void} choose
   * @param {string} otherwise What to say if there are no rows.
   */
  constructor(id, length, drawRow, choose, otherwise) {
    this.length = length;
    this.drawRow = drawRow;
    this.choose = choose;
    this.rows = html("div", { class: "rows", style: `height: ${length * ROW_HEIGHT}px` });
    this.box = byId(id);
    this.box.className = "list";
    if (length === 0) {
      this.box.append(html("p", {}, otherwise));
      return;
    }
    Object.assign(this.box, { role: "listbox", tabIndex: 0 });
    this.box.append(this.rows);
    this.box.addEventListener("scroll", () => this.#drawIfMoved());
    this.box.addEventListener("keydown", (event) => this.#onKey(event));
    // While the replay plays, the row that was pressed is gone by the time of the click.
    this.rows.addEventListener("mousedown", (event) => {
      choose(Math.floor((event.clientY - this.rows.getBoundingClientRect().top) / ROW_HEIGHT));
    });
    new ResizeObserver(() => this.draw()).observe(this.box);
  }

  #drawIfMoved() {
    if (this.box.scrollTop !== this.#drawnAt) this.draw();
  }

  draw() {
    const { scrollTop, clientHeight } = this.box;
    const first = Math.max(Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS, 0);
    const end = Math.min(
      Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS,
      this.length,
    );
    this.#drawnAt = scrollTop;
    this.rows.style.paddingTop = `${first * ROW_HEIGHT}px`;
    this.rows.replaceChildren(
      ...Array.from({ length: end - first }, (_, at) => this.#row(first + at)),
    );
    if (this.active < first || this.active >= end)
      this.box.removeAttribute("aria-activedescendant");
    else this.box.setAttribute("aria-activedescendant", `${this.box.id}-${this.active}`);
  }

  /** The row in the middle of the view. */
  middle() {
    const { scrollTop, clientHeight } = this.box;
    return Math.min(Math.floor((scrollTop + clientHeight / 2) / ROW_HEIGHT), this.length - 1);
  }

  /** @param {number} row */
  #row(row) {
    const element = this.drawRow(row);
    element.classList.add("row");
    element.classList.toggle("now", row === this.now);
    element.classList.toggle("active", row === this.active);
    element.classList.toggle("chosen", this.chosen.has(row));
    return Object.assign(element, {
      id: `${this.box.id}-${row}`,
      role: "option",
      ariaSelected: `${this.chosen.has(row)}`,
      ariaPosInSet: `${row + 1}`,
      ariaSetSize: `${this.length}`,
    });
  }

  /**
   * Scrolls, if it must, to bring `row` into view.
   * @param {number} row
   */
  reveal(row) {
    const [top, { scrollTop, clientHeight }] = [row * ROW_HEIGHT, this.box];
    if (row >= 0 && (top < scrollTop || top + ROW_HEIGHT > scrollTop + clientHeight)) {
      this.box.scrollTop = top - Math.floor(clientHeight / 3 / ROW_HEIGHT) * ROW_HEIGHT;
    }
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const page = Math.floor(this.box.clientHeight / ROW_HEIGHT);
    /** @type {Record<string, number>} */
    const moves = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    if (!(event.key in moves)) return;
    event.preventDefault();
    const top = Math.ceil(this.box.scrollTop / ROW_HEIGHT);
    const from = [this.active, ...this.chosen, this.now, top].find((row) => row >= 0) ?? 0;
    this.choose(Math.min(Math.max(from + moves[event.key], 0), this.length - 1));
  }
}

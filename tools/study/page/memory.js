// The globals, and the other words outside the code that the recorded cycles touch.

import { byId, counted, html, showText } from "./dom.js";
import { List } from "./list.js";
/** @import { Replay } from "./replay.js" */

/** @typedef {{address: number, text: string}} WordRow A heading has the address 0. */

export class MemoryPane {
  /** @param {Replay} replay */
  constructor(replay) {
    const { regions, omitted } = replay.run.recording.memory;
    this.replay = replay;
    /** @type {WordRow[]} */
    this.rows = regions.flatMap(({ name, words }) => [
      { address: 0, text: name },
      ...words.map(([address, text]) => ({ address, text })),
    ]);
    this.rowOfAddress = new Map(this.rows.map(({ address }, row) => [address, row]));
    this.rowOfAddress.delete(0);
    /** @type {List} */
    this.list = new List(
      "memory",
      this.rows.length,
      (row) => this.#draw(row),
      (row) => this.#choose(row),
      "There are no globals, and the recorded cycles touch no word of the heap.",
    );
    const highest = this.rows.reduce((most, { address }) => Math.max(most, address), 0);
    byId("memory").style.setProperty("--digits", `${`${highest}`.length}`);
    showText("memory-note", omitted ? `${counted(omitted, "more word")} did not fit.` : null);
    byId("next-use").addEventListener("click", () => this.#seek());
    byId("memory").addEventListener("keydown", (event) => event.key === "Enter" && this.#seek());
    replay.watch(() => this.#followReplay());
  }

  /** @param {number} row */
  #draw(row) {
    const [{ replay }, { address, text }] = [this, this.rows[row]];
    if (address === 0) return html("div", { class: "heading" }, text);
    const changes = replay.run.recording.memory.words[address];
    const [value, was] = [0, 1].map((back) => replay.lookUp(changes, replay.cycle - back));
    const use = row === this.list.now ? (replay.access()?.isWrite ? "written" : "read") : "";
    return html(
      "div",
      {},
      html("span", { class: "number" }, `${address}`),
      html("span", {}, text ? `${text} = ${value}` : `${value}`),
      html("span", { class: "note" }, value === was ? use : `was ${was}`),
    );
  }

  #followReplay() {
    this.list.now = this.rowOfAddress.get(this.replay.access()?.address ?? 0) ?? -1;
    this.list.reveal(this.list.now);
    this.list.draw();
  }

  #nextUse() {
    const address = this.rows[this.list.active]?.address;
    if (!address) return undefined;
    return this.replay.findNext((cycle) => this.replay.access(cycle)?.address === address);
  }

  /** @param {number} row */
  #choose(row) {
    Object.assign(this.list, { active: row, chosen: new Set([row]) });
    this.list.reveal(row);
    this.list.draw();
    byId("next-use").hidden = this.#nextUse() === undefined;
  }

  #seek() {
    this.replay.goTo(this.#nextUse() ?? this.replay.cycle);
  }
}

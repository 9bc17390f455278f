// Draws what has no drawing of its own, from the description alone. Each register, field and wire is
// a line across. Each signal is a line down, with a dot on what it reads and a ring on what it drives.

import { byId, html, svg } from "./dom.js";
/** @import { Part, Signal } from "./data.js" */
/** @import { Replay } from "./replay.js" */

/** @typedef {{label: string, kind: string, names: string[]}} Lane */

const LANE_HEIGHT = 22;
const SIGNAL_WIDTH = 17;
/** The widths of a lane's box, and of a character of a signal's name. */
const BOX_WIDTH = 200;
const CHARACTER_WIDTH = 7.3;
/** A longer run of numbered registers shares one lane. */
const MOST_APART = 4;
/** No name in a description has a space. */
const [MEMORY, CONTROL] = ["the memory", "the control"];

/** @param {Part[]} parts */
function lanesOf(parts) {
  /** @type {Part[][]} */
  const runs = [];
  /** @param {Part} part */
  const stem = ({ name, kind }) => `${kind} ${name.replace(/\d+$/, "#")}`;
  for (const part of parts) {
    const last = runs.at(-1);
    if (last && part.kind === "register" && stem(last[0]) === stem(part)) last.push(part);
    else runs.push([part]);
  }
  return runs.flatMap((run) => {
    const [names, { kind }] = [run.map(({ name }) => name), run[0]];
    return run.length > MOST_APART
      ? [{ label: `${names[0]}–${names.at(-1)}`, kind, names }]
      : names.map((name) => ({ label: name, kind, names: [name] }));
  });
}

/** @param {Signal} signal */
function ends({ reads, drives, access, choosesNext }) {
  const isControl = choosesNext || (drives.length === 0 && access === null);
  return {
    from: access === "read" ? [...reads, MEMORY] : reads,
    to: [...drives, ...(access === "write" ? [MEMORY] : []), ...(isControl ? [CONTROL] : [])],
  };
}

export class Panel {
  /** @type {(() => void)[]} */
  #updates = [];

  /** @param {Replay} replay */
  constructor(replay) {
    const { parts, signals: all } = replay.run.datapath;
    const signals = all.filter(({ isDrawn }) => !isDrawn);
    const used = new Set(signals.flatMap((signal) => Object.values(ends(signal)).flat()));
    const units = [MEMORY, CONTROL].map((name) => ({ label: name, kind: "unit", names: [name] }));
    const shown = parts.filter(({ name, isDrawn }) => used.has(name) || !isDrawn);
    this.replay = replay;
    /** @type {Lane[]} */
    this.lanes = [...lanesOf(shown), ...units.filter(({ label }) => used.has(label))];
    this.top = 10 + CHARACTER_WIDTH * Math.max(0, ...signals.map(({ name }) => name.length));
    this.width = BOX_WIDTH + SIGNAL_WIDTH * (signals.length + 1);
    if (this.lanes.length === 0) return;
    const height = this.#middle(this.lanes.length) - 8;
    const style = `max-width: ${this.width}px; min-width: ${this.width * 0.8}px`;
    byId("datapath").append(
      svg(
        "svg",
        { class: "panel", style, viewBox: `0 0 ${this.width} ${height}` },
        ...this.lanes.map((lane, index) => this.#lane(lane, index)),
        ...signals.map((signal, index) => this.#signal(signal, index)),
      ),
    );
    byId("panel-key").hidden = false;
    const files = this.lanes.filter(({ names }) => names.length > 1);
    byId("register-files").append(
      ...files.flatMap(({ names }) => names.map((at) => this.#cell(at))),
    );
    replay.watch(() => this.#updates.forEach((update) => update()));
  }

  /** @param {number} lane */
  #middle(lane) {
    return this.top + (lane + 0.5) * LANE_HEIGHT;
  }

  /**
   * Those of `names` that this cycle drove or loaded.
   * @param {string[]} names
   */
  #moved(names) {
    return names.filter((name) => this.replay.moves().some(({ part }) => part === name));
  }

  /** @param {Lane} lane */
  #reading({ label, kind, names }) {
    const [{ replay }, [moved]] = [this, this.#moved(names)];
    if (label === CONTROL) return replay.sequence();
    if (label === MEMORY) return replay.memoryUse();
    if (names.length > 1) return moved ? `${moved} = ${replay.text(moved)}` : "";
    return kind !== "wire" || moved ? replay.text(label) : "";
  }

  /**
   * @param {Lane} lane
   * @param {number} index
   */
  #lane(lane, index) {
    const y = this.#middle(index);
    const value = svg("text", { class: "value", x: BOX_WIDTH - 6, y: y + 4, "text-anchor": "end" });
    const group = svg(
      "g",
      { class: `lane ${lane.kind}-lane`, "data-lane": lane.label },
      svg("line", { x1: BOX_WIDTH, x2: this.width, y1: y, y2: y }),
      svg("rect", { x: 1, y: y - 9, width: BOX_WIDTH - 1, height: 18 }),
      svg("text", { class: "name", x: 6, y: y + 4 }, lane.label.replace("the ", "")),
      value,
    );
    this.#updates.push(() => {
      const isUsed = lane.label === MEMORY && this.replay.memoryUse() !== "";
      group.classList.toggle("lit", isUsed || this.#moved(lane.names).length > 0);
      value.textContent = this.#reading(lane);
    });
    return group;
  }

  /**
   * @param {Signal} signal
   * @param {number} index
   */
  #signal(signal, index) {
    const cx = BOX_WIDTH + SIGNAL_WIDTH * (index + 1);
    /** @param {string[]} wanted */
    const heights = (wanted) =>
      this.lanes.flatMap(({ names }, lane) =>
        names.some((name) => wanted.includes(name)) ? [this.#middle(lane)] : [],
      );
    const [from, to] = [heights(ends(signal).from), heights(ends(signal).to)];
    const [first, last] = [Math.min(...from, ...to), Math.max(...from, ...to)];
    const group = svg(
      "g",
      { class: "signal", "data-signal": signal.name },
      svg("title", {}, `${signal.name}: ${signal.text}`),
      svg("text", { transform: `translate(${cx + 4} ${this.top - 4}) rotate(-90)` }, signal.name),
      svg("line", { class: "leader", x1: cx, x2: cx, y1: this.top, y2: first }),
      svg("line", { x1: cx, x2: cx, y1: first, y2: last }),
      ...to.map((cy) => svg("circle", { class: "to", cx, cy, r: 5.5 })),
      ...from.map((cy) => svg("circle", { class: "from", cx, cy, r: 3 })),
    );
    this.#updates.push(() => group.classList.toggle("lit", this.replay.signals().includes(signal)));
    return group;
  }

  /** @param {string} name */
  #cell(name) {
    const value = html("dd", { "data-register": name });
    const cell = html("div", {}, html("dt", {}, name), value);
    this.#updates.push(() => {
      value.textContent = this.replay.text(name);
      cell.classList.toggle("lit", this.#moved([name]).length > 0);
    });
    return cell;
  }
}

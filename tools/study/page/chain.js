// The bootstrap, as a tree of T-diagrams: each step hangs from the one that built its tool.

import { byId, counted, html, largest, percent, showText } from "./dom.js";
/** @import { Bootstrap, Stage } from "./data.js" */

/** The first colours bear dark text, and the second light. */
const PALE = "8ab8f5 f5a25d 5fc48c f2e35c d59af0 f57f8f 8aeef0 b8a888 cdf79a ffd9ec".split(" ");
const DEEP = "1f5fa8 a8430f 1d6b45 7a3d9c 9c1f4b 6b6410".split(" ");

/** @param {Stage} stage */
function tee({ input, name, builder, machine }) {
  return html(
    "div",
    { class: "tee" },
    html("div", { class: "bar" }, html("span", {}, input), " → ", html("b", {}, name)),
    html("div", { class: "stem" }, machine ? `${builder} on ${machine}` : `${builder}, the seed`),
  );
}

/** @param {Stage} stage */
function costInWords({ instructions, cycles, machine }) {
  if (instructions === null)
    return machine ? "counted with the next, which the same run wrote" : "native code, not counted";
  const time = cycles === null ? "" : `, ${counted(cycles, "cycle")}`;
  return counted(instructions, "instruction") + time;
}

class Chain {
  /** @param {Stage[]} stages */
  constructor(stages) {
    const hashes = stages.map(({ sha256 }) => sha256);
    this.stages = stages;
    /** Few colours can be told apart, so only a hash that comes again gets one. */
    this.repeated = [...new Set(hashes.filter((hash, at) => hashes.lastIndexOf(hash) > at))];
    this.most = largest(stages.map(({ instructions }) => instructions ?? 0));
  }

  /** @param {Stage} tool */
  #builtBy(tool) {
    return this.stages.filter(({ builder }) => builder === tool.name);
  }

  /**
   * `stage` and all that hang from it.
   * @param {Stage} stage
   * @returns {Stage[]}
   */
  #family(stage) {
    return [stage, ...this.#builtBy(stage).flatMap((next) => this.#family(next))];
  }

  /** @param {Stage} stage */
  #differs({ must_equal, sha256 }) {
    return this.stages.some((model) => model.name === must_equal && model.sha256 !== sha256);
  }

  /**
   * Its colour and its letter, if it has them.
   * @param {Stage} stage
   */
  #mark({ sha256 }) {
    const index = this.repeated.indexOf(sha256);
    const letter = index < 0 ? "" : (index + 10).toString(36).toUpperCase();
    // No colour is used twice: once they run out, the letter must do.
    const [fill, ink] = [[...PALE, ...DEEP][index], index < PALE.length ? "1a1815" : "fff"];
    return { style: fill ? `--fill: #${fill}; --on-fill: #${ink}` : "", letter };
  }

  /** @param {Stage} stage */
  #equation(stage) {
    const [kind, sign] = this.#differs(stage) ? ["differs", "≠"] : ["equals", "="];
    return stage.must_equal ? html("span", { class: kind }, ` ${sign} ${stage.must_equal}`) : "";
  }

  /** @param {Stage} stage */
  #step(stage) {
    const [{ sha256, bytes, instructions }, { style, letter }] = [stage, this.#mark(stage)];
    const hash = html(
      "div",
      { class: "hash" },
      html("span", { class: "letter" }, letter),
      html("code", { title: `SHA-256 ${sha256}` }, sha256.slice(0, 12)),
      this.#equation(stage),
      html("small", {}, counted(bytes, "byte")),
    );
    const share = `--share: ${percent(instructions ?? 0, this.most)}`;
    const cost =
      instructions === null
        ? [html("small", {}, costInWords(stage))]
        : [costInWords(stage), html("div", { class: "meter", style: share })];
    const costs = html("div", { class: "cost" }, ...cost);
    return html("div", { class: "step", style }, tee(stage), hash, costs);
  }

  /**
   * The steps from `stage` on. The trunk, which has the rungs of the ladder, goes straight down
   * until it forks.
   * @param {Stage} stage
   * @returns {HTMLElement[]}
   */
  steps(stage, isTrunk = false) {
    /** @param {Stage} next */
    const isFolded = (next) =>
      next.further && !stage.further && this.#family(next).some(({ must_equal }) => must_equal);
    /** @param {Stage} next Those that build nothing come first, since the branches take them in. */
    const rank = (next) => (next.further ? 2 : 0) + Math.sign(this.#builtBy(next).length);
    const all = this.#builtBy(stage).sort((a, b) => rank(a) - rank(b));
    if (isTrunk && all.length === 1) return [this.#step(stage), ...this.steps(all[0], true)];
    const branches = all.map((next) =>
      html("li", {}, ...(isFolded(next) ? [this.#folded(next)] : this.steps(next))),
    );
    return [this.#step(stage), ...(all.length > 0 ? [html("ul", {}, ...branches)] : [])];
  }

  /**
   * A further machine's branch, as a line for each object that it rebuilt, which opens.
   * @param {Stage} stage
   */
  #folded(stage) {
    const checked = this.#family(stage).filter(({ must_equal }) => must_equal);
    /** @param {Stage} result */
    const line = (result) => {
      const { style, letter } = this.#mark(result);
      const equation = `${result.name} ${this.#differs(result) ? "≠" : "="} ${result.must_equal}`;
      return html(
        "span",
        { class: "result", style },
        html("strong", {}, result.machine ?? ""),
        html("span", { class: "made" }, html("span", { class: "letter" }, letter), equation),
        html("small", {}, costInWords(result)),
      );
    };
    const summary = html("summary", {}, ...checked.map(line));
    const details = html("details", {}, summary, ...this.steps(stage));
    details.toggleAttribute(
      "open",
      checked.some((result) => this.#differs(result)),
    );
    return details;
  }
}

/** @param {Bootstrap} bootstrap */
export function showChain({ ok, stages, notes, failure }) {
  const chain = new Chain(stages);
  const roots = stages.filter(({ builder }) => !stages.some(({ name }) => name === builder));
  byId("chain").append(...roots.map((root) => html("li", {}, ...chain.steps(root, true))));
  const different = new Set(stages.map(({ sha256 }) => sha256)).size;
  const objects = `${counted(stages.length, "object")}, ${different} of them different`;
  byId("verdict").textContent = `${ok ? "the fixpoint holds" : "the bootstrap failed"}; ${objects}`;
  showText("failure", failure);
  showText("notes", notes.map((note) => `note: ${note}`).join("\n"));
  byId("bootstrap").hidden = false;
}

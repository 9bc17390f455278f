// The bootstrap, as a tree of T-diagrams: each step hangs from the one that built its tool.

import { byId, counted, html, hue, largest, percent, showText } from "./dom.js";
/** @import { Bootstrap, Stage } from "./data.js" */

/** @param {Stage} stage */
function tee({ input, name, builder, machine }) {
  return html(
    "div",
    { class: "tee" },
    html("div", { class: "bar" }, html("span", {}, input), " → ", html("b", {}, name)),
    html("div", { class: "stem" }, machine ? `${builder} on ${machine}` : `${builder}, the seed`),
  );
}

/**
 * @param {Stage} stage
 * @param {Stage[]} stages
 */
function hash(stage, stages) {
  const model = stages.find(({ name }) => name === stage.must_equal);
  const isEqual = model?.sha256 === stage.sha256;
  return html(
    "div",
    { class: "hash" },
    html("code", { title: `SHA-256 ${stage.sha256}` }, stage.sha256.slice(0, 12)),
    model
      ? html(
          "span",
          { class: isEqual ? "equals" : "differs" },
          ` ${isEqual ? "=" : "≠"} ${model.name}`,
        )
      : "",
    html("small", {}, counted(stage.bytes, "byte")),
  );
}

/**
 * @param {Stage} stage
 * @param {number} most
 */
function cost({ instructions, cycles, machine }, most) {
  if (instructions === null)
    return html(
      "div",
      { class: "cost" },
      html(
        "small",
        {},
        machine ? "counted with the next, which the same run wrote" : "native code, so not counted",
      ),
    );
  return html(
    "div",
    { class: "cost" },
    counted(instructions, "instruction") + (cycles === null ? "" : `, ${counted(cycles, "cycle")}`),
    html("div", { class: "meter", style: `--share: ${percent(instructions, most)}` }),
  );
}

/** @param {Bootstrap} bootstrap */
export function showChain({ ok, stages, notes, failure }) {
  const hashes = [...new Set(stages.map(({ sha256 }) => sha256))];
  const most = largest(stages.map(({ instructions }) => instructions ?? 0));
  /** @param {Stage} tool */
  const builtBy = (tool) => stages.filter(({ builder }) => builder === tool.name);
  /** @type {(stage: Stage) => HTMLElement} */
  const branch = (stage) => {
    const style = hue(hashes.indexOf(stage.sha256));
    const step = html(
      "div",
      { class: "step", style },
      tee(stage),
      hash(stage, stages),
      cost(stage, most),
    );
    // Objects that build nothing come first, since they are the inputs of the branches below.
    const next = builtBy(stage).sort(
      (a, b) => Math.sign(builtBy(a).length) - Math.sign(builtBy(b).length),
    );
    return next.length > 0
      ? html("li", {}, step, html("ul", {}, ...next.map(branch)))
      : html("li", {}, step);
  };
  const roots = stages.filter(({ builder }) => !stages.some(({ name }) => name === builder));
  byId("chain").append(...roots.map(branch));
  const objects = `${counted(stages.length, "object")}, ${hashes.length} of them different`;
  byId("verdict").textContent = `${ok ? "the fixpoint holds" : "the bootstrap failed"}; ${objects}`;
  showText("failure", failure);
  showText("notes", notes.map((note) => `note: ${note}`).join("\n"));
  byId("bootstrap").hidden = false;
}

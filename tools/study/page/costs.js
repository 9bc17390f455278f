// Where the cycles went: the dearest source lines, or without a source the dearest functions.

import { baseName, byId, counted, grouped, html, percent } from "./dom.js";
/** @import { Run } from "./data.js" */
/** @import { Panes } from "./panes.js" */

/** @typedef {{row: number, place: string, text: string, cycles: number}} Cost */

const MOST_COSTS = 12;

/** @param {Run} run */
function costsOfLines(run) {
  let file = "";
  return run.code.source.map(([number, text, cycles], row) => {
    if (number === 0) file = baseName(text);
    return { row, place: `${file}:${number}`, text: text.trim(), cycles };
  });
}

/** @param {Run} run */
function costsOfFunctions(run) {
  /** @type {Cost[]} */
  const costs = [];
  run.code.scode.forEach(([address, text, , , , cycles], row) => {
    if (address < 0) costs.push({ row, place: text, text: "", cycles });
    else costs[costs.length - 1].cycles += cycles;
  });
  return costs;
}

/**
 * @param {Run} run
 * @param {Panes} panes
 */
export function showCosts(run, panes) {
  const hasSource = run.code.source.some(([, , cycles]) => cycles > 0);
  const all = (hasSource ? costsOfLines(run) : costsOfFunctions(run)).filter(
    ({ cycles }) => cycles > 0,
  );
  const dearest = all.sort((a, b) => b.cycles - a.cycles).slice(0, MOST_COSTS);
  for (const { row, place, text, cycles } of dearest) {
    const button = html(
      "button",
      { title: place },
      html("span", { class: "meter", style: `--share: ${percent(cycles, dearest[0].cycles)}` }),
      html("span", { class: "count" }, grouped(cycles)),
      html("span", { class: "share" }, percent(cycles, run.cycles)),
      html("span", { class: "place" }, place),
      html("span", { class: "text" }, text),
    );
    button.addEventListener("click", () => {
      panes.choose(hasSource ? "source" : "scode", row);
      byId(hasSource ? "source" : "scode").focus();
    });
    byId("costs").append(button);
  }
  const rest = dearest.reduce((left, { cycles }) => left - cycles, run.cycles);
  const elsewhere = all.length > dearest.length ? "the rest of the code" : "the start-up code";
  if (rest > 0)
    byId("costs").append(
      html("p", { class: "hint" }, `${counted(rest, "more cycle")} went to ${elsewhere}.`),
    );
  if (!hasSource) byId("costs-title").textContent = "Cycles by function";
}

// Builds the page from its data. `nut explore` joins the modules into one and drops their imports,
// so an import takes one line, and no two modules may declare the same name.

import { showChain } from "./chain.js";
import { Controls } from "./controls.js";
import { showCosts } from "./costs.js";
import { showOutput, showStack, showTransfers } from "./cycle.js";
import { readData } from "./data.js";
import { Datapath } from "./datapath.js";
import { byId, counted, grouped, showText } from "./dom.js";
import { keepLink } from "./link.js";
import { MemoryPane } from "./memory.js";
import { Panel } from "./panel.js";
import { Panes } from "./panes.js";
import { Replay } from "./replay.js";
import { TimelineChart } from "./timeline.js";
/** @import { Run } from "./data.js" */

/** @param {Run} run */
function facts({ machine, instructions, cycles, counts, ending, recording: { first, last } }) {
  const waits = ["hits", "misses", "stall_cycles"]
    .filter((name) => name in counts)
    .map((name) => `${name.replace("_", " ")} ${grouped(counts[name])}`);
  const cost = `${counted(instructions, "instruction")} in ${counted(cycles, "cycle")} on ${machine}${waits.length > 0 ? ` (${waits.join(", ")})` : ""}`;
  const status = ending.status === 0 || ending.fault ? "" : `, ending with status ${ending.status}`;
  if (first === 1 && last === cycles) return `${cost}${status}. Every cycle is recorded.`;
  return `${cost}${status}. Cycles ${grouped(first)} to ${grouped(last)} are recorded; --start and --cycles choose others.`;
}

/**
 * The fault, with what to do about it after its first line.
 * @param {Run} run
 */
function faultNotice({ cycles, ending: { fault }, recording: { first, last } }) {
  if (fault === null) return null;
  const [headline, ...calls] = fault.split("\n");
  const start = Math.max(cycles - (last - first), 1);
  const place =
    last === cycles ? "it is at the last cycle" : `--start ${start} records the cycles before it`;
  const advice = headline.startsWith("fault: step limit")
    ? "--max-steps lets the run go further"
    : place;
  return [`${headline} (${advice})`, ...calls].join("\n");
}

/** @param {Run} run */
function showRun(run) {
  const replay = new Replay(run);
  byId("run").hidden = false;
  showText("facts", facts(run));
  showText("fault", faultNotice(run));
  showCosts(run, new Panes(replay));
  showTransfers(replay);
  showStack(replay);
  showOutput(replay);
  if (run.datapath.drawing) new Datapath(replay, run.datapath.drawing);
  new Panel(replay);
  new MemoryPane(replay);
  new Controls(replay);
  if (run.recording.timeline) new TimelineChart(replay, run.recording.timeline);
  keepLink(replay);
}

const { title, run, bootstrap } = readData();
document.title = `${title} · nut explorer`;
showText("title", title);
if (run) showRun(run);
if (bootstrap) showChain(bootstrap);

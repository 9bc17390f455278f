// One cycle in words: what each signal did, the top of the stack, and the output so far.

import { byId, grouped, html } from "./dom.js";
/** @import { Frame, Signal } from "./data.js" */
/** @import { Replay } from "./replay.js" */

const CACHED_LOCALS = 4;

/**
 * What a signal does, with the book's arrow.
 * @param {Signal} signal
 */
function formula({ text }) {
  if (text === "decode") return "by opcode";
  return text === "trap" ? "the host acts" : text.replaceAll(" = ", " ← ");
}

/**
 * The value that a signal moved. If it may load several registers, each is named.
 * @param {Replay} replay
 * @param {Signal} signal
 */
function moved(replay, signal) {
  if (replay.isCutShort() || replay.value("isStall")) return "";
  if (signal.choosesNext) return `word ${replay.value("nextWord")}`;
  if (signal.access === "write") return `${replay.value("written")}`;
  return replay
    .moves()
    .filter((move) => move.signal === signal)
    .map(({ part, text }) => (signal.drives.length > 1 ? `${part}=${text}` : text))
    .join("\n");
}

/** @param {Replay} replay */
function remark(replay) {
  const { cycles, ending } = replay.run;
  const fault = ending.fault?.split("\n")[0];
  if (replay.isCutShort()) return `This cycle did not finish. The run ends with a ${fault}.`;
  if (replay.cycle === cycles)
    return `The run ends here, with ${fault ? `a ${fault}` : `status ${ending.status}`}.`;
  if (replay.value("isStall")) return "The microword waits for memory, and nothing changes.";
  if (replay.value("isSwitch"))
    return "Then the supervisor switched, and loaded FP, SP, PC and TS from a descriptor.";
  return replay.cycle === replay.last ? "The recording ends here, but the run went on." : "";
}

/** @param {Replay} replay */
export function showTransfers(replay) {
  const texts = new Map(replay.run.code.scode.map(([address, text]) => [address, text]));
  replay.watch(() => {
    const address = replay.value("address");
    byId("where").replaceChildren(
      `Cycle ${grouped(replay.cycle)} runs microword ${replay.word()} for `,
      html("code", {}, texts.get(address) ?? ""),
      ` at address ${address}.`,
    );
    const rows = replay
      .signals()
      .map((signal) =>
        html(
          "tr",
          {},
          html("th", { scope: "row" }, signal.name),
          html("td", {}, formula(signal)),
          html("td", { class: "value" }, moved(replay, signal)),
        ),
      );
    byId("transfers").replaceChildren(...rows);
    byId("remark").textContent = remark(replay);
  });
}

/**
 * What the word at `address` is to `frame`, and whether that is a variable.
 * @param {Replay} replay
 * @param {number} address
 * @param {Frame} frame
 * @param {boolean} isInnermost
 * @returns {[string, boolean]}
 */
function role(replay, address, [owner, fp], isInnermost) {
  const [local, isSx2] = [fp - address, replay.run.family === "sx2"];
  const links = isSx2
    ? ["caller's FP", "caller's U", "return address"]
    : ["caller's FP", "return address"];
  if (local <= 0) return [links[-local] ?? "", false];
  const name = replay.run.functions[owner].locals[local - 1] || `local ${local}`;
  const isCached = isSx2 && isInnermost && local <= CACHED_LOCALS;
  return [isCached ? `${name}, now in v${local}` : name, !isCached];
}

/** @param {Replay} replay */
function stackRows(replay) {
  const {
    functions,
    recording: { stack },
  } = replay.run;
  const frames = stack.frameLists[replay.lookUp(stack.frames)];
  const access = replay.access();
  const rows = [];
  let above;
  for (let depth = 0; depth < replay.lookUp(stack.shown); depth++) {
    const address = replay.part("SP") - depth;
    const frame = frames.find(([owner, fp]) => address >= fp - functions[owner].locals.length);
    if (frame !== above) {
      const name = frame ? functions[frame[0]].name : "(start)";
      rows.push(html("tr", { class: "frame" }, html("th", { colspan: 4 }, name)));
    }
    above = frame;
    const [text, isLocal] = frame ? role(replay, address, frame, frame === frames[0]) : ["", false];
    const pointers = ["SP", "FP"].filter((name) => replay.part(name) === address);
    rows.push(
      html(
        "tr",
        { class: access?.isWrite && access.address === address ? "written" : "" },
        html("th", { scope: "row" }, `${address}`),
        html("td", { class: "value" }, `${replay.lookUp(stack.words[address])}`),
        html("td", { class: isLocal ? "role local" : "role", title: text }, text),
        html("td", { class: "value" }, html("b", {}, pointers.join(" "))),
      ),
    );
  }
  return rows;
}

/**
 * Only S-code's frames are known word by word, so another machine's stack is shown as its calls.
 * @param {Replay} replay
 */
function showCalls(replay) {
  const { functions, recording } = replay.run;
  byId("stack-title").replaceChildren("Calls ", html("small", {}, "innermost first"));
  replay.watch(() => {
    const frames = recording.stack.frameLists[replay.lookUp(recording.stack.frames)];
    const names = frames.length > 0 ? frames.map(([owner]) => functions[owner].name) : ["(start)"];
    byId("stack").replaceChildren(
      ...names.map((name) => html("tr", { class: "frame" }, html("th", {}, name))),
    );
  });
}

/** @param {Replay} replay */
export function showStack(replay) {
  if (!["sx", "sx2"].includes(replay.run.family)) return showCalls(replay);
  replay.watch(() => {
    const top = html(
      "tr",
      {},
      html("th", { scope: "row" }, "TS"),
      html("td", { class: "value" }, replay.text("TS")),
      html("td", { class: "role", colspan: 2 }, "the top word"),
    );
    byId("stack").replaceChildren(top, ...stackRows(replay));
  });
}

/** @param {Replay} replay */
export function showOutput(replay) {
  const { bytes, isCutBefore, isCutAfter } = replay.run.recording.output;
  const [all, pane] = [Uint8Array.from(bytes), byId("output")];
  let shown = -1;
  replay.watch(() => {
    if (shown === replay.value("output")) return;
    shown = replay.value("output");
    // A character that is only partly printed waits for the rest of its bytes.
    const decoder = new TextDecoder();
    const printed = decoder.decode(all.subarray(0, shown), { stream: true });
    const rest =
      decoder.decode(all.subarray(shown)) + (isCutAfter ? "\n[later output is left out]" : "");
    byId("printed").textContent = (isCutBefore ? "[earlier output is left out]\n" : "") + printed;
    byId("unprinted").textContent = all.length > 0 ? rest : "The program prints nothing.";
    pane.scrollTop = byId("printed").offsetHeight - pane.clientHeight / 2;
  });
}

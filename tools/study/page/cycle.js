// One cycle in words: what each signal did, the top of the stack, and the output so far.

import { nodeName } from "./datapath.js";
import { byId, grouped, html } from "./dom.js";
/** @import { Frame, Transfer } from "./data.js" */
/** @import { Replay } from "./replay.js" */

const CACHED_LOCALS = 4;

/**
 * A transfer as the book would write it.
 * @param {Transfer} transfer
 */
function formula(transfer) {
  const [to, a, b] = [transfer.to, transfer.a, transfer.b].map(nodeName);
  /** @type {Record<string, string>} */
  const formulas = {
    Add: `${to} ← ${a}${b === "0" ? "" : `+${b}`}`,
    Subtract: `${to} ← ${a}−${b}`,
    Equal: `${to} ← ${a}=${b}`,
    Unequal: `${to} ← ${a}≠${b}`,
    Operate: `${to} ← ${b} op ${a}`,
    Read: `${to} ← M[${a}]`,
    Write: `M[${a}] ← ${b}`,
    ReadCache: `${to} ← v[${a}]`,
    WriteCache: `v[${a}] ← ${b}`,
    LoadIr: `${to} ← ${a}`,
    IfNonzero: `if ${a} ≠ 0`,
    IfZero: `if ${a} = 0`,
    IfUncached: `if ${a} > 4`,
    Skip: `skip 4−${a}`,
    Decode: "by opcode",
    Trap: "the host acts",
  };
  return formulas[transfer.action];
}

/**
 * The value that a transfer moved. It is read off a wire, since the host or the supervisor may
 * have changed a register since.
 * @param {Replay} replay
 * @param {Transfer} transfer
 */
function moved(replay, { to, action, a, b }) {
  if (replay.isCutShort() || action === "Trap") return "";
  if (to === "Next") return `word ${replay.value("nextWord")}`;
  if (to === "Zero") return replay.text(b);
  return replay.text(/^(Ts|Fp|Sp|Nx|Ff|Pc|U|V\d)$/.test(to) ? a : to);
}

/** @param {Replay} replay */
function remark(replay) {
  const { cycles, ending } = replay.run;
  const fault = ending.fault?.split("\n")[0];
  if (replay.isCutShort()) return `This cycle did not finish. The run ends with a ${fault}.`;
  if (replay.cycle === cycles)
    return `The run ends here, with ${fault ? `a ${fault}` : `status ${ending.status}`}.`;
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
  const [local, isSx2] = [fp - address, replay.run.machine === "Sx2"];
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
  const isWrite = !replay.isCutShort() && replay.signals().some(({ action }) => action === "Write");
  const rows = [];
  let above;
  for (let depth = 0; depth < replay.lookUp(stack.shown); depth++) {
    const address = replay.value("Sp") - depth;
    const frame = frames.find(([owner, fp]) => address >= fp - functions[owner].locals.length);
    if (frame !== above) {
      const name = frame ? functions[frame[0]].name : "(start)";
      rows.push(html("tr", { class: "frame" }, html("th", { colspan: 4 }, name)));
    }
    above = frame;
    const [text, isLocal] = frame ? role(replay, address, frame, frame === frames[0]) : ["", false];
    const pointers = ["Sp", "Fp"].filter((node) => replay.value(node) === address).map(nodeName);
    rows.push(
      html(
        "tr",
        { class: isWrite && replay.value("Abus") === address ? "written" : "" },
        html("th", { scope: "row" }, `${address}`),
        html("td", { class: "value" }, `${replay.lookUp(stack.words[address])}`),
        html("td", { class: isLocal ? "role local" : "role", title: text }, text),
        html("td", { class: "value" }, html("b", {}, pointers.join(" "))),
      ),
    );
  }
  return rows;
}

/** @param {Replay} replay */
export function showStack(replay) {
  replay.watch(() => {
    const top = html(
      "tr",
      {},
      html("th", { scope: "row" }, "TS"),
      html("td", { class: "value" }, replay.text("Ts")),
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

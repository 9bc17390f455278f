// The worker's jobs. Its first message is the system, and each later one a job.

import { execute, toBytes } from "./host.js";
import { listNcode, listScode } from "./listing.js";
import { sha256 } from "./sha256.js";
import { Refusal, Tools } from "./tools.js";
/** @import { CompareJob, File, Job, Message, News, Program, RunJob } from "../page/data.js" */
/** @import { Listener } from "./host.js" */

const COUNTED_STEPS = 5_000_000;
const UNLIMITED_STEPS = 1e15;
/** What the page is sent of a run's output: so many bytes, less some for each piece. */
const OUTPUT_ALLOWANCE = 300_000;
const COST_OF_A_PIECE = 50;

/** @type {Tools} */
let tools;

/** @param {News} news */
const tell = (news) => postMessage(news);

/** @param {Message} message */
const warn = (message) => tell({ kind: "message", message });

/**
 * The program's own file has no name.
 * @param {Program} program
 * @param {Uint8Array} [changedCompiler]
 */
function compileProgram({ language, text, library }, changedCompiler) {
  const isSom = language === "som";
  const libraryFiles = tools.system.libraries[language];
  const files = [...(isSom || library ? libraryFiles : []), { name: "", text }];
  const compiler =
    changedCompiler && !isSom
      ? new WebAssembly.Module(changedCompiler.slice())
      : tools.module(isSom ? "som" : "compiler");
  try {
    return tools.compile(compiler, files, { isSom, wantsPlaces: true, warn });
  } catch (error) {
    const name = error instanceof Refusal && error.message.match(/^`(.*)` is not defined/)?.[1];
    const heads = [`(def ${name} `, `(defm ${name} `];
    const isThere = libraryFiles.some(({ text }) => heads.some((head) => text.includes(head)));
    if (name && isThere && !library) error.message += "; tick “Library” to have it";
    throw error;
  }
}

/** @returns {Listener} */
function passOutputOn() {
  const decoders = [new TextDecoder(), new TextDecoder()];
  let allowance = OUTPUT_ALLOWANCE;
  return (bytes, isError) => {
    if (allowance < 0) return;
    const text = decoders[Number(isError)].decode(bytes, { stream: true });
    tell({ kind: "output", text, isError });
    if ((allowance -= bytes.length + COST_OF_A_PIECE) < 0) tell({ kind: "cut" });
  };
}

/** @param {RunJob} job */
function run({ program, machine, compiler }) {
  const [compiled, { input }] = [compileProgram(program, compiler), program];
  tell({ kind: "listing", name: "ncode", rows: listNcode(compiled, tools.system.ncode) });
  const bytes = tools.toWasm(compiled.object);
  tell({ kind: "module", bytes });
  const objects = [0, 1, 2, 3].map((level) => {
    const object = tools.toScode(compiled.object, level);
    const { rows, words } = listScode(compiled, object, tools.system.scode);
    tell({ kind: "listing", name: `${level}`, rows });
    return { ...object, words };
  });

  const [started, listener] = [performance.now(), passOutputOn()];
  const onSx = () => {
    const ending = tools.simulate(objects[0].text, { input, steps: UNLIMITED_STEPS, listener });
    // The innermost call that is in the program's own text.
    const cells = Array.from(
      ending.fault.matchAll(/ at (\d+)$/gm),
      ([, at]) => objects[0].cells[+at],
    );
    const cell = cells.find((cell) => compiled.places[cell / 2]?.file === "") ?? cells[0];
    return { status: ending.status, fault: ending.fault.replace(/ at \d+$/gm, ""), cell };
  };
  const { status, fault, cell } =
    machine === "sx"
      ? onSx()
      : execute(new WebAssembly.Module(bytes), toBytes(input), listener, true);
  tell({ kind: "exit", status, milliseconds: performance.now() - started });
  if (fault)
    warn({ severity: "fault", text: explain(fault, machine), place: compiled.places[cell / 2] });

  objects.forEach(({ text, words }, level) => {
    const { counts } = tools.simulate(text, { input, steps: COUNTED_STEPS });
    tell({ kind: "counts", level, words, counts });
  });
}

/**
 * A fault's text, with advice for this page in place of that for the command.
 * @param {string} fault
 * @param {string} machine
 */
function explain(fault, machine) {
  const text = fault
    .slice("fault: ".length)
    .replace(/\n {2}run it .*/, "")
    .trimEnd();
  if (text.includes("cycle clock")) return `${text}\n  run it on Sx`;
  const isShallow = machine !== "sx" && text.startsWith("stack is full");
  return isShallow
    ? `${text}\n  if the recursion does end, run it on Sx, whose stack is deeper`
    : text;
}

/** @param {CompareJob} job */
function compare({ program, microprogram }) {
  const { object } = compileProgram(program);
  let hasWarned = false;
  for (const level of [0, 1, 2, 3]) {
    const { text } = tools.toScode(object, level);
    const [old, changed] = [undefined, microprogram].map((microprogram) => {
      /** @type {number[]} */
      const output = [];
      /** @type {Listener} */
      const listener = (bytes) => void output.push(...bytes);
      const options = { input: program.input, steps: COUNTED_STEPS, microprogram, listener };
      const { status, fault, counts } = tools.simulate(text, options);
      const headline = fault.split("\n")[0];
      return { counts, headline, deeds: `${status} ${headline} ${output}` };
    });
    const isSame = old.deeds === changed.deeds;
    tell({ kind: "comparison", level, old: old.counts, new: changed.counts, isSame });
    if (changed.headline && changed.headline !== old.headline && !hasWarned) {
      warn({ severity: "fault", text: `${explain(changed.headline, "sx")}, at -O${level}` });
      hasWarned = true;
    }
  }
}

/** @param {File[]} files */
function stages(files) {
  let compiler = tools.module("compiler");
  for (const number of [1, 2, 3]) {
    const started = performance.now();
    const { object } = tools.compile(compiler, files, { warn: number === 1 ? warn : undefined });
    if (number < 3) {
      const bytes = tools.toWasm(object);
      compiler = new WebAssembly.Module(bytes);
      if (number === 2) tell({ kind: "module", bytes });
    }
    const [file, milliseconds] = [toBytes(object), performance.now() - started];
    tell({ kind: "stage", stage: { bytes: file.length, hash: sha256(file), milliseconds } });
  }
}

/** @param {Job} job */
function work(job) {
  try {
    if (job.kind === "run") run(job);
    else if (job.kind === "compare") compare(job);
    else stages(job.files);
  } catch (error) {
    const isUnsound = error instanceof WebAssembly.CompileError;
    const text = isUnsound ? "the compiler wrote N-code that is not sound" : `${error}`;
    const refusal = error instanceof Refusal ? error : new Refusal(text);
    warn({ severity: "error", text: refusal.message, place: refusal.place });
  }
  tell({ kind: "done" });
}

addEventListener("message", ({ data }) => (tools ? work(data) : (tools = new Tools(data))));

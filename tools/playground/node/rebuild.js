// Has the compiler and the back end, as modules, rebuild both modules from source, with nothing but
// Node: node rebuild.js MODULES NUT-SRC, where MODULES is the folder that `nut bootstrap` wrote.

import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { start } from "./start.js";

const [modules, sources] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), "nut-rebuild-"));

/** @param {string} path */
const readSource = (path) => readFileSync(join(sources, path), "utf8").replaceAll("\r\n", "\n");

/** @type {Map<string, Set<string>>} The files of each entry of programs.txt. */
const entries = new Map();
let files = new Set();
for (const manifest of ["programs.txt", "gen/wasm/programs.txt"]) {
  for (const word of readSource(manifest).replace(/#.*/g, "").match(/\S+/g) ?? []) {
    if (word.endsWith(":")) entries.set(word.slice(0, -1), (files = new Set()));
    else for (const path of entries.get(word) ?? [word]) files.add(path);
  }
}

/**
 * @param {string} name
 * @param {string} input
 */
function runModule(name, input) {
  const [from, to] = [join(scratch, "input"), join(scratch, "output")];
  writeFileSync(from, input);
  const streams = { stdin: openSync(from, "r"), stdout: openSync(to, "w") };
  const status = start(readFileSync(join(modules, name)), streams);
  Object.values(streams).forEach((stream) => closeSync(stream));
  if (status !== 0) throw new Error(`${name} ended with status ${status}`);
  return readFileSync(to);
}

/** @param {string} entry */
const compile = (entry) =>
  runModule("compiler.wasm", [...(entries.get(entry) ?? [])].map(readSource).join(""));

try {
  const support = compile("gen-wasm-support");
  for (const entry of ["compiler", "gen-wasm"]) {
    const module = runModule("gen-wasm.wasm", `O3\n${compile(entry)}${support}`);
    const isSame = module.equals(readFileSync(join(modules, `${entry}.wasm`)));
    console.log(`${entry}.wasm: ${module.length} bytes, ${isSame ? "the same" : "DIFFERENT"}`);
    if (!isSame) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true });
}

// Runs a module on Node's own WASI, with the files of the working folder: node run.js MODULE [TIME]
// Given TIME, it writes there the seconds from the module's bytes to its exit.

import { readFileSync, writeFileSync } from "node:fs";
import { start } from "./start.js";

const [path, timePath] = process.argv.slice(2);
/** @param {number} seconds */
const note = (seconds) => timePath && writeFileSync(timePath, `${seconds}`);
process.exitCode = start(readFileSync(path), { preopens: { ".": "." } }, note) & 255;

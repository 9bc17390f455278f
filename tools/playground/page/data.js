// What `nut playground` has put in the page, and what passes between the page and its worker.

/**
 * @typedef {"nut" | "som"} Language
 * @typedef {{ name: string, text: string }} File
 * @typedef {{ language: Language, text: string, input: string, library: boolean }} Program
 * @typedef {{ name: string, argument: string, effect?: string }} Opcode
 *
 * @typedef {object} System All that the worker needs.
 * @property {Record<string, string>} modules In base 64, by their entries in programs.txt.
 * @property {string} support The N-object of a module's run-time support.
 * @property {Record<Language, File[]>} libraries
 * @property {string} microprogram
 * @property {Record<number, Opcode>} ncode
 * @property {Record<number, Opcode>} scode
 *
 * @typedef {object} Data
 * @property {System} system
 * @property {(Program & { name: string })[]} examples
 * @property {File[]} compiler Its source, in order.
 * @property {string} fixpoint The SHA-256 of the compiler's N-object.
 * @property {{ file: string, old: string, new: string } | null} edit One to try on the compiler.
 */

/**
 * @typedef {{ file: string, line: number, column: number }} Place
 * @typedef {{ severity: string, text: string, place?: Place }} Message
 * @typedef {{ text: string, line?: number, note?: string, isHeading?: boolean }} Row
 * @typedef {{ instructions: number, cycles: number, ending: "end" | "fault" | "limit" }} Counts
 * @typedef {{ bytes: number, hash: string, milliseconds: number }} Stage
 *
 * @typedef {{ kind: "run", program: Program, machine: string, compiler?: Uint8Array }} RunJob
 * @typedef {{ kind: "compare", program: Program, microprogram: string }} CompareJob
 * @typedef {RunJob | CompareJob | { kind: "stages", files: File[] }} Job
 *
 * @typedef {{ kind: "message", message: Message }
 *   | { kind: "listing", name: string, rows: Row[] }
 *   | { kind: "module", bytes: Uint8Array }
 *   | { kind: "output", text: string, isError: boolean }
 *   | { kind: "cut" }
 *   | { kind: "exit", status: number, milliseconds: number }
 *   | { kind: "counts", level: number, words: number, counts: Counts }
 *   | { kind: "comparison", level: number, old: Counts, new: Counts, isSame: boolean }
 *   | { kind: "stage", stage: Stage }
 *   | { kind: "done" }} News
 */

/** @type {Data} */
export const DATA = JSON.parse(document.getElementById("data")?.textContent ?? "");

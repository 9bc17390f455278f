// What `nut explore` writes into the page. Rows are arrays, since a large program has many.

/**
 * A value over time: for each change, the moments since the one before, and then the new value.
 * Moment 0 is just before the first recorded cycle, and moment n just after the nth.
 * @typedef {number[]} Changes
 */

/**
 * A row whose number or address is 0 is a heading: the name of a file or of a function.
 * `line` is a row of the source, `origin` one of the N-code, and `routine` a microword's address.
 * @typedef {[number: number, text: string, cycles: number]} SourceRow
 * @typedef {[cell: number, depth: number, text: string, note: string, line: number | null,
 *   column: number | null]} NcodeRow
 * @typedef {[address: number, text: string, note: string, origin: number | null,
 *   routine: number | null, cycles: number]} ScodeRow
 */

/**
 * What a signal does, as in hardware/sx/src/datapath.rs.
 * @typedef {{to: string, action: string, a: string, b: string}} Transfer
 */

/**
 * @typedef {object} Microcode
 * @property {string} name
 * @property {string[]} lines
 * @property {{row: number, signals: string[]}[]} words
 * @property {Record<string, Transfer>} signals
 * @property {Record<number, number[]>} routines By its first word, the words that one may run.
 */

/** @typedef {[owner: number, fp: number]} Frame The owner is an index into `Run.functions`. */

/**
 * @typedef {object} Stack
 * @property {Frame[][]} frameLists The innermost frames, innermost first.
 * @property {Changes} frames Which of those lists holds.
 * @property {Changes} shown How many words, from SP down, were recorded.
 * @property {Record<number, Changes>} words By address.
 */

/**
 * @typedef {[lane: number, first: number, last: number, reason: string]} Slice
 * @typedef {object} Timeline
 * @property {[name: string, cycles: number][]} lanes `main`, the task switcher, then the processes.
 * @property {Slice[]} slices All up to the cycle `wholeUntil`, and all that were recorded.
 * @property {number} wholeUntil
 */

/**
 * @typedef {object} Recording
 * @property {number} first
 * @property {number} last
 * @property {boolean} isCutShort Whether a fault came in the middle of the last cycle.
 * @property {Record<string, Changes>} tracks Each register and wire by its node's name, and
 *   `nextWord`, `address`, `instructions`, `output` (a length) and `isSwitch`.
 * @property {Record<number, string>} instructions The text of each word that IR held.
 * @property {Stack} stack
 * @property {{bytes: number[], isCutBefore: boolean, isCutAfter: boolean}} output
 * @property {Timeline | null} timeline
 */

/**
 * @typedef {object} Run
 * @property {"Sx" | "Sx2"} machine
 * @property {number} instructions
 * @property {number} cycles
 * @property {{status: number, fault: string | null}} ending
 * @property {{source: SourceRow[], ncode: NcodeRow[], scode: ScodeRow[]}} code
 * @property {Microcode} microcode
 * @property {{name: string, locals: string[]}[]} functions
 * @property {Recording} recording
 */

/**
 * As `nut bootstrap --json` prints them.
 * @typedef {{name: string, builder: string, input: string, machine: string | null, bytes: number,
 *   sha256: string, must_equal: string | null, instructions: number | null,
 *   cycles: number | null}} Stage
 * @typedef {{ok: boolean, stages: Stage[], notes: string[], failure: string | null}} Bootstrap
 */

/** @returns {{title: string, run: Run | null, bootstrap: Bootstrap | null}} */
export function readData() {
  return JSON.parse(document.getElementById("data")?.textContent ?? "");
}

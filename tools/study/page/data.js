// What `nut explore` writes into the page. Rows are arrays, since a large program has many.

/**
 * A value over time: for each change, the moments since the one before, and then the new value.
 * Moment 0 is just before the first recorded cycle, and moment n just after the nth.
 * @typedef {number[]} Changes
 */

/**
 * A row whose number is 0, or whose address is -1, is a heading: a file's name or a function's.
 * `line` is a row of the source, `origin` one of the N-code, and `routine` a microword's address.
 * @typedef {[number: number, text: string, cycles: number]} SourceRow
 * @typedef {[cell: number, depth: number, text: string, note: string, line: number | null,
 *   column: number | null]} NcodeRow
 * @typedef {[address: number, text: string, note: string, origin: number | null,
 *   routine: number | null, cycles: number]} ScodeRow
 */

/**
 * A register, a wire or a field of the description, and one of its signals. `isDrawn` says whether
 * the drawing of Sx or Sx2 has it.
 * @typedef {{name: string, kind: "register" | "wire" | "field", isDrawn: boolean}} Part
 * @typedef {{name: string, text: string, reads: string[], drives: string[],
 *   access: "read" | "write" | null, choosesNext: boolean, isDrawn: boolean}} Signal
 * @typedef {{drawing: "Sx" | "Sx2" | null, parts: Part[], signals: Signal[]}} Description
 */

/**
 * @typedef {object} Microcode
 * @property {string} name
 * @property {string[]} lines
 * @property {{row: number, signals: number[]}[]} words Signals are indices into the description's.
 * @property {Record<number, number[]>} routines By its first word, the words that one may run.
 */

/**
 * @typedef {object} Memory
 * @property {{name: string, words: [address: number, name: string][]}[]} regions
 * @property {Record<number, Changes>} words By address.
 * @property {number} omitted How many more words were touched.
 */

/** @typedef {[owner: number, fp: number]} Frame The owner is an index into `Run.functions`. */

/**
 * @typedef {object} Stack
 * @property {Frame[][]} frameLists The innermost frames, innermost first.
 * @property {Changes} frames Which of those lists holds.
 * @property {Changes} shown How many words, from SP down, were recorded. Only S-code has any.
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
 * @property {Record<string, Changes>} tracks `nextWord`, `address`, `instructions`, `output` (a
 *   length), `isSwitch`, `isStall`, `moves`, `access` (0 for none, 1 for a read, 2 for a write),
 *   `accessed` (its address) and `written` (its value).
 * @property {Record<string, Changes>} parts By name.
 * @property {[signal: number, part: number][][]} moveLists What a cycle drove and loaded.
 * @property {Record<number, Record<number, number>>} overridden By moment and part, a value that
 *   was loaded, where the host or the supervisor then put another.
 * @property {Memory} memory
 * @property {Record<number, string>} instructions The text of each word that IR held.
 * @property {Stack} stack
 * @property {{bytes: number[], isCutBefore: boolean, isCutAfter: boolean}} output
 * @property {Timeline | null} timeline
 */

/**
 * @typedef {object} Run
 * @property {string} machine
 * @property {string} family The built-in machine whose programs it runs, as after `--on`.
 * @property {string} set The name of its instruction set.
 * @property {"nut" | "som"} language
 * @property {Record<string, number>} counts Such as `hits` and `stall_cycles`, if it counts them.
 * @property {Description} datapath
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
 *   cycles: number | null, further: boolean}} Stage
 * @typedef {{ok: boolean, stages: Stage[], notes: string[], failure: string | null}} Bootstrap
 */

/** @returns {{title: string, run: Run | null, bootstrap: Bootstrap | null}} */
export function readData() {
  return JSON.parse(document.getElementById("data")?.textContent ?? "");
}

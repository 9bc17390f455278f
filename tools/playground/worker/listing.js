// Lists the program's own functions. The names of the instructions come from the seed's tables.

/** @import { Opcode, Row } from "../page/data.js" */
/** @import { Compiled } from "./tools.js" */

const MOST_ROWS = 4000;
const WIDTH = 44;
const FUNCTION_ROW = 3;

/** Reads an object's fields in turn. */
class Fields {
  #next = 0;

  /** @param {string} text */
  constructor(text) {
    this.fields = text.split(/[ \n]+/);
  }

  number = () => Number(this.fields[this.#next++]);

  /** @param {number} count */
  numbers = (count) => Array.from({ length: count }, this.number);

  /** The names of the functions and of the globals, by their values. */
  symbols() {
    /** @type {Map<number, string>[]} */
    const [functions, globals] = [new Map(), new Map()];
    for (let count = this.number(); count > 0; count--) {
      const [name, [type, value]] = [this.fields[this.#next++], this.numbers(4)];
      (type === FUNCTION_ROW ? functions : globals).set(value, name);
    }
    return { functions, globals };
  }
}

/**
 * The line that `cell` came from, unless that is in the library.
 * @param {Compiled} compiled
 * @param {number} cell
 */
function lineOf({ places }, cell) {
  return places[cell / 2]?.file === "" ? places[cell / 2]?.line : undefined;
}

/** @param {Row[]} rows */
const shortened = (rows) =>
  rows.length > MOST_ROWS ? [...rows.slice(0, MOST_ROWS), { text: "The rest is left out." }] : rows;

/**
 * @param {Compiled} compiled
 * @param {Record<number, Opcode>} opcodes
 */
export function listNcode(compiled, opcodes) {
  const fields = new Fields(compiled.object);
  const [, last] = fields.numbers(2);
  const rowsOfCells = Array.from({ length: last / 2 }, () => fields.numbers(5));
  const cells = new Map(rowsOfCells.map(([at, ...rest]) => [at, rest]));
  fields.numbers(fields.number());
  const { functions, globals } = fields.symbols();
  /** @type {Row[]} */
  const rows = [];
  let locals = [""];

  /** @param {number} cell */
  const atom = (cell) => {
    const [, op, value] = cells.get(cell) ?? [];
    const { name, argument } = opcodes[op];
    const shown = {
      Header: `${value >> 8}.${value & 255}`,
      Function: functions.get(value),
      Local: locals.at(-value),
      Data: globals.get(value),
    }[argument];
    return argument === "None" ? name : `${name}.${shown ?? value}`;
  };
  /** @typedef {{ text: string, line?: number, parts?: Tree[] }} Tree */
  /** @type {(cell: number) => Tree} A list that came from one line and fits in one is just text. */
  const list = (cell) => {
    const parts = [];
    for (; cell; cell = cells.get(cell)?.[3] ?? 0) {
      const [isAtom, , pointer] = cells.get(cell) ?? [];
      parts.push(isAtom ? { text: atom(cell), line: lineOf(compiled, cell) } : list(pointer));
    }
    const [{ line, text: head }, text] = [parts[0], parts.map((part) => part.text).join(" ")];
    const isFlat = text.length < WIDTH && parts.every((part) => !part.parts && part.line === line);
    return isFlat ? { text: `(${text})`, line } : { text: `(${head}`, line, parts: parts.slice(1) };
  };
  /** @type {(tree: Tree, depth: number) => void} */
  const print = ({ text, line, parts }, depth) => {
    rows.push({ text: "  ".repeat(Math.min(depth, 40)) + text, line });
    parts?.forEach((part) => print(part, depth + 1));
    if (parts) rows[rows.length - 1].text += ")";
  };
  for (const [cell, name] of functions) {
    if (compiled.places[cell / 2]?.file) continue;
    locals = compiled.locals.get(cell) ?? [];
    rows.push({ text: name, isHeading: true });
    print(list(cell), 1);
  }
  return shortened(rows);
}

/**
 * Gives the rows, and the words of the whole program.
 * @param {Compiled} compiled
 * @param {{ text: string, cells: number[], slots: Map<number, number[]> }} object
 * @param {Record<number, Opcode>} opcodes
 */
export function listScode(compiled, { text, cells, slots }, opcodes) {
  const fields = new Fields(text);
  const code = fields.numbers(fields.numbers(3)[2]);
  const [first, last] = fields.numbers(2);
  fields.numbers(last - first + 1);
  const { functions, globals } = fields.symbols();
  /** @type {Row[]} */
  const rows = [];
  let [isOwn, functionCell] = [true, 0];
  /** @param {number} slot */
  const local = (slot) => {
    const variable = (slots.get(functionCell)?.indexOf(slot) ?? -1) + 1;
    return (variable && compiled.locals.get(functionCell)?.at(-variable)) || `local ${slot}`;
  };
  code.forEach((word, index) => {
    const [address, value, { name, argument, effect }] = [
      index + 1,
      word >> 8,
      opcodes[word & 255],
    ];
    if (name === "fun") {
      functionCell = cells[address];
      isOwn = !compiled.places[functionCell / 2]?.file;
      if (isOwn) rows.push({ text: functions.get(address) ?? `fun@${address}`, isHeading: true });
    }
    if (!isOwn) return;
    const halves = `${value & 255} ${word >> 16}`;
    const operand = {
      None: "",
      Offset: `→ ${address + value}`,
      Function: functions.get(value),
      LocalAndNumber: halves,
      TwoLocals: halves,
      Number: name === "ld" || name === "st" ? globals.get(value) : undefined,
    }[argument];
    const instruction = `${name} ${operand ?? value}`;
    const text = `${`${address}`.padStart(4)}  ${instruction.padEnd(16)} `;
    // The seed's table calls an instruction's locals v and w, and its constant c.
    const note = effect?.replace(/\b(?:local )?([vwc])\b/g, (_, letter) => {
      const second = operand === halves ? word >> 16 : value;
      return letter === "c" ? `${second}` : local(letter === "v" ? value & 255 : second);
    });
    rows.push({ text, note, line: lineOf(compiled, cells[address]) });
  });
  return { rows: shortened(rows), words: code.length };
}

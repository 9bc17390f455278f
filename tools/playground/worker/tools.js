// Feeds the compilers, the generators and the simulator, which are all modules.

import { execute, toBytes, toText } from "./host.js";
/** @import { Counts, File, Message, Place, System } from "../page/data.js" */
/** @import { Listener } from "./host.js" */

/**
 * @typedef {object} Compiled
 * @property {string} object
 * @property {(Place | undefined)[]} places By half a cell's address.
 * @property {Map<number, string[]>} locals By a function's cell.
 */

/** No tool that works writes as much. */
const MOST_TOOL_OUTPUT = 64 << 20;

/** Why a job cannot go on. */
export class Refusal extends Error {
  /**
   * @param {string} text
   * @param {Place} [place]
   */
  constructor(text, place) {
    super(text);
    this.place = place;
  }
}

/**
 * Runs a tool that must not fault.
 * @param {string} who
 * @param {WebAssembly.Module} module
 * @param {string} input
 */
function runTool(who, module, input) {
  /** @type {Uint8Array[][]} */
  const pieces = [[], []];
  let size = 0;
  /** @type {Listener} */
  const keep = (bytes, isError) => {
    pieces[Number(isError)].push(bytes);
    if ((size += bytes.length) > MOST_TOOL_OUTPUT) throw new Refusal(`${who} writes without end`);
  };
  const { status, fault } = execute(module, toBytes(input), keep, false);
  if (fault) throw new Refusal(`${who} stopped with a ${fault.trimEnd()}`);
  const [output, error] = pieces.map((list) => {
    const whole = new Uint8Array(list.reduce((sum, piece) => sum + piece.length, 0));
    list.reduce((offset, piece) => (whole.set(piece, offset), offset + piece.length), 0);
    return whole;
  });
  return { status, output, error: toText(error) };
}

/**
 * The place of a line of the files, joined.
 * @param {File[]} files
 * @returns {(line: number, column: number) => Place}
 */
function placesIn(files) {
  const lengths = files.map(({ text }) => text.replace(/\n$/, "").split("\n").length);
  return (line, column) => {
    let index = 0;
    while (index < files.length - 1 && line > lengths[index]) line -= lengths[index++];
    return { file: files[index].name, line: Math.min(line, lengths[index]), column };
  };
}

export class Tools {
  /** @type {Map<string, WebAssembly.Module>} */
  #modules = new Map();

  /** @param {System} system */
  constructor(system) {
    this.system = system;
  }

  /** @param {string} name */
  module(name) {
    const bytes = () => Uint8Array.from(atob(this.system.modules[name]), (c) => c.charCodeAt(0));
    const module = this.#modules.get(name) ?? new WebAssembly.Module(bytes());
    this.#modules.set(name, module);
    return module;
  }

  /**
   * @param {WebAssembly.Module} compiler
   * @param {File[]} files
   * @param {{ isSom?: boolean, wantsPlaces?: boolean, warn?: (message: Message) => void }} options
   * @returns {Compiled}
   */
  compile(compiler, files, { isSom, wantsPlaces, warn }) {
    // A zero byte asks for places, and byte 28 ends a file of Som. So neither may come from the text.
    // eslint-disable-next-line no-control-regex
    const tidy = (text = "") => text.replace(/\n$/, "").replace(/[\0\x1c\x1e\xa0\ufeff]/g, " ");
    const source = files.map(({ text }) => tidy(text) + (isSom ? "\x1c\n" : "\n")).join("");
    const request = wantsPlaces ? "\0" : "";
    const { status, output, error } = runTool("the compiler", compiler, request + source);
    const placeOf = placesIn(files);
    const load = error.match(/^load (\d+) (\d+)/m);
    if (load) throw new Refusal("this page has no files to load", placeOf(+load[1], +load[2]));
    for (const [, line, column, severity, text] of error.matchAll(/^(\d+):(\d+): (\w+): (.*)/gm)) {
      if (severity === "error") throw new Refusal(text, placeOf(+line, +column));
      warn?.({ severity, text, place: placeOf(+line, +column) });
    }
    if (status !== 0) throw new Refusal(`the compiler ended with status ${status}`);

    const [object, origins = ""] = toText(output).split(/(?<=\n)\n/);
    /** @type {Compiled} */
    const compiled = { object, places: [undefined], locals: new Map() };
    for (const [first, second, ...names] of origins.split("\n").map((row) => row.split(" "))) {
      if (first === "locals") compiled.locals.set(+second, names.filter(Boolean));
      else if (/^\d/.test(first)) compiled.places.push(placeOf(+first, +second));
    }
    return compiled;
  }

  /**
   * @param {string} name
   * @param {string} input
   */
  #generate(name, input) {
    const { status, output, error } = runTool("the generator", this.module(name), input);
    if (status !== 0) throw new Refusal(error.replace(/^error: /, "").trimEnd());
    return output;
  }

  /** @param {string} object An N-object. */
  toWasm(object) {
    return this.#generate("gen-wasm", `O1\n${object}${this.system.support}`);
  }

  /**
   * Gives the S-object, the N-code cell of each of its addresses, and by each function's cell the
   * locals that its variables became.
   * @param {string} object An N-object.
   * @param {number} level
   */
  toScode(object, level) {
    const written = toText(this.#generate("gen", `map O${level}\n${object}`));
    const [text, map] = written.split(/(?<=\n)\n/);
    const cells = [0];
    /** @type {Map<number, number[]>} */
    const slots = new Map();
    const words = Number(text.split(/\s/, 3)[2]);
    for (const row of map.trimEnd().split("\n")) {
      const numbers = row.split(" ").map(Number);
      if (cells.length <= words) cells.push(...numbers);
      else slots.set(numbers[0], numbers.slice(1));
    }
    return { text, cells, slots };
  }

  /**
   * Runs an S-object on the simulator. `nut-src/sx/main.nut` gives the protocol.
   * @param {string} object
   * @param {{ input: string, steps: number, microprogram?: string, listener?: Listener }} options
   */
  simulate(object, { input, steps, microprogram = this.system.microprogram, listener }) {
    /** @type {number[]} Standard error, from a zero byte that has not been doubled. */
    let held = [];
    /** @type {Listener} */
    const sift = (bytes, isError) => {
      if (!isError) return listener?.(bytes, false);
      const own = bytes.filter((byte) => {
        if (held.length === 0 && byte !== 0) return true;
        held = held.length === 1 && byte === 0 ? [] : [...held, byte];
        return held.length === 0;
      });
      if (own.length > 0) listener?.(own, true);
    };
    const text = `.report ${steps}\n${microprogram.replace(/\n?$/, "\n")}${object}${input}`;
    const { status, fault: own } = execute(this.module("nutsx"), toBytes(text), sift, !!listener);
    const report = toText(new Uint8Array(held.slice(2)));
    const count = (name = "") => Number(report.match(`(?:^|\n)= ${name} (\\d+)`)?.[1]);
    const refusal = report.match(/^line (\d+): (.*)/);
    if (refusal) throw new Refusal(refusal[2], { file: "sx.txt", line: +refusal[1], column: 0 });
    if (Number.isNaN(count("cycles"))) throw new Refusal(`the simulator stopped: ${own}${report}`);
    const fault = report.slice(0, report.search(/^= /m));
    const ending = fault.startsWith("fault: step limit") ? "limit" : fault ? "fault" : "end";
    /** @type {Counts} */
    const counts = { instructions: count("instructions"), cycles: count("cycles"), ending };
    return { status, fault, counts };
  }
}

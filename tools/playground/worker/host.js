// The host of a module: input from memory, output to a listener, and no files.

/**
 * @typedef {object} Ending
 * @property {number} status
 * @property {string} fault The module's own words about its fault, if it had one.
 * @property {number} cell The N-code cell at which it ended.
 * @typedef {(bytes: Uint8Array, isError: boolean) => void} Listener
 */

const BAD_DESCRIPTOR = 8;
const CHARACTER_DEVICE = 2;
const STACK_IS_FULL = 1;

class Exit {
  /** @param {number} status */
  constructor(status) {
    this.status = status;
  }
}

/** @param {string} text */
export const toBytes = (text) => new TextEncoder().encode(text);

/** @param {Uint8Array} bytes */
export const toText = (bytes) => new TextDecoder().decode(bytes);

/**
 * Runs a module to its end. Ours pass one piece of memory to each read and write.
 * @param {WebAssembly.Module} module
 * @param {Uint8Array} input
 * @param {Listener} listener
 * @param {boolean} isTerminal Whether the listener wants each line as soon as it is complete.
 * @returns {Ending}
 */
export function execute(module, input, listener, isTerminal) {
  /** @type {number[]} */
  const fault = [];
  /** @type {(work: (descriptor: number, piece: Uint8Array) => number) => Function} */
  const transfer =
    (work) =>
    (descriptor = 0, pieces = 0, _count = 1, done = 0) => {
      const words = new DataView(memory.buffer);
      const [start, length] = [0, 4].map((offset) => words.getUint32(pieces + offset, true));
      words.setUint32(done, work(descriptor, new Uint8Array(memory.buffer, start, length)), true);
      return 0;
    };
  const calls = {
    fd_read: transfer((_, piece) => {
      const next = input.subarray(0, piece.length);
      piece.set(next);
      input = input.subarray(next.length);
      return next.length;
    }),
    fd_write: transfer((descriptor, piece) => {
      if (global("nut_faulted")) fault.push(...piece);
      else listener(piece.slice(), descriptor === 2);
      return piece.length;
    }),
    fd_fdstat_get(_descriptor = 0, description = 0) {
      new Uint8Array(memory.buffer)[description] = isTerminal ? CHARACTER_DEVICE : 0;
      return 0;
    },
    fd_close: () => BAD_DESCRIPTOR,
    path_open: () => BAD_DESCRIPTOR,
    proc_exit(status = 0) {
      throw new Exit(status);
    },
  };
  const { exports } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: calls });
  const memory = /** @type {WebAssembly.Memory} */ (exports.memory);
  const global = (name = "") => /** @type {WebAssembly.Global} */ (exports[name]).value;
  /** @type {(name: string, argument?: number) => unknown} */
  const endOf = (name, argument) => {
    try {
      /** @type {Function} */ (exports[name])(argument);
    } catch (thrown) {
      return thrown;
    }
  };
  let end = endOf("_start");
  // Firefox has an error of its own for a full stack.
  if (end instanceof Error && ["RangeError", "InternalError"].includes(end.name)) {
    end = endOf("nut_stop", STACK_IS_FULL);
  }
  if (!(end instanceof Exit)) throw end;
  return { status: end.status, fault: toText(new Uint8Array(fault)), cell: global("nut_place") };
}
